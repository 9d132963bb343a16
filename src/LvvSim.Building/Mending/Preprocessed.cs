using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using LvvSim.Building.Inputs;

namespace LvvSim.Building.Mending;

/// <summary>A line of one of the user's files.</summary>
internal readonly record struct Place(string File, int Line)
{
    public override string ToString() => $"{File}:{Line}";
}

/// <summary>The preprocessor's output, and where each of its lines comes from.</summary>
internal sealed partial class Preprocessed
{
    private readonly List<int> _starts = [];
    private readonly List<Place?> _places = [];

    public Preprocessed(byte[] text)
    {
        Text = text;
        var place = new Place("", 1);
        foreach (var range in text.AsSpan().Split((byte)'\n'))
        {
            var line = text.AsSpan(range);
            var marked = line.StartsWith("# "u8) ? Marked(line[2..]) : null;
            _starts.Add(range.Start.Value);
            _places.Add(marked is null ? place : null);
            place = marked ?? place with { Line = place.Line + 1 };
        }
    }

    public byte[] Text { get; }

    /// <summary>The place that a line marker gives, from what follows its #.</summary>
    public static Place? Marked(ReadOnlySpan<byte> marker)
    {
        if (Marker().Match(Encoding.UTF8.GetString(marker)) is not { Success: true } match)
            return null;
        var line = int.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture);
        return new(Escape().Replace(match.Groups[2].Value, "$1"), line);
    }

    /// <summary>The lines that a stretch of the text touches.</summary>
    public IEnumerable<Place> PlacesOf(int start, int end)
    {
        var first = LineAt(start);
        return _places.GetRange(first, LineAt(end - 1) - first + 1).OfType<Place>();
    }

    /// <summary>The place after the bracket that closes the one at <paramref name="open"/>, or null.</summary>
    public int? EndOfBrackets(int open)
    {
        for (int at = open, depth = 0; at < Text.Length; at = Next(at))
        {
            if (Text[at] is (byte)'(' or (byte)'[')
                depth++;
            else if (Text[at] is (byte)')' or (byte)']' && --depth == 0)
                return at + 1;
        }

        return null;
    }

    /// <summary>The place after the word, the literal, the line marker or the single byte that starts here.</summary>
    public int Next(int at)
    {
        if (Text[at] is (byte)'"' or (byte)'\'')
            return Outline.EndOfLiteral(Text, at);
        if (Text[at] == '#' && (at == 0 || Text[at - 1] == '\n'))
            return Text.AsSpan(at).IndexOf((byte)'\n') is >= 0 and var length ? at + length : Text.Length;
        var end = at;
        while (end < Text.Length && Outline.IsWordByte(Text[end]))
            end++;
        return Math.Max(end, at + 1);
    }

    /// <summary>The line breaks and line markers of a stretch, which must stay for later lines to keep their place.</summary>
    public IEnumerable<byte> FrameOf(int start, int end)
    {
        for (var line = LineAt(start) + 1; line <= LineAt(end - 1); line++)
        {
            var marker = _places[line] is null ? Text[_starts[line]..(_starts[line + 1] - 1)] : [];
            foreach (var letter in marker.Prepend((byte)'\n'))
                yield return letter;
        }
    }

    private int LineAt(int offset) =>
        _starts.BinarySearch(offset) is var found and >= 0 ? found : ~_starts.BinarySearch(offset) - 1;

    [GeneratedRegex(@"^\s*(\d{1,9}) ""((?:[^""\\]|\\.)*)""")]
    private static partial Regex Marker();

    [GeneratedRegex(@"\\([\\""])")]
    private static partial Regex Escape();
}
