using System.Text.RegularExpressions;
using LvvSim.Steps;
using LvvSim.Support;

namespace LvvSim;

/// <summary>Assertions about a widget. Only being hidden and a count of 0 hold for one that does not exist.</summary>
public sealed class LocatorAssertions : SnapshotAssertions
{
    private readonly LocatorSpec _spec;

    internal LocatorAssertions(Locator locator)
        : base(locator.Driver, locator.Spec) => _spec = locator.Spec;

    /// <summary>Some of it is on the screen, and it is neither hidden nor transparent.</summary>
    public Task ToBeVisibleAsync(TimeSpan? timeout = null) => Expect(new ExpectVisible(_spec), timeout);

    /// <summary>No match is visible.</summary>
    public Task ToBeHiddenAsync(TimeSpan? timeout = null) => Expect(new ExpectHidden(_spec), timeout);

    /// <summary>This many widgets match.</summary>
    public Task ToHaveCountAsync(int count, TimeSpan? timeout = null) => Expect(new ExpectCount(_spec, count), timeout);

    /// <summary>Any property or part of one, such as "styles.bg_color", equals a value or matches a <see cref="Regex"/>.</summary>
    public Task ToHavePropertyAsync(string name, object? value, TimeSpan? timeout = null) =>
        Expect(Having(name, value), timeout);

    /// <summary>The property is there, with another value.</summary>
    public Task NotToHavePropertyAsync(string name, object? value, TimeSpan? timeout = null) =>
        Expect(Having(name, value) with { Negated = true }, timeout);

    /// <summary>The property is a number in a range, both ends included.</summary>
    public Task ToHavePropertyBetweenAsync(string name, double low, double high, TimeSpan? timeout = null) =>
        Expect(new ExpectProperty(_spec, name) { Min = low, Max = high }, timeout);

    /// <summary>Its whole text is this.</summary>
    public Task ToHaveTextAsync(string text, TimeSpan? timeout = null) => ToHavePropertyAsync("text", text, timeout);

    /// <summary>Its text matches.</summary>
    public Task ToHaveTextAsync(Regex pattern, TimeSpan? timeout = null) =>
        ToHavePropertyAsync("text", pattern, timeout);

    /// <summary>Its text is another.</summary>
    public Task NotToHaveTextAsync(string text, TimeSpan? timeout = null) =>
        NotToHavePropertyAsync("text", text, timeout);

    /// <summary>Its text does not match.</summary>
    public Task NotToHaveTextAsync(Regex pattern, TimeSpan? timeout = null) =>
        NotToHavePropertyAsync("text", pattern, timeout);

    /// <summary>Its text has this part.</summary>
    public Task ToContainTextAsync(string part, TimeSpan? timeout = null) => Expect(Containing(part), timeout);

    /// <summary>Its text lacks this part.</summary>
    public Task NotToContainTextAsync(string part, TimeSpan? timeout = null) =>
        Expect(Containing(part) with { Negated = true }, timeout);

    /// <summary>Its value is this number or text.</summary>
    public Task ToHaveValueAsync(object value, TimeSpan? timeout = null) =>
        ToHavePropertyAsync("value", value, timeout);

    /// <summary>It has a value, and that is another.</summary>
    public Task NotToHaveValueAsync(object value, TimeSpan? timeout = null) =>
        NotToHavePropertyAsync("value", value, timeout);

    /// <summary>It is checked.</summary>
    public Task ToBeCheckedAsync(TimeSpan? timeout = null) => ToHavePropertyAsync("checked", true, timeout);

    /// <summary>It is there, and not checked.</summary>
    public Task NotToBeCheckedAsync(TimeSpan? timeout = null) => ToHavePropertyAsync("checked", false, timeout);

    /// <summary>It has the focus.</summary>
    public Task ToBeFocusedAsync(TimeSpan? timeout = null) => ToHavePropertyAsync("focused", true, timeout);

    /// <summary>It is there, without the focus.</summary>
    public Task NotToBeFocusedAsync(TimeSpan? timeout = null) => ToHavePropertyAsync("focused", false, timeout);

    /// <summary>It is not disabled.</summary>
    public Task ToBeEnabledAsync(TimeSpan? timeout = null) => ToHavePropertyAsync("disabled", false, timeout);

    /// <summary>It is disabled.</summary>
    public Task ToBeDisabledAsync(TimeSpan? timeout = null) => ToHavePropertyAsync("disabled", true, timeout);

    private ExpectProperty Having(string name, object? value) =>
        value is Regex pattern
            ? new(_spec, name) { Pattern = TextPattern.Of(pattern) }
            : new(_spec, name) { EqualTo = TestValue.Of(value) };

    private ExpectProperty Containing(string part) => new(_spec, "text") { Contains = TestValue.Of(part) };
}
