using System.Drawing;
using LvvSim.Support;
using LvvSim.Targets;

namespace LvvSim.Driving;

/// <summary>Waits until a finger can reach a widget: found, visible, enabled, in view, still and uncovered.</summary>
internal sealed class Reacher(Session session, Selector selector, string verb, TimeSpan? timeout)
{
    private static readonly TimeSpan StillFor = TimeSpan.FromMilliseconds(70);
    private const int MaxScrolls = 5000;
    private const int MaxRetries = 24;
    private const int MaxTabs = 5;

    private readonly TimeSpan _timeout = timeout ?? session.Options.WaitTimeout;
    private TimeSpan? _deadline;

    public Spot Spot { get; init; }

    /// <summary>Scroll even if a part of the spot already shows.</summary>
    public bool Whole { get; init; }

    /// <summary>Being in view is enough, as for a picture of a disabled widget.</summary>
    public bool OnlyToSee { get; init; }

    private ITarget Target => session.Target;

    /// <summary>Reaches the widget and touches it, starting over if something slides in between.</summary>
    /// <returns>The button or cell that took the press, if the target tells.</returns>
    public int? Touch(Func<Aim, Touch> gesture)
    {
        while (true)
        {
            var aim = Reach();
            var touched = Target.Input.Touch(gesture(aim) with { Expect = aim.Receiver, Display = aim.Widget.Display });
            if (touched.Received)
                return touched.Part;
            if (Target.Clock.Now >= _deadline)
                throw Failure($"something keeps moving in front of it {session.Waited(timeout)}");
        }
    }

    public Aim Reach()
    {
        (Point Centre, TimeSpan Since)? seen = null;
        // How often a drag has started from each position.
        var drags = new Dictionary<Point, int>();
        var (retries, tabsPicked) = (0, 0);
        string? scrollProblem = null;
        TimeSpan? pause = null;
        while (true)
        {
            var aim = session.FindAndAim(selector, Spot, pause);
            pause = null;
            _deadline ??= Target.Clock.Now + _timeout;
            if (seen is null || seen.Value.Centre != aim?.Centre)
                seen = aim is null ? null : (aim.Centre, Target.Clock.Now);
            var still = aim is not null && (!aim.Busy || Target.Clock.Now - seen!.Value.Since >= StillFor);

            var effort = aim is null ? 0 : drags.GetValueOrDefault(aim.Centre);
            var mayDrag = drags.Count < MaxScrolls && (effort == 0 || retries < MaxRetries);
            if (aim is { Blocked: null } && still && mayDrag && WantsScroll(aim) && effort < EffortFor(aim))
            {
                // A long list takes many drags; time spent getting nearer is not time spent waiting.
                var before = Target.Clock.Now;
                scrollProblem = Scroller.Drag(session, aim.Scroller, aim.Scroll, effort);
                _deadline += Target.Clock.Now - before;
                if (scrollProblem is null)
                {
                    drags[aim.Centre] = effort + 1;
                    retries += Math.Sign(effort);
                    continue;
                }
            }

            if (aim is { Blocked: null, Obstacle: Obstacle.OutOfView } && still && tabsPicked < MaxTabs)
            {
                var before = Target.Clock.Now;
                tabsPicked = TabPicker.TryTurnTo(session, aim.Widget) ? tabsPicked + 1 : MaxTabs;
                _deadline += Target.Clock.Now - before;
                if (tabsPicked < MaxTabs)
                    continue;
            }

            if (aim is not null && still && IsReached(aim))
                return aim;
            // Telling still from moving takes a moment, however short the timeout.
            if (Target.Clock.Now >= _deadline && (aim is null || still || seen!.Value.Since > _deadline))
            {
                if (aim?.Obstacle == Obstacle.OutOfView)
                    session.Require(Capabilities.WidgetState, $"scrolling to {selector} needs LvvSim's agent");
                throw aim is null
                    ? Failure(session.ExplainMissing(selector, session.Waited(timeout)), ErrorKind.NotFound)
                    : Failure(
                        $"{Explain(aim, scrollProblem, OnlyToSee && still && IsInView(aim))} {session.Waited(timeout)}"
                    );
            }

            // To see whether it moves, one more look serves as well as several.
            pause =
                aim is not null && !still
                    ? seen!.Value.Since + StillFor - Target.Clock.Now
                    : TimeSpan.FromMilliseconds(10);
        }
    }

    public UiAssertionException Failure(string why, ErrorKind kind = ErrorKind.Assertion) =>
        new($"cannot {verb} {selector}\n{why}", kind);

    /// <summary>For an obstacle that is a state of the widget, or of one above it.</summary>
    public static string ExplainState(Aim aim) =>
        aim switch
        {
            { Obstacle: Obstacle.Empty } => "it has no size",
            { By: null } => $"it is {Words.Of(aim.Obstacle)}",
            _ => $"it is inside {aim.By}, which is {Words.Of(aim.Obstacle)}",
        };

    private bool IsReached(Aim aim) =>
        OnlyToSee ? IsInView(aim) && (!Whole || ShowsMiddle(aim)) : aim is { Blocked: null, Obstacle: Obstacle.None };

    private static bool IsInView(Aim aim) => aim.Widget.Visible || aim.Widget.IsBlank;

    private bool ShowsMiddle(Aim aim) =>
        aim.Scroller == 0 || Target.Widgets.ById(aim.Scroller)?.Box.Contains(aim.Centre) == true;

    /// <summary>Tabs, tiles and snapping rows undo a short drag. What can be touched already is not worth a longer one.</summary>
    private int EffortFor(Aim aim)
    {
        if (!IsReached(aim))
            return Scroller.MaxEffort;
        return OnlyToSee ? Scroller.MaxEffort - 2 : 1;
    }

    private bool WantsScroll(Aim aim) =>
        aim.Scroller != 0
        && aim.Obstacle switch
        {
            Obstacle.None => Whole,
            Obstacle.OutOfView => true,
            // A list may fade its rows towards its ends.
            Obstacle.Transparent => true,
            Obstacle.Hidden or Obstacle.Empty => false,
            _ when OnlyToSee => Whole || !IsInView(aim),
            // A toast may leave by itself; a keyboard or a sticky header will not.
            Obstacle.Covered => _deadline - Target.Clock.Now <= _timeout / 2,
            _ => false,
        };

    private static string Explain(Aim aim, string? scrollProblem, bool isHalfShown) =>
        aim.Blocked
        ?? aim.Obstacle switch
        {
            _ when isHalfShown => $"most of it stays out of view{(scrollProblem is null ? "" : $": {scrollProblem}")}",
            Obstacle.None => "it is still moving",
            Obstacle.Covered => $"it is covered by {aim.By?.ToString() ?? "something"}",
            Obstacle.Hidden or Obstacle.Transparent or Obstacle.Disabled or Obstacle.Empty => ExplainState(aim),
            Obstacle.NotClickable => "it is not clickable, and nothing under it handles clicks",
            _ =>
                $"it is out of view at {aim.Centre.X},{aim.Centre.Y}, and {scrollProblem ?? "no scrolling brings it into view"}",
        };
}
