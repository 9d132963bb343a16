using LvvSim.Configuration;
using LvvSim.Driving;
using LvvSim.Steps;
using LvvSim.Targets;

namespace LvvSim.Tracing;

/// <summary>What a trace says of its test.</summary>
/// <param name="File">Its source, if that is known.</param>
internal sealed record FailedTest(string Name, string? File, string Error);

/// <summary>Keeps what it takes to write the trace of one test, should that fail.</summary>
internal sealed class Tracer : IDisposable
{
    private const int MaxSteps = 1000,
        PicturedSteps = 100,
        MaxLogLines = 1000,
        MaxMoves = 200_000,
        MaxSource = 200_000;

    private readonly Session _session;
    private readonly TraceMode _mode;
    private readonly Func<int?>? _findLine;
    private readonly Queue<TracedStep> _steps = new();
    private readonly List<Move> _moves = [];
    private readonly StepCamera _camera;
    private int _dropped,
        _logsSeen;
    private int? _lastSnapshot;
    private TracedStep? _current;
    private bool _hasBooted;
    private IReadOnlyList<AgentMove>? _world;

    public Tracer(Session session, TraceMode mode, Func<int?>? findLine) =>
        (_session, _mode, _findLine, _camera) = (session, mode, findLine, new(session));

    public string? Path =>
        _mode == TraceMode.Off
            ? null
            : System.IO.Path.Combine(_session.Options.ResultsFolder, "trace" + TraceFile.Extension);

    private ITarget Target => _session.Target;

    /// <summary>Follows the target, which has just been started with <paramref name="world"/>.</summary>
    public void Follow(IReadOnlyList<AgentMove>? world)
    {
        (_hasBooted, _world) = (true, world);
        if (_mode == TraceMode.Live)
        {
            _camera.SkipEffects();
            Target.Moving += Watch;
        }

        if (_mode == TraceMode.Failed && Target.Info.Has(Capabilities.VirtualTime))
            Target.Moving += Keep;
    }

    public TracedStep Begin(StepCall call)
    {
        var step = new TracedStep(call, _session.Elapsed, _moves.Count);
        if (_mode == TraceMode.Off)
            return step;
        _current = step;
        if (_mode == TraceMode.Live && _hasBooted)
            step.Before = _lastSnapshot ?? _camera.Snapshot();
        _steps.Enqueue(step);
        if (_steps.Count > MaxSteps && _steps.TryDequeue(out _))
            _dropped++;
        return step;
    }

    public void End(TracedStep step)
    {
        step.End = _session.Elapsed;
        var isWorthALine = _mode == TraceMode.Live || (_mode == TraceMode.Failed && step.Error is not null);
        if (isWorthALine)
            step.Line ??= _findLine?.Invoke();
        if (_mode != TraceMode.Live || !_hasBooted)
            return;
        _camera.Ended(step);
        _lastSnapshot = step.After;
        var logs = _session.Logs.All();
        (step.Logs, _logsSeen) = ([.. logs.Skip(_logsSeen)], logs.Count);
    }

    /// <returns>The path of the trace, or null if tracing is off.</returns>
    public string? Save(FailedTest test, bool alive, bool mayRestart)
    {
        if (Path is not { } path)
            return null;
        Dispose();
        var logs = _session.Logs.All();
        var last = alive ? _camera.Snapshot() : null;
        var note = _mode == TraceMode.Live ? null : PictureSteps(alive, mayRestart, last);
        if (_steps.LastOrDefault() is { } final)
            final.After = last;

        var source = File.Exists(test.File) ? File.ReadAllLines(test.File) : [];
        var isSourceShort = source.Sum(line => line.Length) <= MaxSource;
        var index = new TraceIndex(TraceFile.Version)
        {
            Test = test.Name,
            File = test.File,
            Source = isSourceShort ? string.Join('\n', source) : null,
            Target = $"{Target.Description} ({Target.Info})",
            Error = test.Error,
            Note = _dropped > 0 ? $"The first {_dropped} steps were not kept. {note}" : note,
            Last = last,
            Logs = [.. logs.TakeLast(MaxLogLines)],
            Steps = [.. _steps.Select(step => StoredStep.Of(step, LineOf(source, step.Line)))],
        };
        _camera.File.Write(path, index);
        return path;
    }

    /// <summary>Stops following the target.</summary>
    public void Dispose()
    {
        Target.Moving -= Watch;
        Target.Moving -= Keep;
    }

    private static string? LineOf(string[] source, int? number) =>
        number is null ? null : source.ElementAtOrDefault(number.Value - 1)?.Trim();

    /// <returns>What a reader must know about the pictures, if anything.</returns>
    private string? PictureSteps(bool alive, bool mayRestart, int? last)
    {
        var hasEveryMove = Target.Info.Has(Capabilities.VirtualTime) && _moves.Count < MaxMoves;
        if (!hasEveryMove || !mayRestart)
            return "Only the last screen was kept. With --trace live every step has its own.";
        var replay = new Replay(Target, _camera, _world, _moves);
        var pictured = _steps.Where(step => !step.Call.IsBeforeBoot).TakeLast(PicturedSteps);
        return replay.Picture([.. pictured], alive, last);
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
