using System.Text.Json;
using LvvSim.Driving;
using LvvSim.Running.Results;
using LvvSim.Running.Review;
using LvvSim.Running.Tracing;
using LvvSim.Steps;
using LvvSim.Targets;

namespace LvvSim.Running.Executing;

/// <summary>One Python test on a target, from its start to its result, whether our runner or pytest runs it.</summary>
internal sealed class TestSession
{
    public const int KeptLogLines = 50;

    private readonly Tracer _tracer;
    private bool _hasFailureScreen;

    /// <summary>Empties the test's folder of results and starts the target.</summary>
    public TestSession(TestCase test, ITarget target, SessionOptions shared, TraceMode trace, bool fresh)
    {
        var options = shared with { ResultsFolder = Path.Combine(shared.ResultsFolder, test.Folder) };
        if (Directory.Exists(options.ResultsFolder))
            Directory.Delete(options.ResultsFolder, recursive: true);
        target.Moves.Observer = null;
        target.Start(fresh);
        (Test, Session) = (test, new(target, options));
        _tracer = new(Session, trace);
    }

    public TestCase Test { get; }

    public Session Session { get; }

    /// <summary>Why the app died, if it has. The test fails then, whatever it catches.</summary>
    public Loss? Loss { get; private set; }

    /// <summary>Where the trace of a failure will be; null if tracing is off.</summary>
    public string? TracePath => _tracer.Path;

    /// <summary>Carries out a call of Python's.</summary>
    public (Answer Answer, TracedStep Step) Take(JsonElement call)
    {
        var traced = _tracer.Begin(call);
        var answer = Answer.To(() => (traced.Step = StepCatalog.Parse(call)).Run(Session));
        traced.Error = answer.Error?.Message;
        Loss ??= (answer.Error as TargetLostException)?.Loss;
        _tracer.End(traced);
        return (answer, traced);
    }

    /// <summary>Looks for the app's own faults, once a test has passed.</summary>
    public void CheckApp()
    {
        if (Loss is not null)
            return;
        try
        {
            Session.CheckApp();
        }
        catch (TargetLostException lost)
        {
            Loss = lost.Loss;
        }
    }

    /// <summary>Takes the picture of a failure, unless there is one or the app has died. False if there is none.</summary>
    public bool KeepFailureScreen() =>
        _hasFailureScreen = _hasFailureScreen || (Loss is null && Session.AttachFailureScreenshot() is not null);

    /// <summary>Adds what explains the result, while the target still shows it.</summary>
    /// <param name="isStopped">The run is ending, and has aborted the target.</param>
    /// <param name="mayRestart">The test may be replayed on a fresh app for its trace.</param>
    public TestResult Conclude(TestResult result, bool isStopped, bool mayRestart)
    {
        var failed = result.Outcome == Outcome.Failed;
        var isAlive = Loss is null && !isStopped;
        if (failed && isAlive)
            KeepFailureScreen();
        var logs = Session.Logs.All();
        result = result with
        {
            Logs = [.. logs.TakeLast(failed ? KeptLogLines : KeptLogLines / 5)],
            Notes = Session.Notes.ToArray(),
            Attachments = Session.Attachments.ToArray(),
        };
        if (!failed)
            return result;

        string? trace = null;
        Session.TryKeep(() => ChangeList.Write(Session, Test));
        Session.TryKeep(() => trace = _tracer.Save(result, logs, isAlive, mayRestart && !isStopped));
        var folder = Session.Options.ResultsFolder;
        return result with
        {
            Trace = trace,
            Folder = Directory.Exists(folder) ? folder : null,
            Notes = Session.Notes.ToArray(),
        };
    }
}
