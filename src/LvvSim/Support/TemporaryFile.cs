using Microsoft.Win32.SafeHandles;

namespace LvvSim.Support;

/// <summary>A file that other processes may open by its path, and that is deleted when it is closed.</summary>
internal sealed class TemporaryFile : IDisposable
{
    public TemporaryFile()
        : this(System.IO.Path.GetTempFileName(), FileOptions.DeleteOnClose) { }

    private TemporaryFile(string path, FileOptions options)
    {
        Path = path;
        Handle = File.OpenHandle(
            path,
            FileMode.Open,
            FileAccess.ReadWrite,
            FileShare.ReadWrite | FileShare.Delete,
            options
        );
    }

    public string Path { get; }

    public SafeFileHandle Handle { get; }

    public long Size => RandomAccess.GetLength(Handle);

    /// <summary>Opens one that another process made.</summary>
    public static TemporaryFile Join(string path) => new(path, FileOptions.None);

    /// <summary>Removes its name, so that not even a killed process leaves it behind. Windows sees to that itself.</summary>
    public TemporaryFile Unlinked()
    {
        if (!OperatingSystem.IsWindows())
            File.Delete(Path);
        return this;
    }

    public void Dispose() => Handle.Dispose();
}
