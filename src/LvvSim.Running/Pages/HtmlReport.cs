using LvvSim.Driving;
using LvvSim.Running.Results;
using LvvSim.Support;
using LvvSim.Tracing;

namespace LvvSim.Running.Pages;

/// <summary>One file with its pictures and its traces inside, so that it can be mailed or kept by CI.</summary>
internal sealed class HtmlReport
{
    private readonly RunResult _run;
    private readonly List<TestResult> _results;
    private readonly List<IGrouping<string, ProfileScreen>> _screens;
    private readonly List<string> _profiles;
    private long _bytesLeft = 64 << 20;

    private HtmlReport(RunResult run)
    {
        _run = run;
        _results =
        [
            .. run
                .Results.OrderBy(result => result.Outcome != Outcome.Failed)
                .ThenBy(result => result.FlakyAttempt is null),
        ];
        _screens = [.. run.Screens.GroupBy(screen => screen.Name).OrderBy(group => group.Key, StringComparer.Ordinal)];
        _profiles = [.. run.Results.Select(result => result.Test.Profile).OfType<string>().Distinct()];
    }

    private string Title => $"LvvSim: {_run.Tally}";

    public static void Write(RunResult run, string path)
    {
        var report = new HtmlReport(run);
        AtomicFile.WriteText(path, OfflinePage.HasViewer ? report.WriteWithViewer : report.WritePlain);
    }

    private static ReportedTest Summary(TestResult final)
    {
        var result = final.FlakyAttempt ?? final;
        var status = final.FlakyAttempt is null ? Words.Of(final.Outcome) : "flaky";
        var reason = result.Reason is null ? null : Words.Shorten(result.Reason.Message.Split('\n')[0]);
        return new(final.Test.Id, status, result.Duration, reason);
    }

    private void WriteWithViewer(TextWriter page) => OfflinePage.Write(page, Title, () =>
        {
            var run = new ReportedRun(
                _run.Tally,
                _run.Passed,
                _run.Target,
                _run.Started,
                _run.Duration,
                _run.Problem,
                _run.Untouched,
                _results.ConvertAll(Summary),
                _screens.ConvertAll(Summary),
                _run.KnownFindings,
                _run.Peaks.All
            );
            OfflinePage.WriteData(page, "run", run, ReportJson.Instance.ReportedRun);
            foreach (var (place, result) in _results.Index())
            {
                OfflinePage.WriteData(page, $"test-{place}", Details(result), ReportJson.Instance.TestDetails);
                if (TraceOf(result) is { } trace)
                    OfflinePage.WriteData(page, $"trace-{place}", trace, TraceJson.Instance.Trace);
            }

            // After the failures, which have the first claim to the room.
            foreach (var (place, screen) in _screens.Index())
                OfflinePage.WriteData(page, $"screen-{place}", Across(screen), ReportJson.Instance.ListScreenInProfile);
        });

    private void WritePlain(TextWriter page)
    {
        PlainPage.Begin(page, Title);
        page.Write(
            PlainPage.Element("h1", _run.Tally)
                + PlainPage.Element("p", _run.Target)
                + PlainPage.Element("pre", _run.Problem)
                + PlainPage.Element("pre", string.Join('\n', _run.Peaks.Lines()))
                + PlainPage.Element("pre", string.Join('\n', _run.KnownFindings.Select(known => $"known: {known}")))
        );
        foreach (var result in _results)
        {
            var (summary, details) = (Summary(result), Details(result));
            page.Write(
                "<details>"
                    + PlainPage.Element("summary", $"{summary.Status} {summary.Id} ({Words.Ms(summary.DurationMs)})")
            );
            foreach (
                var text in (string[])
                    [
                        details.Explanation,
                        string.Join('\n', details.Notes),
                        details.Output,
                        string.Join('\n', details.Logs),
                    ]
            )
                page.Write(PlainPage.Element("pre", text));
            page.Write(
                PlainPage.Section(
                    details.Pictures.Select(picture => PlainPage.Figure(picture.Png, picture.Role, picture.Path))
                )
            );
            page.Write(TraceOf(result) is { } trace ? TracePage.PlainSteps(trace) : "");
            page.Write("</details>\n");
        }

        foreach (var screen in _screens)
        {
            var figures = Across(screen)
                .Select(one =>
                    PlainPage.Figure(one.Png, one.Profile, one.State is { } state ? Words.Of(state) : "not taken")
                );
            page.Write(PlainPage.Element("h2", screen.Key) + PlainPage.Section(figures));
        }

        if (_run.Untouched is { } untouched)
            page.Write(
                "<h2>Widgets that no test touched</h2>"
                    + PlainPage.Element("pre", string.Join('\n', untouched.DefaultIfEmpty("none")))
            );
    }

    private TestDetails Details(TestResult final)
    {
        var result = final.FlakyAttempt ?? final;
        var (output, logs) = result.ReadTranscript();
        return new(_run.Shown(result.Explanation), result.Notes, output, logs, [.. result.Attachments.Select(Picture)]);
    }

    private ReportedScreen Summary(IGrouping<string, ProfileScreen> screen)
    {
        var changed = screen.Where(one => one.State != ScreenState.Reference).Select(one => one.Profile);
        return new(screen.Key, [.. _profiles.Intersect(changed)]);
    }

    private List<ScreenInProfile> Across(IGrouping<string, ProfileScreen> screen) =>
        _profiles.ConvertAll(profile =>
        {
            var taken = screen.FirstOrDefault(one => one.Profile == profile);
            return new ScreenInProfile(profile, taken?.State, taken is null ? null : Load(taken.Picture));
        });

    private ReportedPicture Picture(Attachment picture) =>
        new(picture.Role, Words.ShortPath(picture.Path), Load(picture.Path));

    private byte[]? Load(string path) => Fits(path) ? File.ReadAllBytes(path) : null;

    private Trace? TraceOf(TestResult final) =>
        (final.FlakyAttempt ?? final).Trace is { } path && Fits(path) ? TraceFile.Read(path) : null;

    private bool Fits(string path)
    {
        var file = new FileInfo(path);
        if (!file.Exists || file.Length > _bytesLeft)
            return false;
        _bytesLeft -= file.Length;
        return true;
    }
}
