using LvvSim.Driving;
using LvvSim.Support;
using LvvSim.Targets;

namespace LvvSim.Running.Results;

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

/// <summary>A screen or a tree that differs from its reference, or has none.</summary>
/// <param name="Reference">From the working directory.</param>
/// <param name="Percentage">How much of a screen differs; null for a tree.</param>
internal sealed record ChangedReference(string Reference, string Actual, bool IsNew = false, double? Percentage = null)
{
    public static ChangedReference Of(Change change)
    {
        var isTree = change.Actual.EndsWith(".json", StringComparison.OrdinalIgnoreCase);
        var isNew = change.ReferenceHash is null;
        return new(Words.ShortPath(change.Reference), change.Actual, isNew, isTree ? null : change.Percentage);
    }
}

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

    /// <summary>The names of the checks' findings that it met, and that the project knows.</summary>
    public IReadOnlyList<string> KnownFindings { get; init; } = [];

    /// <summary>Since the app last booted. None if it has died, or cannot tell.</summary>
    public IReadOnlyList<MemoryPeak> Peaks { get; init; } = [];

    public IReadOnlyList<Attachment> Attachments { get; init; } = [];

    /// <summary>What a failed test leaves to be approved.</summary>
    public IReadOnlyList<ChangedReference> Changes { get; init; } = [];

    /// <summary>The failed attempt of a test that passed when it was tried again.</summary>
    public TestResult? FlakyAttempt { get; init; }

    /// <summary>The trace file of a failed test.</summary>
    public string? Trace { get; init; }

    /// <summary>The folder of its pictures and trace, if it has any.</summary>
    public string? Folder { get; init; }

    /// <summary>Lines that say where its screenshot and its trace are.</summary>
    public IEnumerable<string> Evidence =>
        Attachments
            .Where(picture => picture.Role == "screenshot")
            .Select(picture => $"screenshot: {Words.ShortPath(picture.Path)}")
            .Concat(Trace is null ? [] : [$"trace: lvvsim trace {Words.ShortPath(Trace)}"]);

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
                lines.AddRange(logs.TakeLast(10).Select(line => "  " + Words.Shorten(line, 400)).Prepend("last logs:"));
            lines.AddRange(Evidence);
            return $"{Reason.Location ?? Test.File}  {string.Join("\n  ", lines)}";
        }
    }

    /// <summary>Both <see cref="Output"/> and <see cref="Logs"/>, for one read of the disk.</summary>
    public Transcript ReadTranscript() => Transcript?.Invoke() ?? new("", []);

    private static Func<Transcript>? Holding(string output, IReadOnlyList<string> logs) =>
        output == "" && logs.Count == 0 ? null : () => new(output, logs);
}
