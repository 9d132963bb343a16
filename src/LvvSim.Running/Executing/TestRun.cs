using System.Diagnostics;
using LvvSim.Configuration;
using LvvSim.Driving;
using LvvSim.Running.History;
using LvvSim.Running.Planning;
using LvvSim.Running.Results;
using LvvSim.Support;
using LvvSim.Targets;
using LvvSim.Tracing;

namespace LvvSim.Running.Executing;

/// <summary>Runs a suite on one target, on several copies of an app, or on a pool of boards.</summary>
internal sealed class TestRun
{
    private readonly RunOptions _options;
    private readonly IRunObserver _observer;
    private readonly Lock _gate = new();
    private readonly TestQueue _queue = new();
    private readonly OutputSpool _spool = new();
    private readonly List<Lane> _lanes = [];
    private readonly List<string> _described = [];
    private readonly Dictionary<string, SessionOptions> _sessions = [];
    private readonly Coverage? _coverage;
    private readonly HistoryWriter? _history;
    private readonly RunFolder _folder;
    private List<TestCase> _tests = [];
    private (TestResult Result, long? Id)?[] _results = [];
    private int _reported;
    private volatile string _targets = "";
    private volatile string? _problem;
    private volatile string? _lateFailure;
    private Exception? _fatal;

    private TestRun(RunOptions options, IRunObserver observer, RunFolder folder)
    {
        (_options, _observer, _folder) = (options, observer, folder);
        _coverage = options.Coverage ? new() : null;
        _history = options.KeepHistory ? new(options.Settings.State.History, options.Label) : null;
    }

    // On .NET's runtime a short run has no core to spare: the second one is compiling.
    private static bool CountsFiles => Installation.IsNative;

    /// <summary>Throws <see cref="SetupException"/> only if no target ever answered.</summary>
    /// <param name="borrowed">A target to use, and leave running, instead of those of the options.</param>
    public static RunResult Execute(
        RunOptions options,
        IRunObserver observer,
        CancellationToken cancellation,
        ITarget? borrowed = null
    )
    {
        var (started, clock) = (DateTimeOffset.Now, Stopwatch.StartNew());
        options.Settings.Source.ReadAhead();
        // The processes start first: they warm up while this one does.
        using var lane = new Lane(options);
        var slots = borrowed is null ? Slots(options) : [options.Settings];
        using var first = new TargetHolder(options, slots[0], borrowed);
        using var folder = new RunFolder(options.Settings.State, options.ResultsFolder);
        var run = new TestRun(options, observer, folder);
        using var history = run._history;
        run._lanes.Add(lane);
        using var stop = cancellation.Register(run.Interrupt);
        List<LaneThread> threads =
        [
            .. slots
                .Index()
                .Skip(1)
                .Select(slot => new LaneThread(thread => run.Join(thread, slot.Item, slot.Index), run.BreakOff)),
        ];
        ShardInfo? shard;
        try
        {
            // The other lanes warm up while the first one's Python does.
            if (CountsFiles)
                run._queue.ForeseeFiles(Discovery.ForeseeFiles(options, TestQueue.FilesWorthALane * (slots.Count - 1)));
            shard = run.Plan(
                Discovery.Collect(options, lane.Collect, cancellation, found =>
                    run._queue.Foresee(found / (options.Shard?.Count ?? 1))
                ),
                slots.Count
            );
            threads.Add(new(thread => run.WorkAndClose(thread, lane, first), run.BreakOff));
        }
        catch
        {
            run.BreakOff();
            throw;
        }
        finally
        {
            LaneThread.AwaitAll(threads, run.GiveUp);
        }

        return run.Conclude(started, clock.Elapsed) with
        {
            Shard = shard,
        };
    }

    private static List<Settings> Slots(RunOptions options)
    {
        if (options.Pool.Count > 1)
            return [.. options.Pool];
        var copies =
            !options.Settings.Source.HasCopies || options.NoReset || options.Debugger is not null
                ? 1
                : options.Settings.Workers ?? Environment.ProcessorCount;
        return [.. Enumerable.Repeat(options.Settings, copies)];
    }

