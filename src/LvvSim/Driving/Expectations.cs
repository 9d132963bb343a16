using LvvSim.Support;
using LvvSim.Targets;

namespace LvvSim.Driving;

/// <summary>Assertions that retry until they hold or their time is up.</summary>
internal static class Expectations
{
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
        TestValue? actual = null;
        var met = session.Retry(timeout, () =>
        {
            widget = session.Find(selector, WidgetProperties.DetailFor(property));
            actual = widget is null ? null : session.Property(widget, property);
            return actual is { } value && condition.Holds(value) != negated;
        });
        if (met && condition.IsVacuous)
            session.Doubt($"the check of {selector} cannot fail: any {property} is one {condition.Wanted}");
        var isMetByUnchecked = met && property == "checked" && actual is FlagValue { IsTrue: false };
        if (isMetByUnchecked && widget!.Role.IsCaption() && !widget.State.IsCheckable)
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
        TestValue? actual = null;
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
            errors.FindAll(line => condition.Holds(new TextValue(line))).ForEach(session.Logs.Expect);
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
        session.Logs.Visible().Find(line => condition.Holds(new TextValue(line)));

    private static string Show(TestValue? value) => value is null ? "nothing there" : Words.Shorten($"{value}");

    private static string WhyNotVisible(Session session, Widget widget) =>
        session.Target.Widgets.Aim(widget, new(Passive: true)) switch
        {
            { Obstacle: Obstacle.Hidden or Obstacle.Transparent or Obstacle.Empty } aim => Reacher.ExplainState(aim),
            _ when widget.IsBlank => "it draws no pixel",
            _ when widget.IsInCorner => "it is cut off by a round parent, or by the round panel",
            _ => $"it is out of view at {widget.Box.X},{widget.Box.Y}",
        };
}
