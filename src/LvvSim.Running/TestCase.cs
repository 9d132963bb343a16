using LvvSim.Driving;

namespace LvvSim.Running;

/// <summary>A script file, or one function of a file.</summary>
/// <param name="File">As the user would type it.</param>
/// <param name="Function">Null for a script.</param>
internal sealed record TestCase(string File, string? Function, int Line)
{
    /// <summary>Why the file could not be collected. Such a case fails without running.</summary>
    public Failure? Problem { get; init; }

    /// <summary>The folder of its pictures, relative to the results folder.</summary>
    public string Folder { get; init; } = "";

    public string Stem => Path.GetFileNameWithoutExtension(File);

    /// <summary>The display profile, under --matrix.</summary>
    public string? Profile { get; init; }

    public string Id => (Function is null ? File : $"{File}::{Function}") + Variant;

    public string Name => (Function ?? Stem) + Variant;

    private string Variant => Profile is null ? "" : $" [{Profile}]";
}

/// <param name="Index">From 1.</param>
/// <param name="Suite">Every test of all the shards, in order.</param>
internal sealed record ShardInfo(int Index, int Count, IReadOnlyList<string> Suite);

internal enum Outcome
{
    Passed,
    Failed,
    Skipped,
}

/// <param name="Message">The first line says what failed; the others say why.</param>
/// <param name="Location">The test's own file and line.</param>
/// <param name="Traceback">Given when the failure is not in the test function itself.</param>
internal sealed record Failure(string Message, string? Location = null, string? Traceback = null);

internal sealed record TestResult(TestCase Test, Outcome Outcome)
{
    /// <summary>For a failed or skipped test.</summary>
    public Failure? Reason { get; init; }

    public TimeSpan Duration { get; init; }

    /// <summary>How far the target's clock moved.</summary>
    public TimeSpan TargetTime { get; init; }

    /// <summary>Fetches <see cref="Output"/> and <see cref="Logs"/>, which may be on the disk. Null if there are none.</summary>
    public Func<Transcript>? Transcript { get; init; }

    /// <summary>What the test printed.</summary>
    public string Output
    {
        get => ReadTranscript().Output;
        init => Transcript = Holding(value, Logs);
    }

    /// <summary>The last lines that the app logged.</summary>
    public IReadOnlyList<string> Logs
    {
        get => ReadTranscript().Logs;
        init => Transcript = Holding(Output, value);
    }

    public IReadOnlyList<string> Notes { get; init; } = [];

    public IReadOnlyList<Attachment> Attachments { get; init; } = [];

    /// <summary>The failed attempt of a test that passed when it was tried again.</summary>
    public TestResult? FlakyAttempt { get; init; }

    /// <summary>The trace file of a failed test.</summary>
    public string? Trace { get; init; }

    /// <summary>The folder of its pictures and trace, if it has any.</summary>
    public string? Folder { get; init; }

    /// <summary>The failure as the console and the reports show it.</summary>
    public string Explanation
    {
        get
        {
            if (Reason is null)
                return "";
            var lines = Reason.Message.Split('\n').ToList();
            lines.AddRange(Reason.Traceback?.TrimEnd().Split('\n') ?? []);
            if (Logs is { Count: > 0 } logs)
                lines.AddRange(
                    logs.TakeLast(10).Select(line => "  " + Support.Words.Shorten(line, 400)).Prepend("last logs:")
                );
            lines.AddRange(
                Attachments
                    .Where(picture => picture.Role == "screenshot")
                    .Select(picture => $"screenshot: {Support.Words.ShortPath(picture.Path)}")
            );
            if (Trace is not null)
                lines.Add($"trace: lvvsim trace {Support.Words.ShortPath(Trace)}");
            return $"{Reason.Location ?? Test.File}  {string.Join("\n  ", lines)}";
        }
    }

    /// <summary>Both <see cref="Output"/> and <see cref="Logs"/>, for one read of the disk.</summary>
    public Transcript ReadTranscript() => Transcript?.Invoke() ?? new("", []);

    private static Func<Transcript>? Holding(string output, IReadOnlyList<string> logs) =>
        output == "" && logs.Count == 0 ? null : () => new(output, logs);
}

/// <param name="Target">What the tests ran on, for people.</param>
/// <param name="Problem">Why the run ended before its last test.</param>
internal sealed record RunResult(
    IReadOnlyList<TestResult> Results,
    string Target,
    DateTimeOffset Started,
    TimeSpan Duration,
    string? Problem = null
)
{
    public int Count(Outcome outcome) => Results.Count(result => result.Outcome == outcome);

    public string Tally =>
        $"{Count(Outcome.Passed)} passed, {Count(Outcome.Failed)} failed"
        + (Count(Outcome.Skipped) is > 0 and var skipped ? $", {skipped} skipped" : "");

    public bool Passed => Problem is null && Count(Outcome.Failed) == 0;

    public int Flaky => Results.Count(result => result.FlakyAttempt is not null);

    /// <summary>The whole suite of which this run was one shard, or null.</summary>
    public ShardInfo? Shard { get; init; }

    /// <summary>The interactive widgets that were seen, and whether a test touched them. Null without --coverage.</summary>
    public IReadOnlyDictionary<string, bool>? Coverage { get; init; }
}
