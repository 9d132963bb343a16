using System.Globalization;
using System.Text.Json;
using LvvSim.Support;
using LvvSim.Targets;

namespace LvvSim.Driving;

/// <summary>Assertions that retry until they hold or their time is up.</summary>
internal static class Expectations
{
    /// <summary>Reads a property by a path such as "styles.bg_color" or "series.0.-1". Null past the end of a list.</summary>
    public static JsonElement? Property(this Session session, Widget widget, string path)
    {
        var value = widget.Json;
        foreach (var step in path.Split('.'))
        {
            if (
                value.ValueKind == JsonValueKind.Array
                && int.TryParse(step, CultureInfo.InvariantCulture, out var index)
            )
            {
                if (index < 0)
                    index += value.GetArrayLength();
                if (index < 0 || index >= value.GetArrayLength())
                    return null;
                value = value[index];
            }
            else if (value.ValueKind == JsonValueKind.Object && value.TryGetProperty(step, out var field))
            {
                value = field;
            }
            else
            {
                if (path == "display")
                    return Json.Element(0);
                if (path is "layer" or "variable")
                    return Json.Element(null);
                session.Require(Capabilities.WidgetState, $"LVV's agent does not report the property {path}");
                var known =
                    value.ValueKind == JsonValueKind.Object
                        ? $"; it has {Words.List((path.Contains('.', StringComparison.Ordinal) ? value.EnumerateObject() : widget.Properties).Select(other => other.Name), 50)}"
                        : "";
                throw new LvvSimException($"{widget} has no property {Words.Quote(path)}{known}");
            }
        }

        return value;
    }

    public static JsonElement ReadProperty(this Session session, Selector selector, string path, TimeSpan? timeout) =>
        session.Property(session.Await(selector, timeout, detail: DetailFor(path)), path)
        ?? throw new LvvSimException($"{selector} has nothing at {path}");

    public static Detail DetailFor(string property) =>
        property.Split('.')[0] switch
        {
            "text" or "name" or "type" or "x" or "y" or "width" or "height" or "visible" or "clickable" => Detail.Brief,
            "styles" or "variable" => Detail.Styles,
            _ => Detail.State,
        };

    /// <summary>A missing widget or value meets neither the condition nor its opposite.</summary>
    public static void ExpectProperty(
        this Session session,
        Selector selector,
        string property,
        Condition condition,
        bool negated,
        TimeSpan? timeout,
        ErrorKind kind = ErrorKind.Assertion
    )
    {
        Widget? widget = null;
        JsonElement? actual = null;
        var met = session.Retry(timeout, () =>
        {
            widget = session.Find(selector, DetailFor(property));
            actual = widget is null ? null : session.Property(widget, property);
            return actual is { } value && condition.Holds(value) != negated;
        });
        if (met && condition.IsVacuous)
            session.Doubt($"the check of {selector} cannot fail: any {property} is one {condition.Wanted}");
        if (
            met
            && property == "checked"
            && actual?.ValueKind == JsonValueKind.False
            && widget!.Role.IsCaption()
            && !widget.State.IsCheckable
        )
            session.Doubt($"the check of {selector} cannot fail: a {widget.Type} is never checked");
        if (met)
            return;

        var waited = timeout == TimeSpan.Zero ? "" : session.Waited(timeout);
        var found = widget is null
            ? session.ExplainMissing(selector, waited)
            : $"actual:   {Show(actual)} {waited}".TrimEnd();
        throw new UiAssertionException(
            $"{selector} has the wrong {property}\nexpected: {(negated ? "not " : "")}{condition.Wanted}\n{found}",
            widget is null && kind == ErrorKind.Assertion ? ErrorKind.NotFound : kind
        );
    }

