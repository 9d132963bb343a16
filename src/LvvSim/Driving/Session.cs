using LvvSim.Imaging;
using LvvSim.Support;
using LvvSim.Targets;

namespace LvvSim.Driving;

internal sealed record SessionOptions
{
    /// <summary>How long actions and assertions wait, on the target's clock.</summary>
    public TimeSpan WaitTimeout { get; init; } = TimeSpan.FromSeconds(2);

    /// <summary>The default of LVV's screenshot_compare, in percent.</summary>
    public double Threshold { get; init; } = 0.1;

    public References References { get; init; } = new("ref_images", ReferenceMode.CreateMissing);

    /// <summary>The NAME of the chosen [profiles.NAME], or null.</summary>
    public string? Profile { get; init; }

    /// <summary>What <see cref="Session.Doubt"/> is told of fails the test.</summary>
    public bool Strict { get; init; }

    /// <summary>False for those who read the findings of the checks themselves.</summary>
    public bool FailsOnFindings { get; init; } = true;

    /// <summary>The findings and faults that the whole project accepts.</summary>
    public IEnumerable<string> Waivers { get; init; } = [];

    /// <summary>Where this test's pictures go.</summary>
    public string ResultsFolder { get; init; } = new StateFolder(StateFolder.DefaultName).Results;
}

/// <param name="Role">expected, actual, diff or screenshot.</param>
internal sealed record Attachment(string Role, string Path);

/// <summary>A screen that differs from its reference, and could replace it.</summary>
/// <param name="ReferenceHash">What the reference held when they were compared; null if it was missing.</param>
internal sealed record Change(string Reference, string? ReferenceHash, string Actual, string? Diff, double Percentage);

/// <summary>Whether a pattern is found in a text; null if it is no pattern of the test's language.</summary>
internal delegate bool? PatternMatcher(string pattern, string text);

/// <summary>A call of a fake, for the function of the test that answers it.</summary>
/// <param name="Function">The test's own number for that.</param>
internal sealed record Question(int Function, string Fake, ListValue Arguments);

/// <summary>Gives the result of the test's function, or null if the test cannot be asked now.</summary>
internal delegate TestValue? Asker(Question question);

/// <summary>One test's use of a target, and what it leaves for the report.</summary>
/// <param name="earlier">A session whose log, aliases and clock this one goes on with.</param>
internal sealed class Session(ITarget target, SessionOptions options, Session? earlier = null)
{
    private static readonly TimeSpan PollStep = TimeSpan.FromMilliseconds(10);

    private TimeSpan _start = earlier?._start ?? target.Clock.Now;

    public ITarget Target => target;

    public SessionOptions Options => options;

    public LogBook Logs { get; } = earlier?.Logs ?? new(target);

    public List<Attachment> Attachments { get; } = [];

    public List<Change> Changes { get; } = [];

    /// <summary>Things that passed but should be known, such as a reference being created.</summary>
    public List<string> Notes { get; } = [];

    /// <summary>Failures that the test was only told about; they fail it when it ends.</summary>
    public List<string> DeferredFailures { get; } = [];

    /// <summary>From LVV's object map: alias to name.</summary>
    public Dictionary<string, string> Aliases { get; } = earlier?.Aliases ?? [];

    /// <summary>What this test accepts, beside the waivers of its project.</summary>
    public List<Waiver> OwnWaivers { get; } = earlier?.OwnWaivers ?? [];

    public IEnumerable<Waiver> Waivers => options.Waivers.Select(Waiver.Parse).Concat(OwnWaivers);

    /// <summary>Null leaves patterns to .NET.</summary>
    public PatternMatcher? Matcher { get; init; }

    /// <summary>Null where there is no test with functions of its own.</summary>
    public Asker? Asker { get; init; } = earlier?.Asker;

    /// <summary>What the function that is answering has changed so far, as calls of steps.</summary>
    public List<TestValue> StepsOfAnswer { get; } = earlier?.StepsOfAnswer ?? [];

    /// <summary>The functions that the test has asked for as fakes.</summary>
    public HashSet<string> NamedFakes { get; } = earlier?.NamedFakes ?? [];

    /// <summary>Why an answer has failed, if one has. The test fails then, whatever it catches.</summary>
    public string? FailedAnswer { get; set; }

    /// <summary>The names of the findings that it has met and that the project knows, as of the last log that was fetched.</summary>
    public List<string> KnownFindings =>
        [.. target.Findings.All.Where(finding => finding.IsKnown).Select(finding => finding.Name)];

