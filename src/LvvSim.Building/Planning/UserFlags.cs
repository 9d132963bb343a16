using System.Text.RegularExpressions;
using LvvSim.Building.Database;
using LvvSim.Configuration;

namespace LvvSim.Building.Planning;

/// <summary>The options that a user adds to a firmware's own, read as a CMake build in the build folder would read them.</summary>
internal static partial class UserFlags
{
    public static readonly string[] Variables = ["CFLAGS", "CXXFLAGS", "LDFLAGS"];

    public static List<string> OfEnvironment(string variable)
    {
        try
        {
            return CommandLine.Split(Environment.GetEnvironmentVariable(variable) ?? "", windows: false);
        }
        catch (FormatException error)
        {
            throw new SetupException($"{variable}: {error.Message}", error);
        }
    }

    /// <summary>A path that climbs starts at the build folder if it leads somewhere from there, and else at the project.</summary>
    public static FirmwareSettings Located(FirmwareSettings firmware)
    {
        return firmware with
        {
            Flags = [.. firmware.Flags.Select(Locate)],
            LinkFlags = [.. firmware.LinkFlags.Select(Locate)],
        };

        string Locate(string flag)
        {
            if (Climbing().Match(flag) is not { Success: true } match)
                return flag;
            var path = Path.GetFullPath(match.Groups["path"].Value, firmware.UsualBuildFolder);
            return Path.Exists(path) ? match.Groups["option"].Value + path : flag;
        }
    }

    /// <summary>A bare name is that of a library, and several options may stand in one text.</summary>
    public static IEnumerable<string> LinkWords(string flag)
    {
        if (flag.StartsWith('-'))
            return CommandLine.Split(flag, windows: false);
        return flag.Contains('/', StringComparison.Ordinal)
            ? [flag]
            : [Path.GetExtension(flag) is ".a" or ".so" ? "-l:" + flag : "-l" + flag];
    }

    [GeneratedRegex(@"^(?<option>-[IL]|-i[a-z]+|)(?<path>\.\./\.\.(/.*)?)$")]
    private static partial Regex Climbing();
}
