using System.Globalization;
using System.Text.RegularExpressions;
using LvvSim.Support;

namespace LvvSim.Symbols;

/// <summary>One step from a value to a part of it: a member, or else an element.</summary>
/// <param name="Text">The whole path up to and with this step.</param>
internal sealed record PathStep(string Text, string? Member, int Index = 0);

/// <summary>A way to a function or a variable, as C writes it: "ble.cpp:app->rows[2].name".</summary>
/// <param name="Root">A name, or a <see cref="PointerName"/>.</param>
internal sealed partial record SymbolPath(string Root, IReadOnlyList<PathStep> Steps)
{
    private const int MaxLength = 2000;

    public static SymbolPath Parse(string text) =>
        TryParse(text)
        ?? throw new BadInputException(
            $"{Words.Quote(text)} is no path to a function or a variable; write it as in C, such as \"settings.volume\", \"app->rows[2]\", \"Ui::instance\" or \"ble.cpp:state\""
        );

    public static SymbolPath? TryParse(string text)
    {
        if (text.Length > MaxLength || Whole().Match(text) is not { Success: true } match)
            return null;
        var steps = new List<PathStep>();
        foreach (Capture step in match.Groups["step"].Captures)
        {
            var soFar = text[..(step.Index + step.Length)].Trim();
            var inner = step.Value.Trim(' ', '.', '-', '>', '[', ']');
            var isIndex = step.Value[^1] == ']';
            steps.Add(isIndex ? new(soFar, null, int.Parse(inner, CultureInfo.InvariantCulture)) : new(soFar, inner));
        }

        // *p is p[0], and applies last.
        if (match.Groups["star"].Success)
            steps.Add(new(text.Trim(), null));
        return new(match.Groups["root"].Value, steps);
    }

    /// <summary>Takes "ble.cpp:state" apart. The file is null if none is given.</summary>
    public static (string? File, string Name) SplitFile(string name) =>
        WithFile().Match(name) is { Success: true } match
            ? (match.Groups[1].Value, match.Groups[2].Value)
            : (null, name);

    [GeneratedRegex(@"^([^:]+):(?!:)(.+)\z")]
    private static partial Regex WithFile();

    [GeneratedRegex(
        """
            ^[ ]*(?<star>\*[ ]*)?
            (?<root> @[a-z0-9]+\+0x[0-9a-fx:]+ | ([^:*@\s][^:]*:(?!:))? ~?[\p{L}_$](?>[\w$]*)(<[^.]*>)? (::~?(?>[\w$]+)(<[^.]*>)?)* )
            (?<step> [ ]*(\.|->)[ ]*(?>[\w$]+) | \[[ ]*[0-9]{1,9}[ ]*\] )*
            [ ]*\z
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture,
        matchTimeoutMilliseconds: 2000
    )]
    private static partial Regex Whole();
}
