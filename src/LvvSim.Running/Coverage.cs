using System.Collections.Concurrent;
using LvvSim.Driving;
using LvvSim.Running.Bridge;
using LvvSim.Support;
using LvvSim.Targets;

namespace LvvSim.Running;

/// <summary>Notes every interactive widget that a run sees, and those that its input reaches.</summary>
internal sealed class Coverage
{
    private readonly ConcurrentDictionary<string, bool> _touched = new();

    public static IEnumerable<string> Untouched(IReadOnlyDictionary<string, bool> coverage) =>
        coverage.Where(item => !item.Value).Select(item => item.Key).Order(StringComparer.Ordinal);

    public void Watch(ITarget target) =>
        target.Observer += move =>
        {
            if (move.Touched is not null || move.IsKeyInput)
                Look(target, move);
        };

    public void Look(ITarget target, Move? move = null)
    {
        List<Widget> all;
        try
        {
            all = target.Query(default, Detail.Styles);
        }
        catch (TargetLostException) when (move is null)
        {
            return;
        }

        var byId = all.ToDictionary(widget => widget.Id);
        var hit = move?.Touched is { } point
            ? LvvCalls.FindAt(all.FindAll(widget => widget.Clickable), point) ?? LvvCalls.FindAt(all, point)
            : null;
        // A drag that rests is a scroll, which merely starts on a button.
        if (
            hit?.Type.Contains("button", StringComparison.Ordinal) == true
            && move!.Fields.Exists(field => field is { Key: "rest", Value: true })
        )
            hit = null;
        foreach (var widget in all.Where(Interactive.Is))
        {
            var touched = widget == hit || (move?.IsKeyInput == true && widget.Json.Bool("focused") == true);
            _touched.AddOrUpdate(Interactive.PathOf(widget, byId), touched, (_, before) => before || touched);
        }
    }

    public Dictionary<string, bool> Result() => new(_touched);
}
