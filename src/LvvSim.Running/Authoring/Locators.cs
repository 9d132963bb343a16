using LvvSim.Driving;
using LvvSim.Steps;
using LvvSim.Targets;

namespace LvvSim.Running.Authoring;

/// <param name="Stability">From 0 to 100: how likely it is to survive changes to the UI.</param>
/// <param name="Basis">What it goes by, for people.</param>
internal sealed record Suggestion(LocatorSpec Spec, int Stability, string Basis)
{
    public string Python => Spec.ToPython().ToString();

    public string CSharp => CSharpOf(Spec);

    /// <summary>For LVV's functions and routes, which take only a name, a path or one selector.</summary>
    public string? Raw =>
        Spec switch
        {
            { Index: not null } => null,
            { Within.Selector: { } outer, Selector: { } inner } => $"{outer}/{inner}",
            { Within: not null } => null,
            _ => Spec.Selector ?? string.Join(',', Keywords(Spec).Select(part => $"{part.Key}={part.Value}")),
        };

    private static IEnumerable<(string Key, string Value)> Keywords(LocatorSpec spec)
    {
        (string Key, string? Value)[] all =
        [
            ("type", spec.Type),
            ("name", spec.Name?.Whole),
            ("text", spec.Text?.Whole),
        ];
        return all.Where(part => part.Value is not null).Select(part => (part.Key, part.Value!));
    }

    private static string CSharpOf(LocatorSpec spec)
    {
        var arguments = Keywords(spec).Select(part => $"{part.Key}: {PythonCall.Literal(part.Value)}");
        if (spec.Selector is not null)
            arguments = arguments.Prepend(PythonCall.Literal(spec.Selector));
        var get = $"{(spec.Within is null ? "Ui" : CSharpOf(spec.Within))}.Get({string.Join(", ", arguments)})";
        return spec.Index is null ? get : $"{get}.Nth({spec.Index})";
    }
}

/// <summary>Finds the ways to say "this widget", each checked to match it alone.</summary>
internal static class Locators
{
    private const int LongestText = 80;

    /// <summary>Most stable first. The last always exists while the widget does.</summary>
    /// <param name="byText">False when the widget's text is what a test is about to check or change.</param>
    public static IEnumerable<Suggestion> For(Session session, Widget widget, bool byText = true) =>
        Candidates(session, widget, byText)
            .Where(way => session.FindAll(way.Spec.ToSelector()) is [var only] && only.Id == widget.Id);

    public static LocatorSpec Best(Session session, Widget widget, bool byText = true) =>
        For(session, widget, byText).FirstOrDefault()?.Spec
        ?? throw new LvvSimException($"{widget} is no longer there");

    private static IEnumerable<Suggestion> Candidates(Session session, Widget widget, bool byText)
    {
        var (name, byType) = (widget.Name, new LocatorSpec { Type = widget.Type });
        if (name != "")
        {
            yield return new(ByName(name), 100, "name");
            yield return new(byType with { Name = name }, 90, "type and name");
        }

        var holder = NamedAncestor(session, widget);
        if (name != "" && holder is not null)
            yield return new(ByName(name) with { Within = holder }, 85, "name, inside a named widget");
        if (VariableOf(session, widget) is { } variable)
            yield return new(variable, 80, "variable");
        if (byText && widget.Text.Length is > 0 and <= LongestText && !widget.Role.ShowsInput())
        {
            yield return new(new() { Text = widget.Text }, 70, "text");
            yield return new(byType with { Text = widget.Text }, 65, "type and text");
            if (holder is not null)
                yield return new(
                    byType with
                    {
                        Text = widget.Text,
                        Within = holder,
                    },
                    60,
                    "text, inside a named widget"
                );
        }

        if (holder is not null)
            yield return new(byType with { Within = holder }, 50, "type, inside a named widget");
        yield return new(byType, 40, "type");
        if (holder is not null && ByPlace(session, widget, byType with { Within = holder }) is { } inside)
            yield return new(inside, 25, "position, inside a named widget");
        if (ByPlace(session, widget, byType) is { } anywhere)
            yield return new(anywhere, 10, "position");
    }

    private static LocatorSpec ByName(string name) =>
        name.AsSpan().ContainsAny("=/[") ? new() { Name = name } : new() { Selector = name };

    private static LocatorSpec? ByPlace(Session session, Widget widget, LocatorSpec among)
    {
        var index = session.FindAll(among.ToSelector()).FindIndex(other => other.Id == widget.Id);
        return index < 0 ? null : among with { Index = index };
    }

    private static LocatorSpec? VariableOf(Session session, Widget widget)
    {
        var known = widget.Variable == "" ? session.Target.Widgets.WithVariables([widget])[0] : widget;
        return known.Variable == "" ? null : new() { Selector = known.Variable };
    }

    private static LocatorSpec? NamedAncestor(Session session, Widget widget)
    {
        LocatorSpec? variable = null;
        foreach (var above in widget.Ancestry(id => session.Target.Widgets.ById(id)).Skip(1))
        {
            if (above.Name != "")
                return ByName(above.Name);
            variable ??= VariableOf(session, above);
        }

        return variable;
    }
}
