using System.ComponentModel;
using System.Text.Json.Serialization;
using LvvSim.Driving;
using LvvSim.Imaging;
using LvvSim.Support;
using LvvSim.Targets;

namespace LvvSim.Steps;

[Description("The target's LVGL, display, capabilities, actions and subjects.")]
internal sealed record ReadInfo : Query<TargetInfo>
{
    public override TargetInfo Read(Session session) => session.Target.Info;

    public override PythonCall ToPython() => PythonCall.Ui.Call("info");
}

internal sealed record ReadTree : Query<WidgetTree>
{
    public override WidgetTree Read(Session session) =>
        WidgetTree.Read(session.Target, Detail.Styles, withExtras: true);

    public override PythonCall ToPython() => PythonCall.Ui.Call("tree");
}

internal sealed record CountMatches(LocatorSpec Locator) : Query<int>
{
    public override int Read(Session session) => session.FindAll(Locator.ToSelector()).Count;

    public override PythonCall ToPython() => Locator.ToPython().Call("count");
}

internal sealed record IsVisible(LocatorSpec Locator) : Query<bool>
{
    public override bool Read(Session session) => session.Find(Locator.ToSelector())?.Visible == true;

    public override PythonCall ToPython() => Locator.ToPython().Call("is_visible");
}

[Description("All the properties and styles of a widget.")]
internal sealed record ReadProperties(
    LocatorSpec Locator,
    [property: JsonPropertyName("timeout_ms")] TimeSpan? Timeout = null
) : Query<Widget>
{
    public override Widget Read(Session session) => session.Await(Locator.ToSelector(), Timeout, detail: Detail.Styles);

    public override PythonCall ToPython() => Locator.ToPython().Call("props").Named("timeout_ms", Timeout);
}

internal sealed record ReadProperty(
    LocatorSpec Locator,
    string Name,
    [property: JsonPropertyName("timeout_ms")] TimeSpan? Timeout = null
) : Query<TestValue>
{
    public override TestValue Read(Session session) => session.ReadProperty(Locator.ToSelector(), Name, Timeout);

    public override PythonCall ToPython() => Locator.ToPython().Call("prop", Name).Named("timeout_ms", Timeout);
}

internal sealed record SaveScreenshot(
    string Path,
    LocatorSpec? Locator = null,
    [property: JsonPropertyName("timeout_ms")] TimeSpan? Timeout = null
) : FileCommand(Path)
{
    public override void Validate()
    {
        if (Locator is null && Timeout is not null)
            throw new BadInputException("the whole screen is never waited for, so it takes no timeout_ms");
    }

    protected override void Perform(Session session) =>
        Png.Save(session.Screenshot(Locator?.ToSelector(), Timeout), Path);

    public override PythonCall ToPython() =>
        (Locator?.ToPython() ?? PythonCall.Ui).Call("screenshot", Path).Named("timeout_ms", Timeout);
}
