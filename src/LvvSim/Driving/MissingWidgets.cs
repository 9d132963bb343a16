using LvvSim.Support;
using LvvSim.Targets;

namespace LvvSim.Driving;

/// <summary>Says why a selector matches nothing, and what comes nearest.</summary>
internal static class MissingWidgets
{
    public static string ExplainMissing(
        this Session session,
        Selector selector,
        string waited = "",
        bool isMapped = false
    )
    {
        if (selector.Within is { } outer && session.FindAll(outer).Count == 0)
            return session.ExplainMissing(outer, waited);
        if (
            (selector.Name ?? selector.Path) is { } alias
            && session.Aliases.TryGetValue(alias, out var meant)
            && !isMapped
        )
        {
            var mapped = selector.Name is null ? selector with { Path = meant } : selector with { Name = meant };
            return $"{session.ExplainMissing(mapped, waited, isMapped: true)}\nthe object map says that {alias} is {meant}";
        }

        if (selector.Index is not null && session.FindAll(selector with { Index = null }) is { Count: > 0 } some)
        {
            return $"{selector with { Index = null }} matches only {Words.Count(some.Count, "widget")} {waited}".TrimEnd();
        }

        if (
            selector is { Path: { } variable, Within: null }
            && session.Target.Widgets.HasVariable(variable)
            && session.Target.Widgets.InVariable(variable).Count == 0
        )
            return $"no widget matches {selector} {waited}".TrimEnd()
                + "\nthat variable points at no widget of the active screen or its layers";

        var hint = selector is { Relation: not null, Within: { } start }
            ? $"{start} matches {Words.List(session.FindAll(start).Select(widget => $"{widget}"), 10)}"
            : Hint(session, selector);
        return $"no widget matches {selector} {waited}".TrimEnd() + "\n" + hint;
    }

    private static string Hint(Session session, Selector selector)
    {
        var all = session.Target.Widgets.Query(new(Extras: selector.MayMeanExtra));
        var names = all.Select(widget => widget.Name)
            .Concat(session.Target.Widgets.VariableNames)
            .Where(name => name != "")
            .ToList();
        var (noun, nearest) = selector switch
        {
            { Label: { } label } => (
                "labels",
                NearestTexts(
                    label.Source,
                    new FieldLabels(session, selector.Type is null ? null : WidgetTypes.Usual(selector.Type)).Texts
                )
            ),
            { Placeholder: { } placeholder } => (
                "placeholders",
                NearestTexts(
                    placeholder.Source,
                    session.Target.Widgets.Query(default, Detail.State).Select(widget => widget.State.Placeholder ?? "")
                )
            ),
            _ when (selector.Name ?? selector.NamePattern?.Source) is { } name => (
                "names",
                Words.Nearest(name, all.Select(widget => widget.Name))
            ),
            { Path: { } path } when !path.Contains('[', StringComparison.Ordinal) && names.Count > 0 => (
                "names",
                Words.Nearest(path, names)
            ),
            _ when (selector.Path ?? selector.AutoPath) is { } path => (
                "auto-paths",
                Words.Nearest(path, all.Select(widget => widget.AutoPath))
            ),
            _ when (selector.Text ?? selector.TextContains ?? selector.TextPattern?.Source) is { } text => (
                "texts",
                NearestTexts(text, all.Select(widget => widget.Text))
            ),
            _ => ("types", Words.Nearest(selector.Type ?? "", all.Select(widget => widget.Type))),
        };
        var hint =
            nearest.Count > 0
                ? $"nearest {noun}: {Words.List(nearest.Select(item => Words.Shorten(item, 80)))}"
                : $"no widget has any {noun}";
        if (noun == "names" && nearest.Count == 0 && !session.Target.Info.Has(Capabilities.Names))
            hint += " (without LV_USE_OBJ_NAME only lvvsim_name gives names)";
        return hint;
    }

    private static List<string> NearestTexts(string wanted, IEnumerable<string> texts) =>
        Words.Nearest(wanted, texts).ConvertAll(SymbolNames.Show);
}
