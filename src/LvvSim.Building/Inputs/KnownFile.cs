using System.IO.Hashing;
using LvvSim.Support;

namespace LvvSim.Building.Inputs;

/// <summary>A file as it was when it was read.</summary>
/// <param name="Path">No folder in it is a link.</param>
/// <param name="IsSettled">The same stamp means the same content.</param>
internal sealed record KnownFile(string Path, FileStamp Stamp, bool IsSettled, Digest Content, Include[] Includes)
{
    /// <summary>A larger file holds pictures or fonts. The compiler still tells which headers it has read.</summary>
    private const int MaxOutlinedBytes = 64 << 20;

    /// <summary>It may have the assembler read another file, which the compiler does not tell.</summary>
    public bool MentionsIncbin { get; init; }

    /// <param name="stamp">Taken before, so that a change meanwhile shows later.</param>
    public static KnownFile Read(string path, FileStamp stamp)
    {
        var isSettled = stamp.IsProofAt(FileStamp.Now);
        try
        {
            var isBinary = System.IO.Path.GetExtension(path) is ".o" or ".a" or ".so" or ".gch" or ".json";
            if (isBinary || stamp.Size > MaxOutlinedBytes)
                return new(path, stamp, isSettled, Stream(path), []);
            var bytes = File.ReadAllBytes(path);
            var content = Digest.Of(bytes);
            return new(path, stamp, isSettled, content, Include.AllIn(new(bytes)))
            {
                MentionsIncbin = bytes.AsSpan().IndexOf(".incbin"u8) >= 0,
            };
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // The compiler says why, if it needs the file.
            return new(path, stamp, false, default, []);
        }
    }

    public Outline ReadOutline() => new(File.ReadAllBytes(Path));

    public bool HasChanged()
    {
        var now = FileStamp.Of(Path);
        return now != Stamp || (!IsSettled && Read(Path, now).Content != Content);
    }

    public static Digest Stream(string path)
    {
        var hash = new XxHash128();
        using var file = new FileStream(
            path,
            FileMode.Open,
            FileAccess.Read,
            FileShare.ReadWrite | FileShare.Delete,
            0
        );
        var buffer = System.Buffers.ArrayPool<byte>.Shared.Rent(1 << 17);
        while (file.Read(buffer) is > 0 and var count)
            hash.Append(buffer.AsSpan(0, count));
        System.Buffers.ArrayPool<byte>.Shared.Return(buffer);
        return new(hash.GetCurrentHashAsUInt128());
    }
}
