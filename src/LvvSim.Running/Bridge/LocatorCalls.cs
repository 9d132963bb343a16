using System.Text.Json;
using LvvSim.Driving;
using LvvSim.Support;
using LvvSim.Targets;

namespace LvvSim.Running.Bridge;

/// <summary>The methods of Python's Locator.</summary>
internal static class LocatorCalls
{
    public static object? Invoke(Session session, string name, JsonElement args)
    {
        var (selector, timeout, duration) = (args.Locator(), args.Timeout(), args.Milliseconds("ms"));
        switch (name)
        {
            case "count":
                return session.FindAll(selector).Count;
            case "is_visible":
                return session.Find(selector)?.Visible == true;
            case "props":
                return WidgetTree.Fields(session.Await(selector, timeout, detail: Detail.Styles));
            case "prop":
                return session.ReadProperty(selector, args.RequiredString("name"), timeout);
            case "click":
                session.Click(selector, timeout, args.Field("x") is null ? null : args.Point(), args.Int("count") ?? 1);
                break;
            case "long_press":
                session.LongPress(selector, duration, timeout);
                break;
            case "drag_by":
                session.DragBy(selector, new(args.Point()), duration, timeout);
                break;
            case "drag_to":
                session.DragTo(selector, args.Locator("destination"), duration, timeout);
                break;
            case "swipe":
                session.Swipe(
                    selector,
                    ToDirection(args.RequiredString("direction")),
                    args.Int("distance"),
                    duration,
                    timeout
                );
                break;
            case "pinch":
                session.Pinch(selector, args.Number("scale") ?? throw Json.Missing("scale"), duration, timeout);
                break;
            case "scroll_by":
                session.ScrollBy(selector, new(args.Point()), timeout);
                break;
            case "scroll_into_view":
                session.ScrollIntoView(selector, timeout);
                break;
            case "type":
                Control("type into").Type(args.RequiredString("text"), replace: false);
                break;
            case "fill":
                Control("fill").Type(args.RequiredString("text"), replace: true);
                break;
            case "set_value":
                Control("set").SetValue(args.RequiredInt("value"));
                break;
            case "check":
                Control("check").SetChecked(true);
                break;
            case "uncheck":
                Control("uncheck").SetChecked(false);
                break;
            case "select_option":
                Control("pick an option of").SelectOption(args.Choice());
                break;
            case "press_button":
                Control("press a button of").PressButton(args.Choice());
                break;
            case "tap_text":
                Control("tap on").TapText(args.RequiredString("text"));
                break;
            default:
                throw Dispatcher.Unknown(name);
        }

        return null;

        Controls Control(string verb) => new(session, selector, verb, timeout);
    }

    private static Direction ToDirection(string text) =>
        text.All(char.IsAsciiLetter) && Enum.TryParse<Direction>(text, ignoreCase: true, out var direction)
            ? direction
            : throw new ArgumentException($"a direction is left, right, up or down, not {Words.Quote(text)}");
}
