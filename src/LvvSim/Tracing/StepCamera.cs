using LvvSim.Driving;
using LvvSim.Steps;
using LvvSim.Targets;

namespace LvvSim.Tracing;

/// <summary>Takes from a target what a trace shows of a step. A target that cannot give it leaves a gap.</summary>
internal sealed class StepCamera(Session session)
{
    private const int MaxFilmFrames = 12;

    // LVGL's default period of refreshing.
    private static readonly TimeSpan FrameTime = TimeSpan.FromMilliseconds(33);

    private Dictionary<string, long> _calls = [];

    public TraceFile File { get; } = new();

    private ITarget Target => session.Target;

    public int? Snapshot() =>
        Try(() =>
        {
            var frame = Target.Display.Capture();
            var tree = WidgetTree.Read(Target, Detail.State, withVariables: true);
            return File.Add(frame, tree, moving: !Target.Clock.IsAtRest());
        });

    /// <summary>Forgets what has happened so far.</summary>
    public void SkipEffects()
    {
        Try(Target.Diagnostics.TakeEvents);
        Try(NewCalls);
    }

    /// <summary>Call just before a step's move reaches the target.</summary>
    public void Moving(TracedStep step, Move move)
    {
        if (move.Touched is { } point)
            (step.Action, step.Point, step.Target) = (Snapshot(), new(point.X, point.Y), TargetOf(step));
    }

    public void Ended(TracedStep step)
    {
        step.After = Snapshot();
        step.Events = Try(Target.Diagnostics.TakeEvents) ?? [];
        step.Fakes = Try(NewCalls) ?? [];
        if (step.Action is null)
            step.Target = TargetOf(step);
    }

    /// <summary>Lets time pass until the screen is at rest, which is then the step's result.</summary>
    public void Film(TracedStep step)
    {
        var (start, film) = (Target.Clock.Now, new List<FilmFrame>());
        while (
            film.Count < MaxFilmFrames
            && !Target.Clock.Settle(FrameTime, out _)
            && Target.Clock.Now - start < session.Options.WaitTimeout
        )
        {
            if (File.Add(Target.Display.Capture()) is { } frame && frame != film.LastOrDefault()?.Frame)
                film.Add(new((Target.Clock.Now - start).TotalMilliseconds, frame));
        }

        Target.Clock.Settle(session.Options.WaitTimeout, out _);
        (step.Film, step.After) = (film, Snapshot() ?? step.After);
    }

    private static T? Try<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (ErrorKinds.Of(error) is not null)
        {
            return default;
        }
    }

    private TraceBox? TargetOf(TracedStep step)
    {
        // In a replay the test has ended, so its language cannot be asked to match a pattern.
        var alone = new Session(Target, session.Options, session);
        var found = Try(() =>
            step.Call.Step switch
            {
                WidgetCommand command => alone.FindAll(command.Locator.ToSelector()),
                LvvClick click => session.FindAll(Selector.Parse(click.Name)),
                _ => null,
            }
        );
        return found is [{ Box: var box }] ? new(box.X, box.Y, box.Width, box.Height) : null;
    }

    private List<FakeUse> NewCalls()
    {
        if (Target.World.Find<IFakes>() is not { } fakes)
            return [];
        (var before, _calls) = (_calls, fakes.CallCounts());
        var uses = new List<FakeUse>();
        foreach (var (name, count) in _calls)
        {
            // A restart counts from nothing again.
            var known = before.GetValueOrDefault(name);
            var earlier = known <= count ? known : 0;
            if (count > earlier)
                uses.Add(FakeUse.Of(fakes, name, count - earlier));
        }

        return uses;
    }
}
