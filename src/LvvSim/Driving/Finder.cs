using System.Globalization;
using LvvSim.Support;
using LvvSim.Targets;

namespace LvvSim.Driving;

/// <summary>Resolves selectors, letting the target narrow them so that few widgets travel.</summary>
internal static class Finder
{
    /// <summary>What a table, a matrix or a scale draws matches only where no widget does.</summary>
    public static List<Widget> FindAll(this Session session, Selector selector, Detail detail = Detail.Brief)
    {
        var found = Matches(session, selector, detail, extras: false);
        if (found.Count == 0 && selector.MayMeanExtra)
            found = Matches(session, selector, detail, extras: true);
        if (found.Count == 0 && selector.Type is { } type)
            WidgetTypes.RequireKnown(WidgetTypes.Usual(type), session.Target);
        if (selector.Index is not { } index)
            return found;
        if (index < 0)
            index += found.Count;
        return index >= 0 && index < found.Count ? [found[index]] : [];
    }

    /// <summary>Any match that shows. A hidden widget does not hide a cell that has the same text.</summary>
    public static Widget? FindVisible(this Session session, Selector selector)
    {
        var found = session.FindAll(selector);
        if (selector is { MayMeanExtra: true, Index: null } && found is [{ IsExtra: false }, ..])
            found.AddRange(Matches(session, selector, Detail.Brief, extras: true));
        return found.Find(widget => widget.Visible);
    }

    /// <summary>The only match, or null for none. Several are an error, which waiting would not cure.</summary>
    public static Widget? Find(this Session session, Selector selector, Detail detail = Detail.Brief)
    {
        var found = session.FindAll(selector, detail);
        // A name that each display has means the widget on the default one.
        if (found.Count > 1 && found.FindAll(widget => widget.Display == 0) is [var onDefault])
            return onDefault;
        if (found.Count <= 1 || selector.Lenient)
            return found.FirstOrDefault();
        var lines = found
            .Take(10)
            .Select(
                (widget, index) =>
                    $"  {index}: {widget} at {widget.Box.X},{widget.Box.Y}{(widget.Visible ? "" : ", not visible")}"
            );
        throw new UiAssertionException(
            $"{selector} matches {found.Count} widgets; narrow it, or choose one with nth()\n{string.Join('\n', lines)}{(found.Count > 10 ? $"\n  and {found.Count - 10} more" : "")}"
        );
    }

    /// <summary>Waits if asked to, then finds the only match and aims at it. Null for none.</summary>
    public static Aim? FindAndAim(this Session session, Selector selector, Spot spot, TimeSpan? after)
    {
        if (selector.BareName is { } name)
        {
            if (session.Target.Widgets.Aim(session.Aliases.GetValueOrDefault(name, name), spot, after) is { } aim)
                return aim;
        }
        else if (after is { } time)
        {
            session.Target.Clock.Wait(time);
        }

        return session.Find(selector) is { } widget ? session.Target.Widgets.Aim(widget, spot) : null;
    }

    /// <summary>Waits for the only match to exist.</summary>
    public static Widget Await(
        this Session session,
        Selector selector,
        TimeSpan? timeout,
        string verb = "read",
        Detail detail = Detail.State
    )
    {
        Widget? widget = null;
        if (session.Retry(timeout, () => (widget = session.Find(selector, detail)) is not null))
            return widget!;
        throw new UiAssertionException(
            $"cannot {verb} {selector}\n{session.ExplainMissing(selector, session.Waited(timeout))}",
            ErrorKind.NotFound
        );
    }

    private static List<Widget> Matches(Session session, Selector selector, Detail detail, bool extras)
    {
        var usual = selector with
        {
            Type = selector.Type is null ? null : WidgetTypes.Usual(selector.Type),
            Text = selector.Text is null ? null : ReadableText.Of(selector.Text),
            TextContains = selector.TextContains is null ? null : ReadableText.Of(selector.TextContains),
        };
        if (selector.Placeholder is not null && detail == Detail.Brief)
            detail = Detail.State;
        var found = InScope(session, usual, detail, extras).DistinctBy(widget => widget.Id).ToList();
        found = Narrowed(session, usual, found);
        return !selector.Lenient && selector.AsksForText ? WithoutEchoes(found) : found;
    }

