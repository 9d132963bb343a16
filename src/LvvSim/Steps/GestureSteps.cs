using System.ComponentModel;
using System.Text.Json.Serialization;
using LvvSim.Driving;
using LvvSim.Support;

namespace LvvSim.Steps;

[Description("Clicks a widget's middle, or x and y from its top left corner. A count of 2 is a double click.")]
internal sealed record Click(LocatorSpec Locator, double? X = null, double? Y = null, int Count = 1)
    : WidgetCommand(Locator)
{
    public override void Validate()
    {
        if (X.HasValue != Y.HasValue)
            throw new BadInputException("give both x and y, or neither");
        if (Count != 1 && (Count != 2 || X.HasValue))
            throw new BadInputException("count is 1, or 2 for a double click in the middle");
    }

    protected override void Perform(Session session) =>
        session.Click(Selector, Timeout, X is { } x ? Coordinates.Round(x, Y ?? 0) : null, Count);

    protected override PythonCall Describe() =>
        Count == 2
            ? Widget.Call("double_click")
            : Widget.Call("click").Named("position", X is { } x ? PythonCall.Tuple(x, Y ?? 0) : null);
}

[Description("Holds a widget, by default a little longer than a long press needs.")]
internal sealed record LongPress(LocatorSpec Locator, [property: JsonPropertyName("ms")] TimeSpan? Hold = null)
    : WidgetCommand(Locator)
{
    protected override void Perform(Session session) => session.LongPress(Selector, Hold, Timeout);

    protected override PythonCall Describe() => Widget.Call("long_press").Named("ms", Hold);
}

[Description("Drags from a widget's middle by x and y, and rests before letting go.")]
internal sealed record DragBy(
    LocatorSpec Locator,
    double X,
    double Y,
    [property: JsonPropertyName("ms")] TimeSpan? Duration = null
) : WidgetCommand(Locator)
{
    protected override void Perform(Session session) =>
        session.DragBy(Selector, new(Coordinates.Round(X, Y)), Duration, Timeout);

    protected override PythonCall Describe() => Widget.Call("drag_by", X, Y).Named("ms", Duration);
}

[Description("Drags from a widget's middle to that of another.")]
internal sealed record DragTo(
    LocatorSpec Locator,
    LocatorSpec Destination,
    [property: JsonPropertyName("ms")] TimeSpan? Duration = null
) : WidgetCommand(Locator)
{
    protected override void Perform(Session session) =>
        session.DragTo(Selector, Destination.ToSelector(), Duration, Timeout);

    protected override PythonCall Describe() => Widget.Call("drag_to", Destination).Named("ms", Duration);
}

[Description("Flicks from a widget's middle, and lets go in motion.")]
internal sealed record Swipe(
    LocatorSpec Locator,
    [property: JsonConverter(typeof(WordConverter<Direction>))] Direction Direction,
    int? Distance = null,
    [property: JsonPropertyName("ms")] TimeSpan? Duration = null
) : WidgetCommand(Locator)
{
    protected override void Perform(Session session) => session.Swipe(Selector, Direction, Distance, Duration, Timeout);

    protected override PythonCall Describe() =>
        Widget.Call("swipe", Direction).Named("distance", Distance).Named("ms", Duration);
}

[Description("Spreads two fingers on a widget, or closes them if scale is below 1.")]
internal sealed record Pinch(
    LocatorSpec Locator,
    double Scale,
    [property: JsonPropertyName("ms")] TimeSpan? Duration = null
) : WidgetCommand(Locator)
{
    protected override void Perform(Session session) => session.Pinch(Selector, Scale, Duration, Timeout);

    protected override PythonCall Describe() => Widget.Call("pinch", Scale).Named("ms", Duration);
}

[Description("Scrolls a widget's content by dragging; a positive y shows what is further down.")]
internal sealed record ScrollBy(LocatorSpec Locator, double X = 0, double Y = 0) : WidgetCommand(Locator)
{
    protected override void Perform(Session session) =>
        session.ScrollBy(Selector, new(Coordinates.Round(X, Y)), Timeout);

    protected override PythonCall Describe() => Widget.Call("scroll_by", X, Y);
}

[Description("Drags a widget's containers until it shows.")]
internal sealed record ScrollIntoView(LocatorSpec Locator) : WidgetCommand(Locator)
{
    protected override void Perform(Session session) => session.ScrollIntoView(Selector, Timeout);

    protected override PythonCall Describe() => Widget.Call("scroll_into_view");
}