    private ShardInfo? Plan(List<TestCase> all, int slots)
    {
        _tests = _options.ShardOf(all);
        _results = new (TestResult, long?)?[_tests.Count];
        var order = Enumerable.Range(0, _tests.Count);
        var files = CountsFiles ? _tests.DistinctBy(test => test.File).Count() : 0;
        if (slots > 1 && _history?.Durations(_tests.Count) is { Count: > 0 } known)
        {
            // A change of profile costs a new target, so each profile's tests stay together.
            var longestFirst = new TestOrder(known, files);
            order = order
                .OrderBy(place => _options.Matrix.Count == 0 ? 0 : _options.Matrix.IndexOf(_tests[place].Profile!))
                .ThenByDescending(place => longestFirst.WeightOf(_tests[place]));
        }

        lock (_gate)
            _observer.Collected(_tests);
        _queue.Fill(order, files);
        return _options.Shard is { } shard ? new(shard.Index, shard.Count, all.ConvertAll(test => test.Id)) : null;
    }

    private void Join(LaneThread thread, Settings settings, int others)
    {
        if (!_queue.AwaitNeed(others, asked: _options.Pool.Count > 1 || settings.Workers is not null))
            return;
        try
        {
            using var lane = new Lane(_options);
            using var holder = new TargetHolder(_options, settings, null);
            lock (_gate)
                _lanes.Add(lane);
            Work(thread, lane, holder);
        }
        catch (Exception error) when (IsSurroundings(error))
        {
            Retire(error);
        }
    }

    /// <summary>Ending processes takes a while, so the first lane does it beside the others.</summary>
    private void WorkAndClose(LaneThread thread, Lane lane, TargetHolder holder)
    {
        Work(thread, lane, holder);
        holder.Dispose();
        lane.Dispose();
    }

    private void Work(LaneThread thread, Lane lane, TargetHolder holder)
    {
        while (_queue.Take() is { } place)
        {
            try
            {
                lock (_gate)
                    _observer.Began(_tests[place]);
                thread.Begin(lane, place);
                var (result, steps) = RunWithRetries(lane, holder, _tests[place]);
                thread.End();
                Record(place, result, steps);
            }
            catch (Exception error) when (IsSurroundings(error))
            {
                Retire(error);
                _queue.HandBack(place);
                return;
            }
            finally
            {
                thread.End();
                _queue.Release();
            }
        }

        NoteLateFailure(lane.Finish());
    }

    private void NoteLateFailure(string? failure)
    {
        if (failure is not null)
            _lateFailure = $"a fixture failed after its tests had ended: {failure}";
    }

    private (TestResult, List<TracedStep>) RunWithRetries(Lane lane, TargetHolder holder, TestCase test)
    {
        var (target, settings) = holder.For(test.Profile);
        NoteLateFailure(lane.TurnTo(settings));
        SessionOptions? session;
        lock (_gate)
        {
            if (!_sessions.TryGetValue(settings.ReferenceFolder, out session))
                _sessions[settings.ReferenceFolder] = session = _options.SessionOptions(settings) with
                {
                    ResultsFolder = _folder.Root,
                };
        }

        var steps = new List<TracedStep>();
        var listener = new TestListener(
            () => Announce(target),
            step =>
            {
                if (steps.Count < HistoryWriter.MaxSteps)
                    steps.Add(step);
                lock (_gate)
                    _observer.Stepped(test, step);
            }
        )
        {
            Coverage = _coverage,
            Hold = _observer.Hold,
            Printed = _observer.WantsOutput ? _observer.Printed : null,
        };

        _folder.Begin(test);
        var result = lane.Run(test, target, session, listener);
        for (
            var retry = 1;
            retry <= _options.Retries
                && result.Outcome == Outcome.Failed
                && test.Problem is null
                && _queue.HaltedBy is null;
            retry++
        )
        {
            var attempt = test with { Folder = $"{test.Folder}.retry{retry}" };
            _folder.Begin(attempt);
            var again = lane.Run(attempt, target, session, listener);
            if (again.Outcome == Outcome.Passed)
                return (again with { Test = test, FlakyAttempt = result }, steps);
        }

        return (result, steps);
    }

