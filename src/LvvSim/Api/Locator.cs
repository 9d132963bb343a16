using System.Drawing;
using System.Text.RegularExpressions;
using LvvSim.Driving;
using LvvSim.Steps;
using LvvSim.Support;

namespace LvvSim;

/// <summary>
/// A description of a widget. An action waits until exactly one widget matches and is visible, still, enabled
/// and uncovered, scrolling to it if need be.
/// </summary>
public sealed class Locator : LocatorScope
{
    internal Locator(Driver driver, LocatorSpec spec)
    {
        try
        {
            // A malformed selector is refused where it is written.
            spec.ToSelector();
        }
        catch (BadInputException mistake)
        {
            throw mistake.ToPublic();
        }

        (Driver, Spec) = (driver, spec);
    }

    /// <summary>The first match.</summary>
    public Locator First => Nth(0);

    /// <summary>The last match.</summary>
    public Locator Last => Nth(-1);

    /// <summary>The widget that holds it.</summary>
    public Locator Parent => Related(Relation.Parent);

    /// <summary>The next child of its parent, in the order of the tree.</summary>
    public Locator NextSibling => Related(Relation.NextSibling);

    /// <summary>The previous child of its parent, in the order of the tree.</summary>
    public Locator PreviousSibling => Related(Relation.PreviousSibling);

    internal Driver Driver { get; }

    internal LocatorSpec Spec { get; }

    /// <summary>As <see cref="Ui.Get"/>, for what lies inside this.</summary>
    public Locator Get(
        string? selector = null,
        string? type = null,
        string? name = null,
        string? text = null,
        string? contains = null,
        bool? visible = null
    ) => Inside(Describe(selector, type, name, text, contains, visible));

    /// <summary>As <see cref="Ui.Get"/>, for the other children of its parent.</summary>
    public Locator Sibling(
        string? selector = null,
        string? type = null,
        string? name = null,
        string? text = null,
        string? contains = null,
        bool? visible = null
    ) => Related(Relation.Sibling, Describe(selector, type, name, text, contains, visible));

    /// <summary>The matches inside which another locator matches.</summary>
    public Locator Filter(Locator has) => Related(Relation.Self, new() { Has = has.Spec });

    /// <summary>The matches that have a text in or inside them, as a part and in any case.</summary>
    public Locator Filter(string hasText) =>
        Related(Relation.Self, new() { HasText = TextMatch.Loose(hasText).Pattern });

    /// <summary>The matches in or inside which a text matches a pattern.</summary>
    public Locator Filter(Regex hasText) => Related(Relation.Self, new() { HasText = TextPattern.Of(hasText) });

    /// <summary>One of the matches, from 0; from the end if negative.</summary>
    public Locator Nth(int index) =>
        Spec.Index is null
            ? new(Driver, Spec with { Index = index })
            : throw new InvalidOperationException($"{this} already picks one match");

    /// <summary>How many match now. Does not wait.</summary>
    public Task<int> CountAsync() => Driver.Ask(new CountMatches(Spec));

    /// <summary>A locator for each widget that matches now.</summary>
    public Task<IReadOnlyList<Locator>> AllAsync() =>
        Driver.Ask(new CountMatches(Spec), IReadOnlyList<Locator> (count) =>
            [.. Enumerable.Range(0, count).Select(Nth)]
        );

    /// <summary>Whether it shows now. Does not wait.</summary>
    public Task<bool> IsVisibleAsync() => Driver.Ask(new IsVisible(Spec));

    /// <summary>Its text.</summary>
    public Task<string> TextAsync(TimeSpan? timeout = null) => PropertyAsync<string>("text", timeout);

    /// <summary>Its value, as an int or a string.</summary>
    public Task<T> ValueAsync<T>(TimeSpan? timeout = null) => PropertyAsync<T>("value", timeout);

    /// <summary>All its properties: long, bool, string, lists and dictionaries.</summary>
    public Task<IReadOnlyDictionary<string, object?>> PropertiesAsync(TimeSpan? timeout = null) =>
        Driver.Ask(new ReadProperties(Spec, timeout), Values.ToDictionary);

    /// <summary>Any property or part of one, such as "value" or "styles.bg_color".</summary>
    public Task<T> PropertyAsync<T>(string name, TimeSpan? timeout = null) =>
        Driver.Ask(new ReadProperty(Spec, name, timeout), value => value.As<T>($"{name} of {this}"));

    /// <summary>Saves its part of the screen as a PNG.</summary>
    public Task ScreenshotAsync(string path, TimeSpan? timeout = null) =>
        Driver.Do(new SaveScreenshot(path, Spec, timeout));

    /// <summary>Clicks its middle, or a position from its top left corner.</summary>
    public Task ClickAsync(Point? position = null, TimeSpan? timeout = null) =>
        Act(new Click(Spec, position?.X, position?.Y), timeout);

    /// <summary>Clicks a point of a chart's series, counted from the left, or from the right if negative.</summary>
    public Task ClickPointAsync(int index, int series = 0, TimeSpan? timeout = null) =>
        Act(new ClickPoint(Spec, index, series), timeout);

