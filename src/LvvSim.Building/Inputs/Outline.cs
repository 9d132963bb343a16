using System.Text;

namespace LvvSim.Building.Inputs;

internal enum PartKind
{
    /// <summary>All that stands between two directives, unless it is blank.</summary>
    Code,
    Include,
    IncludeNext,
    If,
    ElseIf,
    Else,
    EndIf,

    /// <summary>#define or #undef.</summary>
    Define,
    Pragma,

    /// <summary>The preprocessor's own note of the file and the line that its output comes from.</summary>
    LineMarker,
    OtherDirective,
}

/// <param name="Start">For a directive, the place after its name.</param>
internal readonly record struct Part(PartKind Kind, int Start, int End)
{
    public bool IsCondition => Kind is PartKind.If or PartKind.ElseIf;
}

/// <summary>
/// A C or C++ source cut into its directives and the code between them. No condition is evaluated. It works on
/// bytes, as the compiler does, so a source may be in any encoding that extends ASCII.
/// </summary>
internal sealed class Outline
{
    private const int LongestRawDelimiter = 16;

    private readonly byte[] _text;

    /// <param name="text">Its comments and line continuations are blanked in place.</param>
    public Outline(byte[] text)
    {
        _text = text;
        if (text.AsSpan().StartsWith(Encoding.UTF8.Preamble))
            Blank(0, Encoding.UTF8.Preamble.Length);
        var (at, codeStart) = (0, -1);
        while (at < text.Length)
        {
            var end = EndOfLine(at);
            var line = text.AsSpan(at, end - at).TrimStart(" \t\f\v\r"u8);
            if (line is [(byte)'#', ..])
            {
                AddCode(codeStart, at);
                codeStart = -1;
                Parts.Add(Directive(end - line.Length + 1, end));
            }
            else if (codeStart < 0 && !line.IsEmpty)
            {
                codeStart = at;
            }

            at = end + 1;
        }

        AddCode(codeStart, text.Length);
    }

    public List<Part> Parts { get; } = [];

    public static bool IsWordByte(byte letter) =>
        char.IsAsciiLetterOrDigit((char)letter) || letter is (byte)'_' or (byte)'$' or >= 0x80;

    /// <summary>The place after the string or character constant whose opening quote is at <paramref name="at"/>.</summary>
    public static int EndOfLiteral(ReadOnlySpan<byte> text, int at)
    {
        var quote = text[at];
        var wordBefore = at;
        while (wordBefore > 0 && IsWordByte(text[wordBefore - 1]))
            wordBefore--;
        var separatesDigits = quote == '\'' && char.IsAsciiDigit((char)text[wordBefore]);
        if (separatesDigits)
            return at + 1;
        if (quote == '"' && IsRawPrefix(text[wordBefore..at]) && EndOfRawString(text, at) is { } end)
            return end;
        for (at++; at < text.Length && text[at] != quote && text[at] != '\n'; at++)
        {
            if (text[at] == '\\')
                at += text[(at + 1)..].StartsWith("\r\n"u8) ? 2 : 1;
        }

        // One that is never closed ends with its line, as an apostrophe in #error does.
        return at < text.Length && text[at] == quote ? at + 1 : Math.Min(at, text.Length);
    }

    public ReadOnlySpan<byte> TextOf(Part part) => _text.AsSpan(part.Start..part.End).Trim(" \t\f\v\r\n"u8);

    /// <summary>The parts that stand under no condition.</summary>
    public IEnumerable<Part> Unconditional()
    {
        var depth = 0;
        foreach (var part in Parts)
        {
            if (part.Kind == PartKind.If)
                depth++;
            else if (part.Kind == PartKind.EndIf)
                depth--;
            else if (depth == 0)
                yield return part;
        }
    }

