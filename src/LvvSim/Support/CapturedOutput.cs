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

    private readonly TemporaryFile _file = new(FileAccess.Read);
    private long _read;

    public string Path => _file.Path;

    public long Size => _file.Size;

    /// <summary>What was printed since the last call. Of more than 1 MB, the end is kept and the rest counted.</summary>
    public string Take(out long dropped)
    {
        var size = Size;
        dropped = Math.Max(0, size - _read - KeptBytes);
        var bytes = new byte[Math.Max(0, size - _read - dropped)];
        if (bytes.Length > 0)
            RandomAccess.Read(_file.Handle, bytes, _read + dropped);
        _read = size;
        return (dropped > 0 ? $"[{dropped} bytes of earlier output left out]\n" : "") + Encoding.UTF8.GetString(bytes);
    }

    public void Dispose() => _file.Dispose();
}
