using LvvSim.Support;
using LvvSim.Targets;

namespace LvvSim.Driving;

/// <summary>Clicks a point of a chart, and fails if LVGL selects another.</summary>
internal sealed class Charts(Controls control)
{
    private const string Needs = "clicking a chart's point needs a newer agent, with LVVSIM_CHART";

    /// <param name="index">From the left, or from the right if negative.</param>
    public void ClickPoint(int index, int series)
    {
        if (control.Open().Series is null)
        {
            if (control.Widget.Type == "chart")
                throw new UnsupportedException(Needs);
            throw control.Failure($"it is a {control.Widget.Type}, not a chart");
        }

        control.Confirm(() => Lack(index, series) is null, () => Lack(index, series)!);
        if (Lack(index, series) is not null)
            throw control.Failure("it was deleted");
        var count = control.State.Series![series].Count;
        var place = index < 0 ? index + count : index;
        var taken = Tap(new(Part: series * count + place));
        // On a scatter chart LVGL selects by the first series, or not at all.
        if (taken is { } other && other != place && control.State.SeriesX is null)
            throw control.Failure($"LVGL gave the press on point {place} to point {other}; they may be too close");
    }

    /// <summary>Why there is no such point; null if there is.</summary>
    private string? Lack(int index, int series)
    {
        var all = control.State.Series!;
        if (series < 0 || series >= all.Count)
            return $"it has {all.Count} series, so none has the index {series}";
        var points = all[series];
        if (index < -points.Count || index >= points.Count)
            return $"it has {Words.Count(points.Count, "point")}, so none has the index {index}";
        return points[index < 0 ? index + points.Count : index] is null ? $"its point {index} has no value" : null;
    }

    private int? Tap(Spot point)
    {
        try
        {
            control.Target.Widgets.Aim(control.Widget, point);
        }
        catch (LvvSimException error) when (error.Kind == ErrorKind.Refused)
        {
            // The point exists, so the agent is one that knows no parts of a chart.
            throw new UnsupportedException(Needs);
        }

        return control.Tap(point);
    }
}
