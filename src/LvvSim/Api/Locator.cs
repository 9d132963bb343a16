using System.Drawing;
using LvvSim.Driving;
using LvvSim.Imaging;
using LvvSim.Support;

namespace LvvSim;

/// <summary>
/// A description of a widget. An action waits until exactly one widget matches and is visible, still, enabled
/// and uncovered, scrolling to it if need be.
/// </summary>
public sealed class Locator
{
    private Locator(Driver driver, Selector selector) => (Driver, Selector) = (driver, selector);

    /// <summary>The first match.</summary>
    public Locator First => Nth(0);

    /// <summary>The last match.</summary>
    public Locator Last => Nth(-1);

    internal Driver Driver { get; }

    internal Selector Selector { get; }

    /// <summary>As <see cref="Ui.Get"/>, for what lies inside this.</summary>
    public Locator Get(
        string? selector = null,
        string? type = null,
        string? name = null,
        string? text = null,
        string? contains = null,
        bool? visible = null
    ) => Create(Driver, Selector, selector, type, name, text, contains, visible);

    /// <summary>One of the matches, from 0; from the end if negative.</summary>
    public Locator Nth(int index) =>
        Selector.Index is null
            ? new(Driver, Selector with { Index = index })
            : throw new InvalidOperationException($"{Selector} already picks one match");

    /// <summary>How many match now. Does not wait.</summary>
    public Task<int> CountAsync() => Driver.Read(session => session.FindAll(Selector).Count);

    /// <summary>Whether it shows now. Does not wait.</summary>
    public Task<bool> IsVisibleAsync() => Driver.Read(session => session.Find(Selector)?.Visible == true);

    /// <summary>Its text.</summary>
    public Task<string> TextAsync(TimeSpan? timeout = null) => PropertyAsync<string>("text", timeout);

    /// <summary>Any property or part of one, such as "value" or "styles.bg_color".</summary>
    public Task<T> PropertyAsync<T>(string name, TimeSpan? timeout = null) =>
        Driver.Read(session => session.ReadProperty(Selector, name, timeout).As<T>($"{name} of {Selector}"));

    /// <summary>Saves its part of the screen as a PNG.</summary>
    public Task ScreenshotAsync(string path, TimeSpan? timeout = null) =>
        Driver.Run(session => Png.Save(session.Screenshot(Selector, timeout), path));

    /// <summary>Clicks its middle, or a position from its top left corner.</summary>
    public Task ClickAsync(Point? position = null, TimeSpan? timeout = null) =>
        Driver.Run(session => session.Click(Selector, timeout, position));

    /// <summary>Clicks twice.</summary>
    public Task DoubleClickAsync(TimeSpan? timeout = null) =>
        Driver.Run(session => session.Click(Selector, timeout, count: 2));

    /// <summary>Holds it, by default 200 ms longer than the device's long-press time.</summary>
    public Task LongPressAsync(TimeSpan? hold = null, TimeSpan? timeout = null) =>
        Driver.Run(session => session.LongPress(Selector, hold, timeout));

    /// <summary>Drags from its middle.</summary>
    public Task DragByAsync(int dx, int dy, TimeSpan? duration = null, TimeSpan? timeout = null) =>
        Driver.Run(session => session.DragBy(Selector, new(dx, dy), duration, timeout));

    /// <summary>Drags from its middle to that of another widget.</summary>
    public Task DragToAsync(Locator destination, TimeSpan? duration = null, TimeSpan? timeout = null) =>
        Driver.Run(session => session.DragTo(Selector, destination.Selector, duration, timeout));

    /// <summary>Moves a finger across it, and lets go in motion.</summary>
    public Task SwipeAsync(
        Direction direction,
        int? distance = null,
        TimeSpan? duration = null,
        TimeSpan? timeout = null
    ) => Driver.Run(session => session.Swipe(Selector, direction, distance, duration, timeout));

    /// <summary>Spreads two fingers, or closes them if <paramref name="scale"/> is below 1.</summary>
    public Task PinchAsync(double scale, TimeSpan? duration = null, TimeSpan? timeout = null) =>
        Driver.Run(session => session.Pinch(Selector, scale, duration, timeout));

    /// <summary>Scrolls its content by dragging; positive distances show what is to the right or below.</summary>
    public Task ScrollByAsync(int dx, int dy, TimeSpan? timeout = null) =>
        Driver.Run(session => session.ScrollBy(Selector, new(dx, dy), timeout));

    /// <summary>Drags its ancestors until it shows.</summary>
    public Task ScrollIntoViewAsync(TimeSpan? timeout = null) =>
        Driver.Run(session => session.ScrollIntoView(Selector, timeout));

    /// <summary>Focuses it and types.</summary>
    public Task TypeAsync(string text, TimeSpan? timeout = null) =>
        Control("type into", timeout, control => control.Type(text, replace: false));

    /// <summary>Focuses it, deletes its text and types.</summary>
    public Task FillAsync(string text, TimeSpan? timeout = null) =>
        Control("fill", timeout, control => control.Type(text, replace: true));

    /// <summary>Drags the knob of a slider or arc to a value.</summary>
    public Task SetValueAsync(int value, TimeSpan? timeout = null) =>
        Control("set", timeout, control => control.SetValue(value));

    /// <summary>Clicks it unless it is checked.</summary>
    public Task CheckAsync(TimeSpan? timeout = null) => Control("check", timeout, control => control.SetChecked(true));

    /// <summary>Clicks it if it is checked.</summary>
    public Task UncheckAsync(TimeSpan? timeout = null) =>
        Control("uncheck", timeout, control => control.SetChecked(false));

    /// <summary>Picks an option of a dropdown or roller by its text.</summary>
    public Task SelectOptionAsync(string option, TimeSpan? timeout = null) =>
        Control("pick an option of", timeout, control => control.SelectOption(new(option)));

    /// <summary>Picks an option of a dropdown or roller by its place.</summary>
    public Task SelectOptionAsync(int index, TimeSpan? timeout = null) =>
        Control("pick an option of", timeout, control => control.SelectOption(new(null, index)));

    /// <summary>Presses a button of a matrix or keyboard by its text.</summary>
    public Task PressButtonAsync(string button, TimeSpan? timeout = null) =>
        Control("press a button of", timeout, control => control.PressButton(new(button)));

    /// <summary>Presses a button of a matrix or keyboard by its place.</summary>
    public Task PressButtonAsync(int index, TimeSpan? timeout = null) =>
        Control("press a button of", timeout, control => control.PressButton(new(null, index)));

    /// <summary>Taps a text on an on-screen keyboard, switching its mode as needed.</summary>
    public Task TapTextAsync(string text, TimeSpan? timeout = null) =>
        Control("tap on", timeout, control => control.TapText(text));

    /// <inheritdoc/>
    public override string ToString() => Selector.ToString();

    internal static Locator Create(
        Driver driver,
        Selector? within,
        string? selector,
        string? type,
        string? name,
        string? text,
        string? contains,
        bool? visible
    )
    {
        var parsed = selector is null ? new() : Selector.Parse(selector);
        parsed = parsed with
        {
            Name = name ?? parsed.Name,
            Type = type ?? parsed.Type,
            Text = text ?? parsed.Text,
            TextContains = contains,
            Visible = visible ?? parsed.Visible,
        };
        return parsed == new Selector()
            ? throw new ArgumentException("say which widget: give a selector, type, name or text")
            : new(driver, parsed with { Within = within });
    }

    private Task Control(string verb, TimeSpan? timeout, Action<Controls> work) =>
        Driver.Run(session => work(new(session, Selector, verb, timeout)));
}
