using LvvSim.Building.Inputs;
using LvvSim.Building.Staleness;

namespace LvvSim.Building.Compiling;

/// <summary>
/// Lets a source that was written on Windows or macOS find its headers. For each name with a backslash or in another
/// letter case, a folder that is searched last gets a file of that very name, which includes the real one.
/// </summary>
internal static class Spellings
{
    /// <returns>The folder to search, or null if every name is right.</returns>
    public static string? Write(HeaderSearch search, List<Header> closure, string scratch)
    {
        var misspelt = closure
            .SelectMany(search.LinksOf)
            .Concat(search.Preludes)
            .Where(link => link.IsMisspelt)
            .ToList();
        if (misspelt.Count == 0)
            return null;
        var meanings = misspelt.ToLookup(link => link.Include.Name, link => link.Targets[0].File.Path);
        var names = meanings.Select(meaning => meaning.Key).Order(StringComparer.Ordinal).ToList();
        var pairs = names.SelectMany(name =>
            meanings[name].Select(path => $"{name}>{Path.GetRelativePath(scratch, path)}")
        );
        // A name that climbs must stay inside.
        var depth = names.Max(name => name.Split('/').Count(step => step == ".."));
        var folder = Path.Combine([
            scratch,
            "spellings",
            $"{Digest.Of(pairs.Distinct())}",
            .. Enumerable.Repeat("_", depth),
        ]);
        foreach (var name in names)
        {
            var place = folder;
            foreach (var step in name.Split('/').SkipLast(1))
                place = Directory.CreateDirectory(Path.Join(place, step)).FullName;
            Tools.WriteIfChanged(
                Path.Join(place, name.Split('/')[^1]),
                Forwarder(place, [.. meanings[name].Distinct()])
            );
        }

        return folder;
    }

    private static string Forwarder(string folder, List<string> meant) =>
        meant is [var only]
            ? $"#include \"{Path.GetRelativePath(folder, only)}\"\n"
            : "#error \"this name is in the wrong letter case, and stands for several headers; spell it as its file is\"\n";
}
