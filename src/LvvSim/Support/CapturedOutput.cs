using System.Text;

namespace LvvSim.Support;

/// <summary>
/// A temporary file that a child process prints to. Unlike a pipe it needs no reading thread, and all that
/// was printed before a reply or a crash is there when that is noticed.
/// </summary>
internal sealed class CapturedOutput : IDisposable
{
    /// <summary>Past this a child is stopped: it is printing in an endless loop.</summary>
    public const long FloodBytes = 256 << 20;
    private const int KeptBytes = 1 << 20;

    private readonly FileStream _file;
    private long _read;

    public CapturedOutput()
    {
        Path = System.IO.Path.GetTempFileName();
        _file = new FileStream(
            Path,
            FileMode.Open,
            FileAccess.Read,
            FileShare.ReadWrite | FileShare.Delete,
            0,
            FileOptions.DeleteOnClose
        );
    }

    public string Path { get; }

    public long Size => RandomAccess.GetLength(_file.SafeFileHandle);

    /// <summary>What was printed since the last call. Of more than 1 MB, the end is kept and the rest counted.</summary>
    public string Take(out long dropped)
    {
        var size = Size;
        dropped = Math.Max(0, size - _read - KeptBytes);
        var bytes = new byte[Math.Max(0, size - _read - dropped)];
        if (bytes.Length > 0)
            RandomAccess.Read(_file.SafeFileHandle, bytes, _read + dropped);
        _read = size;
        return (dropped > 0 ? $"[{dropped} bytes of earlier output left out]\n" : "") + Encoding.UTF8.GetString(bytes);
    }

    public void Dispose() => _file.Dispose();
}
