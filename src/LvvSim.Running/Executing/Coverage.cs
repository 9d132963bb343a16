using System.Collections.Concurrent;
using LvvSim.Driving;
using LvvSim.Targets;

namespace LvvSim.Running.Executing;

/// <summary>Notes every interactive widget that a run sees, and those that its input reaches.</summary>
internal sealed class Coverage
{
    private readonly ConcurrentDictionary<string, bool> _touched = new();

    /// <summary>Call just before the move is made.</summary>
    public void Note(ITarget target, Move move)
    {
        if (move.Touched is not null || move is FocusMove)
            Look(target, move);
    }

    public void Look(ITarget target, Move? move = null)
    {
        WidgetSet widgets;
        try
        {
            widgets = new(target, Detail.Styles);
        }
        catch (TargetLostException) when (move is null)
        {
            return;
        }

        var hit = move?.Touched is { } point ? widgets.At(point, onlyClickable: true) ?? widgets.At(point) : null;
        // A drag that rests is a scroll, which merely starts on a button.
        if (hit?.Role.IsButton() == true && move is TouchMove { Rests: true })
            hit = null;
        foreach (var widget in widgets.All.Where(widgets.IsInteractive))
        {
            var touched = widget == hit || (move is FocusMove && widget.State.Focused);
            _touched.AddOrUpdate(widgets.PathOf(widget), touched, (_, before) => before || touched);
        }
    }

    public Dictionary<string, bool> Result() => new(_touched);
}
