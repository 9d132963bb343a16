using LvvSim.Driving;
using LvvSim.Running;
using LvvSim.Running.Bridge;
using LvvSim.Running.Tracing;
using LvvSim.Server.Access;
using LvvSim.Server.Live;
using LvvSim.Support;
using LvvSim.Targets;

namespace LvvSim.Server.Routes;

/// <summary>The routes that run Python, or answer it.</summary>
internal static class TestRoutes
{
    private const int MaxFiles = 1000;

    public static void AddTo(RouteTable routes)
    {
        routes.AddAsync(
            "POST test/run",
            Scope.Run,
            "Run inline code on the app as it is, or files on a fresh app; streams with Accept: text/event-stream",
            "code:string files:list reset:bool",
            RunTests
        );
        routes.AddAsync(
            "POST rpc",
            Scope.Run,
            "One call of the lvv Python package",
            "call:string! ms:ms timeout_ms:ms",
            call => call.Live.Use(session => Answer(session, call))
        );
    }

    public static RunOptions OptionsFor(LiveTarget live, Site site, IReadOnlyList<string> paths) =>
        new(live.Settings)
        {
            Paths = paths,
            Project = site.Options.Project,
            ResultsFolder = site.Options.ResultsFolder,
            KeepHistory = true,
            Guard = path => site.Options.Confine(path),
        };

    public static async Task<RunResult> Run(
        LiveTarget live,
        Site site,
        RunOptions options,
        RunListener listener,
        CancellationToken cancellation
    )
    {
        using var either = CancellationTokenSource.CreateLinkedTokenSource(cancellation, site.Stopping);
        return await live.Test(target => TestRun.Execute(options, listener, either.Token, target));
    }

    /// <summary>The paths of tests that a request names: inside the allowed folders, and there.</summary>
    public static List<string> TestPaths(Site site, List<string> given) =>
        given.Count is 0 or > MaxFiles
            ? throw new ArgumentException($"give from 1 to {MaxFiles} files")
            : given.ConvertAll(path =>
                Path.Exists(site.Options.Confine(path.Split("::")[0])) ? path : throw HttpError.NotFound(path)
            );

    private static async Task<object> RunTests(Call call)
    {
        var code = call.Args.String("code");
        if (code is null == call.Args.Field("files") is null)
            throw new ArgumentException("give either code or files");
        var scratch = Path.Combine(RunOptions.OutputFolder, "inline", $"{Guid.NewGuid():n}");
        var paths = code is null
            ? TestPaths(call.Site, call.Args.Strings("files"))
            : [Path.Combine(scratch, "inline.py")];
        var options = OptionsFor(call.Live, call.Site, paths) with
        {
            NoReset = !(call.Args.Bool("reset") ?? code is null),
            KeepHistory = code is null,
        };
        var events = call.WantsEvents ? new EventStream() : null;
        try
        {
            if (code is not null)
                AtomicFile.WriteText(paths[0], code);
            var running = Finish(Run(call.Live, call.Site, options, new(call.Live, events), call.Http.RequestAborted));
            return events is null ? await running : await events.Deliver(call.Http.Response, running);
        }
        finally
        {
            if (Directory.Exists(scratch))
                Directory.Delete(scratch, recursive: true);
        }

        async Task<JsonFields> Finish(Task<RunResult> running)
        {
            var run = await running;
            var output = string.Concat(
                    run.Results.Select(result =>
                        result.Output + (result.Reason is null ? "" : result.Explanation + "\n")
                    )
                )
                .Replace(paths[0].Replace('\\', '/') + ":", "line ", StringComparison.Ordinal);
            // Inline code that was skipped has shown nothing, and its caller sees only this flag.
            var reply = code is not null
                ? new JsonFields { { "success", run.Passed && run.Count(Outcome.Passed) > 0 }, { "output", output } }
                : new JsonFields
                {
                    { "passed", run.Passed },
                    { "total", run.Results.Count },
                    { "pass_count", run.Count(Outcome.Passed) },
                    { "fail_count", run.Count(Outcome.Failed) },
                    { "skip_count", run.Count(Outcome.Skipped) },
                    { "duration", run.Duration.TotalSeconds },
                    {
                        "tests",
                        run.Results.Select(result => new JsonFields
                        {
                            { "name", result.Test.Id[(result.Test.File.LastIndexOf('/') + 1)..] },
                            { "status", result.Outcome.ToString().ToLowerInvariant()[..4] },
                            { "duration", result.Duration.TotalSeconds },
                            { "message", result.Explanation },
                            { "output", result.Output },
                        })
                    },
                };
            events?.Send("complete", reply.With("error", run.Problem));
            return reply;
        }
    }

