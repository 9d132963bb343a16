using System.Text;
using LvvSim.Building.Database;
using LvvSim.Building.Inputs;

namespace LvvSim.Building;

/// <summary>How an app starts: the arguments of lvvsim_add_app.</summary>
/// <param name="File">The source that defines the entry, if that is known.</param>
internal sealed record StartUp(string Entry, string? Tick, IReadOnlyList<string> Platform, string? File = null)
{
    /// <summary>Where a firmware may start. An SDK's entry runs those of the SDKs above it, and tools have a main.</summary>
    public static IEnumerable<string> Entries => Sdk.All.Select(sdk => sdk.Entry).OfType<string>().Append("main");

    public bool IsWholeFirmware => Entries.Contains(Entry);

    public bool NeedsCxx => Sdk.Completed(Platform).SelectMany(sdk => sdk.Sources()).Any(Paths.IsCxx);

    /// <summary>The firmware's own start among the sources, or null.</summary>
    /// <param name="code">Each file with its text, without comments.</param>
    /// <param name="commands">The flags of the firmware's compile commands, if it has any.</param>
    public static StartUp? OfFirmware(IReadOnlyDictionary<string, string> code, IReadOnlyList<CommandFlags> commands)
    {
        foreach (var entry in Entries)
        {
            var loop = Sdk.All.FirstOrDefault(sdk => sdk.Entry == entry)?.Loop;
            if (loop is not null && !code.Values.Any(text => Defines(text, loop)))
                continue;
            var files = code.Where(source => Defines(source.Value, entry));
            // A project's tools and tests have a main too.
            var file = files
                .OrderBy(source => IsAside(source.Key))
                .ThenBy(source => !source.Value.Contains("lv_", StringComparison.Ordinal))
                .ThenBy(source => source.Key.Length)
                .FirstOrDefault()
                .Key;
            if (file is not null)
                return new(entry, null, LayersFor(entry, code, commands), file);
        }

        return null;
    }

    public static List<string> LayersFor(
        string entry,
        IReadOnlyDictionary<string, string> code,
        IReadOnlyList<CommandFlags> commands
    )
    {
        var includes = SdkHeadersIn(code.Values, commands);
        var used = Sdk.All.Reverse().Where(IsUsed).ToList();
        var named = used.Select(sdk => sdk.Name).Except(used.SelectMany(sdk => sdk.Needs)).ToList();
        return named.Count > 0 ? named : Sdk.Completed([]).ConvertAll(sdk => sdk.Name);

        bool IsUsed(Sdk sdk) => sdk.Entry == entry || sdk.Macros.Any(IsDefined) || includes.Any(sdk.HasHeader);

        bool IsDefined(string macro) => commands.Any(flags => flags.Defined(macro));
    }

    public static bool Defines(string code, string function) =>
        code.Contains(function, StringComparison.Ordinal)
        && SourceText.Functions(code).Any(defined => defined.Name == function);

    /// <summary>Portable code includes an SDK's headers under a condition, which a build that lacks them cannot meet.</summary>
    private static HashSet<string> SdkHeadersIn(IEnumerable<string> code, IReadOnlyList<CommandFlags> commands)
    {
        var folders = commands.SelectMany(flags => flags.Folders).Select(folder => folder.Path).Distinct().ToList();
        var mayLackThem = commands.Count > 0 && !commands.Any(flags => flags.IsBareMetal);
        var found = new HashSet<string>();
        foreach (var text in code)
        {
            var headers = SourceText.Includes(text).Where(header => Sdk.All.Any(sdk => sdk.HasHeader(header)));
            found.UnionWith(headers.Where(header => !mayLackThem || IsThere(header) || AlwaysIncludes(text, header)));
        }

        return found;

        bool IsThere(string header) => folders.Exists(folder => System.IO.File.Exists(Path.Combine(folder, header)));
    }

    private static bool AlwaysIncludes(string text, string header)
    {
        var outline = new Outline(Encoding.UTF8.GetBytes(text));
        return outline.Unconditional().Any(part => Include.At(outline, part)?.Name == header);
    }

    private static bool IsAside(string file) =>
        file.Split('/')
            .TakeLast(3)
            .Any(step =>
                step.ToLowerInvariant()
                    .Split('_', '-', '.')
                    .Intersect(["test", "tests", "tool", "tools", "example", "examples"])
                    .Any()
            );
}
