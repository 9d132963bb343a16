using LvvSim.Support;
using LvvSim.Targets;
using LvvSim.Targets.Native;
using Tomlyn.Syntax;

namespace LvvSim.Configuration;

/// <summary>Reads the table [checks] of lvvsim.toml, and the findings that init has listed beside it.</summary>
internal sealed class CheckKeys(TomlText toml, string folder)
{
    public const string RecordName = "lvvsim.build.toml";
    public const string RecordKey = "known_findings";

    private static readonly List<string> Checks = [.. Enum.GetValues<AppCheck>().Select(check => Words.Of(check))];

    private readonly HashSet<string> _given = [];
    private readonly List<AppCheck> _turnedOff = [];
    private readonly List<string> _known = [];

    public CheckOptions Options => new() { TurnedOff = _turnedOff, ReadKnown = () => [.. _known, .. Recorded()] };

    /// <summary>A list of findings' names, with their checks in small letters.</summary>
    public static List<string> FindingNames(TomlText toml, KeyValueSyntax pair) =>
        toml.Strings(pair)
            .ConvertAll(name =>
                name.Split(':', 2, StringSplitOptions.TrimEntries) is [var check, { Length: > 0 } subject]
                && Checks.Contains(check.ToLowerInvariant())
                    ? $"{check.ToLowerInvariant()}:{subject}"
                    : throw toml.Problem(
                        pair,
                        $"{Words.Quote(name)} is no finding's name; those read like \"lock:sensor_task\""
                    )
            );

    public void Take(string key, KeyValueSyntax pair)
    {
        if (!_given.Add(key))
            throw toml.Problem(pair, $"{key} is set twice");
        if (key == "known")
        {
            _known.AddRange(FindingNames(toml, pair));
            return;
        }

        if (!Checks.Contains(key))
            throw toml.Problem(
                pair,
                $"unknown key checks.{key}; did you mean {Words.Nearest(key, Checks.Append("known"), 1)[0]}?"
            );
        if (pair.Value is not BooleanValueSyntax flag)
            throw toml.Problem(pair, $"{key} takes true or false");
        if (!flag.Value)
            _turnedOff.Add((AppCheck)Checks.IndexOf(key));
    }

    private IEnumerable<string> Recorded()
    {
        var path = Path.Combine(folder, RecordName);
        if (!File.Exists(path))
            return [];
        var record = TomlText.Load(Words.ShortPath(path));
        return record
            .Document.KeyValues.Where(pair => TomlText.NormalKey(pair.Key!) == RecordKey)
            .SelectMany(pair => FindingNames(record, pair));
    }
}
