using LvvSim.Imaging;
using LvvSim.Running.Pages;
using LvvSim.Steps;
using LvvSim.Support;

namespace LvvSim.Running.Exploring;

/// <summary>Writes a test for each fault as it is found, and at the end a page of the faults and the screens.</summary>
internal sealed class ExplorationReport
{
    private readonly string _folder;
    private readonly List<string> _faults = [];
    private int _count;

    public ExplorationReport(string folder)
    {
        _folder = folder;
        // Only what an earlier exploration wrote: the user may keep other things here.
        foreach (var file in Directory.Exists(folder) ? Directory.GetFiles(folder, "test_found_*") : [])
            File.Delete(file);
    }

    /// <summary>The steps before the boot, which its tests repeat: no conftest.py applies to their folder.</summary>
    public IReadOnlyList<Step> World { get; init; } = [];

    /// <returns>The paths of its test and of its marked picture. A fault that did not repeat has no test that would fail.</returns>
    public (string? Test, string? Picture) Add(Fault fault)
    {
        var name = $"found_{++_count:00}_{PythonFile.Identifier(fault.Label)}";
        var (test, code) = (Path.Combine(_folder, $"test_{name}.py"), fault.Test(name, World));
        if (fault.Repeats)
            AtomicFile.WriteText(test, code);
        var png = fault.Picture is null ? null : Png.Encode(fault.Picture);
        if (png is not null)
            AtomicFile.Write(Path.ChangeExtension(test, ".png"), png);
        _faults.Add(PlainPage.Figure(png, fault.Label, $"{fault.Description}\n\n{code}"));
        return (fault.Repeats ? test : null, png is null ? null : Path.ChangeExtension(test, ".png"));
    }

    public string Finish(IEnumerable<Screen> screens)
    {
        var path = Path.Combine(_folder, "index.html");
        var gallery = screens.Select(screen =>
            PlainPage.Figure(
                screen.Png,
                $"{screen.Number}. {screen.Title}",
                string.Join('\n', screen.Path.Select(step => step.ToString()).DefaultIfEmpty("the first screen"))
            )
        );
        AtomicFile.WriteText(path, page =>
        {
            PlainPage.Begin(page, "LvvSim exploration");
            page.Write(PlainPage.Element("h1", Words.Count(_count, "finding")) + PlainPage.Section(_faults));
            page.Write(PlainPage.Element("h1", "Screens reached") + PlainPage.Section(gallery));
        });
        return path;
    }
}
