using System.Text.RegularExpressions;
using LvvSim.Steps;

namespace LvvSim;

/// <summary>
/// Something that widgets are looked for in: the app, or a locator. As in Playwright, these methods take a text as a
/// part, in any case, unless it is to be exact.
/// </summary>
public abstract class LocatorScope
{
    private protected LocatorScope() { }

    /// <summary>The widgets with a text.</summary>
    public Locator GetByText(string text, bool exact = false) => Inside(new() { Text = TextMatch.Loose(text, exact) });

    /// <summary>The widgets in whose text a pattern is found.</summary>
    public Locator GetByText(Regex pattern) => Inside(new() { Text = TextMatch.Of(pattern) });

    /// <summary>The widgets in whose name a pattern is found.</summary>
    public Locator GetByName(Regex pattern) => Inside(new() { Name = TextMatch.Of(pattern) });

    /// <summary>The field beside a label, or the checkbox with that text.</summary>
    /// <param name="type">Only a widget of this class, which need not be a field.</param>
    public Locator GetByLabel(string text, bool exact = false, string? type = null) =>
        Inside(new() { Label = TextMatch.Loose(text, exact), Type = type });

    /// <inheritdoc cref="GetByLabel(string, bool, string?)"/>
    public Locator GetByLabel(Regex pattern, string? type = null) =>
        Inside(new() { Label = TextMatch.Of(pattern), Type = type });

    /// <summary>The text area with a placeholder, whether or not that shows.</summary>
    public Locator GetByPlaceholder(string text, bool exact = false) =>
        Inside(new() { Placeholder = TextMatch.Loose(text, exact) });

    /// <inheritdoc cref="GetByPlaceholder(string, bool)"/>
    public Locator GetByPlaceholder(Regex pattern) => Inside(new() { Placeholder = TextMatch.Of(pattern) });

    private protected abstract Locator Inside(LocatorSpec spec);
}
