using System.ComponentModel;
using LvvSim.Driving;

namespace LvvSim.Steps;

[Description("Compares the screen, or one widget, with a reference picture, which is created if it is missing.")]
internal sealed record ExpectScreenshot(
    string Name,
    LocatorSpec? Locator = null,
    double Threshold = 0,
    int ColorTolerance = 0,
    IReadOnlyList<Region>? Ignore = null,
    IReadOnlyList<LocatorSpec>? Mask = null,
    bool Settle = true
) : WaitingCommand
{
    protected override void Perform(Session session)
    {
        var shot = new Shot
        {
            Of = Locator?.ToSelector(),
            Tolerance = new(Threshold, ColorTolerance),
            Ignore = Region.Boxes(Ignore),
            Mask = [.. (Mask ?? []).Select(mask => mask.ToSelector())],
        };
        session.ExpectScreenshot(Name, shot, Settle, Timeout);
    }

    protected override PythonCall Describe() =>
        PythonCall
            .Expect(Locator?.ToPython() ?? PythonCall.Ui)
            .Call("to_match_screenshot", Name)
            .Named("threshold", Threshold, usual: 0)
            .Named("color_tolerance", ColorTolerance, usual: 0)
            .Named("ignore", Ignore)
            .Named("mask", Mask)
            .Named("settle", Settle, usual: true);
}

[Description("Compares the widgets with a reference tree, which is created if it is missing.")]
internal sealed record ExpectTree(
    string Name,
    LocatorSpec? Locator = null,
    bool Geometry = false,
    int Tolerance = 0,
    bool Settle = true
) : WaitingCommand
{
    protected override void Perform(Session session)
    {
        if (Settle)
            session.Settle(Timeout);
        var snapshots = new TreeSnapshots(session, Locator?.ToSelector(), Geometry, Tolerance);
        snapshots.Expect(session.Options.References.PathOf(Name, ".json"), Timeout);
    }

    protected override PythonCall Describe() =>
        PythonCall
            .Expect(Locator?.ToPython() ?? PythonCall.Ui)
            .Call("to_match_tree", Name)
            .Named("geometry", Geometry, usual: false)
            .Named("tolerance", Tolerance, usual: 0)
            .Named("settle", Settle, usual: true);
}
