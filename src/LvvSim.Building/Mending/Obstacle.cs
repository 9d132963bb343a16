using System.Text;
using System.Text.RegularExpressions;

namespace LvvSim.Building.Mending;

internal enum ObstacleKind
{
    Assembly,
    Attribute,
    SizeAssertion,
}

/// <summary>A stretch of code that may be right for the board and yet not compile here.</summary>
/// <param name="Replacement">What can stand in its place.</param>
internal sealed partial record Obstacle(ObstacleKind Kind, int Start, int End, string Replacement)
{
    private const int LongestArraySize = 2000;

    /// <summary>Assembly with instructions, as opposed to a symbol's name or to data that it embeds.</summary>
    public bool IsInstruction { get; private init; }

    public string Description =>
        Kind switch
        {
            ObstacleKind.Assembly => "assembly, which now does nothing",
            ObstacleKind.Attribute => "an attribute of the chip's compiler",
            _ => "an assertion on sizes, which differ on this computer",
        };

    public static IEnumerable<Obstacle> In(Preprocessed code)
    {
        var text = code.Text;
        var before = (byte)';';
        for (int at = 0, end; at < text.Length; at = end)
        {
            end = code.Next(at);
            var first = text[at];
            var obstacle = first switch
            {
                (byte)'[' => NegativeSize(code, at),
                (byte)'_' or (byte)'a' or (byte)'s' => AtKeyword(
                    code,
                    at,
                    end,
                    startsStatement: before is (byte)';' or (byte)'{' or (byte)'}'
                ),
                _ => null,
            };
            if (obstacle is not null)
            {
                end = obstacle.End;
                yield return obstacle;
            }

            if (first != '#' && !char.IsWhiteSpace((char)first))
                before = text[end - 1];
        }
    }

    private static Obstacle? AtKeyword(Preprocessed code, int start, int endOfWord, bool startsStatement)
    {
        var keyword = Encoding.Latin1.GetString(code.Text, start, endOfWord - start);
        ObstacleKind? kind = keyword switch
        {
            "asm" or "__asm" or "__asm__" => ObstacleKind.Assembly,
            "__attribute__" or "__attribute" => ObstacleKind.Attribute,
            "static_assert" or "_Static_assert" => ObstacleKind.SizeAssertion,
            _ => null,
        };
        if (kind is null || OpeningAfter(code, endOfWord) is not { } open || code.EndOfBrackets(open) is not { } end)
            return null;
        var inside = Marker().Replace(Encoding.Latin1.GetString(code.Text, open, end - open), " ");
        if (kind == ObstacleKind.Assembly)
            return new(kind.Value, start, end, "") { IsInstruction = startsStatement && !Harmless().IsMatch(inside) };
        if (kind == ObstacleKind.SizeAssertion)
            return AboutSizes().IsMatch(inside) ? new(kind.Value, open, end, "(1, \"\")") : null;
        // An attribute that the compiler does not know is ignored, with its arguments.
        return ChipAttribute().IsMatch(inside)
            ? new(kind.Value, open, end, ChipAttribute().Replace(inside, "lvs_ignored"))
            : null;
    }

    /// <summary>Words such as volatile may stand between a keyword and its parenthesis.</summary>
    private static int? OpeningAfter(Preprocessed code, int at)
    {
        for (; at < code.Text.Length && code.Text[at] != '('; at = code.Next(at))
        {
            var letter = (char)code.Text[at];
            if (!char.IsAsciiLetter(letter) && !char.IsWhiteSpace(letter) && letter is not ('_' or '#'))
                return null;
        }

        return at < code.Text.Length ? at : null;
    }

    /// <summary>Before C11 an assertion was an array whose size is negative if it fails.</summary>
    private static Obstacle? NegativeSize(Preprocessed code, int open)
    {
        if (code.EndOfBrackets(open) is not { } end || end - open > LongestArraySize)
            return null;
        var inside = Encoding.Latin1.GetString(code.Text, open, end - open);
        var isAssertion = AboutSizes().IsMatch(inside) && OneOrMinusOne().IsMatch(inside);
        return isAssertion ? new(ObstacleKind.SizeAssertion, open, end, "[1]") : null;
    }

    [GeneratedRegex(@"\n(# [^\n]*)?")]
    private static partial Regex Marker();

    [GeneratedRegex(@"^\(\s*""""\s*[:)]|\.incbin")]
    private static partial Regex Harmless();

    [GeneratedRegex(
        @"\b(sizeof|__builtin_offsetof|alignof|_Alignof|__alignof__|is_same(_v)?|__builtin_types_compatible_p)\b"
    )]
    private static partial Regex AboutSizes();

    [GeneratedRegex(@"(?<=[(,]\s*)(__)?(section|interrupt|isr|naked|target|pcs)(__)?\b")]
    private static partial Regex ChipAttribute();

    [GeneratedRegex(@"[?:]\s*\(*\s*-\s*1\b|\b1\s*-\s*2\s*\*|\b2\s*\*\s*!")]
    private static partial Regex OneOrMinusOne();
}
