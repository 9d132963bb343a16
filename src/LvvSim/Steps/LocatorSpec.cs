using System.ComponentModel;
using System.Text.Json.Serialization;
using LvvSim.Driving;

namespace LvvSim.Steps;

/// <summary>The arguments of ui.get(), as a test gave them.</summary>
internal sealed record LocatorSpec : IJsonOnDeserialized
{
    [Description("A name, a variable, an auto-path, or a selector such as type=button,text=OK")]
    public string? Selector { get; init; }

    public string? Name { get; init; }

    [Description("The widget's class without lv_, such as slider")]
    public string? Type { get; init; }

    [Description("The whole text")]
    public string? Text { get; init; }

    [Description("A part of the text")]
    public string? Contains { get; init; }

    public bool? Visible { get; init; }

    [Description("Which of several matches, from 0; from the end if negative")]
    public int? Index { get; init; }

    [Description("Only what lies inside a match of this")]
    public LocatorSpec? Within { get; init; }

    /// <summary>Throws if it says nothing, or its selector is malformed.</summary>
    public Selector ToSelector()
    {
        var parsed = Selector is null ? new() : Driving.Selector.Parse(Selector);
        parsed = parsed with
        {
            Name = Name ?? parsed.Name,
            Type = Type ?? parsed.Type,
            Text = Text ?? parsed.Text,
            TextContains = Contains,
            Visible = Visible ?? parsed.Visible,
        };
        if (parsed == new Selector())
            throw new BadInputException("say which widget: give a selector, type, name or text");
        return parsed with { Within = Within?.ToSelector(), Index = Index };
    }

    public PythonCall ToPython()
    {
        var get = (Within?.ToPython() ?? PythonCall.Ui)
            .Call("get")
            .Optional(Selector)
            .Named("name", Name)
            .Named("type", Type)
            .Named("text", Text)
            .Named("contains", Contains)
            .Named("visible", Visible);
        return Index is null ? get : get.Call("nth", Index);
    }

    void IJsonOnDeserialized.OnDeserialized() => ToSelector();
}
