using System.Text;

namespace LvvSim.Support;

internal sealed class CannotWriteException(string message, Exception cause) : LvvSimException(message, cause);

internal static class AtomicFile
{
    public static void WriteText(string path, string text) => Write(path, Encoding.UTF8.GetBytes(text));

    /// <summary>For a text too long to hold in memory.</summary>
    public static void WriteText(string path, Action<TextWriter> write) => Write(path, stream =>
        {
            using var writer = new StreamWriter(stream, new UTF8Encoding(), 1 << 14, leaveOpen: true);
            write(writer);
        });

    public static void Write(string path, ReadOnlyMemory<byte> bytes) =>
        Write(path, stream => stream.Write(bytes.Span));

    /// <summary>Replaces a file whole or not at all, creating its folder.</summary>
    public static void Write(string path, Action<Stream> write)
    {
        var file = new FileInfo(path);
        var temporary = "";
        try
        {
            // Renaming over a link or a device (/dev/stdout) would replace it rather than write to it.
            if (
                file.FullName.StartsWith("/dev/", StringComparison.Ordinal)
                && !file.FullName.StartsWith("/dev/shm/", StringComparison.Ordinal)
            )
            {
                using var device = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
                write(device);
                return;
            }

            var destination = file.LinkTarget is null ? file.FullName : file.ResolveLinkTarget(true)!.FullName;
            var folder = Directory.CreateDirectory(Path.GetDirectoryName(destination)!);
            temporary = Path.Combine(folder.FullName, $".{Path.GetRandomFileName()}.tmp");
            using (var stream = new FileStream(temporary, FileMode.CreateNew, FileAccess.Write, FileShare.Read, 0))
                write(stream);
            File.Move(temporary, destination, overwrite: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            var cause =
                temporary == "" ? error.Message : error.Message.Replace(temporary, path, StringComparison.Ordinal);
            throw new CannotWriteException($"cannot write {path}: {cause}", error);
        }
        finally
        {
            if (File.Exists(temporary))
                File.Delete(temporary);
        }
    }
}
