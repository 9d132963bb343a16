using System.Text.Json.Serialization;
using LvvSim.Driving;
using LvvSim.Support;
using LvvSim.Targets;

namespace LvvSim.Steps;

internal sealed record LvvFindNamed(string Name) : LvvFind
{
    public override Widget? Find(Session session) => session.Find(LvvRules.Named(Name));

    public override PythonCall ToPython() => PythonCall.Lvv.Call("find", Name);
}

internal sealed record LvvFindBy(string Selector) : LvvFind
{
    public override Widget? Find(Session session) => session.Find(LvvRules.Clauses(Selector));

    public override PythonCall ToPython() => PythonCall.Lvv.Call("find_by", Selector);
}

internal sealed record LvvFindAt(double X, double Y) : LvvFind
{
    public override Widget? Find(Session session) =>
        new WidgetSet(session.Target, Detail.Brief).At(Coordinates.Round(X, Y));

    public override PythonCall ToPython() => PythonCall.Lvv.Call("find_at", X, Y);
}

internal sealed record LvvFindAllBy(string Selector) : Query<List<Widget>>
{
    public override List<Widget> Read(Session session) => session.FindAll(LvvRules.Clauses(Selector));

    public override PythonCall ToPython() => PythonCall.Lvv.Call("find_all_by", Selector);
}

internal sealed record LvvFindWithRetry(
    string Name,
    [property: JsonPropertyName("timeout_ms")] TimeSpan? Timeout = null
) : Query<Widget>
{
    // It waits, and what follows may depend on that.
    internal override bool IsReplayed => true;

    public override Widget Read(Session session)
    {
        var selector = LvvRules.Named(Name);
        Widget? widget = null;
        session.Retry(Timeout, () => (widget = session.Find(selector)) is not null);
        return widget
            ?? throw new UiAssertionException(
                session.ExplainMissing(selector, session.Waited(Timeout)),
                ErrorKind.Timeout
            );
    }

    public override PythonCall ToPython() => PythonCall.Lvv.Call("find_with_retry", Name).Optional(Timeout);
}

internal sealed record LvvAllWidgets : Query<List<Widget>>
{
    public override List<Widget> Read(Session session) => session.Target.Widgets.Query(default);

    public override PythonCall ToPython() => PythonCall.Lvv.Call("get_all_widgets");
}

internal sealed record LvvProperties(string Name) : Query<Widget>
{
    public override Widget Read(Session session) =>
        session.Await(LvvRules.Named(Name), TimeSpan.Zero, detail: Detail.Styles);

    public override PythonCall ToPython() => PythonCall.Lvv.Call("get_props", Name);
}

internal sealed record LvvReadTree : Query<WidgetTree>
{
    public override WidgetTree Read(Session session) => WidgetTree.Read(session.Target);

    public override PythonCall ToPython() => PythonCall.Lvv.Call("get_tree");
}

internal sealed record LvvScreenInfo : Query<AgentReport>
{
    public override AgentReport Read(Session session) => session.Target.Display.Describe().Report;

    public override PythonCall ToPython() => PythonCall.Lvv.Call("screen_info");
}

internal sealed record LvvMetrics : Query<AgentReport>
{
    public override AgentReport Read(Session session) => session.Target.Diagnostics.Metrics().Report;

    public override PythonCall ToPython() => PythonCall.Lvv.Call("get_metrics");
}

internal sealed record LvvLogs : Query<TableValue>
{
    public override TableValue Read(Session session) => new([new("logs", TestValue.Of(session.Logs.Visible()))]);

    public override PythonCall ToPython() => PythonCall.Lvv.Call("get_logs");
}

internal sealed record LvvPing : Query<string>
{
    public override string Read(Session session)
    {
        session.Target.Clock.Read();
        return session.Target.Info.AgentVersion;
    }

    public override PythonCall ToPython() => PythonCall.Lvv.Call("ping");
}
