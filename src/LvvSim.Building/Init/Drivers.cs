using System.Text.RegularExpressions;
using LvvSim.Support;
using LvvSim.Targets;

namespace LvvSim.Building.Init;

/// <summary>Finds the code that compiles here but needs its chip to run. Left out, its functions become fakes.</summary>
internal sealed partial class Drivers(string root, FirmwareSources sources, string? entryFile)
{
    /// <summary>Leaves out the libraries that drive the chip's registers.</summary>
    public void LeaveOutLibraries(BuildRecord record)
    {
        var packages = sources.All.Where(source => source.Origin.Kind == OriginKind.Package);
        foreach (var package in packages.GroupBy(source => source.Origin.Folder, source => source.File))
        {
            var named = package.SelectMany(file => SourceText.Includes(SourceText.Read(file))).ToHashSet();
            // A library that starts LVGL is needed, so only its sources count against it.
            if (!package.Any(UsesLvgl))
                named.UnionWith(HeadersOf(package.Key, named).SelectMany(file => SourceText.Includes(SourceText.Read(file))).ToList());
            if (named.Where(name => RegisterHeader().IsMatch(name)).Min(StringComparer.Ordinal) is { } header)
                record.LeftOut[Paths.From(root, package.Key)] = $"it drives the chip's registers ({header})";
        }
    }

    /// <summary>Leaves out the file, or the library, in which start-up has stopped. False if that is no driver.</summary>
    public bool LeaveOutAt(Loss stop, BuildRecord record)
    {
        var (entry, source) = stop
            .Stack.Select(entry => (Entry: entry, Source: SourceAt(entry)))
            .FirstOrDefault(frame => frame.Source is { Origin.Kind: not OriginKind.Lvgl });
        if (source is null || source.File == entryFile || UsesLvgl(source.File))
            return false;
        var library = sources.All.FindAll(other => other.Origin == source.Origin && other.Origin.Kind == OriginKind.Package);
        var place = library.Count > 0 && !library.Exists(other => UsesLvgl(other.File)) ? source.Origin.Folder : source.File;
        var reason = Words.Shorten($"start-up stopped in its {entry.Function}: {stop.Summary.Split('\n')[0]}", 200);
        return record.LeftOut.TryAdd(Paths.From(root, place), reason);
    }

    private static bool UsesLvgl(string file) => LvglCall().IsMatch(SourceText.Code(SourceText.Read(file)));

    private static IEnumerable<string> HeadersOf(string folder, HashSet<string> included)
    {
        var names = included.Select(name => Path.GetFileName(name)).ToHashSet();
        return ProjectFiles.All(folder).Where(file => ProjectFiles.IsHeader(file) && names.Contains(Path.GetFileName(file)));
    }

    private FirmwareSource? SourceAt(StackEntry entry)
    {
        if (entry.Location is not { } location)
            return null;
        var file = Path.GetFullPath(location[..Math.Max(location.LastIndexOf(':'), 0)], root);
        return sources.All.Find(source => source.File == file);
    }

    [GeneratedRegex(@"^(soc/\w+_(reg|struct)|hal/\w+_ll)\.h$")]
    private static partial Regex RegisterHeader();

    [GeneratedRegex(@"\b(lv|lvgl_port)_\w+\s*\(")]
    private static partial Regex LvglCall();
}
