using System.Text.RegularExpressions;
using LvvSim.Building.Commands;
using LvvSim.Building.Inputs;
using LvvSim.Support;
using LvvSim.Targets;

namespace LvvSim.Building.Init;

/// <summary>Finds the code that compiles here but needs its chip to run. Left out, its functions become fakes.</summary>
internal sealed partial class Drivers(string root, FirmwareSources sources, string? entryFile)
{
    private const int MaxCallers = 3;

    /// <summary>Leaves out the libraries that drive the chip's registers.</summary>
    public void LeaveOutLibraries(BuildRecord record, IEnumerable<Unit> units)
    {
        var ofCore = sources.All.Where(source => source.Origin.IsOfCore).Select(source => source.File).ToHashSet();
        var ofPackages = units.Where(unit => unit.Package is not null && !ofCore.Contains(unit.File));
        foreach (var package in ofPackages.GroupBy(unit => unit.Package!))
        {
            var files = package.Select(unit => unit.File).ToList();
            var header = files.SelectMany(RegisterHeadersIn).Min(StringComparer.Ordinal);
            // A library that starts LVGL is needed, so only its sources count against it.
            if (header is null && !files.Exists(UsesLvgl))
                header = HeadersOf(package.Key, files)
                    .Select(file => RegisterHeaderReadBy(file, package.First().Recipe))
                    .FirstOrDefault(name => name is not null);
            if (header is not null)
                record.LeftOut[Paths.From(root, package.Key)] = $"it drives the chip's registers ({header})";
        }
    }

    /// <summary>
    /// The files and libraries that may have stopped start-up, from the project and the likeliest first: the one that it
    /// stopped in, and then those that call the fakes which were called last.
    /// </summary>
    public IEnumerable<(string Place, string Reason)> Suspects(Loss stop, BuildRecord record)
    {
        var cause = stop.Summary.Split('\n')[0];
        var (entry, innermost) = stop
            .Stack.Select(entry => (Entry: entry, Source: SourceAt(entry)))
            .FirstOrDefault(frame => frame.Source is { Origin.Kind: not OriginKind.Lvgl });
        if (innermost is not null && MayBeDriver(innermost))
            yield return (PlaceOf(innermost), Words.Shorten($"start-up stopped in its {entry.Function}: {cause}", 200));

        var built = sources.All.FindAll(source => !record.LeavesOut(root, source.File) && MayBeDriver(source));
        var code = built.ConvertAll(source => (Source: source, Text: SourceText.Code(SourceText.Read(source.File))));
        // A fake that few files call says most.
        var callers = stop
            .RecentFakes.Select(fake => (Fake: fake, Files: code.FindAll(file => Calls(file.Text, fake))))
            .Where(fake => fake.Files.Count <= MaxCallers)
            .OrderBy(fake => fake.Files.Count);
        foreach (var (fake, files) in callers)
        {
            foreach (var file in files)
                yield return (
                    PlaceOf(file.Source),
                    Words.Shorten($"with it on the fake {fake}, start-up stopped: {cause}", 200)
                );
        }
    }

    private static bool Calls(string code, string fake) =>
        Regex.IsMatch(code, $@"\b{Regex.Escape(fake.Split("::")[^1])}\s*\(");

    private static bool UsesLvgl(string file) => LvglCall().IsMatch(SourceText.Code(SourceText.Read(file)));

    private static IEnumerable<string> IncludesOf(string file) => SourceText.Includes(SourceText.Read(file));

    private static IEnumerable<string> RegisterHeadersIn(string file) =>
        IncludesOf(file).Where(name => RegisterHeader().IsMatch(name));

    /// <summary>The library's own headers that its sources may lead to, by their names.</summary>
    private static List<string> HeadersOf(string folder, List<string> files)
    {
        var headers = ProjectFiles.All(folder).Where(ProjectFiles.IsHeader).ToLookup(file => Path.GetFileName(file));
        var (found, seen) = (new List<string>(files), new HashSet<string>(files));
        for (var next = 0; next < found.Count; next++)
            found.AddRange(IncludesOf(found[next]).SelectMany(name => headers[Path.GetFileName(name)]).Where(seen.Add));
        return found[files.Count..];
    }

    /// <summary>A header may name the registers of another chip only, so the compiler is asked.</summary>
    private static string? RegisterHeaderReadBy(string file, Recipe recipe)
    {
        if (RegisterHeadersIn(file).ToList() is not [_, ..] named)
            return null;
        var rule = Tools.Run([.. recipe.Words, "-M", "-MG", "-x", recipe.IsCxx ? "c++" : "c", file], recipe.Folder);
        var read = rule.Succeeded ? DependencyFile.Parse(rule.Output) : [];
        return named.Find(name => read.Exists(path => path.EndsWith("/" + name, StringComparison.Ordinal)));
    }

    private bool MayBeDriver(FirmwareSource source) =>
        source.Origin.Kind != OriginKind.Lvgl && source.File != entryFile && !UsesLvgl(source.File);

    /// <summary>A library goes whole, unless it holds UI code.</summary>
    private string PlaceOf(FirmwareSource source)
    {
        var isWhole =
            source.Origin.Kind == OriginKind.Package
            && sources.All.Where(other => other.Origin == source.Origin).All(MayBeDriver);
        return Paths.From(root, isWhole ? source.Origin.Folder : source.File);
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