    private static IEnumerable<Widget> InScope(Session session, Selector selector, Detail detail, bool extras)
    {
        if (selector.Within is null)
            return Candidates(session, selector, new(Within: selector.Root, Extras: extras), detail);
        if (selector.Relation == Relation.Self)
            return session.FindAll(selector.Within, detail);
        var anchors = session.FindAll(selector.Within);
        if (selector.Relation is not { } relation)
            return anchors.SelectMany(outer =>
                Candidates(session, selector, new(Within: outer.Id, Extras: extras), detail)
            );

        var relatives = Relatives.Of(session.Target, anchors, relation);
        if (relatives.Count == 0)
            return [];
        var scope = new WidgetFilter(Id: relatives.Count == 1 ? relatives.Single() : 0, Extras: extras);
        return Candidates(session, selector, scope, detail).Where(widget => relatives.Contains(widget.Id));
    }

    /// <summary>Applies the parts that need the test's language, or a look at other widgets.</summary>
    private static List<Widget> Narrowed(Session session, Selector selector, List<Widget> found)
    {
        if (selector.NamePattern is { } name)
            found = found.FindAll(widget => name.Accepts(session, widget.Name));
        if (selector.TextPattern is { } text)
            found = found.FindAll(widget => text.Accepts(session, widget.Text));
        if (selector.Placeholder is { } placeholder)
            found = found.FindAll(widget => placeholder.Accepts(session, PlaceholderOf(widget)));
        if (selector.Label is { } label)
        {
            var labelled = new FieldLabels(session, selector.Type).Labelled(beside => label.Accepts(session, beside));
            found = found.FindAll(widget => labelled.Contains(widget.Id));
        }

        if (selector.Has is { } inner)
            found = found.FindAll(widget => session.FindAll(inner.Inside(widget.Id)).Count > 0);
        if (selector.HasText is { } held && found.Count > 0)
        {
            var holders = HoldersOf(session, held);
            found = found.FindAll(widget => holders.Contains(widget.Id));
        }

        return found;
    }

    /// <summary>An agent that does not tell must not make a text area pass for hidden.</summary>
    private static string? PlaceholderOf(Widget widget) =>
        widget is { Role: WidgetRole.TextArea, State.Cursor: null }
            ? throw new UnsupportedException("finding a placeholder needs LvvSim's agent, with LVVSIM_TEXTAREA")
            : widget.State.Placeholder;

    /// <summary>The widgets with such a text, and all above them.</summary>
    private static HashSet<ulong> HoldersOf(Session session, TextRule text)
    {
        var all = session.Target.Widgets.Query(new(Extras: true));
        var byId = all.DistinctBy(widget => widget.Id).ToDictionary(widget => widget.Id);
        var matches = all.Where(widget => text.Accepts(session, widget.Text));
        return [.. matches.SelectMany(widget => widget.Ancestry(byId.GetValueOrDefault)).Select(widget => widget.Id)];
    }

    private static IEnumerable<Widget> Candidates(Session session, Selector selector, WidgetFilter scope, Detail detail)
    {
        var name = selector.Name is null ? null : session.Aliases.GetValueOrDefault(selector.Name, selector.Name);
        var pool = selector.Path is { } path
            ? ByPath(session.Target, session.Aliases.GetValueOrDefault(path, path), scope.Within, detail)
            : session.Target.Widgets.Query(
                scope with
                {
                    Name = name,
                    Type = selector.Type,
                    Text = selector.Text,
                },
                detail
            );
        return pool.Where(widget =>
            (name is null || widget.Name == name)
            && (selector.Type is null || widget.Type == selector.Type)
            && (selector.Text is null || widget.Text == selector.Text)
            && (selector.TextContains is null || widget.Text.Contains(selector.TextContains, StringComparison.Ordinal))
            && (selector.AutoPath is null || widget.AutoPath == selector.AutoPath)
            && (selector.Visible is null || widget.Visible == selector.Visible)
            && (selector.Clickable is null || widget.Clickable == selector.Clickable)
        );
    }

    private static List<Widget> ByPath(ITarget target, string path, ulong scope, Detail detail)
    {
        var whole = BySegment(target, path, scope, detail);
        if (whole.Count > 0 || Segments(path) is not { Count: > 1 } segments)
            return whole;

        var found = BySegment(target, segments[0], scope, Detail.Brief);
        foreach (var segment in segments.Skip(1))
        {
            found =
            [
                .. found.SelectMany(outer =>
                {
                    var inside = BySegment(target, segment, outer.Id, detail);
                    return inside.Exists(widget => widget.Parent == outer.Id)
                        ? inside.FindAll(widget => widget.Parent == outer.Id)
                        : inside;
                }),
            ];
        }

        return found;
    }

