using LvvSim.Support;

namespace LvvSim.Driving;

/// <summary>Which widgets are meant. Every part that is set must match.</summary>
internal sealed record Selector
{
    private static readonly string[] Keys = ["type", "name", "text", "visible", "clickable", "auto_path"];

    /// <summary>Only what lies inside a match of this.</summary>
    public Selector? Within { get; init; }

    /// <summary>Where to look, seen from <see cref="Within"/>, in place of inside it.</summary>
    public Relation? Relation { get; init; }

    /// <summary>The widget to look inside when there is no <see cref="Within"/>; 0 for everywhere.</summary>
    public ulong Root { get; init; }

    /// <summary>A name, an auto-path, or several of those joined by slashes.</summary>
    public string? Path { get; init; }

    public string? Name { get; init; }

    public string? Type { get; init; }

    public string? Text { get; init; }

    public string? TextContains { get; init; }

    public TextRule? NamePattern { get; init; }

    public TextRule? TextPattern { get; init; }

    /// <summary>For the text beside a field.</summary>
    public TextRule? Label { get; init; }

    public TextRule? Placeholder { get; init; }

    /// <summary>Must match inside the widget.</summary>
    public Selector? Has { get; init; }

    /// <summary>For the widget's text, or one inside it.</summary>
    public TextRule? HasText { get; init; }

    public string? AutoPath { get; init; }

    public bool? Visible { get; init; }

    public bool? Clickable { get; init; }

    /// <summary>Which of the matches, from 0; from the end if negative.</summary>
    public int? Index { get; init; }

    /// <summary>LVV's rules: the first match serves, and a button's label matches beside the button.</summary>
    public bool Lenient { get; init; }

    /// <summary>It asks for a text or a type that a cell, a button of a matrix or a label of a scale could have.</summary>
    public bool MayMeanExtra =>
        Path is null
        && Name is null
        && (Type is null ? AsksForText || Relation is not null : WidgetTypes.IsExtra(Type));

    public bool AsksForText => Text is not null || TextContains is not null || TextPattern is not null;

    /// <summary>The name, if that is all this asks for and it does not look like an auto-path.</summary>
    public string? BareName =>
        this == new Selector { Name = Name, Lenient = Lenient } ? Name
        : this == new Selector { Path = Path, Lenient = Lenient } && !Path.AsSpan().ContainsAny('[', '/') ? Path
        : null;

    /// <summary>The same, with its whole chain starting inside one widget.</summary>
    public Selector Inside(ulong root) =>
        Within is null ? this with { Root = root } : this with { Within = Within.Inside(root) };

    /// <summary>Reads a name, an auto-path or, if it has "=", an LVV selector.</summary>
    public static Selector Parse(string text)
    {
        if (text == "")
            throw new BadInputException("a widget's name cannot be empty");
        var equals = text.IndexOf('=', StringComparison.Ordinal);
        // The "=" of label[a=b] is part of a text.
        return equals < 0 || text.AsSpan(0, equals).Contains('[') ? new() { Path = text } : ParseClauses(text);
    }

    public static Selector ParseClauses(string text)
    {
        var selector = new Selector();
        var seen = new HashSet<string>();
        var start = 0;
        while (start <= text.Length)
        {
            var key = KeyAt(text, start)
                ?? throw new BadInputException(
                    $"{Words.Quote(text)} is not a selector; use key=value with the keys {string.Join(", ", Keys)}"
                );
            if (!seen.Add(key))
                throw new BadInputException($"the selector {Words.Quote(text)} gives {key} twice");
            var from = text.IndexOf('=', start) + 1;
            var end = from;
            while (end < text.Length && !(text[end] == ',' && KeyAt(text, end + 1) is not null))
                end++;
            var value = text[from..end];
            selector = key switch
            {
                "type" => selector with { Type = Identifier(value) },
                "name" => selector with { Name = value },
                "text" => selector with { Text = value },
                "auto_path" => selector with { AutoPath = value },
                "visible" => selector with { Visible = Boolean(key, value) },
                _ => selector with { Clickable = Boolean(key, value) },
            };
            start = end + 1;
        }

        return selector;

        // type=button,txet=OK would otherwise match nothing, and so pass for "hidden".
        static string Identifier(string value) =>
            value.Contains('=', StringComparison.Ordinal)
                ? throw new BadInputException(
                    $"unknown selector key in {Words.Quote(value)}; the keys are {string.Join(", ", Keys)}"
                )
                : value.Trim();
    }

    private static string? KeyAt(string text, int start)
    {
        var rest = text.AsSpan(start).TrimStart(' ');
        foreach (var key in Keys)
        {
            if (rest.StartsWith(key, StringComparison.Ordinal) && rest[key.Length..].TrimStart(' ') is ['=', ..])
                return key;
        }

        return null;
    }

    private static bool Boolean(string key, string value) =>
        value.Trim() switch
        {
            "true" or "1" => true,
            "false" or "0" => false,
            _ => throw new BadInputException($"{key} must be true, false, 1 or 0, not {Words.Quote(value)}"),
        };

    public override string ToString()
    {
        string?[] parts =
        [
            Relation is null or Driving.Relation.Self ? null : Words.Of(Relation),
            Path,
            Part("type", Type),
            Part("name", Name),
            Part("text", Text is null ? null : Words.Quote(Text)),
            Part("contains", TextContains is null ? null : Words.Quote(TextContains)),
            Part("name", NamePattern?.ToString()),
            Part("text", TextPattern?.ToString()),
            Part("label", Label?.ToString()),
            Part("placeholder", Placeholder?.ToString()),
            Part("has", Has is null ? null : $"({Has})"),
            Part("has_text", HasText?.ToString()),
            Part("auto_path", AutoPath),
            Part("visible", Visible is null ? null : Json.Text(Visible)),
            Part("clickable", Clickable is null ? null : Json.Text(Clickable)),
        ];
        var own = string.Join(",", parts.OfType<string>()) + (Index is null ? "" : $".nth({Index})");
        var joint = Relation == Driving.Relation.Self ? "," : " > ";
        return Within is null ? own : $"{Within}{joint}{own}";

        static string? Part(string key, string? value) => value is null ? null : $"{key}={value}";
    }
}
