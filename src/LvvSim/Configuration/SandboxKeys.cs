using System.Globalization;
using System.Text.RegularExpressions;
using LvvSim.Support;
using Tomlyn.Syntax;

namespace LvvSim.Configuration;

/// <summary>Reads the keys of lvvsim.toml that say what a firmware may reach on the computer.</summary>
internal static partial class SandboxKeys
{
    public static readonly string[] Names = ["sandbox", "sandbox_allow", "files"];

    public static bool Switch(TomlText toml, KeyValueSyntax pair) =>
        pair.Value is BooleanValueSyntax flag ? flag.Value : throw toml.Problem(pair, "sandbox takes true or false");

    public static List<string> Addresses(TomlText toml, KeyValueSyntax pair)
    {
        var addresses = toml.Strings(pair).ConvertAll(address => address.Trim());
        if (addresses.Find(address => !IsAddress(address)) is { } wrong)
            throw toml.Problem(pair, $"{Words.Quote(wrong)} is no address; write \"host\" or \"host:port\"");
        return addresses;
    }

    private static bool IsAddress(string text)
    {
        var match = Address().Match(text);
        if (match.Groups["port"] is not { Success: true } port)
            return match.Success;
        return int.Parse(port.ValueSpan, CultureInfo.InvariantCulture) is >= 1 and <= ushort.MaxValue;
    }

    [GeneratedRegex(@"^([A-Za-z0-9_.-]+|\[[0-9A-Fa-f:.]+\])(:(?<port>[0-9]{1,5}))?\z")]
    private static partial Regex Address();
}
