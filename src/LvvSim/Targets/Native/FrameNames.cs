using System.Reflection.PortableExecutable;
using System.Text.RegularExpressions;
using CliWrap;
using LvvSim.DebugInfo;
using LvvSim.Support;

namespace LvvSim.Targets.Native;

/// <summary>Asks the system's tool for the function and the line at offsets into an app library.</summary>
internal static partial class FrameNames
{
    public static IEnumerable<StackEntry> Of(string app, List<long> offsets)
    {
        var tool = OperatingSystem.IsMacOS() ? "atos" : "addr2line";
        var start = OperatingSystem.IsWindows() ? ImageBase(app) : 0;
        var addresses = offsets.ConvertAll(offset => $"0x{start + offset:x}");
        try
        {
            return OperatingSystem.IsMacOS()
                ? ReadAtos(Run(tool, ["-fullPath", "-o", app, .. addresses]))
                : ReadAddr2Line(Run(tool, ["-C", "-f", "-i", "-e", app, .. addresses]));
        }
        catch (CannotStartException)
        {
            return offsets.Select(offset => new StackEntry(
                $"{PinnedApp.WithOriginalNames(Path.GetFileName(app))}+0x{offset:x}",
                $"install {tool} for names"
            ));
        }
    }

    /// <summary>It prints "function (in library) (path:line)".</summary>
    public static IEnumerable<StackEntry> ReadAtos(string[] lines) =>
        lines
            .Select(line => AtosLine().Match(line))
            .Where(match => match.Success && !OwnFiles.Include(match.Groups["place"].Value))
            .Select(match => new StackEntry(
                match.Groups["name"].Value,
                match.Groups["place"] is { Success: true } place ? Shown(place.Value) : null
            ));

    /// <summary>It prints a function and then its place, and complains of debug information that it does not know.</summary>
    private static IEnumerable<StackEntry> ReadAddr2Line(string[] lines) =>
        lines
            .Where(line => !line.StartsWith("addr2line:", StringComparison.Ordinal))
            .Chunk(2)
            .Where(pair => pair is [_, var place] && !OwnFiles.Include(place))
            // LvvSim's assembly has no place.
            .Where(pair => !(pair[0].StartsWith("lvs_", StringComparison.Ordinal) && Shown(pair[1]) is null))
            .Select(pair => new StackEntry(pair[0], Shown(Discriminator().Replace(pair[1], ""))));

    /// <summary>An object from a compiler cache names its files from the project.</summary>
    private static string? Shown(string place)
    {
        if (place.StartsWith("./", StringComparison.Ordinal))
            return Path.GetRelativePath(".", place);
        return Path.IsPathRooted(place) ? Words.ShortPath(place) : null;
    }

    private static string[] Run(string tool, string[] arguments) =>
        ChildProcess.Run(Cli.Wrap(tool).WithArguments(arguments)).Output.Split('\n');

    /// <summary>The addresses of a DLL's debug information start where it would like to be loaded.</summary>
    private static long ImageBase(string app)
    {
        try
        {
            using var file = File.OpenRead(app);
            return (long)(new PEHeaders(file).PEHeader?.ImageBase ?? 0);
        }
        catch (Exception error) when (error is IOException or BadImageFormatException)
        {
            return 0;
        }
    }

    [GeneratedRegex(@" \(discriminator \d+\)\s*$")]
    private static partial Regex Discriminator();

    [GeneratedRegex(@"^(?<name>.+) \(in [^)]+\)(?: \((?<place>.+:\d+)\))?")]
    private static partial Regex AtosLine();
}
