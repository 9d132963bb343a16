using System.Text.RegularExpressions;

namespace LvvSim.DebugInfo;

/// <summary>
/// Tells LvvSim's own C files from a firmware's, by their place in LvvSim's folders. Where those folders lie is of
/// no help: an app may have been built by another installation, or on another computer.
/// </summary>
internal static partial class OwnFiles
{
    /// <param name="path">A line number may follow it.</param>
    public static bool Include(string path)
    {
        var slashed = path.Replace('\\', '/');
        return InLayer().IsMatch(slashed) || Generated().IsMatch(slashed);
    }

    /// <summary>True for the sources and headers of the SDK layers, which stand for a part of the firmware.</summary>
    public static bool AreOfSdk(string path) => path.Contains("native/sdk/", StringComparison.Ordinal);

    // Released versions had `host` and `platform`.
    [GeneratedRegex(
        @"(^|/)native/(base|kernel|world|sdk|agent|ports|board|app|host|platform)/([^/]+/)*lvs_\w+\.(c|cpp|h|inc)\b"
    )]
    private static partial Regex InLayer();

    [GeneratedRegex(@"(_lvvsim|(^|/)generated)/lvs_(entry|generated_fakes)\.(c|cpp)\b")]
    private static partial Regex Generated();
}