    /// <summary>Clicks twice.</summary>
    public Task DoubleClickAsync(TimeSpan? timeout = null) => Act(new Click(Spec, Count: 2), timeout);

    /// <summary>Holds it, by default 200 ms longer than the device's long-press time.</summary>
    public Task LongPressAsync(TimeSpan? hold = null, TimeSpan? timeout = null) =>
        Act(new LongPress(Spec, hold), timeout);

    /// <summary>Drags from its middle.</summary>
    public Task DragByAsync(int dx, int dy, TimeSpan? duration = null, TimeSpan? timeout = null) =>
        Act(new DragBy(Spec, dx, dy, duration), timeout);

    /// <summary>Drags from its middle to that of another widget.</summary>
    public Task DragToAsync(Locator destination, TimeSpan? duration = null, TimeSpan? timeout = null) =>
        Act(new DragTo(Spec, destination.Spec, duration), timeout);

    /// <summary>Moves a finger across it, and lets go in motion.</summary>
    public Task SwipeAsync(
        Direction direction,
        int? distance = null,
        TimeSpan? duration = null,
        TimeSpan? timeout = null
    ) => Act(new Swipe(Spec, direction, distance, duration), timeout);

    /// <summary>Spreads two fingers, or closes them if <paramref name="scale"/> is below 1.</summary>
    public Task PinchAsync(double scale, TimeSpan? duration = null, TimeSpan? timeout = null) =>
        Act(new Pinch(Spec, scale, duration), timeout);

    /// <summary>Scrolls its content by dragging; positive distances show what is to the right or below.</summary>
    public Task ScrollByAsync(int dx, int dy, TimeSpan? timeout = null) => Act(new ScrollBy(Spec, dx, dy), timeout);

    /// <summary>Drags its ancestors until it shows.</summary>
    public Task ScrollIntoViewAsync(TimeSpan? timeout = null) => Act(new ScrollIntoView(Spec), timeout);

    /// <summary>Moves the focus of its group to it, with the app's encoder or keypad.</summary>
    public Task FocusAsync(TimeSpan? timeout = null) => Act(new Focus(Spec), timeout);

    /// <summary>Focuses it and types.</summary>
    public Task TypeAsync(string text, TimeSpan? timeout = null) => Act(new TypeInto(Spec, text), timeout);

    /// <summary>Focuses it, deletes its text and types.</summary>
    public Task FillAsync(string text, TimeSpan? timeout = null) => Act(new Fill(Spec, text), timeout);

    /// <summary>Drags the knob of a slider or arc to a value, or steps a spinbox to it.</summary>
    public Task SetValueAsync(int value, TimeSpan? timeout = null) => Act(new SetValue(Spec, value), timeout);

    /// <summary>Drags the first knob of a range slider to a value.</summary>
    public Task SetStartValueAsync(int value, TimeSpan? timeout = null) => Act(new SetStartValue(Spec, value), timeout);

    /// <summary>Clicks it unless it is checked.</summary>
    public Task CheckAsync(TimeSpan? timeout = null) => Act(new Check(Spec), timeout);

    /// <summary>Clicks it if it is checked.</summary>
    public Task UncheckAsync(TimeSpan? timeout = null) => Act(new Uncheck(Spec), timeout);

    /// <summary>Picks an option of a dropdown or roller by its text.</summary>
    public Task SelectOptionAsync(string option, TimeSpan? timeout = null) =>
        Act(new SelectOption(Spec, option), timeout);

    /// <summary>Picks an option of a dropdown or roller by its place.</summary>
    public Task SelectOptionAsync(int index, TimeSpan? timeout = null) =>
        Act(new SelectOption(Spec, Index: index), timeout);

    /// <summary>Presses a button of a matrix or keyboard by its text, or by its symbol's name such as "OK".</summary>
    public Task PressButtonAsync(string button, TimeSpan? timeout = null) =>
        Act(new PressButton(Spec, button), timeout);

    /// <summary>Presses a button of a matrix or keyboard by its place.</summary>
    public Task PressButtonAsync(int index, TimeSpan? timeout = null) =>
        Act(new PressButton(Spec, Index: index), timeout);

    /// <summary>Taps a text on an on-screen keyboard, switching its mode as needed. A text area brings up its own.</summary>
    public Task TapTextAsync(string text, TimeSpan? timeout = null) => Act(new TapText(Spec, text), timeout);

    /// <inheritdoc/>
    public override string ToString() => Spec.ToSelector().ToString();

    internal static LocatorSpec Describe(
        string? selector,
        string? type,
        string? name,
        string? text,
        string? contains,
        bool? visible
    ) =>
        new()
        {
            Selector = selector,
            Type = type,
            Name = name,
            Text = text,
            Contains = contains,
            Visible = visible,
        };

    private protected override Locator Inside(LocatorSpec spec) => new(Driver, spec with { Within = Spec });

    private Locator Related(Relation relation, LocatorSpec? spec = null) =>
        Inside((spec ?? new()) with { Relation = relation });

    private Task Act(WidgetCommand step, TimeSpan? timeout) => Driver.Do(step with { Timeout = timeout });
}
