using System.Text.Json;
using LvvSim.Driving;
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
    private readonly HangWatch _hangWatch = new();
    private TestSession? _current;

    private TestSession Current =>
        _current ?? throw new LvvSimException("lvv can be used only in a test that takes the ui fixture");

    public void Serve(Stream input, Stream output)
    {
        var (reader, settings, project) = (new LineReader(input), options.Settings, options.Project);
        var hello = new PytestHello(!settings.Source.HasCopies, project.Variables, project.Folder, settings.Setup);
        Send(Json.Line(JsonSerializer.SerializeToElement(hello, PytestJson.Instance.PytestHello)));
        while (reader.TryRead(out var line))
        {
            var message = Json.Parse(line.Span);
            // Per call rather than per test, so that a debugger may stop the test for as long as it likes.
            Send(_hangWatch.Guard(target, HangLimit.Of(settings.Timeout), () => AnswerTo(message)).ToLine());
        }

        void Send(ReadOnlyMemory<byte> line)
        {
            output.Write(line.Span);
            output.Flush();
        }
    }

    public void Dispose() => _hangWatch.Dispose();

    private Answer AnswerTo(JsonElement message)
    {
        if (_current is not null && StepCatalog.NameOf(message) != "")
            return _current.Take(message).Answer;
        return Answer.To(() =>
        {
            var json = PytestJson.Instance;
            var phase = TypedJson.Read(message, json.PytestPhase);
            return phase.Begin is { } test
                ? JsonSerializer.SerializeToElement(Begin(test), json.PytestTarget)
                : JsonSerializer.SerializeToElement(End(Current, phase.End?.Failure), json.PytestVerdict);
        });
    }

    private PytestTarget Begin(PytestTest named)
    {
        _current = null;
        var folder = Path.Combine(Words.FileName(Path.ChangeExtension(named.File, null)), Words.FileName(named.Name));
        _current = new(new(named.File, named.Name, 1) { Folder = folder }, target, _shared, options.Trace, fresh: true);
        return new($"{target.Description} ({target.Info})", target.Info.IsStandIn, target.Info.Has(Capabilities.Reset));
    }

    /// <summary>Comes after the test, and again after its fixtures.</summary>
    private static PytestVerdict End(TestSession current, string? failure)
    {
        var session = current.Session;
        var hidden = string.Join('\n', session.DeferredFailures.Prepend(current.Loss?.ToString()).OfType<string>());
        var verdict = new PytestVerdict(hidden, [.. session.Notes], null);
        session.DeferredFailures.Clear();
        session.Notes.Clear();
        if (failure is null && hidden == "")
            return verdict;

        // The test's fixtures have yet to be torn down, so the app must stay as it is.
        var failed = new TestResult(current.Test, Outcome.Failed) { Reason = new(failure ?? hidden) };
        var result = current.Conclude(failed, isStopped: false, mayRestart: false);
        return verdict with
        {
            Details = string.Join('\n', result.Logs.TakeLast(ShownLogLines).Concat(result.Evidence)),
        };
    }
}
