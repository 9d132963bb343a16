using System.Collections.Concurrent;
using LvvSim.Running.Executing;
using LvvSim.Running.History;
using LvvSim.Running.Planning;
using LvvSim.Running.Results;
using LvvSim.Server.Http;
using LvvSim.Server.Live;
using LvvSim.Support;
using Microsoft.Extensions.Hosting;

namespace LvvSim.Server.Runs;

/// <summary>Runs tests on the server's targets.</summary>
internal sealed class LiveRuns(ServerOptions server, IHostApplicationLifetime lifetime)
{
    private readonly ConcurrentDictionary<string, StepGate> _gates = new();

    /// <param name="paths">Empty for every test.</param>
    public RunOptions OptionsFor(LiveTarget live, IReadOnlyList<string> paths) =>
        new(live.Settings)
        {
            Paths = paths,
            Project = server.Project,
            ResultsFolder = server.ResultsFolder,
            KeepHistory = true,
            ReferenceMode = server.ReferenceMode,
            Guard = path => server.Confine(path),
        };

    public async Task<RunResult> Run(
        LiveTarget live,
        RunOptions options,
        RunListener listener,
        CancellationToken cancellation
    )
    {
        using var either = CancellationTokenSource.CreateLinkedTokenSource(cancellation, lifetime.ApplicationStopping);
        return await live.Lend(
            target => TestRun.Execute(options, listener, either.Token, target),
            asItIs: options.NoReset
        );
    }

    /// <summary>A file may hold several tests. The answer is the run of the first that failed, with all of them beside it.</summary>
    public async Task<RunReply> RunFile(
        LiveTarget live,
        string path,
        EventStream? events,
        CancellationToken cancellation
    )
    {
        var listener = new RunListener(live, events);
        var run = await Run(live, OptionsFor(live, [path]), listener, cancellation);
        if (run is { Problem: not null, IsVerdict: false })
            throw new HttpError(503, run.Problem);
        using var history = new HistoryStore(server.Settings.State.History);
        var runs = listener.Ids.ConvertAll(id => RunReply.WithSteps(history, id));
        var reply = (runs.Find(each => each.Status == Words.Of(Outcome.Failed)) ?? runs[0]) with { Runs = runs };
        events?.Send(new Completed(reply));
        return reply;
    }

    public async Task RunSuite(
        LiveTarget live,
        IReadOnlyList<string> files,
        string? label,
        EventStream events,
        CancellationToken cancellation,
        StepGate? gate = null
    )
    {
        var listener = new RunListener(live, events, gate);
        var run = await Run(live, OptionsFor(live, files) with { Label = label }, listener, cancellation);
        using var history = new HistoryStore(server.Settings.State.History);
        var id = listener.Ids.Count == 0 ? null : $"{history.Run(listener.Ids[0])?.SuiteRun}";
        var status = Words.Of(run.Passed ? Outcome.Passed : Outcome.Failed);
        events.Send(
            new SuiteEnded(
                id,
                status,
                run.Count(Outcome.Passed),
                run.Count(Outcome.Failed),
                run.Count(Outcome.Skipped),
                run.Duration,
                run.Problem
            )
        );
    }

    /// <summary>Runs tests that wait before each step for <see cref="Step"/>.</summary>
    public async Task StepThrough(
        LiveTarget live,
        IReadOnlyList<string> tests,
        EventStream events,
        CancellationToken cancellation
    )
    {
        using var either = CancellationTokenSource.CreateLinkedTokenSource(cancellation, lifetime.ApplicationStopping);
        var gate = new StepGate(either.Token);
        if (!_gates.TryAdd(live.Id, gate))
            throw new HttpError(409, "a test is running on this target");
        try
        {
            await RunSuite(live, tests, null, events, cancellation, gate);
        }
        finally
        {
            _gates.TryRemove(live.Id, out _);
        }
    }

    public void Step(LiveTarget live, bool toEnd) =>
        (_gates.GetValueOrDefault(live.Id) ?? throw new HttpError(409, "no test is being stepped through")).Release(
            toEnd
        );

    /// <summary>Files, folders and FILE::function, which must be inside the allowed folders.</summary>
    public IReadOnlyList<string> Existing(IReadOnlyList<string> paths)
    {
        if (paths.Count is 0 or > Limits.MaxItems)
            throw new BadInputException($"give from 1 to {Limits.MaxItems} files");
        return paths.FirstOrDefault(path => !Path.Exists(server.Confine(path.Split("::")[0]))) is { } missing
            ? throw HttpError.NotFound(missing)
            : paths;
    }

    /// <summary>As LVV runs code: by default on the app as it is.</summary>
    public async Task<Completed> RunCode(
        LiveTarget live,
        string code,
        bool reset,
        EventStream? events,
        CancellationToken cancellation
    )
    {
        var folder = Path.Combine(server.Settings.State.PathOf("inline"), $"{Guid.NewGuid():n}");
        var file = Path.Combine(folder, "inline.py");
        try
        {
            AtomicFile.WriteText(file, code);
            var options = OptionsFor(live, [file]) with { NoReset = !reset, KeepHistory = false, Guard = null };
            var run = await Run(live, options, new(live, events), cancellation);
            var output = string.Concat(
                run.Results.Select(result => result.Output + (result.Reason is null ? "" : result.Explanation + "\n"))
            );
            // Code that was skipped has shown nothing, and its caller sees only this flag.
            var reply = new Completed(
                Success: run.Passed && run.Count(Outcome.Passed) > 0,
                Output: run.Shown(output).Replace(Words.ShortPath(file) + ":", "line ", StringComparison.Ordinal),
                Error: run.Problem
            );
            events?.Send(reply);
            return reply;
        }
        finally
        {
            if (Directory.Exists(folder))
                Directory.Delete(folder, recursive: true);
        }
    }

    /// <summary>As LVV runs files.</summary>
    public async Task<Completed> RunFiles(
        LiveTarget live,
        IReadOnlyList<string> paths,
        bool reset,
        EventStream? events,
        CancellationToken cancellation
    )
    {
        var run = await Run(
            live,
            OptionsFor(live, Existing(paths)) with
            {
                NoReset = !reset,
            },
            new(live, events),
            cancellation
        );
        var reply = new Completed(
            Passed: run.Passed,
            Total: run.Results.Count,
            PassCount: run.Count(Outcome.Passed),
            FailCount: run.Count(Outcome.Failed),
            SkipCount: run.Count(Outcome.Skipped),
            Duration: run.Duration.TotalSeconds,
            Tests: [.. run.Results.Select(AsLvvSaysIt)],
            Error: run.Problem
        );
        events?.Send(reply);
        return reply;
    }

    private static LvvTestResult AsLvvSaysIt(TestResult result)
    {
        var status = result.Outcome switch
        {
            Outcome.Passed => "pass",
            Outcome.Failed => "fail",
            _ => "skip",
        };
        var name = result.Test.Id[(result.Test.File.LastIndexOf('/') + 1)..];
        return new(name, status, result.Duration.TotalSeconds, result.Explanation, result.Output);
    }
}
