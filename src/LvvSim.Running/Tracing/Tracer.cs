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
        MaxMoves = 200_000,
        MaxSource = 200_000;

    private readonly Session _session;
    private readonly TraceMode _mode;
    private readonly Queue<TracedStep> _steps = new();
    private readonly List<Move> _moves = [];
    private readonly StepCamera _camera;
    private int _dropped,
        _logsSeen;
    private int? _lastSnapshot;
    private TracedStep? _current;

    public Tracer(Session session, TraceMode mode)
    {
        (_session, _mode, _camera) = (session, mode, new(session));
        if (mode == TraceMode.Live)
        {
            _camera.SkipEffects();
            Target.Moves.Observer += Watch;
        }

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
        var step = _current = new TracedStep(call, _session.Elapsed, _moves.Count);
        if (_mode == TraceMode.Live)
            step.Before = _lastSnapshot ?? _camera.Snapshot();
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
        _camera.Ended(step);
        _lastSnapshot = step.After;
        var logs = _session.Logs.All();
        (step.Logs, _logsSeen) = ([.. logs.Skip(_logsSeen)], logs.Count);
    }

    /// <returns>The path of the trace, or null if tracing is off.</returns>
    public string? Save(TestResult result, List<string> logs, bool alive, bool mayRestart)
    {
        if (Path is not { } path)
            return null;
        Target.Moves.Observer = null;
        var last = alive ? _camera.Snapshot() : null;
        var note =
            _mode == TraceMode.Live ? null
            : Target.Info.Has(Capabilities.VirtualTime) && mayRestart && _moves.Count < MaxMoves
                ? new Replay(Target, _camera, _moves).Picture([.. _steps.TakeLast(PicturedSteps)], alive, last)
            : "Only the last screen was kept. With --trace live every step has its own.";
        if (_steps.LastOrDefault() is { } final)
            final.After = last;

        var source = File.Exists(result.Test.File) ? File.ReadAllLines(result.Test.File) : [];
        var index = new TraceIndex(TraceFile.Version)
        {
            Test = result.Test.Id,
            File = result.Test.File,
            Source = source.Sum(line => line.Length) <= MaxSource ? string.Join('\n', source) : null,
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
        _camera.File.Write(path, index);
        return path;
    }

    private void Keep(Move move)
    {
        if (_moves.Count < MaxMoves)
            _moves.Add(move);
    }

    private void Watch(Move move)
    {
        if (_current is { End: null } step)
            _camera.Moving(step, move);
    }
}