    /// <summary>The identifiers and keywords in a part.</summary>
    public IEnumerable<string> Words(Part part)
    {
        var at = part.Start;
        while (at < part.End)
        {
            var start = at;
            while (at < part.End && IsWordByte(_text[at]))
                at++;
            if (at == start)
                at = _text[at] is (byte)'"' or (byte)'\'' ? EndOfLiteral(_text, at) : at + 1;
            else if (!char.IsAsciiDigit((char)_text[start]))
                yield return Encoding.Latin1.GetString(_text, start, at - start);
        }
    }

    private static bool IsRawPrefix(ReadOnlySpan<byte> word) =>
        word is [.., (byte)'R']
        && (word.Length == 1 || word is [(byte)'L' or (byte)'u' or (byte)'U', _] or [_, (byte)'8', _]);

    private static int? EndOfRawString(ReadOnlySpan<byte> text, int at)
    {
        var rest = text[(at + 1)..];
        var open = rest.IndexOf((byte)'(');
        if (open is < 0 or > LongestRawDelimiter)
            return null;
        byte[] closing = [(byte)')', .. rest[..open], (byte)'"'];
        var close = rest.IndexOf(closing);
        return close < 0 ? null : at + 1 + close + closing.Length;
    }

    private void AddCode(int start, int end)
    {
        if (start >= 0)
            Parts.Add(new(PartKind.Code, start, end));
    }

    private void Blank(int start, int end) => _text.AsSpan(start..end).Fill((byte)' ');

    /// <summary>The end of the logical line that starts here, which comments and backslashes may lengthen.</summary>
    private int EndOfLine(int at)
    {
        while (_text.AsSpan(at).IndexOfAny("\n\"'/\\"u8) is >= 0 and var ahead)
        {
            at += ahead;
            var rest = _text.AsSpan(at);
            if (rest[0] == '\n')
                return at;
            var blanked = LengthOfComment(rest) ?? LengthOfContinuation(rest);
            if (blanked is { } length)
                Blank(at, at + length);
            at = rest[0] is (byte)'"' or (byte)'\'' ? EndOfLiteral(_text, at) : at + (blanked ?? 1);
        }

        return _text.Length;
    }

    private static int? LengthOfContinuation(ReadOnlySpan<byte> text)
    {
        if (text[0] != '\\')
            return null;
        var rest = text[1..].TrimStart(" \t\r"u8);
        return rest is [(byte)'\n', ..] ? text.Length - rest.Length + 1 : null;
    }

    private static int? LengthOfComment(ReadOnlySpan<byte> text)
    {
        if (text.StartsWith("/*"u8))
            return text[2..].IndexOf("*/"u8) is >= 0 and var close ? close + 4 : text.Length;
        if (!text.StartsWith("//"u8))
            return null;
        var length = 0;
        while (text[length..].IndexOf((byte)'\n') is >= 0 and var ahead)
        {
            length += ahead;
            if (text[..length].TrimEnd(" \t\r"u8) is not [.., (byte)'\\'])
                return length;
            length++;
        }

        return text.Length;
    }

    private Part Directive(int start, int end)
    {
        while (start < end && _text[start] is (byte)' ' or (byte)'\t')
            start++;
        if (start < end && char.IsAsciiDigit((char)_text[start]))
            return new(PartKind.LineMarker, start, end);
        var after = start;
        while (after < end && IsWordByte(_text[after]))
            after++;
        var kind = Encoding.Latin1.GetString(_text, start, after - start) switch
        {
            "include" or "import" or "embed" => PartKind.Include,
            "include_next" => PartKind.IncludeNext,
            "if" or "ifdef" or "ifndef" => PartKind.If,
            "elif" or "elifdef" or "elifndef" => PartKind.ElseIf,
            "else" => PartKind.Else,
            "endif" => PartKind.EndIf,
            "define" or "undef" => PartKind.Define,
            "pragma" => PartKind.Pragma,
            _ => PartKind.OtherDirective,
        };
        return new(kind, after, end);
    }
}
