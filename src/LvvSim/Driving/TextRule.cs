using LvvSim.Support;
using LvvSim.Targets;

namespace LvvSim.Driving;

/// <summary>Which texts a selector accepts. It serves one step, and keeps what the test's language has answered.</summary>
internal sealed class TextRule
{
    private readonly string _shown;
    private readonly Func<Session, Condition> _conditionIn;
    private Condition? _condition;

    private TextRule(string source, string shown, Func<Session, Condition> conditionIn) =>
        (Source, _shown, _conditionIn) = (source, shown, conditionIn);

    /// <summary>The text or the pattern, for suggesting near ones.</summary>
    public string Source { get; }

    public static TextRule EqualTo(string text) =>
        new(text, Words.Quote(text), _ => Condition.TextEqualTo(ReadableText.Of(text)));

    public static TextRule Matching(string pattern, Func<Session, Condition> conditionIn) =>
        new(pattern, $"/{pattern}/", conditionIn);

    /// <summary>A widget that lacks a text, a name or a placeholder meets no rule about it.</summary>
    public bool Accepts(Session session, string? text) =>
        !string.IsNullOrEmpty(text) && (_condition ??= _conditionIn(session)).Holds(new TextValue(text));

    public override string ToString() => _shown;
}
