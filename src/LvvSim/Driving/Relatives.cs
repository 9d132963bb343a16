using LvvSim.Targets;

namespace LvvSim.Driving;

/// <summary>Where a selector looks, seen from the matches of another, if not inside them.</summary>
internal enum Relation
{
    /// <summary>At those matches themselves, to filter them.</summary>
    Self,
    Parent,
    Sibling,

    /// <summary>The child of its parent that follows it, in the order of the tree.</summary>
    NextSibling,
    PreviousSibling,
}

/// <summary>Finds the parents and siblings of widgets.</summary>
internal static class Relatives
{
    public static HashSet<ulong> Of(ITarget target, List<Widget> widgets, Relation relation) =>
        [.. widgets.SelectMany(widget => Of(target, widget, relation))];

    private static IEnumerable<ulong> Of(ITarget target, Widget widget, Relation relation)
    {
        if (widget.Parent == 0)
            return [];
        if (relation == Relation.Parent)
            return [widget.Parent];

        var children = target
            .Widgets.Query(new(Within: widget.Parent, Extras: widget.IsExtra))
            .Where(other => other.Parent == widget.Parent)
            .Select(other => other.Id)
            .ToList();
        return relation switch
        {
            Relation.NextSibling => children.SkipWhile(id => id != widget.Id).Skip(1).Take(1),
            Relation.PreviousSibling => children
                .AsEnumerable()
                .Reverse()
                .SkipWhile(id => id != widget.Id)
                .Skip(1)
                .Take(1),
            _ => children.Where(id => id != widget.Id),
        };
    }
}
