using LvvSim.Configuration;
using LvvSim.Driving;
using LvvSim.Executing;
using LvvSim.Running.Results;
using LvvSim.Running.Review;
using LvvSim.Targets;

namespace LvvSim.Running.Executing;

/// <summary>One Python test on a target, from its start to its result, whether our runner or pytest runs it.</summary>
internal sealed class TestSession
{
    public const int KeptLogLines = 50;

    private bool _hasFailureScreen;

    /// <summary>Empties the test's folder of results and starts the target unless the test sets up its world.</summary>
    public TestSession(TestCase test, Executor executor, SessionOptions shared, TraceMode trace, bool fresh)
    {
        var options = shared with { ResultsFolder = Path.Combine(shared.ResultsFolder, test.Folder) };
        if (Directory.Exists(options.ResultsFolder))
            Directory.Delete(options.ResultsFolder, recursive: true);
        (Test, Executor) = (test, executor);
        if (test.SetsUpWorld)
            executor.BeginBeforeBoot(options, fresh, trace);
        else
            executor.Begin(options, fresh, trace);
    }

    public TestCase Test { get; }

    public Executor Executor { get; }

    public Session Session => Executor.Session;

    public bool IsAlive => Executor.HasBooted && Executor.Loss is null;

    /// <summary>Looks for the app's own faults, once a test has passed.</summary>
    public void CheckApp()
    {
        try
        {
            if (IsAlive)
                Executor.CheckApp();
        }
        catch (TargetLostException)
        {
            // The executor keeps the loss, which fails the test.
        }
    }

    /// <summary>Takes the picture of a failure, unless there is one or the app has died.</summary>
    public void KeepFailureScreen()
    {
        if (IsAlive && !_hasFailureScreen)
            _hasFailureScreen = Session.AttachFailureScreenshot() is not null;
    }

    /// <summary>An app that has died has named them in its report.</summary>
    public List<string> Unanswered() => IsAlive ? Executor.Guard(Session.Unanswered) : [];

    /// <summary>Adds what explains the result, while the target still shows it.</summary>
    /// <param name="isStopped">The run is ending, and has aborted the target.</param>
    /// <param name="mayRestart">The test may be replayed on a fresh app for its trace.</param>
    public TestResult Conclude(TestResult result, bool isStopped, bool mayRestart)
    {
        var failed = result.Outcome == Outcome.Failed;
        if (failed && !isStopped)
            KeepFailureScreen();
        if (result.Reason is { } reason && failed && !isStopped)
            result = result with
            {
                Reason = reason with { Message = string.Join('\n', [reason.Message, .. Unanswered()]) },
            };
        result = result with
        {
            Peaks = IsAlive && !isStopped ? Executor.Guard(Peaks) : [],
            Logs = [.. Executor.Logs().TakeLast(failed ? KeptLogLines : KeptLogLines / 5)],
            Notes = Session.Notes.ToArray(),
            Attachments = Session.Attachments.ToArray(),
            // Until the boot, the target's findings are those of the test before.
            KnownFindings = Executor.HasBooted ? Session.KnownFindings : [],
        };
        if (!failed)
            return result;

        Session.TryKeep(() => ChangeList.Write(Session, Test));
        var trace = Executor.SaveTrace(new(Test.Id, Test.File, result.Explanation), isStopped, mayRestart);
        var folder = Session.Options.ResultsFolder;
        return result with
        {
            Trace = trace,
            Changes = Session.Changes.ConvertAll(ChangedReference.Of),
            Folder = Directory.Exists(folder) ? folder : null,
            Notes = Session.Notes.ToArray(),
        };
    }

    private List<MemoryPeak> Peaks()
    {
        try
        {
            return Session.Target.Slumber is null ? TargetMemory.Of(Session.Target)?.Usage().Peaks ?? [] : [];
        }
        catch (LvvSimException)
        {
            // The test has its verdict.
            return [];
        }
    }
}
