using System.Diagnostics;
using LvvSim.Driving;
using LvvSim.Imaging;
using LvvSim.Steps;
using LvvSim.Targets;

namespace LvvSim.Running.Exploring;

/// <summary>Drives an app with seeded input, always towards what it has not tried.</summary>
/// <param name="setup">The steps that follow each start.</param>
internal sealed class Explorer(
    ITarget target,
    SessionOptions options,
    IReadOnlyList<Step> setup,
    int seed,
    bool audit,
    Action<Fault> onFault
) : IDisposable
{
    private const int StepsPerVisit = 30,
        StepsPerGlance = 4,
        MaxScreens = 300,
        MaxCycle = 6,
        MaxFaults = 100;

    private readonly Random _random = new(seed);
    private readonly Escapes _escapes = new();
    private readonly HashSet<Screen> _discovered = [];
    private readonly Player _player = new(target, options, setup);
    private readonly Dictionary<string, int> _tries = [];
    private readonly HashSet<string> _fatal = [],
        _cyclesTried = [],
        _signatures = [];
    private readonly Queue<(Fault Fault, List<PacedStep> Shortcut)> _suspects = new();

    public OrderedDictionary<string, Screen> Screens { get; } = [];

    public List<Fault> Faults { get; } = [];

    public int StepsTaken { get; private set; }

    /// <summary>With no time at all it only looks at the first screen.</summary>
    /// <param name="steps">If given, the limit in place of the time, so that the findings are the same on any machine.</param>
    public void Run(TimeSpan duration, int? steps, CancellationToken cancellation)
    {
        var clock = Stopwatch.StartNew();
        var shrinkFor = steps is null ? Shrinker.UsualBudget : TimeSpan.MaxValue;
        var visits = 0;
        do
        {
            visits++;
            Visit(IsOver);
            while (_escapes.Next() is { } escape)
                Attempt(escape);
            while (!cancellation.IsCancellationRequested && _suspects.TryDequeue(out var suspect))
            {
                var (known, before) = (Faults.Count, clock.Elapsed);
                Confirm(suspect.Fault, suspect.Shortcut, shrinkFor);
                // Shrinking a real fault, a hang above all, must not use up the time to find the next.
                if (Faults.Count > known)
                    duration += clock.Elapsed - before;
            }
        } while (Screens.Count > 0 && Faults.Count < MaxFaults && !IsOver());

        // Visits count too, or an app with nothing left to try would never use its steps up.
        bool IsOver() =>
            cancellation.IsCancellationRequested
            || (steps is null ? clock.Elapsed >= duration : Math.Max(StepsTaken, visits) >= steps);
    }

    public void Dispose() => _player.Dispose();

    private void Attempt(List<PacedStep> steps)
    {
        var death = _player.Guard(() =>
        {
            _player.Restart();
            StepsTaken += steps.TakeWhile(step => _player.Play(step)).Count();
        });
        if (death is not null)
            Suspect(death, steps, steps);
    }

    /// <summary>Goes to the screen with most left to try, and wanders on from there.</summary>
    private void Visit(Func<bool> timeIsUp)
    {
        var start = Screens
            .Values.OrderByDescending(IsPromising)
            .ThenBy(screen =>
                screen.Returns
                / (1.0 + screen.Untried.Count(key => !_tries.ContainsKey(key)) * 4 + screen.Untried.Count)
            )
            .ThenBy(screen => screen.Path.Count)
            .FirstOrDefault();
        var length = start is not null && IsPromising(start) ? StepsPerGlance : StepsPerVisit;
        if (start is not null)
            start.Returns++;
        List<PacedStep> steps = [],
            shortcut = [];
        var seen = new List<(Screen Screen, int Step, long Free)>();
        string? lastKey = null;
        Position? before = null;
        var death = _player.Guard(() =>
        {
            _player.Restart();
            if (start is null)
                target.Clock.Wait(Player.Pause);
            foreach (var step in start?.Path ?? [])
            {
                steps.Add(step);
                if (!_player.Play(step))
                    return;
            }

            for (var taken = 0; ; taken++)
            {
                foreach (var error in _player.NewFaults())
                    Suspect(error, steps, shortcut);
                var look = Look.At(_player.Session, _random);
                if (Recognise(look, steps, shortcut) is not { } screen)
                    return;
                var timers = target.World.Find<ITimers>()?.Count() ?? 0;
                var here = new Position(screen, look.Root, timers);
                if (before is not null)
                    Note(before, lastKey!, steps[^1], here);
                before = here;
                WatchMemory(screen, steps, seen);
                if (taken >= length || timeIsUp() || Choose(look, screen) is not var (key, step))
                    return;
                (lastKey, shortcut) = (key, [.. screen.Path, step]);
                steps.Add(step);
                StepsTaken++;
                // What a refused step left half done cannot be written down, so the visit ends.
                if (!_player.Play(step))
                    return;
            }
        });
        if (death is null)
            return;
        if (lastKey is not null && shortcut.Count >= steps.Count - 1)
            _fatal.Add(lastKey);
        // Known already, or it would be found again and again at the cost of a new process each time.
        if (!Suspect(death, steps, shortcut) && lastKey is not null)
            _fatal.Add(lastKey);
    }

    /// <summary>True for a menu whose entries have led to new screens, and where a timer waits for its escape.</summary>
    private bool IsPromising(Screen screen) =>
        screen.Returns < screen.Options
        && (
            _escapes.Wants(screen)
                ? screen.Untried.Count > 0
                : screen.Discoveries > 0 && screen.Untried.Any(screen.Entries.Contains)
        );

    private void Note(Position before, string key, PacedStep step, Position after)
    {
        _escapes.Note(before, key, step, after);
        var isNew = after.Screen.Number == Screens.Count && _discovered.Add(after.Screen);
        if (isNew && after.Root != before.Root && step.Locator is not null)
            before.Screen.Discoveries++;
        // The detours on the way here need not be repeated.
        if (isNew && after.Root != before.Root && before.Screen.Path.Count + 1 < after.Screen.Path.Count)
            after.Screen.Path = [.. before.Screen.Path, step];
    }

    private Screen? Recognise(Look look, List<PacedStep> steps, List<PacedStep> shortcut)
    {
        if (Screens.TryGetValue(look.Identity, out var screen))
        {
            if (steps.Count < screen.Path.Count)
                screen.Path = [.. steps];
            return screen;
        }

        if (Screens.Count >= MaxScreens)
            return null;
        Screens[look.Identity] = screen = new(
            Screens.Count + 1,
            look.Title,
            Png.Encode(target.Display.Capture()),
            [.. steps]
        );
        screen.Untried.UnionWith(look.Options.Select(option => option.Key));
        screen.Entries.UnionWith(
            look.Options.Where(option => option is { Rare: false, Widget: not null }).Select(option => option.Key)
        );
        screen.Options = look.Options.Count;
        foreach (var finding in audit ? _player.AuditFindings(withPictures: true) : [])
            Suspect(finding, steps, shortcut);
        return screen;
    }

    private (string Key, PacedStep Step)? Choose(Look look, Screen screen)
    {
        var ranked = look
            .Options.Where(option => !_fatal.Contains(option.Key))
            .Select(option => (Option: option, Luck: _random.NextDouble()))
            .ToList()
            .OrderBy(item =>
                (_tries.GetValueOrDefault(item.Option.Key) + (screen.Untried.Contains(item.Option.Key) ? 0 : 1))
                    * (item.Option.Rare ? 3 : 1)
                + (item.Option.Rare ? 1.5 : 0)
                + item.Luck
            );
        screen.Untried.ExceptWith(_fatal);
        foreach (var (option, _) in ranked)
        {
            screen.Untried.Remove(option.Key);
            // Under a dialog or on another tab it is not part of this screen.
            if (option.Widget is { } widget && !IsOnThisScreen(target.Widgets.Aim(widget, new(Passive: true))))
                continue;
            _tries[option.Key] = _tries.GetValueOrDefault(option.Key) + 1;
            return (option.Key, new(option.StepIn(_player.Session)));
        }

        return null;
    }

    private static bool IsOnThisScreen(Aim? aim) =>
        aim is { Obstacle: Obstacle.None } or { Obstacle: Obstacle.OutOfView, Scroller: not 0, Scroll.Width: 0 };

    /// <summary>Coming back to a screen with less memory than before makes the steps between suspect.</summary>
    private void WatchMemory(Screen screen, List<PacedStep> steps, List<(Screen Screen, int Step, long Free)> seen)
    {
        if (!target.Info.Has(Capabilities.Memory))
            return;
        var free = _player.Free();
        if (
            seen.FindLast(earlier => earlier.Screen == screen) is { Screen: not null } last
            && last.Free > free
            && steps.Count - last.Step <= MaxCycle
        )
        {
            var cycle = steps[last.Step..];
            if (!IsExplained(cycle) && _cyclesTried.Add(string.Join('\n', cycle)))
                _suspects.Enqueue(
                    (new(FaultKind.Leak, "", "") { Steps = steps[..last.Step], Cycle = cycle }, screen.Path)
                );
        }

        seen.Add((screen, steps.Count, free));
    }

    /// <summary>A known leak's widgets are all used in it, whether by a click or a long press.</summary>
    private bool IsExplained(IReadOnlyList<PacedStep> cycle)
    {
        return Faults.Exists(fault =>
            fault.Kind == FaultKind.Leak && !fault.Cycle.Select(Used).Except(cycle.Select(Used)).Any()
        );

        static object Used(PacedStep step) => step.Locator ?? (object)step;
    }

    private bool Suspect(Fault fault, List<PacedStep> steps, List<PacedStep> shortcut)
    {
        if (!_signatures.Add(fault.Signature))
            return false;
        _suspects.Enqueue((fault with { Steps = [.. steps] }, shortcut));
        return true;
    }

    private void Confirm(Fault fault, List<PacedStep> shortcut, TimeSpan shrinkFor)
    {
        if (fault.Kind == FaultKind.Leak && IsExplained(fault.Cycle))
            return;
        fault = Shrinker.Shrink(fault, shortcut, _player.Reproduces, shrinkFor);
        // A busy machine or link may stall once.
        if (fault is { Kind: FaultKind.Hang, Repeats: false })
        {
            _signatures.Remove(fault.Signature);
            return;
        }

        if (fault.Kind == FaultKind.Leak)
        {
            // Most suspects are only a first use, or a cache.
            if (!fault.Repeats || IsExplained(fault.Cycle))
                return;
            Leak? leak = null;
            _player.Guard(() =>
            {
                _player.Restart();
                if (fault.Steps.All(step => _player.Play(step)))
                    leak = _player.LeakOf(fault.Cycle, paced: true, isThorough: true);
            });
            // One line may leak whatever is done.
            if (leak is null || (leak.Lines is [{ Place: { } place }, ..] && !_signatures.Add($"leak {place}")))
                return;
            var loss =
                $"about {leak.BytesEachTime} bytes of {(leak.IsLvgls ? "LVGL's memory" : "memory")} are lost each time round";
            fault = fault with { Description = string.Join('\n', [loss, .. leak.Places()]) };
        }

        Faults.Add(fault);
        onFault(fault);
    }
}