    /// <summary>A variable is tried last, so that it never takes over what a name or an auto-path means.</summary>
    private static List<Widget> BySegment(ITarget target, string segment, ulong scope, Detail detail)
    {
        var found = ByNameOrAutoPath(target, segment, scope, detail);
        if (found.Count > 0)
            return found;
        var ids = target.Widgets.InVariable(segment).Append(target.Widgets.BehindPointer(segment, target.World));
        return [.. ids.Where(id => id != 0).SelectMany(id => target.Widgets.Query(new(Within: scope, Id: id), detail))];
    }

    private static List<Widget> ByNameOrAutoPath(ITarget target, string segment, ulong scope, Detail detail)
    {
        var named = target.Widgets.Query(new(Name: segment, Within: scope), detail);
        if (named.Count > 0)
            return named;
        if (ScreenNumber(segment) is { } display)
            return scope != 0
                ? []
                : target
                    .Widgets.Query(new(Type: "obj"), detail)
                    .FindAll(widget => widget is { Parent: 0, Layer: null } && widget.Display == display);

        var open = segment.IndexOf('[', StringComparison.Ordinal);
        if (open < 1 || segment[^1] != ']' || segment.AsSpan(0, open).Contains("->", StringComparison.Ordinal))
            return [];
        var (type, inner) = (WidgetTypes.Usual(segment[..open]), ReadableText.Of(segment[(open + 1)..^1]));
        segment = $"{type}[{inner}]";
        var byIndex = inner != "" && inner.All(char.IsAsciiDigit);
        var pool = target.Widgets.Query(
            new(Type: type, Text: byIndex ? null : inner, Within: scope, Extras: WidgetTypes.IsExtra(type)),
            detail
        );
        // rows[2] may be a variable.
        if (
            pool.Count == 0
            && !byIndex
            && !inner.Contains(']', StringComparison.Ordinal)
            && !type.Contains('/', StringComparison.Ordinal)
        )
            WidgetTypes.RequireKnown(type, target);
        // LVV reports the subclasses it does not know as "obj".
        if (pool.Count == 0 && type == "obj")
            pool = target
                .Widgets.Query(new(Text: inner, Within: scope), detail)
                .FindAll(widget => !LvvTypes.Knows(widget.Type));
        if (pool.Exists(widget => widget.AutoPath == segment))
            return pool.FindAll(widget => widget.AutoPath == segment);
        return pool.FindAll(widget =>
            widget.Text == inner || (byIndex && widget.Parent != 0 && $"{widget.Index}" == inner)
        );
    }

    /// <summary>The display that "screen" or "screen[1]" means, or null.</summary>
    private static int? ScreenNumber(string segment)
    {
        const string Start = "screen[";
        if (segment is "screen" or "obj")
            return 0;
        if (!segment.StartsWith(Start, StringComparison.Ordinal) || !segment.EndsWith(']'))
            return null;
        var digits = segment[Start.Length..^1];
        return int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : null;
    }

    private static List<string> Segments(string path)
    {
        var segments = new List<string>();
        for (int start = 0, end = 0; end <= path.Length; end++)
        {
            // A slash inside brackets belongs to a text, such as label[km/h].
            var bracketOpen = path.AsSpan(start, end - start).Contains('[') && path[end - 1] != ']';
            if (end < path.Length && (path[end] != '/' || bracketOpen))
                continue;
            segments.Add(path[start..end]);
            start = end + 1;
        }

        return segments.Contains("") ? [] : segments;
    }

    /// <summary>A label lends its text to its parent. A button stands for both; a mere container yields.</summary>
    private static List<Widget> WithoutEchoes(List<Widget> found)
    {
        var byId = found.ToDictionary(widget => widget.Id);
        var echoes = new HashSet<ulong>();
        foreach (var label in found.Where(widget => widget.Role.LendsText()))
        {
            if (!byId.TryGetValue(label.Parent, out var parent))
                continue;
            if (parent.Text == label.Text || label.Role == WidgetRole.SpecialLabel)
                echoes.Add(parent.Role.OwnsLabel() ? label.Id : parent.Id);
        }

        return found.FindAll(widget => !echoes.Contains(widget.Id));
    }
}
