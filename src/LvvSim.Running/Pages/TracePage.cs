using LvvSim.Tracing;

namespace LvvSim.Running.Pages;

/// <summary>A trace as a page that needs no server and no target.</summary>
internal static class TracePage
{
    public static string Text(Trace trace)
    {
        using var page = new StringWriter();
        var title = trace.Index.Test ?? "Trace";
        if (OfflinePage.HasViewer)
        {
            OfflinePage.Write(page, title, () => OfflinePage.WriteData(page, "trace", trace, TraceJson.Instance.Trace));
            return page.ToString();
        }

        PlainPage.Begin(page, title);
        page.Write(PlainPage.Element("h1", title) + PlainPage.Element("pre", trace.Index.Error) + PlainSteps(trace));
        return page.ToString();
    }

    /// <summary>Each step, with the screen after it where that has changed.</summary>
    public static string PlainSteps(Trace trace)
    {
        int? shown = null;
        var figures = new List<string>();
        foreach (var step in trace.Index.Steps)
        {
            var frame = trace.Index.Snapshots.ElementAtOrDefault(step.After ?? -1)?.Frame;
            var picture = frame == shown ? null : trace.Frames.ElementAtOrDefault(frame ?? -1);
            string[] lines = [step.Error ?? "", .. step.Events, .. step.Logs];
            figures.Add(PlainPage.Figure(picture, step.Source ?? step.Title, string.Join('\n', lines).Trim()));
            shown = frame;
        }

        return PlainPage.Element("p", trace.Index.Note) + PlainPage.Section(figures);
    }
}
