using System.IO.Compression;
using System.IO.Hashing;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using LvvSim.Driving;
using LvvSim.Imaging;
using LvvSim.Support;

namespace LvvSim.Tracing;

/// <summary>The trace format: a zip of trace.json, frames/N.png and trees/N.json (docs/debugging.md).</summary>
internal sealed class TraceFile
{
    public const string Extension = ".lvvtrace";
    public const int Version = 1;
    private const long MaxBytes = 256 << 20;

    private readonly OrderedDictionary<ulong, byte[]> _frames = [],
        _trees = [];
    private readonly List<Snapshot> _snapshots = [];
    private long _bytes;

    /// <summary>Returns the snapshot's number, or null once the trace is full. Equal frames and trees are kept once.</summary>
    public int? Add(Frame frame, WidgetTree tree, bool moving)
    {
        if (Add(frame) is not { } number)
            return null;
        var json = Encoding.UTF8.GetBytes(Json.Text(tree));
        _snapshots.Add(new(number, Keep(_trees, json, () => json), moving));
        return _snapshots.Count - 1;
    }

    /// <summary>Returns the frame's number, or null once the trace is full.</summary>
    public int? Add(Frame frame)
    {
        int? number =
            _bytes > MaxBytes / 4
                ? null
                : Keep(_frames, MemoryMarshal.AsBytes(frame.Pixels.AsSpan()), () => Png.Encode(frame));
        frame.Recycle();
        return number;
    }

    public bool IsMoving(int? snapshot) => snapshot is { } number && _snapshots[number].Moving;

    public bool LookAlike(int? one, int? other) =>
        one is not null && other is not null && _snapshots[one.Value].Frame == _snapshots[other.Value].Frame;

    public void Write(string path, TraceIndex index)
    {
        var whole = index with { Snapshots = _snapshots };
        var json = JsonSerializer.SerializeToUtf8Bytes(whole, TraceJson.Instance.TraceIndex);
        var frames = _frames.Values.Select((bytes, number) => ($"frames/{number}.png", bytes));
        var trees = _trees.Values.Select((bytes, number) => ($"trees/{number}.json", bytes));
        AtomicFile.Write(path, Zip([("trace.json", json), .. frames, .. trees]));
    }

    public static byte[] Zip(IEnumerable<(string Name, byte[] Bytes)> files)
    {
        using var memory = new MemoryStream();
        using (var zip = new ZipArchive(memory, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach (var (name, bytes) in files)
            {
                var isCompressed = name.EndsWith(".png", StringComparison.Ordinal);
                var level = isCompressed ? CompressionLevel.NoCompression : CompressionLevel.Fastest;
                using var entry = zip.CreateEntry(name, level).Open();
                entry.Write(bytes);
            }
        }

        return memory.ToArray();
    }

    public static Trace Read(string path)
    {
        using var file = File.Exists(path) ? File.OpenRead(path) : throw new LvvSimException($"{path} does not exist");
        return Read(file, path);
    }

    private static Trace Read(Stream stream, string name)
    {
        try
        {
            using var zip = new ZipArchive(stream);
            if (zip.Entries.Sum(entry => (double)entry.Length) > MaxBytes)
                throw new InvalidDataException($"it unpacks to more than {MaxBytes >> 20} MB");
            var index = Json.Parse(Entry("trace.json") ?? throw new InvalidDataException("it has no trace.json"));
            index.CheckVersion(Version);
            return new(
                TypedJson.Read(index, TraceJson.Instance.TraceIndex),
                [.. Numbered("frames/{0}.png")],
                [.. Numbered("trees/{0}.json").Select(bytes => Json.Parse(bytes))]
            );

            IEnumerable<byte[]> Numbered(string pattern) =>
                Enumerable
                    .Range(0, zip.Entries.Count)
                    .Select(number => Entry(pattern.Replace("{0}", $"{number}", StringComparison.Ordinal)))
                    .TakeWhile(bytes => bytes is not null)!;

            byte[]? Entry(string entryName)
            {
                if (zip.GetEntry(entryName) is not { } entry)
                    return null;
                using var content = entry.Open();
                var bytes = new byte[entry.Length];
                content.ReadExactly(bytes);
                return bytes;
            }
        }
        catch (Exception error)
            when (error is InvalidDataException or JsonException or ArgumentException or EndOfStreamException)
        {
            throw new LvvSimException($"{name} is not a usable trace: {error.Message}", error);
        }
    }

    private int Keep(OrderedDictionary<ulong, byte[]> kept, ReadOnlySpan<byte> content, Func<byte[]> encode)
    {
        var hash = XxHash3.HashToUInt64(content);
        if (!kept.ContainsKey(hash))
            _bytes += (kept[hash] = encode()).Length;
        return kept.IndexOf(hash);
    }
}
