using System.Globalization;
using LvvSim.Running.Executing;
using LvvSim.Running.Planning;
using LvvSim.Running.Results;
using LvvSim.Support;
using LvvSim.Targets;

namespace LvvSim.Cli;

internal sealed class ConsoleReporter(RunOptions options, bool verbose, Action<string> setStatus) : IRunObserver
{
    public const string StandInNotice =
        "This is the stand-in, not LVGL. To use LVGL, install it in a standard prefix or set LVGL_ROOT to its prefix.";

    public const string UnwatchedNotice =
        "LvvSim cannot watch this build of LVGL, so running out of memory goes unnoticed, traces lack events, and a variable may name a deleted widget's successor. Link LVGL statically, or without -Bsymbolic and -flto.";

    private int _total,
        _done,
        _failed;
    private bool _connected;

    public void Collected(IReadOnlyList<TestCase> tests)
    {
        _total = tests.Count;
        setStatus($"0 of {_total}");
    }

    public void Connected(ITarget target)
    {
        Terminal.Line(
            $"{(_connected ? "and" : $"Running {Words.Count(_total, "test")}")} on {target.Description} ({target.Info})"
        );
        _connected = true;
        if (target.Info.IsStandIn)
            Terminal.Line(StandInNotice, Tone.Warning);
        if (target.Info.IsUnwatched)
            Terminal.Line(UnwatchedNotice, Tone.Warning);
        if (!target.Info.Has(Capabilities.WidgetState))
            Terminal.Line(
                "This is LVV's agent: it cannot see dialogs on the top layer, nor disabled widgets.",
                Tone.Warning
            );
        if (options.Settings.ProfileWarning is { } warning)
            Terminal.Line(warning, Tone.Warning);
        if (options.NoReset)
            Terminal.Line("Tests share state: --no-reset is on.", Tone.Warning);
        else if (!target.Info.Has(Capabilities.Reset))
            Terminal.Line(
                "Tests share state: the board has no reset. See lvvsim_on_reset, --reset and --reset-command.",
                Tone.Warning
            );
    }

    public void Warn(string message) => Terminal.Line(message, Tone.Warning);

    public void Finished(TestResult result, long? id)
    {
        var (label, tone) = result.Outcome switch
        {
            Outcome.Passed when result.FlakyAttempt is not null => ("FLAKY ", Tone.Warning),
            Outcome.Passed => ("PASS  ", Tone.Good),
            Outcome.Failed => ("FAIL  ", Tone.Bad),
            _ => ("SKIP  ", Tone.Warning),
        };
        Terminal.Line(
            label,
            tone,
            $"{result.Test.Id}  ({(result.Outcome == Outcome.Skipped ? result.Reason!.Message : Words.Ms(result.Duration))})"
        );
        foreach (var note in result.Notes)
            Terminal.Line("      " + note, Tone.Warning);
        if (verbose && result.Outcome != Outcome.Failed)
        {
            foreach (var line in result.Output.Split('\n', StringSplitOptions.RemoveEmptyEntries).Concat(result.Logs))
                Terminal.Line("      " + line, Tone.Faint);
        }

        _failed += result.Outcome == Outcome.Failed ? 1 : 0;
        setStatus($"{++_done} of {_total}{(_failed > 0 ? $", {_failed} failed" : "")}");
    }

    public static void Summarise(RunResult run)
    {
        foreach (
            var result in run
                .Results.Select(result => result.FlakyAttempt ?? result)
                .Where(result => result.Outcome == Outcome.Failed)
        )
        {
            Terminal.Line($"\n---- {result.Test.Id}", Tone.Bad);
            Terminal.Line(run.Shown(result.Explanation));
            if (result.Output != "")
                Terminal.Line(
                    "  printed:\n    "
                        + string.Join(
                            "\n    ",
                            result.Output.TrimEnd().Split('\n').TakeLast(30).Select(line => Words.Shorten(line, 400))
                        ),
                    Tone.Faint
                );
        }

        if (run.Coverage is { } coverage)
        {
            Terminal.Line(
                $"\nTests touched {coverage.Count(item => item.Value)} of the {Words.Count(coverage.Count, "interactive widget")} that they saw."
            );
            foreach (var widget in run.Untouched!)
                Terminal.Line("untouched  ", Tone.Warning, widget);
        }

        if (run.Peaks.Lines() is { Count: > 0 } peaks)
            Terminal.Line("\n" + string.Join('\n', peaks), Tone.Faint);
        if (run.KnownFindings is { Count: > 0 } known)
            Terminal.Line(string.Concat(known.Select(finding => $"\nknown: {finding}")), Tone.Warning);
        foreach (var warning in run.Warnings)
            Terminal.Line($"\nwarning: {warning}", Tone.Warning);
        if (run is { SkippedAll: true, Shard: null })
            Terminal.Line("\nwarning: every test was skipped; with --strict that fails", Tone.Warning);
        if (run.Flaky > 0)
            Terminal.Line($"\n{Words.Count(run.Flaky, "test")} passed only on a retry.", Tone.Warning);
        var uiTime = run.Results.Sum(result => result.TargetTime.TotalSeconds);
        Terminal.Line(
            string.Create(
                CultureInfo.InvariantCulture,
                $"\nTook {run.Duration.TotalSeconds:0.00} s for {uiTime:0.0} s of UI time"
            ),
            Tone.Faint
        );
        Terminal.Line(run.Tally, run.Passed ? Tone.Good : Tone.Bad);
    }
}
