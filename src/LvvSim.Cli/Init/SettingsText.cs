using System.Text.RegularExpressions;
using LvvSim.Building.Init;
using LvvSim.Configuration;
using LvvSim.Targets;

namespace LvvSim.Cli.Init;

/// <summary>The lvvsim.toml that init writes.</summary>
internal static partial class SettingsText
{
    public static string For(Proposal proposal, Trial trial) =>
        $"""
            version = {ConfigFile.Version}
            tests = ["tests"]
            ref_images = "tests/ref_images"
            # Logged errors, stale pixels and checks that cannot fail are failures, not warnings.
            strict = true
            # The firmware changes no file of this computer, and reaches no network but the tests' own.
            sandbox = true
            {proposal.Settings}{(trial.OwnDisplay ? "" : Display(proposal, trial))}
            # What fakes return, from the start of each test. Otherwise it is zero.
            [fakes]
            {(trial.Answers.Count == 0 ? "# battery_percent = 80\n" : Lines(trial.Answers))}
            # The same tests on a board: lvvsim run --target board
            # [targets.board]
            # serial = "/dev/ttyUSB0"

            """;

    /// <summary>The user's text, with more lines in its [fakes].</summary>
    public static string WithAnswers(string text, List<Guess> answers) =>
        FakesTable().Match(text) is { Success: true } table
            ? text.Insert(table.Index + table.Length, "\n" + Lines(answers).TrimEnd())
            : $"{text.TrimEnd()}\n\n[fakes]\n{Lines(answers)}";

    private static string Lines(List<Guess> answers) =>
        $"# Start-up gets further with these than with zero. They are guesses; give them the board's real values.\n{string.Join('\n', answers)}\n";

    private static string Display(Proposal proposal, Trial trial)
    {
        var size = proposal.Panel?.Size ?? new DisplayOptions().Size;
        var advice = proposal.Panel is null
            ? "The sources do not say what the panel is like; correct these."
            : "Match these to your panel.";
        var format = trial.ColorFormat is { } known ? $"color_format = \"{known}\"" : "# color_format = \"RGB565\"";
        return $"""

            # {advice} An app that makes its own display ignores them.
            [display]
            size = "{size.Width}x{size.Height}"
            {format}

            """;
    }

    [GeneratedRegex(@"^[ \t]*\[[ \t]*fakes[ \t]*\].*$", RegexOptions.Multiline | RegexOptions.IgnoreCase)]
    private static partial Regex FakesTable();
}
