using LvvSim.Configuration;
using LvvSim.Support;
using Tomlyn.Syntax;

namespace LvvSim.Building;

/// <summary>lvvsim.build.toml: what init decided, and the user may change. It belongs in version control.</summary>
internal sealed class BuildRecord
{
    public const string FileName = CheckKeys.RecordName;
    public const int Version = 1;

    /// <summary>The functions and variables that may be missing from the build.</summary>
    public SortedSet<string> Fakes { get; } = new(StringComparer.Ordinal);

    /// <summary>The names of the findings that fail no test.</summary>
    public SortedSet<string> KnownFindings { get; } = new(StringComparer.Ordinal);

    /// <summary>Files and folders, from the project, with the reason for each.</summary>
    public SortedDictionary<string, string> LeftOut { get; } = new(StringComparer.Ordinal);

    /// <summary>An empty record if there is no such file.</summary>
    public static BuildRecord Load(string path)
    {
        var record = new BuildRecord();
        if (!File.Exists(path))
            return record;
        var toml = TomlText.Load(Words.ShortPath(path));
        foreach (var pair in toml.Document.KeyValues.OrderBy(pair => Key(pair.Key) != "version"))
        {
            if (Key(pair.Key) == "fakes")
                record.Fakes.UnionWith(toml.Strings(pair));
            else if (Key(pair.Key) == CheckKeys.RecordKey)
                record.KnownFindings.UnionWith(CheckKeys.FindingNames(toml, pair));
            else if (Key(pair.Key) != "version")
                throw toml.Problem(
                    pair,
                    $"unknown key {Key(pair.Key)}; there are version, fakes, {CheckKeys.RecordKey} and [left_out]"
                );
            else if (pair.Value is not IntegerValueSyntax { Value: Version })
                throw toml.Problem(
                    pair,
                    $"this LvvSim reads version {Version} of the file, not {Json.Text(toml.ToValue(pair))}"
                );
        }

        foreach (var table in toml.Document.Tables)
        {
            if (table is not TableSyntax || Key(table.Name) != "left_out")
                throw toml.Problem(table, $"unknown table [{Key(table.Name)}]; there is [left_out]");
            // A path without quotes reads as several keys, split at its dots.
            foreach (var pair in table.Items)
                record.LeftOut[string.Join('.', TomlText.Names(pair.Key!)).Replace('\\', '/')] = toml.String(pair);
        }

        return record;
    }

    /// <summary>Adds fakes to the file, and keeps whatever else the user has written in it.</summary>
    public static void Accept(string path, IEnumerable<string> names) =>
        AddTo(path, "fakes", names.Except(Load(path).Fakes));

    /// <summary>The same for known findings.</summary>
    public static void Know(string path, IEnumerable<string> names) =>
        AddTo(path, CheckKeys.RecordKey, names.Except(Load(path).KnownFindings));

    /// <summary>Adds files to those that the file leaves out, and keeps whatever else the user has written in it.</summary>
    public static void LeaveOut(string path, IEnumerable<KeyValuePair<string, string>> files)
    {
        var toml = TomlText.Load(Words.ShortPath(path));
        // It is the only table, and so the last thing in the file.
        var table = toml.Document.Tables.Any() ? "" : "\n[left_out]\n";
        AtomicFile.WriteText(path, $"{toml.Text.TrimEnd()}\n{table}{Lines(files)}");
    }

    /// <summary>Takes fakes out of the file, and keeps whatever else the user has written in it.</summary>
    public static void Drop(string path, IReadOnlyCollection<string> names)
    {
        var toml = TomlText.Load(Words.ShortPath(path));
        var text = toml.Text;
        var fakes = toml.Document.KeyValues.FirstOrDefault(pair => Key(pair.Key) == "fakes")?.Value;
        if (fakes is StringValueSyntax only && names.Contains(only.Value!))
            text = text[..only.Span.Start.Offset] + "[]" + text[(only.Span.End.Offset + 1)..];
        foreach (var item in (fakes as ArraySyntax)?.Items.Reverse() ?? [])
        {
            if (item.Value is StringValueSyntax { Value: { } name } value && names.Contains(name))
                text = Without(text, value.Span.Start.Offset, (item.Comma?.Span ?? value.Span).End.Offset + 1);
        }

        AtomicFile.WriteText(path, text);
    }

    public bool LeavesOut(string root, string file) =>
        LeftOut.Keys.Any(path => Paths.IsWithin(file, Path.TrimEndingDirectorySeparator(Path.GetFullPath(path, root))));

    public override string ToString() =>
        $"""
            # What LvvSim's build of this firmware does without. Keep this file in version control.
            version = {Version}

            # The firmware uses these and the build lacks them. Each function records its calls and returns zero;
            # `lvvsim build --accept` brings this list up to date.
            fakes = [{Items(Fakes)}
            ]
            {KnownFindingsText()}
            # Files and folders that are not compiled, and why. Any other file that fails is an error.
            [left_out]
            {Lines(LeftOut)}
            """;

    private string KnownFindingsText() =>
        KnownFindings.Count == 0
            ? ""
            : $"\n# What the checks found in the first tests. These fail no test; delete a line to see it, or once it is mended.\n{CheckKeys.RecordKey} = [{Items(KnownFindings)}\n]\n";

    private static void AddTo(string path, string key, IEnumerable<string> names)
    {
        if (!File.Exists(path))
            AtomicFile.WriteText(path, new BuildRecord().ToString());
        var lines = Items(names);
        var toml = TomlText.Load(Words.ShortPath(path));
        var text = toml.Document.KeyValues.FirstOrDefault(pair => Key(pair.Key) == key)?.Value switch
        {
            ArraySyntax list => toml.Text.Insert(list.OpenBracket!.Span.Start.Offset + 1, lines),
            { Span: var one } => toml.Text.Insert(one.End.Offset + 1, "]").Insert(one.Start.Offset, "[" + lines),
            _ => $"{key} = [{lines}\n]\n{toml.Text}",
        };
        AtomicFile.WriteText(path, text);
    }

    private static string Items(IEnumerable<string> names) =>
        string.Concat(names.Select(name => $"\n    {TomlText.Quote(name)},"));

    private static string Lines(IEnumerable<KeyValuePair<string, string>> files) =>
        string.Concat(files.Select(entry => $"{TomlText.Quote(entry.Key)} = {TomlText.Quote(entry.Value)}\n"));

    /// <summary>A line goes too if nothing else stands on it.</summary>
    private static string Without(string text, int start, int end)
    {
        var (before, after) = (text[..start].TrimEnd(' ', '\t'), text[end..].TrimStart(' ', '\t'));
        return before.EndsWith('\n') && after.StartsWith('\n') ? before + after[1..] : text[..start] + after;
    }

    private static string Key(KeySyntax? key) => TomlText.NormalKey(key!);
}
