using System.IO.Hashing;
using System.Text;
using System.Text.Json;
using LvvSim.Driving;
using LvvSim.Executing;
using LvvSim.Running.Planning;
using LvvSim.Running.Python;
using LvvSim.Running.Results;
using LvvSim.Steps;
using LvvSim.Support;
using LvvSim.Targets;

namespace LvvSim.Running.Executing;

/// <summary>Serves pytest's plugin, which runs the tests itself and says when each begins and ends.</summary>
internal sealed class PytestBridge(RunOptions options, ITarget target) : IDisposable
{
    private const int ShownLogLines = 10;

    private readonly SessionOptions _shared = options.SessionOptions(options.Settings);
    private readonly RunFolder _folder = new(options.Settings.State, options.ResultsFolder);
    private readonly Executor _executor = new(target, HangLimit.Of(options.Settings.Timeout));
    private TestSession? _current;
    private Failure? _failure;
    private bool _hasPassed;

    private TestSession Current =>
        _current ?? throw new LvvSimException("lvv can be used only in a test that takes the ui fixture");

    public void Serve(Stream input, Stream output)
    {
        var (reader, settings, project) = (new LineReader(input), options.Settings, options.Project);
        var hello = new PytestHello(
            !settings.Source.HasCopies,
            project.Variables,
            project.Folder,
            settings.Setup,
            settings.ProfileSetup,
            settings.Strict
        );
        var answers = new PythonAnswers(_executor, AskPython);
        (_executor.Matcher, _executor.Asker) = (PythonPatterns.Over(AskPython), answers.Ask);
        Send(Json.Line(JsonSerializer.SerializeToElement(hello, PytestJson.Instance.PytestHello)));
        while (reader.TryRead(out var line))
        {
            var message = Json.Parse(line.Span);
            // Per call rather than per test, so that a debugger may stop the test for as long as it likes.
            var answer = _executor.Guard(() => AnswerTo(message, answers));
            Send(answer.ToLine());
        }

        JsonElement? AskPython(ReadOnlyMemory<byte> question)
        {
            Send(question);
            return reader.TryRead(out var reply) ? Json.Parse(reply.Span) : null;
        }

        void Send(ReadOnlyMemory<byte> line)
        {
            output.Write(line.Span);
            output.Flush();
        }
    }

    public void Dispose()
    {
        _executor.Dispose();
        _folder.Dispose();
    }

    private Answer AnswerTo(JsonElement message, PythonAnswers answers)
    {
        if (_current is not null && StepCall.In(message) is { } call)
            return answers.During(() => _executor.Admit(call) ?? _executor.Take(call).Answer);
        return Answer.To(() =>
        {
            var json = PytestJson.Instance;
            var phase = TypedJson.Read(message, json.PytestPhase);
            return phase.Begin is { } test
                ? JsonSerializer.SerializeToElement(Begin(test)!, json.PytestTarget)
                : JsonSerializer.SerializeToElement(End(Current, phase.End ?? new()), json.PytestVerdict);
        });
    }

    private PytestTarget? Begin(PytestTest named)
    {
        (_current, _failure) = (null, null);
        var folder = Path.Combine(Words.FileName(Path.ChangeExtension(named.File, null)), FolderName(named.Name));
        var test = new TestCase(named.File, named.Name, 1) { Folder = folder, SetsUpWorld = named.SetsUpWorld };
        _folder.Begin(test);
        var shared = _shared with { ResultsFolder = _folder.Root };
        _current = new(test, _executor, shared, options.Settings.Trace, fresh: true);
        return Booted();
    }

    private PytestTarget? Booted() =>
        _executor.HasBooted
            ? new($"{target.Description} ({target.Info})", target.Info.IsStandIn, target.Info.Has(Capabilities.Reset))
            : null;

    /// <summary>Each process of pytest-xdist sees only its own tests, so a name must be unique by itself.</summary>
    private static string FolderName(string test)
    {
        var name = Words.FileName(test);
        return name == test ? name : $"{name}-{Crc32.HashToUInt32(Encoding.UTF8.GetBytes(test)):x8}";
    }

    /// <summary>Comes after the test's fixtures are set up, after the test, and after they are torn down.</summary>
    private PytestVerdict End(TestSession current, PytestEnd end)
    {
        var session = current.Session;
        // As under our runner, the app is judged once the fixtures have had their say.
        _hasPassed = end.HasPassed || (end.IsLast && _hasPassed);
        if (end is { IsLast: true, Failure: null } && _hasPassed && _failure is null)
            current.CheckApp();
        var verdict = new PytestVerdict("", [.. session.Notes], null) { Target = Booted() };
        session.Notes.Clear();
        var fatal = _executor.Loss?.ToString() ?? _executor.BootFailure?.Message;
        var problems = session.DeferredFailures.Prepend(fatal).OfType<string>();
        var hidden = string.Join('\n', problems);
        var hasFailed = end.Failure is not null || hidden != "";
        if (hasFailed && _failure is null)
        {
            _failure = new(end.Failure ?? hidden);
            current.KeepFailureScreen();
            var shown = Failed(current) with { Attachments = session.Attachments, Trace = _executor.TracePath };
            var details = _executor.Logs().TakeLast(ShownLogLines).Concat(current.Unanswered()).Concat(shown.Evidence);
            verdict = verdict with { Hidden = Shown(hidden), Details = Shown(string.Join('\n', details)) };
        }

        // The trace replays the test on a fresh app, so it waits until no fixture needs this one.
        if (end.IsLast && _failure is not null)
            current.Conclude(Failed(current), isStopped: false, mayRestart: true);
        if (end.IsLast)
            _folder.Publish();
        return verdict;
    }

    private string Shown(string text) => _folder.Copies()?.Show(text) ?? text;

    private TestResult Failed(TestSession current) => new(current.Test, Outcome.Failed) { Reason = _failure };
}
