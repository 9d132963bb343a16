using System.Globalization;
using LvvSim.Fakes;
using LvvSim.Support;
using Tomlyn.Syntax;

namespace LvvSim.Configuration;

/// <summary>The contents of lvvsim.toml.</summary>
internal sealed class ConfigFile
{
    public const string FileName = "lvvsim.toml";
    public const int Version = 1;

    private TomlText _toml = null!;
    private FirmwareTables? _tables;

    /// <summary>The file's folder. Null when there is no file.</summary>
    public string? Folder { get; private init; }

    public FirmwareSettings? Firmware => _tables?.Firmware;

    public IReadOnlyList<FakeAnswer> Fakes => _tables?.Fakes ?? [];

    /// <summary>Null when there is no file.</summary>
    public string? Path { get; private init; }

    public List<SettingValue> Values { get; } = [];

    public List<string> Tests { get; } = [];

    public OrderedDictionary<string, List<SettingValue>> Targets { get; } = [];

    public OrderedDictionary<string, List<SettingValue>> Profiles { get; } = [];

    /// <summary>Reads the nearest file in <paramref name="folder"/> or above it.</summary>
    public static ConfigFile Find(string folder)
    {
        for (var place = new DirectoryInfo(folder); place is not null; place = place.Parent)
        {
            var path = System.IO.Path.Combine(place.FullName, FileName);
            if (File.Exists(path))
                return Load(path);
        }

        return new();
    }

    public static ConfigFile Load(string path)
    {
        var config = new ConfigFile
        {
            Path = Words.ShortPath(path),
            Folder = System.IO.Path.GetDirectoryName(System.IO.Path.GetFullPath(path))!,
        };
        config._toml = TomlText.Load(config.Path);
        config._tables = new(config._toml, config.Folder);
        config.Read(config._toml.Document);
        config._tables.Finish();
        return config;
    }

    private void Read(DocumentSyntax document)
    {
        // A later version's keys would otherwise be reported as typos.
        foreach (var pair in document.KeyValues.OrderBy(pair => Names(pair.Key!) is not ["version"]))
            Take([], pair);
        foreach (var table in document.Tables)
        {
            if (table is not TableSyntax)
                throw Problem(table, "lists of tables are not used here; write [name] with single brackets");
            var names = Normal(Names(table.Name!));
            if (
                names is not (["targets" or "profiles" or "firmware"] or ["fakes", ..])
                && Section(table, names) is null
            )
                throw Problem(table, $"unknown table [{string.Join('.', names)}]");
            foreach (var pair in table.Items)
                Take(names, pair);
        }
    }

    private void Take(string[] table, KeyValueSyntax pair)
    {
        var names = Normal([.. table, .. Names(pair.Key!)]);
        if (names is ["fakes", .. var fake])
        {
            _tables!.TakeFake(fake, pair);
        }
        else if (names is ["firmware", var firmwareKey])
        {
            _tables!.TakeFirmware(firmwareKey, pair);
        }
        else if (pair.Value is InlineTableSyntax inline)
        {
            foreach (var item in inline.Items)
                Take(names, item.KeyValue!);
        }
        else if (names is ["version"])
        {
            if (Scalar(pair, pair.Value) != $"{Version}")
                throw Problem(pair, $"this LvvSim reads version {Version} of the file, not {Scalar(pair, pair.Value)}");
        }
        else if (names is ["tests"])
        {
            var items = pair.Value is ArraySyntax list ? list.Items.Select(item => item.Value) : [pair.Value];
            Tests.AddRange(items.Select(item => Locate(Scalar(pair, item))));
        }
        else
        {
            var (values, scopes) = Section(pair, names[..^1])
                ?? throw Problem(pair, $"unknown key {string.Join('.', names)}");
            var allowed = SettingKey.All.Where(key => scopes.Contains(key.Scope)).ToList();
            var key = allowed.Find(known => known.Key == names[^1])
                ?? throw Problem(
                    pair,
                    $"unknown key {string.Join('.', names)}; did you mean {Words.Nearest(names[^1], allowed.Select(known => known.Key).Append("tests"), 1)[0]}?"
                );
            if (values.Exists(earlier => earlier.Key == key))
                throw Problem(pair, $"{key.Key} is set twice");
            var text = Scalar(pair, pair.Value);
            var isPath = key.IsPath || (key.Key == "python_exe" && text.AsSpan().ContainsAny('/', '\\'));
            values.Add(
                new(
                    key,
                    isPath && text.Trim() != "" ? Locate(text) : text,
                    $"{Path}:{pair.Span.Start.Line + 1}: {key.Key}"
                )
            );
            values[^1].ApplyTo(new());
        }
    }

    private (List<SettingValue> Values, SettingScope[] Scopes)? Section(SyntaxNode node, string[] names)
    {
        return names switch
        {
            [] => (Values, [SettingScope.Target, SettingScope.Display, SettingScope.Run]),
            ["display"] => (Values, [SettingScope.Display]),
            ["targets", var name] => (Named(Targets, name), [SettingScope.Target, SettingScope.Display]),
            ["profiles", var name] => (Named(Profiles, name), [SettingScope.Display]),
            _ => null,
        };

        List<SettingValue> Named(OrderedDictionary<string, List<SettingValue>> sections, string name)
        {
            // The name becomes a folder and a part of URLs.
            if (name == "" || !name.All(letter => char.IsLetterOrDigit(letter) || letter is '-' or '_'))
                throw Problem(node, $"the name {Words.Quote(name)} may hold only letters, digits, - and _");
            sections.TryAdd(name, []);
            return sections[name];
        }
    }

    private string Locate(string path) =>
        Words.ShortPath(System.IO.Path.Combine(Folder!, path.Trim().Replace('\\', '/')));

    private string Scalar(KeyValueSyntax pair, ValueSyntax? value) =>
        value switch
        {
            StringValueSyntax text when !text.Value!.Contains('\0', StringComparison.Ordinal) => text.Value,
            IntegerValueSyntax number => number.Value.ToString(CultureInfo.InvariantCulture),
            FloatValueSyntax number => number.Value.ToString(CultureInfo.InvariantCulture),
            BooleanValueSyntax flag => flag.Value ? "true" : "false",
            _ => throw Problem(pair, $"{Names(pair.Key!)[^1]} takes one string or number"),
        };

    /// <summary>Keys are read in any letter case and with - for _; the names of targets, profiles and fakes are kept.</summary>
    private static string[] Normal(string[] names) =>
        [
            .. names.Select(
                (name, index) =>
                    (index, names[0].ToLowerInvariant()) is (1, "targets" or "profiles") or (> 0, "fakes")
                        ? name
                        : name.ToLowerInvariant().Replace('-', '_')
            ),
        ];

    private static string[] Names(KeySyntax key) => TomlText.Names(key);

    private SetupException Problem(SyntaxNode node, string message) => _toml.Problem(node, message);
}
