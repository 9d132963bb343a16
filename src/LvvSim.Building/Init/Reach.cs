using System.Text.RegularExpressions;
using LvvSim.Support;

namespace LvvSim.Building.Init;

/// <summary>How much of a firmware's own code is in the app.</summary>
/// <param name="Percent">Of its statements, rounded down.</param>
/// <param name="LeftOutUi">The files that are left out although they make or change widgets, from the project.</param>
internal sealed partial record Reach(int Files, int BuiltFiles, int Percent, List<string> LeftOutUi)
{
    /// <param name="own">The firmware's own sources, without those of libraries.</param>
    /// <param name="others">The sources of libraries, which may hold UI code too.</param>
    public static Reach Of(string root, IReadOnlyCollection<string> own, IEnumerable<string> others, BuildRecord record)
    {
        var leftOut = own.Concat(others).Where(file => record.LeavesOut(root, file)).ToHashSet();
        var statements = own.Distinct().ToDictionary(file => file, StatementsIn);
        long all = statements.Values.Sum();
        long built = statements.Where(file => !leftOut.Contains(file.Key)).Sum(file => file.Value);
        var ui = leftOut.Where(file => WidgetCall().IsMatch(SourceText.Code(SourceText.Read(file))));
        return new(
            statements.Count,
            statements.Keys.Count(file => !leftOut.Contains(file)),
            all == 0 ? 100 : (int)(100 * built / all),
            [.. ui.Select(file => Paths.From(root, file)).Order(StringComparer.Ordinal)]
        );
    }

    public override string ToString()
    {
        var share =
            BuiltFiles == Files
                ? $"All of the firmware's own code runs: {Words.Count(Files, "source file")}."
                : $"{Percent}% of the firmware's own code runs, counted in statements: {BuiltFiles} of {Words.Count(Files, "source file")}.";
        return LeftOutUi.Count == 0
            ? $"{share} No UI code is left out."
            : $"{share} UI code is left out, and so is not tested: {Words.List(LeftOutUi, 8)}.";
    }

    private static int StatementsIn(string file)
    {
        if (!File.Exists(file))
            return 0;
        var outline = new Inputs.Outline(File.ReadAllBytes(file));
        return outline
            .Parts.Where(part => part.Kind == Inputs.PartKind.Code)
            .Sum(part => outline.TextOf(part).Count((byte)';'));
    }

    [GeneratedRegex(
        @"\blv_(?!disp|indev|timer|task|fs_|draw|mutex|thread|sdl|linux|evdev)\w+_(create|set_\w+|load\w*)\s*\("
    )]
    private static partial Regex WidgetCall();
}