    /// <summary>The leak check that is under way, if its target lets it follow each block.</summary>
    public LeakWatch? LeakWatch { get; set; }

    public TimeSpan Elapsed => target.Clock.Now - _start;

    /// <summary>Counts <see cref="Elapsed"/> from now.</summary>
    public void StartClock() => _start = target.Clock.Now;

    /// <summary>For a session that serves one caller after another.</summary>
    public void ForgetResults()
    {
        Attachments.Clear();
        Changes.Clear();
        Notes.Clear();
        DeferredFailures.Clear();
    }

    /// <summary>Notes what is probably wrong. It fails a strict test when that ends, and is a warning otherwise.</summary>
    public void Doubt(string problem)
    {
        var (list, text) = options.Strict ? (DeferredFailures, problem) : (Notes, $"warning: {problem}");
        if (!list.Contains(text))
            list.Add(text);
    }

    public void Require(Capabilities capability, string reason)
    {
        if (!target.Info.Has(capability))
            throw new UnsupportedException(reason);
    }

    public void Require(string name)
    {
        var capability = TargetInfo.CapabilityNamed(name);
        if (capability == Capabilities.None)
            throw new BadInputException(
                $"unknown capability {Words.Quote(name)}; they are {Words.List(TargetInfo.AllCapabilityNames)}"
            );
        Require(capability, $"the target lacks the capability {name}");
    }

    /// <summary>Tries until <paramref name="attempt"/> returns true. False if the time ran out first.</summary>
    public bool Retry(TimeSpan? timeout, Func<bool> attempt, TimeSpan? step = null)
    {
        if (attempt())
            return true;
        var end = target.Clock.Now + (timeout ?? options.WaitTimeout);
        while (target.Clock.Now < end)
        {
            target.Clock.Wait(TimeSpan.FromTicks(Math.Min((step ?? PollStep).Ticks, (end - target.Clock.Now).Ticks)));
            if (attempt())
                return true;
        }

        return false;
    }

    public string Waited(TimeSpan? timeout) => $"(waited {Words.Ms(timeout ?? options.WaitTimeout)})";

    /// <summary>Waits until no finite animation runs, or fails naming what still moves.</summary>
    public void Settle(TimeSpan? timeout = null)
    {
        if (target.Clock.Settle(timeout ?? options.WaitTimeout, out var moving))
            return;
        var what = target.Widgets.ById(moving)?.ToString() ?? "something";
        throw new UiAssertionException(
            $"the screen did not come to rest\n{what} is still animating {Waited(timeout)}; give a longer timeout",
            ErrorKind.Timeout
        );
    }

    /// <summary>Saves a picture among the test's results, without overwriting an earlier one.</summary>
    /// <returns>Null if it cannot be written, which must not hide the failure that it shows.</returns>
    public string? Attach(string role, string name, Frame frame)
    {
        var path = Path.Combine(options.ResultsFolder, name + ".png");
        for (var copy = 2; Attachments.Exists(taken => taken.Path == path); copy++)
            path = Path.Combine(options.ResultsFolder, $"{name}.{copy}.png");
        if (!TryKeep(() => Png.Save(frame, path)))
            return null;
        Attachments.Add(new(role, path));
        return path;
    }

    /// <summary>Writes a file of the results. If the disk refuses, the test gets a note and keeps its verdict.</summary>
    public bool TryKeep(Action write)
    {
        try
        {
            write();
            return true;
        }
        catch (CannotWriteException error)
        {
            Notes.Add($"warning: {error.Message}");
            return false;
        }
    }

    /// <summary>A line for each of the firmware's last requests that nothing has answered, and its refused allocations, if it can still tell.</summary>
    public List<string> Unanswered()
    {
        try
        {
            return [.. target.World.Find<IDevices>()?.Unanswered() ?? [], .. TargetMemory.Of(target)?.Refusals() ?? []];
        }
        catch (LvvSimException)
        {
            // The failure being reported matters more than this one.
            return [];
        }
    }

    /// <summary>Keeps a picture of the screen at a failure. Null if the target can give none.</summary>
    public string? AttachFailureScreenshot()
    {
        try
        {
            return Attach("screenshot", "failure", target.Display.Capture()) is { } path ? Words.ShortPath(path) : null;
        }
        catch (LvvSimException)
        {
            // The failure being reported matters more than this one.
            return null;
        }
    }
}
