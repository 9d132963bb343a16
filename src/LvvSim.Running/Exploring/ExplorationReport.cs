using System.Net;
using System.Text;
using LvvSim.Imaging;
using LvvSim.Steps;
using LvvSim.Support;

namespace LvvSim.Running.Exploring;

/// <summary>Writes a test for each fault as it is found, and at the end a page of the faults and the screens.</summary>
internal sealed class ExplorationReport
{
    private readonly string _folder;
    private readonly StringBuilder _faults = new();
    private int _count;

    public ExplorationReport(string folder)
    {
        _folder = folder;
        // Only what an earlier exploration wrote: the user may keep other things here.
        foreach (var file in Directory.Exists(folder) ? Directory.GetFiles(folder, "test_found_*") : [])
            File.Delete(file);
    }

    /// <returns>The paths of its test and of its marked picture. A fault that did not repeat has no test that would fail.</returns>
    public (string? Test, string? Picture) Add(Fault fault)
    {
        var name = $"found_{++_count:00}_{PythonFile.Identifier(fault.Label)}";
        var (test, code) = (Path.Combine(_folder, $"test_{name}.py"), fault.Test(name));
        if (fault.Repeats)
            AtomicFile.WriteText(test, code);
        var png = fault.Picture is null ? null : Png.Encode(fault.Picture);
        if (png is not null)
            AtomicFile.Write(Path.ChangeExtension(test, ".png"), png);
        _faults.Append(Figure(png, fault.Label, $"{fault.Description}\n\n{code}"));
        return (fault.Repeats ? test : null, png is null ? null : Path.ChangeExtension(test, ".png"));
    }

    public string Finish(IEnumerable<Screen> screens)
    {
        var path = Path.Combine(_folder, "index.html");
        var gallery = screens.Select(screen =>
            Figure(
                screen.Png,
                $"{screen.Number}. {screen.Title}",
                string.Join('\n', screen.Path.Select(step => step.ToString()).DefaultIfEmpty("the first screen"))
            )
        );
        AtomicFile.WriteText(
            path,
            $"""
            <!doctype html>
            <html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width"><title>LvvSim exploration</title>
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'"><style>{Reports.HtmlReport.Style}</style>
            <h1>{Words.Count(_count, "finding")}</h1><section>{_faults}</section>
            <h1>Screens reached</h1><section>{string.Concat(gallery)}</section></html>

            """
        );
        return path;
    }

    private static string Figure(byte[]? png, string title, string text) =>
        $"<figure><h3>{WebUtility.HtmlEncode(title)}</h3>{(png is null ? "" : $"<img alt=\"\" src=\"data:image/png;base64,{Convert.ToBase64String(png)}\">")}<pre>{WebUtility.HtmlEncode(text)}</pre></figure>";
}
