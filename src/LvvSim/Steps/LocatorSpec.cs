using System.ComponentModel;
using System.Text.Json.Serialization;
using LvvSim.Driving;
using LvvSim.Support;

namespace LvvSim.Steps;

/// <summary>The arguments of ui.get(), or of another call that makes a locator, as a test gave them.</summary>
internal sealed record LocatorSpec : IJsonOnDeserialized
{
    /// <summary>The selector by which Playwright means the parent.</summary>
    private const string Up = "..";

    [Description("A name, a variable, an auto-path, or a selector such as type=button,text=OK")]
    public string? Selector { get; init; }

    public TextMatch? Name { get; init; }

    [Description("The widget's class without lv_, such as slider")]
    public string? Type { get; init; }

    [Description("The whole text, or {\"pattern\": a regular expression}, as name, label and placeholder may be too")]
    public TextMatch? Text { get; init; }

    [Description("A part of the text")]
    public string? Contains { get; init; }

    [Description("The text beside a field")]
    public TextMatch? Label { get; init; }

    public TextMatch? Placeholder { get; init; }

    public bool? Visible { get; init; }

    [Description("Which of several matches, from 0; from the end if negative")]
    public int? Index { get; init; }

    [Description("Only what lies inside a match of this")]
    public LocatorSpec? Within { get; init; }

    [Description("Looks here, seen from within, and not inside it")]
    [JsonConverter(typeof(WordConverter<Relation>))]
    public Relation? Relation { get; init; }

    [Description("With the relation self: a locator that must match inside")]
    public LocatorSpec? Has { get; init; }

    [Description("With the relation self: a pattern for a text in or inside it")]
    public TextPattern? HasText { get; init; }

    private bool HasKeywords =>
        this with { Index = null, Within = null, Relation = null, Has = null, HasText = null } != new LocatorSpec();

    /// <summary>Throws if it says nothing, or its selector is malformed.</summary>
    public Selector ToSelector()
    {
        Validate();
        var isUp = Selector == Up && Within is not null && Relation is null;
        var parsed = Selector is null || isUp ? new() : Driving.Selector.Parse(Selector);
        return parsed with
        {
            Name = Name?.Whole ?? parsed.Name,
            NamePattern = Name?.Pattern is null ? null : Name.ToRule(),
            Type = Type ?? parsed.Type,
            Text = Text?.Whole ?? parsed.Text,
            TextPattern = Text?.Pattern is null ? null : Text.ToRule(),
            TextContains = Contains,
            Label = Label?.ToRule(),
            Placeholder = Placeholder?.ToRule(),
            Visible = Visible ?? parsed.Visible,
            Within = Within?.ToSelector(),
            Relation = isUp ? Driving.Relation.Parent : Relation,
            Has = Has?.ToSelector(),
            HasText = HasText is null ? null : TextMatch.Of(HasText).ToRule(),
            Index = Index,
        };
    }

    public PythonCall ToPython()
    {
        var from = Within?.ToPython() ?? PythonCall.Ui;
        var found = Relation switch
        {
            null => WithKeywords(from.Call("get")),
            Driving.Relation.Sibling => WithKeywords(from.Call("sibling")),
            Driving.Relation.Self => from.Call("filter").Named("has", Has).Named("has_text", HasText),
            { } other => from.Property(Words.Of(other)),
        };
        return Index is null ? found : found.Call("nth", Index);
    }

    void IJsonOnDeserialized.OnDeserialized() => ToSelector();

    private PythonCall WithKeywords(PythonCall call) =>
        call.Optional(Selector)
            .Named("name", Name)
            .Named("type", Type)
            .Named("text", Text)
            .Named("contains", Contains)
            .Named("label", Label)
            .Named("placeholder", Placeholder)
            .Named("visible", Visible);

    private void Validate()
    {
        if (Relation is null && !HasKeywords)
            throw new BadInputException("say which widget: give a selector, type, name or text");
        if (Relation is not null && Within is null)
            throw new BadInputException("a relation needs within, the widget to start from");
        if (Relation is not (null or Driving.Relation.Sibling) && HasKeywords)
            throw new BadInputException(
                $"the relation {Words.Of(Relation)} takes no selector and no keywords of get()"
            );
        var isFilter = Has is not null || HasText is not null;
        if (isFilter != (Relation == Driving.Relation.Self))
            throw new BadInputException("a filter needs has or has_text, and those need the relation self");
        if (Label?.Whole == "" || Placeholder?.Whole == "")
            throw new BadInputException("a label or a placeholder cannot be empty");
    }
}