    private void Announce(ITarget target)
    {
        lock (_gate)
        {
            var described = $"{target.Description} ({target.Info})";
            if (_described.Contains(described))
                return;
            _described.Add(described);
            _targets = string.Join(", ", _described);
            _observer.Connected(target);
        }
    }

    private void Record(int place, TestResult result, List<TracedStep> steps)
    {
        // A lane that was given up may wake at any time.
        if (_results[place] is not null)
            return;
        if (_options.FailFast && result.Outcome == Outcome.Failed)
            _queue.Halt("an earlier test failed (--fail-fast)");
        // Outside the lock, which the other lanes need at every step.
        var id = _history?.Add(result, steps, _targets);
        result = _spool.Stow(result);
        lock (_gate)
        {
            _results[place] = (result, id);
            for (; _reported < _results.Length && _results[_reported] is { } next; _reported++)
                _observer.Finished(next.Result, next.Id);
        }
    }

    private static bool IsSurroundings(Exception error) =>
        error is LvvSimException or IOException or UnauthorizedAccessException;

    /// <summary>A lane cannot go on. Only a pool does without it, and only if its own target is at fault.</summary>
    private void Retire(Exception error)
    {
        if (error is not SetupException)
        {
            Abandon(error.Message);
            return;
        }

        lock (_gate)
        {
            _fatal = error;
            if (_options.Pool.Count > 1)
                _observer.Warn($"a target has left the pool: {error.Message}");
            else
                _queue.Halt(error.Message);
        }
    }

    private void BreakOff() => _queue.Halt("the run broke off");

    private void GiveUp(int place, string reason)
    {
        _queue.Halt($"{_tests[place].Id} could not be ended");
        Record(place, new(_tests[place], Outcome.Failed) { Reason = new(reason) }, []);
    }

    private void Abandon(string problem)
    {
        _problem = problem;
        _queue.Halt(problem);
    }

    private void Interrupt()
    {
        const string Reason = "the run was interrupted";
        Abandon(Reason);
        List<Lane> lanes;
        lock (_gate)
            lanes = [.. _lanes];
        lanes.ForEach(lane => lane.Stop(Reason));
    }

    private RunResult Conclude(DateTimeOffset started, TimeSpan duration)
    {
        var unfinished = Array.Exists(_results, result => result is null);
        if (unfinished && _fatal is not null && _described.Count == 0)
            throw _fatal;
        if (unfinished)
            _problem ??= _fatal?.Message;
        foreach (var late in _results.Skip(_reported))
            if (late is var (result, id))
                _observer.Finished(result, id);

        var results = _tests
            .Select(
                (test, place) =>
                    _results[place]?.Result
                    ?? new(test, Outcome.Skipped) { Reason = new($"not run: {_problem ?? _queue.HaltedBy}") }
            )
            .ToList();
        var run = new RunResult(results, _targets, started, duration, _problem)
        {
            Coverage = _coverage?.Result(),
            Screens = _options.Matrix.Count == 0 ? [] : ProfileScreen.Of(_sessions.Values, results),
        };
        if (_lateFailure is not null)
            run = run.FailedBy(_lateFailure);
        if (_options.Shard is null)
            run = run.Judged(_options.Settings.Strict);
        _folder.Publish();
        var unnoted = Review.UnusedReferences.Note(
            _options,
            run,
            _sessions.Values.Select(session => session.References)
        );
        string?[] warnings = [_folder.Warning, _history?.Finish(run) ?? unnoted];
        return run with { Folder = _folder.Root, Copies = _folder.Copies(), Warnings = [.. warnings.OfType<string>()] };
    }
}
