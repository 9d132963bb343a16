using System.Drawing;
using LvvSim.Imaging;
using LvvSim.Support;
using LvvSim.Targets;

namespace LvvSim.Driving;

/// <summary>What an app does wrong whatever a test asks about. It is looked for when a test has passed.</summary>
internal static class AppFaults
{
    private const int ShownErrors = 5;

    /// <summary>LVGL rounds and smooths a little differently when it draws an area in other pieces.</summary>
    private const int RedrawTolerance = 40;

    public static void CheckApp(this Session session)
    {
        session.Notes.AddRange(session.Target.Warnings.Select(warning => $"warning: {warning}"));
        if ((session.FailedAnswer ?? session.Target.Stops.Failure?.Message) is { } failure)
            session.DeferredFailures.Add(failure);
        CheckLog(session);
        CheckPower(session);
        if (session.Target.Slumber is null)
            CheckPixels(session);
        CheckFindings(session);
    }

    /// <summary>A step has failed for most of these, but the test may have caught that.</summary>
    private static void CheckFindings(Session session)
    {
        session.Logs.Fetch();
        var found = session.Target.Findings.All.Where(finding => !finding.IsKnown);
        session.DeferredFailures.AddRange(found.Select(finding => finding.ToString()));
    }

    /// <summary>A test that has named such a call as a fake knows that it returns here.</summary>
    private static void CheckPower(Session session)
    {
        if (session.Target.World.Find<IPower>()?.Unheeded() is not var (call, halt))
            return;
        if (session.NamedFakes.Any(name => name == call || call.EndsWith("::" + name, StringComparison.Ordinal)))
            return;
        session.DeferredFailures.Add(
            $"the app called {call}, which on a device never returns\nif that is right, expect it: with ui.expect_{Words.Of(halt)}():"
        );
    }

    private static void CheckLog(Session session)
    {
        var errors = session
            .Logs.UnexpectedErrors()
            .FindAll(line => !session.Waivers.Any(waiver => waiver.Excuses(line)));
        if (session.Logs.HasGaps)
            session.Notes.Add(
                "warning: some log lines were not kept, so an error among them would go unnoticed; log less, or on a board raise LVVSIM_LOG_SIZE"
            );
        if (errors.Count == 0)
            return;
        var lines = string.Concat(errors.Take(ShownErrors).Select(line => $"\n{Words.Shorten(line, 300)}"));
        session.Doubt(
            $"the app logged {Words.Count(errors.Count, "error")}{lines}\nexpect it with to_have_logged, or waive \"{Waiver.ErrorLog}:TEXT\""
        );
    }

    /// <summary>LVGL picks other source pixels for a turned or zoomed picture when it draws it in other pieces.</summary>
    private static bool IsResampled(Widget widget) =>
        widget.Visible
        && (widget.IsTransformed || widget.State is { Scale: not (null or 256) } or { Rotation: not (null or 0) });

    private static void CheckPixels(Session session)
    {
        if (session.Target.Display.FindStale() is not var (shown, redrawn) || shown.Bounds != redrawn.Bounds)
            return;
        var waivers = session.Waivers.Where(waiver => waiver.Kind == Waiver.StalePixels).ToList();
        if (waivers.Exists(waiver => waiver.Scope is null))
            return;
        var accepted = waivers
            .SelectMany(waiver => session.FindAll(Selector.Parse(waiver.Scope!), Detail.State))
            .Concat(session.Target.Widgets.Query(default, Detail.State).Where(IsResampled))
            .ToList()
            .ConvertAll(widget => Masks.AreaOf(session.Target, widget));
        var pixels = FrameComparer.Locate(shown, redrawn, RedrawTolerance, [.. accepted]).ToList();
        if (pixels.Count == 0)
            return;
        var widgets = Words.List(session.WidgetsUnder(pixels, Point.Empty), 6);
        var picture = session.Attach("diff", "stale", FrameComparer.Highlight(shown, pixels));
        session.Doubt(
            $"{Words.Count(pixels.Count, "pixel")} on the panel are stale: a full redraw changes them, so the app changed something without invalidating it\nwidgets there: {widgets}\npicture: {picture}\nto accept it, waive \"{Waiver.StalePixels}\""
        );
    }
}
