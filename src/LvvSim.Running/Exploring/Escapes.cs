using LvvSim.Steps;

namespace LvvSim.Running.Exploring;

/// <summary>Where the explorer stood, for telling what a step did.</summary>
/// <param name="Root">LVGL's active screen.</param>
internal sealed record Position(Screen Screen, ulong Root, int Timers);

/// <summary>
/// Plans to start a timer and then leave its screen at once. A timer that outlives its widgets is a common crash,
/// and one that steps at a user's pace rarely meet.
/// </summary>
internal sealed class Escapes
{
    private const int LongestWayOut = 3;
    private static readonly PacedStep Aftermath = new(new Wait(TimeSpan.FromSeconds(3)));

    private readonly Dictionary<Screen, List<(PacedStep Step, Screen To, bool Leaves)>> _steps = [];
    private readonly List<(Screen From, PacedStep Step, Screen To)> _starts = [];
    private readonly HashSet<string> _known = [];

    /// <summary>True where a timer has been started and the way out is not known yet.</summary>
    public bool Wants(Screen screen) => _starts.Exists(start => start.To == screen);

    public void Note(Position before, string key, PacedStep step, Position after)
    {
        if (!_known.Add($"{before.Screen.Number} {key}"))
            return;
        var leaves = after.Root != before.Root;
        _steps.TryAdd(before.Screen, []);
        _steps[before.Screen].Add((step, after.Screen, leaves));
        if (!leaves && after.Timers > before.Timers && _known.Add(key))
            _starts.Add((before.Screen, step, after.Screen));
    }

    /// <summary>The steps of an escape that has not been tried, from a fresh start; or null.</summary>
    public List<PacedStep>? Next()
    {
        foreach (var (index, start) in _starts.Index())
        {
            if (WayOut(start.To) is not { } way)
                continue;
            _starts.RemoveAt(index);
            return
            [
                .. start.From.Path,
                .. way.Prepend(start.Step).Select(step => step with { IsHasty = true }),
                Aftermath,
            ];
        }

        return null;
    }

    private List<PacedStep>? WayOut(Screen from)
    {
        var pending = new Queue<(Screen Screen, List<PacedStep> Way)>([(from, [])]);
        var seen = new HashSet<Screen> { from };
        while (pending.TryDequeue(out var here) && here.Way.Count < LongestWayOut)
        {
            foreach (var (step, to, leaves) in _steps.GetValueOrDefault(here.Screen, []))
            {
                if (leaves)
                    return [.. here.Way, step];
                if (seen.Add(to))
                    pending.Enqueue((to, [.. here.Way, step]));
            }
        }

        return null;
    }
}
