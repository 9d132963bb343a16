using System.ComponentModel;
using LvvSim.Driving;

namespace LvvSim.Steps;

[Description("Moves the focus to a widget with the app's encoder or keypad.")]
internal sealed record Focus(LocatorSpec Locator) : WidgetCommand(Locator)
{
    protected override void Perform(Session session) => new FocusMover(session, Selector, Timeout).Focus();

    protected override PythonCall Describe() => Widget.Call("focus");
}

[Description("Clicks a widget and types at the end of its text.")]
internal sealed record TypeInto(LocatorSpec Locator, string Text) : WidgetCommand(Locator)
{
    protected override void Perform(Session session) => Control(session, "type into").Type(Text, replace: false);

    protected override PythonCall Describe() => Widget.Call("type", Text);
}

[Description("Replaces a text area's text by typing.")]
internal sealed record Fill(LocatorSpec Locator, string Text) : WidgetCommand(Locator)
{
    protected override void Perform(Session session) => Control(session, "fill").Type(Text, replace: true);

    protected override PythonCall Describe() => Widget.Call("fill", Text);
}

[Description("Drags the knob of a slider or an arc to a value, or steps a spinbox to it.")]
internal sealed record SetValue(LocatorSpec Locator, int Value) : WidgetCommand(Locator)
{
    protected override void Perform(Session session) => new Knobs(Control(session, "set")).Set(Value);

    protected override PythonCall Describe() => Widget.Call("set_value", Value);
}

[Description("Drags the first knob of a range slider to a value.")]
internal sealed record SetStartValue(LocatorSpec Locator, int Value) : WidgetCommand(Locator)
{
    protected override void Perform(Session session) => new Knobs(Control(session, "set the start of")).SetStart(Value);

    protected override PythonCall Describe() => Widget.Call("set_start_value", Value);
}

[Description("Clicks a switch or checkbox unless it is checked.")]
internal sealed record Check(LocatorSpec Locator) : WidgetCommand(Locator)
{
    protected override void Perform(Session session) => Control(session, "check").SetChecked(true);

    protected override PythonCall Describe() => Widget.Call("check");
}

[Description("Clicks a switch or checkbox if it is checked.")]
internal sealed record Uncheck(LocatorSpec Locator) : WidgetCommand(Locator)
{
    protected override void Perform(Session session) => Control(session, "uncheck").SetChecked(false);

    protected override PythonCall Describe() => Widget.Call("uncheck");
}

[Description("Picks an option of a dropdown or a roller, by its text or its index.")]
internal sealed record SelectOption(LocatorSpec Locator, string? Text = null, int? Index = null)
    : WidgetCommand(Locator)
{
    public override void Validate()
    {
        if (Text is null == Index is null)
            throw new BadInputException("give either text or index");
    }

    protected override void Perform(Session session) =>
        Control(session, "pick an option of").SelectOption(new(Text, Index ?? 0));

    protected override PythonCall Describe() => Widget.Call("select_option", Text ?? (object?)Index);
}

[Description(
    "Presses a button of a matrix or a keyboard, a day of a calendar or a cell of a table, by its text, its symbol's name such as OK, or its index."
)]
internal sealed record PressButton(LocatorSpec Locator, string? Text = null, int? Index = null) : WidgetCommand(Locator)
{
    public override void Validate()
    {
        if (Text is null == Index is null)
            throw new BadInputException("give either text or index");
    }

    protected override void Perform(Session session) =>
        Control(session, "press a button of").PressButton(new(Text, Index ?? 0));

    protected override PythonCall Describe() => Widget.Call("press_button", Text ?? (object?)Index);
}

[Description(
    "Taps out a text on an on-screen keyboard, turning its pages as needed. A text area is clicked to bring up its keyboard."
)]
internal sealed record TapText(LocatorSpec Locator, string Text) : WidgetCommand(Locator)
{
    protected override void Perform(Session session) => new Keyboards(Control(session, "tap on")).TapText(Text);

    protected override PythonCall Describe() => Widget.Call("tap_text", Text);
}

[Description("Clicks a point of a chart's series, counted from the left, or from the right if negative.")]
internal sealed record ClickPoint(LocatorSpec Locator, int Index, int Series = 0) : WidgetCommand(Locator)
{
    protected override void Perform(Session session) =>
        new Charts(Control(session, "click a point of")).ClickPoint(Index, Series);

    protected override PythonCall Describe() => Widget.Call("click_point", Index).Named("series", Series, 0);
}
