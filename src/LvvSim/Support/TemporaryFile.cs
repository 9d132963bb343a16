using Microsoft.Win32.SafeHandles;

namespace LvvSim.Support;

/// <summary>A file that other processes may open by its path, and that is deleted when it is closed.</summary>
internal sealed class TemporaryFile : IDisposable
{
    private readonly bool _needsDeleting;

    /// <param name="access">On Windows a shell writes only to a file that nobody else has open for writing.</param>
    public TemporaryFile(FileAccess access = FileAccess.ReadWrite)
        : this(System.IO.Path.GetTempFileName(), access, isOwn: true) { }

    private TemporaryFile(string path, FileAccess access, bool isOwn)
    {
        // Windows lets few programs open a file that is to be deleted on closing.
        _needsDeleting = isOwn && OperatingSystem.IsWindows();
        var options = isOwn && !_needsDeleting ? FileOptions.DeleteOnClose : FileOptions.None;
        Path = path;
        Handle = File.OpenHandle(path, FileMode.Open, access, FileShare.ReadWrite | FileShare.Delete, options);
    }

    public string Path { get; }

    public SafeFileHandle Handle { get; }

    public long Size => RandomAccess.GetLength(Handle);

    /// <summary>Opens one that another process made.</summary>
    public static TemporaryFile Join(string path) => new(path, FileAccess.ReadWrite, isOwn: false);

    /// <summary>Removes its name, so that not even a killed process leaves it behind.</summary>
    public TemporaryFile Unlinked()
    {
        TryDelete();
        return this;
    }

    public void Dispose()
    {
        Handle.Dispose();
        if (_needsDeleting)
            TryDelete();
    }

    private void TryDelete()
    {
        try
        {
            File.Delete(Path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // On Windows, a program that was left running still has it open.
        }
    }
}
