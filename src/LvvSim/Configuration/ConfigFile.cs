using System.Globalization;
using LvvSim.Fakes;
using LvvSim.Support;
using LvvSim.Targets;
using LvvSim.Targets.Native;
using LvvSim.Touching;
using Tomlyn.Syntax;

namespace LvvSim.Configuration;

/// <summary>The contents of lvvsim.toml.</summary>
internal sealed class ConfigFile
{
    public const string FileName = "lvvsim.toml";
    public const int Version = 1;

    private static readonly string[] OtherKeys = ["tests", .. SandboxKeys.Names];

    private TomlText _toml = null!;
    private FirmwareTables? _tables;
    private CheckKeys? _checks;

    /// <summary>The file's folder. Null when there is no file.</summary>
    public string? Folder { get; private init; }

    public FirmwareSettings? Firmware { get; private set; }

    public IReadOnlyList<FakeAnswer> Fakes => _tables?.Fakes ?? [];

    /// <summary>Null if the key is not given.</summary>
    public TouchSetting? Touch => _tables?.Touch;

    public MemoryBudgets Budgets => _tables?.Memory.Budgets ?? MemoryBudgets.None;

    public CheckOptions Checks => _checks?.Options ?? new();

    /// <summary>Null when there is no file.</summary>
    public string? Path { get; private init; }

    public List<SettingValue> Values { get; } = [];

    public List<string> Tests { get; } = [];

    /// <summary>Null if the key is not given.</summary>
    public bool? Sandbox { get; private set; }

    /// <summary>What a firmware in the sandbox may connect to, each as "host" or "host:port".</summary>
    public IReadOnlyList<string> SandboxAllow { get; private set; } = [];

    /// <summary>The absolute path of the folder that seeds the firmware's files; null if none is given.</summary>
    public string? Files { get; private set; }

    public OrderedDictionary<string, List<SettingValue>> Targets { get; } = [];

    public OrderedDictionary<string, Profile> Profiles { get; } = [];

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
        config._checks = new(config._toml, config.Folder);
        config.Read(config._toml.Document);
        config.ReadBuilds();
        return config;
    }

    private void ReadBuilds()
    {
        Firmware = _tables!.Firmware(inherited: null);
        foreach (var profile in Profiles.Values)
        {
            if (profile.Tables.Firmware(Firmware) is not { } own)
                continue;
            // Two panels in three languages are six profiles, but two builds.
            var first = Profiles.Values.First(other => other.Tables.BuildsLike(profile.Tables));
            profile.Firmware = own with { Profile = first.Name };
        }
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
            var isOfFirmware = TablesOf(table, names).Names is ["firmware" or "input" or "memory"] or ["fakes", ..];
            if (!isOfFirmware && names is not ["targets" or "profiles" or "checks"] && Section(table, names) is null)
                throw Problem(table, $"unknown table [{string.Join('.', names)}]");
            foreach (var pair in table.Items)
                Take(names, pair);
        }
    }

    private void Take(string[] table, KeyValueSyntax pair)
    {
        var names = Normal([.. table, .. Names(pair.Key!)]);
        var (tables, inner) = TablesOf(pair, names);
        if (inner is ["fakes", .. var fake])
        {
            tables.TakeFake(fake, pair);
        }
        else if (inner is ["firmware", var firmwareKey])
        {
            tables.TakeFirmware(firmwareKey, pair);
        }
        else if (inner is ["input", var inputKey])
        {
            tables.TakeInput(inputKey, pair);
        }
        else if (names is ["checks", var check])
        {
            _checks!.Take(check, pair);
        }
        else if (inner is ["memory", var memoryKey])
        {
            tables.Memory.Take(memoryKey, pair);
        }
        else if (pair.Value is InlineTableSyntax inline)
        {
            foreach (var item in inline.Items)
                Take(names, item.KeyValue!);
        }
        else if (inner is ["firmware"])
        {
            throw Problem(pair, $"{string.Join('.', names)} is a table; write firmware.compile_commands = ...");
        }
        else if (inner is ["input"] or ["touch"])
        {
            throw Problem(pair, "write this as touch = ... under [input]");
        }
        else if (names is ["checks"])
        {
            throw Problem(pair, "checks is a table; write lock = false, or another check, under [checks]");
        }
        else if (inner is ["memory"])
        {
            throw Problem(pair, "write this as internal = ... under [memory]");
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
        else if (names is ["sandbox"])
        {
            Sandbox = SandboxKeys.Switch(_toml, pair);
        }
        else if (names is ["sandbox_allow"])
        {
            SandboxAllow = SandboxKeys.Addresses(_toml, pair);
        }
        else if (names is ["files"])
        {
            Files = System.IO.Path.TrimEndingDirectorySeparator(System.IO.Path.GetFullPath(Locate(_toml.String(pair))));
        }
        else
        {
            var (values, allowed) = Section(pair, names[..^1])
                ?? throw Problem(pair, $"unknown key {string.Join('.', names)}");
            var key = allowed.Find(known => known.Key == names[^1])
                ?? throw Problem(
                    pair,
                    $"unknown key {string.Join('.', names)}; did you mean {Words.Nearest(names[^1], allowed.Select(known => known.Key).Concat(OtherKeys), 1)[0]}?"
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

    private (List<SettingValue> Values, List<SettingKey> Keys)? Section(SyntaxNode node, string[] names) =>
        names switch
        {
            [] => (Values, [.. SettingKey.All]),
            ["display"] => (Values, KeysOf(SettingScope.Display)),
            ["targets", var name] => (
                Named(node, Targets, name, () => []),
                [.. KeysOf(SettingScope.Target), .. KeysOf(SettingScope.Display)]
            ),
            ["profiles", var name] => (
                ProfileNamed(node, name).Values,
                [.. KeysOf(SettingScope.Display), .. Profile.OwnKeys.Select(SettingKey.Named)]
            ),
            _ => null,
        };

    private static List<SettingKey> KeysOf(SettingScope scope) => [.. SettingKey.All.Where(key => key.Scope == scope)];

    /// <summary>Whose [firmware], [fakes] and [input] a key would belong to, and its names from there.</summary>
    private (FirmwareTables Tables, string[] Names) TablesOf(SyntaxNode node, string[] names) =>
        names is ["profiles", var name, .. var inner] ? (ProfileNamed(node, name).Tables, inner) : (_tables!, names);

    private Profile ProfileNamed(SyntaxNode node, string name) =>
        Named(node, Profiles, name, () => new(name, new(_toml, Folder!)));

    private T Named<T>(SyntaxNode node, OrderedDictionary<string, T> sections, string name, Func<T> create)
    {
        // The name becomes a folder and a part of URLs.
        if (name == "" || !name.All(letter => char.IsLetterOrDigit(letter) || letter is '-' or '_'))
            throw Problem(node, $"the name {Words.Quote(name)} may hold only letters, digits, - and _");
        return sections.TryGetValue(name, out var known) ? known : sections[name] = create();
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
    private static string[] Normal(string[] names)
    {
        var normal = Array.ConvertAll(names, name => name.ToLowerInvariant().Replace('-', '_'));
        return normal switch
        {
            ["fakes", ..] => ["fakes", .. names[1..]],
            ["profiles", _, "fakes", ..] => ["profiles", names[1], "fakes", .. names[3..]],
            ["targets" or "profiles", _, ..] => [normal[0], names[1], .. normal[2..]],
            _ => normal,
        };
    }

    private static string[] Names(KeySyntax key) => TomlText.Names(key);

    private SetupException Problem(SyntaxNode node, string message) => _toml.Problem(node, message);
}
