using System.Globalization;
using LvvSim.DebugInfo;
using LvvSim.Support;

namespace LvvSim.Targets.Native;

/// <summary>Turns the lines of lvs_findings.c into findings, for one build of an app.</summary>
internal sealed class FindingReader(string app, CheckOptions options)
{
    private const string Mark = "lvvsim-finding\t";
    private const int MaxRemembered = 10_000;

    // Naming a stack runs a program, and each test meets the findings of the start-up again.
    private readonly Dictionary<string, IReadOnlyList<StackEntry>> _named = [];

    private readonly Lazy<NarrowFrames?> _narrowFrames = new(() => ReadNarrowFrames(app));

    private IReadOnlyCollection<string> Known => field ??= options.ReadKnown();

    public static bool IsFinding(string line) => line.AsSpan().TrimStart('\n').StartsWith(Mark);

    /// <summary>Null if the line is malformed, or its stack would fit on the device after all.</summary>
    public AppFinding? Read(string line)
    {
        if (line.Split('\t') is not [_, var word, var subject, var what, var fix, var room, .. var rest])
            return null;
        if (!Enum.TryParse<AppCheck>(word, ignoreCase: true, out var check))
            return null;
        if (uint.TryParse(room, out var bytes) && bytes > 0 && rest is [_, var deepest, ..] && Fits(deepest, bytes))
            return null;

        var parties = rest.Chunk(2).Select(pair => new FindingParty(pair[0], StackOf(pair[^1]))).ToList();
        var place = parties.Select(party => party.Place).FirstOrDefault(entry => entry is not null);
        var name = $"{Words.Of(check)}:{(subject != "" ? subject : PlainName(place?.Function))}";
        return new(check, name, what, fix, parties) { IsKnown = Known.Contains(name) };
    }

    /// <summary>Without parameters, which differ between 32 and 64 bits, and without what an optimizer appends.</summary>
    private static string PlainName(string? function)
    {
        var name = (function ?? "library").Replace("(anonymous namespace)::", "", StringComparison.Ordinal);
        var end = name.IndexOfAny(['(', '<', '.', '[']);
        return (end > 0 ? name[..end] : name).Trim().Split(' ')[^1];
    }

    private static List<CodeFrame> FramesOf(string field)
    {
        var frames = new List<CodeFrame>();
        foreach (var frame in field.Split(' '))
        {
            // A return address points behind its call.
            if (frame.Split(':') is [var offset, var size] && Hex(offset) is { } address && Hex(size) is { } bytes)
                frames.Add(new(address - 1, bytes));
        }

        return frames;
    }

    private static long? Hex(string text) =>
        long.TryParse(text, NumberStyles.HexNumber, CultureInfo.InvariantCulture, out var number) ? number : null;

    private bool Fits(string frames, uint room)
    {
        var all = FramesOf(frames);
        if (!all.Exists(frame => frame.Size >= NarrowFrames.LargeFrame) || _narrowFrames.Value is not { } narrow)
            return false;
        return all.Sum(frame => narrow.SizeOf((ulong)frame.Offset, frame.Size)) <= room;
    }

    /// <summary>Null for a 32-bit app, and where the debug information cannot be read.</summary>
    private static NarrowFrames? ReadNarrowFrames(string app)
    {
        try
        {
            using var image = ElfImage.Open(app);
            return image?.PointerSize == sizeof(long) ? new(new(image.Section)) : null;
        }
        catch (Exception error) when (error is InvalidDataException or IOException)
        {
            return null;
        }
    }

    private IReadOnlyList<StackEntry> StackOf(string frames)
    {
        if (_named.TryGetValue(frames, out var known))
            return known;
        if (_named.Count == MaxRemembered)
            _named.Clear();
        var offsets = FramesOf(frames).ConvertAll(frame => frame.Offset);
        return _named[frames] = offsets.Count == 0 ? [] : [.. FrameNames.Of(app, offsets)];
    }

    private readonly record struct CodeFrame(long Offset, long Size);
}
