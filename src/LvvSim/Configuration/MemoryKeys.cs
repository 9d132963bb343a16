using System.Globalization;
using System.Text.RegularExpressions;
using LvvSim.Support;
using LvvSim.Targets;
using Tomlyn.Syntax;

namespace LvvSim.Configuration;

/// <summary>Reads the table [memory] of lvvsim.toml, or that of one profile.</summary>
internal sealed partial class MemoryKeys(TomlText toml)
{
    private const int Kilobyte = 1 << 10;
    private const int Megabyte = 1 << 20;
    private const int Largest = 1024 * Megabyte;

    private static readonly string[] Keys = ["internal", "dma", "psram", "freertos"];

    private readonly Dictionary<string, int> _given = [];

    public MemoryBudgets Budgets => new(Given("internal"), Given("dma"), Given("psram"), Given("freertos"));

    public void Take(string key, KeyValueSyntax pair)
    {
        if (!Keys.Contains(key))
            throw toml.Problem(pair, $"unknown key memory.{key}; they are {Words.List(Keys)}");
        if (!_given.TryAdd(key, Bytes(key, pair)))
            throw toml.Problem(pair, $"{key} is set twice");
    }

    private int? Given(string key) => _given.TryGetValue(key, out var bytes) ? bytes : null;

    private int Bytes(string key, KeyValueSyntax pair)
    {
        var bytes = pair.Value switch
        {
            IntegerValueSyntax number => number.Value,
            StringValueSyntax text => BytesIn(text.Value!),
            _ => null,
        };
        if (bytes is null or < 0)
            throw toml.Problem(pair, $"{key} takes a size such as \"320 KB\" or \"1.5 MB\", or a number of bytes");
        // No heap is that small, so the unit was forgotten.
        if (bytes is > 0 and < Kilobyte)
            throw toml.Problem(pair, $"{key} is under 1 KB; give its unit, as in \"320 KB\" or \"8 MB\"");
        return bytes <= Largest ? (int)bytes : throw toml.Problem(pair, $"{key} may be at most \"1024 MB\"");
    }

    private static double? BytesIn(string text)
    {
        var match = Size().Match(text.Trim());
        if (!match.Success)
            return null;
        var unit = match.Groups["prefix"].Value.ToUpperInvariant() switch
        {
            "K" => Kilobyte,
            "M" => Megabyte,
            _ => 1,
        };
        return unit * double.Parse(match.Groups["number"].ValueSpan, CultureInfo.InvariantCulture);
    }

    /// <summary>Only a size with a prefix has decimals, and at most two: "1.024 KB" may mean a thousand and 24.</summary>
    [GeneratedRegex(
        @"^((?<number>[0-9]+(\.[0-9]{1,2})?)\s*(?<prefix>[KM])(i?B)?|(?<number>[0-9]+)\s*(B|bytes)?)\z",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Size();
}