    private static JsonFields Answer(Session session, Call call)
    {
        var (args, confine) = (call.Args, (Func<string, string>)call.Site.Options.Confine);
        var fields = new JsonFields();
        // The caller may be on another computer, so a file for it goes back in the answer.
        var scratch = call["call"] is "ui.screenshot" or "lvv.save_tree" ? Path.GetTempFileName() : null;
        foreach (var field in args.EnumerateObject())
            fields.Add(field.Name, field.Name == "path" ? scratch ?? confine(field.Value.PlainText()) : field.Value);
        var used = args.String("ref_images") is not { } folder
            ? session
            : new(
                session.Target,
                session.Options with
                {
                    References = new(confine(folder), ReferenceMode.CreateMissing) { Guard = path => confine(path) },
                },
                session
            );
        try
        {
            var reply = Dispatcher.Answer(used, Json.Element(fields), error =>
            {
                if (error is TargetLostException)
                    throw error;
            });
            return reply
                .With("deferred", used.DeferredFailures.ToList())
                .With(
                    "file",
                    scratch is null || reply[0].Key == "error"
                        ? null
                        : Convert.ToBase64String(File.ReadAllBytes(scratch))
                );
        }
        finally
        {
            if (scratch is not null)
                File.Delete(scratch);
            used.ForgetResults();
        }
    }
}

/// <summary>Passes a run on to an event stream, and keeps the target's viewers' screens moving.</summary>
internal sealed class RunListener(LiveTarget live, EventStream? events) : IRunObserver
{
    private const int MaxStreamedOutput = 1 << 20;

    private int _tests,
        _steps,
        _printed;

    public bool WantsOutput => events is not null;

    /// <summary>The history's id of each result.</summary>
    public List<long> Ids { get; } = [];

    public void Collected(IReadOnlyList<TestCase> tests) { }

    public void Connected(ITarget target) { }

    public void Warn(string message) => Printed(message + "\n");

    public void Began(TestCase test)
    {
        _steps = 0;
        events?.Send("test-start", About(test));
    }

    public void Stepped(TestCase test, Step step)
    {
        events?.Send("step-result", new() { { "stepResult", step.Summary() }, { "stepIndex", _steps++ } });
        live.ShowProgress();
    }

    public void Printed(string text)
    {
        if (_printed > MaxStreamedOutput)
            return;
        events?.Send(
            "output",
            new()
            {
                {
                    "text",
                    (_printed += text.Length) > MaxStreamedOutput
                        ? "[more than 1 MB of output; the rest is left out]\n"
                        : text
                },
            }
        );
    }

    public void Finished(TestResult result, long? id)
    {
        if (id is not null)
            Ids.Add(id.Value);
        events?.Send(
            "test-complete",
            [
                .. About(result.Test),
                new("status", result.Outcome.ToString().ToLowerInvariant()),
                new("durationMs", result.Duration),
                new("error", result.Reason is null ? null : result.Explanation),
                new("runId", id is null ? null : $"{id}"),
            ]
        );
        _tests++;
    }

    private JsonFields About(TestCase test) =>
        new()
        {
            { "testId", ProjectFiles.IdOf(test.File) },
            { "testName", test.Id },
            { "index", _tests },
        };
}
