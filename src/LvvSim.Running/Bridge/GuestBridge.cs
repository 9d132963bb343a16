using System.Text.Json;
using LvvSim.Configuration;
using LvvSim.Driving;
using LvvSim.Running.Review;
using LvvSim.Running.Tracing;
using LvvSim.Support;
using LvvSim.Targets;

namespace LvvSim.Running.Bridge;

/// <summary>Serves a Python that runs its own tests, as under pytest: it says when each begins and ends.</summary>
internal sealed class GuestBridge(RunOptions options, ITarget target) : IDisposable
{
    private readonly SessionOptions _shared = options.SessionOptions(options.Settings);

    // Per call rather than per test, so that a debugger may stop the test for as long as it likes.
    private readonly Timer _hangWatch = new(_ =>
        target.Abort(
            FormattableString.Invariant($"the app hung: no answer in {options.Settings.Timeout.TotalSeconds} s")
        )
    );
    private (TestCase Test, Session Session, Tracer Tracer)? _current;
    private string? _lost;

    public void Serve(Stream input, Stream output)
    {
        var reader = new LineReader(input);
        Send(
            new()
            {
                { "board", options.Settings.Kind != TargetKind.App },
                { "variables", options.Project.VariablesJson() },
                { "project", options.Project.Folder },
                { "setup", options.Settings.Setup },
            }
        );
        while (reader.TryRead(out var line))
        {
            _hangWatch.Change(options.Settings.Timeout, Timeout.InfiniteTimeSpan);
            var reply = Answer(Json.Parse(line.Span));
            _hangWatch.Change(Timeout.Infinite, 0);
            Send(reply);
        }

        void Send(JsonFields message)
        {
            output.Write(Json.Line(message).Span);
            output.Flush();
        }
    }

    public void Dispose() => _hangWatch.Dispose();

    private JsonFields Answer(JsonElement message)
    {
        try
        {
            if (message.Field("begin") is { } test)
                return Begin(new(test.RequiredString("file"), test.RequiredString("name"), 1));
            var (current, session, tracer) = _current
                ?? throw new LvvSimException("lvv can be used only in a test that takes the ui fixture");
            if (message.Field("end") is { } end)
                return End(current, session, tracer, end.String("failure"));
            var step = tracer.Begin(message);
            var reply = Dispatcher.Answer(session, message, error =>
                (step.Error, _lost) = (error.Message, _lost ?? (error as TargetLostException)?.Message)
            );
            tracer.End(step);
            return reply;
        }
        catch (LvvSimException error)
        {
            return new()
            {
                { "error", error.Message },
                { "kind", error is SetupException ? "setup" : Dispatcher.KindOf(error) },
            };
        }
    }

    private JsonFields Begin(TestCase test)
    {
        (_current, _lost, target.Observer) = (null, null, null);
        var folder = Path.Combine(
            _shared.ResultsFolder,
            Words.FileName(Path.ChangeExtension(test.File, null)),
            Words.FileName(test.Function!)
        );
        if (Directory.Exists(folder))
            Directory.Delete(folder, recursive: true);
        target.Start(fresh: true);
        var session = new Session(target, _shared with { ResultsFolder = folder });
        _current = (test, session, new(session, options.Trace));
        return new()
        {
            {
                "result",
                new JsonFields
                {
                    { "target", $"{target.Description} ({target.Info})" },
                    { "stand_in", target.Info.IsStandIn },
                    { "resets", target.Info.Has(Capabilities.Reset) },
                }
            },
        };
    }

    /// <summary>Tells of what must fail the test though it raised nothing, and explains a failure.</summary>
    private JsonFields End(TestCase test, Session session, Tracer tracer, string? failure)
    {
        var hidden = string.Join('\n', session.DeferredFailures.Prepend(_lost).OfType<string>());
        var reply = new JsonFields { { "hidden", hidden }, { "notes", session.Notes.ToList() } };
        session.DeferredFailures.Clear();
        session.Notes.Clear();
        if (failure is null && hidden == "")
            return new() { { "result", reply } };

        var picture = _lost is null ? session.AttachFailureScreenshot() : null;
        var logs = session.Logs.All();
        ChangeList.Write(session, test);
        // The test's fixtures have yet to be torn down, so the app must stay as it is.
        var trace = tracer.Save(
            new(test, Outcome.Failed) { Reason = new(failure ?? hidden) },
            logs,
            _lost is null,
            mayRestart: false
        );
        string?[] lines =
        [
            .. logs.TakeLast(10),
            picture is null ? null : $"screenshot: {picture}",
            trace is null ? null : $"trace: lvvsim trace {Words.ShortPath(trace)}",
        ];
        return new() { { "result", reply.With("details", string.Join('\n', lines.OfType<string>())) } };
    }
}
