using System.Diagnostics;
using System.Text.Json;
using LvvSim.Driving;
using LvvSim.Running.Results;
using LvvSim.Targets;

namespace LvvSim.Running.Tracing;

internal enum TraceMode
{
    /// <summary>Only note the steps; after a failure, replay them in virtual time for their frames and trees.</summary>
    Failed,

    /// <summary>Take frames and trees as the test goes, which also works on boards but slows every step.</summary>
    Live,
    Off,
}

/// <summary>Keeps what it takes to write the trace of one test, should that fail.</summary>
internal sealed class Tracer
{
    private const int MaxSteps = 1000,
        PicturedSteps = 100,
        MaxLogLines = 1000,
        MaxMoves = 200_000;

    private static readonly TimeSpan ReplayBudget = TimeSpan.FromSeconds(10);

    private readonly Session _session;
    private readonly TraceMode _mode;
    private readonly Queue<TracedStep> _steps = new();
    private readonly List<Move> _moves = [];
    private readonly Lazy<TraceFile> _trace = new(() => new());
    private int _dropped,
        _logsSeen;
    private int? _lastSnapshot;

    public Tracer(Session session, TraceMode mode)
    {
        (_session, _mode) = (session, mode);
        if (mode == TraceMode.Failed && Target.Info.Has(Capabilities.VirtualTime))
            Target.Moves.Observer += Keep;
    }

    public string? Path =>
        _mode == TraceMode.Off
            ? null
            : System.IO.Path.Combine(_session.Options.ResultsFolder, "trace" + TraceFile.Extension);

    private ITarget Target => _session.Target;

    public TracedStep Begin(JsonElement call)
    {
        var step = new TracedStep(call, _session.Elapsed, _moves.Count);
        if (_mode == TraceMode.Live)
            step.Before = _lastSnapshot ?? Snapshot();
        _steps.Enqueue(step);
        if (_steps.Count > MaxSteps && _steps.TryDequeue(out _))
            _dropped++;
        return step;
    }

    public void End(TracedStep step)
    {
        step.End = _session.Elapsed;
        if (_mode != TraceMode.Live)
            return;
        step.After = _lastSnapshot = Snapshot();
        if (step.After is not null)
            step.Events = Target.Diagnostics.TakeEvents();
        var logs = _session.Logs.All();
        (step.Logs, _logsSeen) = ([.. logs.Skip(_logsSeen)], logs.Count);
    }

    /// <returns>The path of the trace, or null if tracing is off.</returns>
    public string? Save(TestResult result, List<string> logs, bool alive, bool mayRestart)
    {
        if (Path is not { } path)
            return null;
        Target.Moves.Observer = null;
        var last = alive ? Snapshot() : null;
        var note =
            _mode == TraceMode.Live ? null
            : Target.Info.Has(Capabilities.VirtualTime) && mayRestart && _moves.Count < MaxMoves ? Replay(alive, last)
            : "Only the last screen was kept. With --trace live every step has its own.";
        if (_steps.LastOrDefault() is { } final)
            final.After = last;

        var source = File.Exists(result.Test.File) ? File.ReadAllLines(result.Test.File) : [];
        var index = new TraceIndex(TraceFile.Version)
        {
            Test = result.Test.Id,
            File = result.Test.File,
            Target = $"{Target.Description} ({Target.Info})",
            Error = result.Explanation,
            Note = _dropped > 0 ? $"The first {_dropped} steps were not kept. {note}" : note,
            Last = last,
            Logs = [.. logs.TakeLast(MaxLogLines)],
            Steps =
            [
                .. _steps.Select(step => StoredStep.Of(step, source.ElementAtOrDefault(step.Line - 1 ?? -1)?.Trim())),
            ],
        };
        _trace.Value.Write(path, index);
        return path;
    }

    private void Keep(Move move)
    {
        if (_moves.Count < MaxMoves)
            _moves.Add(move);
    }

    /// <returns>What a reader must know about the pictures, if anything.</returns>
    private string? Replay(bool alive, int? last)
    {
        var (steps, clock, done) = (_steps.ToList(), Stopwatch.StartNew(), 0);
        var pictured = steps.TakeLast(PicturedSteps).ToList();
        try
        {
            Target.Start(fresh: true);
            int? snapshot = null;
            foreach (var (index, step) in pictured.Index())
            {
                if (!Advance(step.FirstMove))
                    return "The test took too long to replay, so some steps have no pictures.";
                if (index == 0)
                    (snapshot, _, _) = (Snapshot(), Target.Diagnostics.TakeEvents(), Target.Diagnostics.TakeLogs());
                step.Before = snapshot;
                // The step that killed the app would only do so again.
                if (!alive && step.Error is not null && pictured.Skip(index).All(later => later.Error is not null))
                    return null;
                Advance(index + 1 < pictured.Count ? pictured[index + 1].FirstMove : _moves.Count);
                (step.After, step.Events, step.Logs) = (
                    snapshot = Snapshot(),
                    Target.Diagnostics.TakeEvents(),
                    Target.Diagnostics.TakeLogs().Lines
                );
            }

            if (!alive || pictured.Count == 0 || _trace.Value.LookAlike(snapshot, last))
                return null;
        }
        catch (LvvSimException)
        {
            // The same news as a different last picture.
        }

        return "The pictures come from a replay that went differently, so the app is not deterministic. Use --trace live.";

        bool Advance(int until)
        {
            for (; done < until; done++)
            {
                if (clock.Elapsed > ReplayBudget)
                    return false;
                try
                {
                    Target.Moves.Replay(_moves[done]);
                }
                catch (LvvSimException error) when (error is not TargetLostException)
                {
                    // It was refused the first time too.
                }
            }

            return true;
        }
    }

    private int? Snapshot()
    {
        try
        {
            return _trace.Value.Add(Target.Display.Capture(), WidgetTree.Read(Target, Detail.State));
        }
        catch (LvvSimException)
        {
            return null;
        }
    }
}
