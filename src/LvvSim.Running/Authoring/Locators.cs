using System.Text.Json;
using LvvSim.Driving;
using LvvSim.Running.Bridge;
using LvvSim.Support;
using LvvSim.Targets;

namespace LvvSim.Running.Authoring;

/// <param name="Spec">The locator as the Python package sends it.</param>
/// <param name="Stability">From 0 to 100: how likely it is to survive changes to the UI.</param>
internal sealed record Suggestion(JsonElement Spec, int Stability, string Basis)
{
    public string Python => PythonWriter.Locator(Spec);

    public string CSharp => CSharpOf(Spec);

    /// <summary>For LVV's functions and routes, which take only a name, a path or one selector.</summary>
    public string? Raw => RawOf(Spec);

    private static string CSharpOf(JsonElement spec)
    {
        string?[] arguments =
        [
            spec.String("selector") is { } selector ? PythonWriter.Literal(selector) : null,
            .. ((string[])["name", "type", "text"]).Select(key =>
                spec.String(key) is { } value ? $"{key}: {PythonWriter.Literal(value)}" : null
            ),
        ];
        return $"{(spec.Field("within") is { } outer ? CSharpOf(outer) : "Ui")}.Get({string.Join(", ", arguments.OfType<string>())}){(spec.Int("index") is { } index ? $".Nth({index})" : "")}";
    }

    private static string? RawOf(JsonElement spec)
    {
        if (spec.Field("index") is not null)
            return null;
        if (spec.Field("within") is { } outer)
            return spec.String("selector") is { } inner && outer.String("selector") is { } start
                ? $"{start}/{inner}"
                : null;
        return spec.String("selector")
            ?? string.Join(
                ",",
                ((string[])["type", "name", "text"])
                    .Where(key => spec.Field(key) is not null)
                    .Select(key => $"{key}={spec.String(key)}")
            );
    }
}

/// <summary>Finds the ways to say "this widget", each checked to match it alone.</summary>
internal static class Locators
{
    /// <summary>Most stable first. The last always exists while the widget does.</summary>
    /// <param name="byText">False when the widget's text is what a test is about to check or change.</param>
    public static IEnumerable<Suggestion> For(Session session, Widget widget, bool byText = true)
    {
        foreach (var (fields, stability, basis) in Candidates(session, widget, byText))
        {
            var spec = Json.Element(fields);
            if (session.FindAll(Arguments.ToSelector(spec)) is [var only] && only.Id == widget.Id)
                yield return new(spec, stability, basis);
        }
    }

    public static JsonElement Best(Session session, Widget widget, bool byText = true) =>
        For(session, widget, byText).FirstOrDefault()?.Spec
        ?? throw new LvvSimException($"{widget} is no longer there");

    private static IEnumerable<(JsonFields, int, string)> Candidates(Session session, Widget widget, bool byText)
    {
        var (name, type) = (widget.Name, widget.Type);
        // What a control shows changes as it is used.
        var text =
            byText
            && widget.Text.Length is > 0 and <= 80
            && type is not ("textarea" or "spinbox" or "dropdown" or "roller")
                ? widget.Text
                : null;
        if (name != "")
            yield return (ByName(name), 100, "name");
        if (name != "")
            yield return (new() { { "type", type }, { "name", name } }, 90, "type and name");

        var holder = NamedAncestor(session, widget);
        if (name != "" && holder is not null)
            yield return (ByName(name).With("within", holder), 85, "name, inside a named widget");
        if (VariableOf(session, widget) is { } variable)
            yield return (variable, 80, "variable");
        if (text is not null)
            yield return (new() { { "text", text } }, 70, "text");
        if (text is not null)
            yield return (new() { { "type", type }, { "text", text } }, 65, "type and text");
        if (text is not null && holder is not null)
            yield return (
                new()
                {
                    { "type", type },
                    { "text", text },
                    { "within", holder },
                },
                60,
                "text, inside a named widget"
            );
        if (holder is not null)
            yield return (new() { { "type", type }, { "within", holder } }, 50, "type, inside a named widget");
        yield return (new() { { "type", type } }, 40, "type");
        foreach (var within in (JsonFields?[])(holder is null ? [null] : [holder, null]))
        {
            var fields = new JsonFields { { "type", type } }.With("within", within);
            var index = session
                .FindAll(Arguments.ToSelector(Json.Element(fields)))
                .FindIndex(other => other.Id == widget.Id);
            if (index >= 0)
                yield return (
                    fields.With("index", index),
                    within is null ? 10 : 25,
                    within is null ? "position" : "position, inside a named widget"
                );
        }
    }

    private static JsonFields ByName(string name) =>
        new() { { name.AsSpan().ContainsAny("=/[") ? "name" : "selector", name } };

    private static JsonFields? VariableOf(Session session, Widget widget) =>
        (widget.Variable == "" ? session.Target.WithVariables([widget]) : [widget]) is [{ Variable: not "" } known]
            ? new() { { "selector", known.Variable } }
            : null;

    private static JsonFields? NamedAncestor(Session session, Widget widget)
    {
        JsonFields? variable = null;
        while (widget.Parent != 0 && session.Target.Query(new(Id: widget.Parent)) is [var parent])
        {
            if (parent.Name != "")
                return ByName(parent.Name);
            variable ??= VariableOf(session, parent);
            widget = parent;
        }

        return variable;
    }
}
