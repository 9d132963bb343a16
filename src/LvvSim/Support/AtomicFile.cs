namespace LvvSim.Support;

internal static class AtomicFile
{
    public static void WriteText(string path, string text) => Write(path, System.Text.Encoding.UTF8.GetBytes(text));

    /// <summary>Replaces a file whole or not at all, creating its folder.</summary>
    public static void Write(string path, ReadOnlySpan<byte> bytes)
    {
        var file = new FileInfo(path);
        var temporary = "";
        try
        {
            // Renaming over a link or a device (/dev/stdout) would replace it rather than write to it.
            if (file.FullName.StartsWith("/dev/", StringComparison.Ordinal) && !file.FullName.StartsWith("/dev/shm/", StringComparison.Ordinal))
            {
                using var device = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
                device.Write(bytes);
                return;
            }

            var destination = file.LinkTarget is null ? file.FullName : file.ResolveLinkTarget(true)!.FullName;
            var folder = Directory.CreateDirectory(Path.GetDirectoryName(destination)!);
            temporary = Path.Combine(folder.FullName, $".{Path.GetRandomFileName()}.tmp");
            File.WriteAllBytes(temporary, bytes);
            File.Move(temporary, destination, overwrite: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            if (File.Exists(temporary)) File.Delete(temporary);
            var cause = temporary == "" ? error.Message : error.Message.Replace(temporary, path, StringComparison.Ordinal);
            throw new LvvSimException($"cannot write {path}: {cause}", error);
        }
    }
}