    public static void ExpectVisible(
        this Session session,
        Selector selector,
        TimeSpan? timeout,
        ErrorKind kind = ErrorKind.Assertion
    )
    {
        Widget? widget = null;
        if (session.Retry(timeout, () => (widget = session.Find(selector)) is { Visible: true }))
            return;
        var why = widget is null
            ? session.ExplainMissing(selector, session.Waited(timeout))
            : $"{WhyNotVisible(session, widget)} {session.Waited(timeout)}";
        throw new UiAssertionException($"{selector} is not visible\n{why}", kind);
    }

    /// <summary>Holds when no match is visible, which includes there being none.</summary>
    public static void ExpectHidden(this Session session, Selector selector, TimeSpan? timeout)
    {
        Widget? shown = null;
        if (session.Retry(timeout, () => (shown = session.FindVisible(selector)) is null))
            return;
        throw new UiAssertionException(
            $"{selector} is not hidden\n{shown} is visible at {shown!.Box.X},{shown.Box.Y} {session.Waited(timeout)}"
        );
    }

    public static void ExpectCount(this Session session, Selector selector, int count, TimeSpan? timeout)
    {
        var actual = 0;
        if (session.Retry(timeout, () => (actual = session.FindAll(selector).Count) == count))
            return;
        var found =
            actual == 0
                ? session.ExplainMissing(selector, session.Waited(timeout))
                : $"actual:   {actual} {session.Waited(timeout)}";
        throw new UiAssertionException($"{selector} matches the wrong number of widgets\nexpected: {count}\n{found}");
    }

    public static void ExpectSubject(this Session session, string name, Condition condition, TimeSpan? timeout)
    {
        JsonElement actual = default;
        if (session.Retry(timeout, () => condition.Holds(actual = session.Target.Hooks.ReadSubject(name))))
            return;
        throw new UiAssertionException(
            $"the subject {name} has the wrong value\nexpected: {condition.Wanted}\nactual:   {Show(actual)} {session.Waited(timeout)}"
        );
    }

    public static void ExpectLogged(this Session session, Condition condition, TimeSpan? timeout)
    {
        if (session.Retry(timeout, () => FindLine(session, condition) is not null))
        {
            var errors = session.Logs.Visible().FindAll(ErrorLines.IsError);
            errors.FindAll(line => condition.Holds(Json.Element(line))).ForEach(session.Logs.Expect);
            return;
        }

        session.Require(Capabilities.Logs, LogBook.Needs);
        var last = session.Logs.Visible().TakeLast(5).Select(line => "\n  " + Words.Shorten(line)).ToList();
        throw new UiAssertionException(
            $"no line {condition.Wanted} was logged {session.Waited(timeout)}\n{(last.Count == 0 ? "the log is empty" : "the last lines:" + string.Concat(last))}"
        );
    }

    public static void ExpectNotLogged(this Session session, Condition condition)
    {
        if (FindLine(session, condition) is { } line)
            throw new UiAssertionException($"a line {condition.Wanted} was logged\n{line}");
        session.Require(Capabilities.Logs, LogBook.Needs);
        if (session.Logs.Incomplete)
        {
            throw new UiAssertionException(
                $"cannot tell whether a line {condition.Wanted} was logged\nsome lines were not kept; clear the logs first, or on a board raise LVVSIM_LOG_SIZE"
            );
        }
    }

    private static string? FindLine(Session session, Condition condition) =>
        session.Logs.Visible().Find(line => condition.Holds(Json.Element(line)));

    private static string Show(JsonElement? value) => value is null ? "nothing there" : Words.Shorten(Json.Text(value));

    private static string WhyNotVisible(Session session, Widget widget) =>
        session.Target.Widgets.Aim(widget, new(Passive: true)) switch
        {
            { Obstacle: Obstacle.Hidden or Obstacle.Transparent or Obstacle.Empty } aim => Reacher.ExplainState(aim),
            _ when widget.IsBlank => "it draws no pixel",
            _ when widget.IsInCorner => "it is cut off by a round parent, or by the round panel",
            _ => $"it is out of view at {widget.Box.X},{widget.Box.Y}",
        };
}
