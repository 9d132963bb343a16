using System.Diagnostics;
using System.Text.RegularExpressions;
using LvvSim.Fakes;
using LvvSim.Support;
using LvvSim.Touching;
using Tomlyn.Syntax;

namespace LvvSim.Configuration;

/// <summary>Reads the [firmware], [fakes], [input] and [memory] tables of lvvsim.toml, or those of one profile.</summary>
internal sealed partial class FirmwareTables(TomlText toml, string folder)
{
    private static readonly string[] Keys =
    [
        "compile_commands",
        "cmake",
        "entry",
        "tick",
        "platform",
        "sources",
        "folders",
        "core_libraries",
        "include",
        "flags",
        "link_flags",
        "bits",
        "cc",
        "cxx",
    ];

    private readonly OrderedDictionary<string, KeyValueSyntax> _given = [];

    public List<FakeAnswer> Fakes { get; } = [];

    /// <summary>Null if the key is not given.</summary>
    public TouchSetting? Touch { get; private set; }

    public MemoryKeys Memory { get; } = new(toml);

    public void TakeInput(string key, KeyValueSyntax pair)
    {
        if (key != "touch")
            throw toml.Problem(pair, $"unknown key input.{key}; did you mean touch?");
        if (Touch is not null)
            throw toml.Problem(pair, "touch is set twice");
        Touch = InputKeys.Touch(toml, pair);
    }

    public void TakeFirmware(string key, KeyValueSyntax pair)
    {
        if (!_given.TryAdd(key, pair))
            throw toml.Problem(pair, $"{key} is set twice");
        if (!Keys.Contains(key))
            throw toml.Problem(pair, $"unknown key firmware.{key}; did you mean {Words.Nearest(key, Keys, 1)[0]}?");
    }

    /// <param name="names">The keys after "fakes": the function, and perhaps returns, or writes and a number.</param>
    public void TakeFake(string[] names, KeyValueSyntax pair)
    {
        switch (names.Select((name, index) => index == 1 ? name.ToLowerInvariant() : name).ToArray())
        {
            case [] or [_] or [_, "writes"] when pair.Value is InlineTableSyntax table:
                foreach (var item in table.Items)
                    TakeFake([.. names, .. TomlText.Names(item.KeyValue!.Key!)], item.KeyValue!);
                break;
            case [_] or [_, "returns"]:
                Fakes.Add(new(names[0], null, toml.ToValue(pair)));
                break;
            case [_, "writes", var place] when int.TryParse(place, out var parameter):
                Fakes.Add(new(names[0], parameter, toml.ToValue(pair)));
                break;
            default:
                throw toml.Problem(
                    pair,
                    "write a fake's default as name = 1, or as name = { returns = 1, writes.0 = 2 }"
                );
        }
    }

    /// <summary>Null if no key is given.</summary>
    /// <param name="inherited">The project's build, to which a profile's keys are added.</param>
    public FirmwareSettings? Firmware(FirmwareSettings? inherited)
    {
        if (_given.Count == 0)
            return null;
        var isOtherKind = _given.ContainsKey(inherited?.CMake is null ? "cmake" : "compile_commands");
        var firmware =
            inherited is null || isOtherKind ? new(folder) { ConfigName = Path.GetFileName(toml.Path) } : inherited;
        foreach (var given in _given)
            firmware = With(firmware, given.Key, given.Value);
        if (firmware.CompileCommands is null == firmware.CMake is null)
            throw toml.Problem(_given.GetAt(0).Value, "[firmware] takes either compile_commands or cmake");
        var (key, pair) = _given.FirstOrDefault(given => given.Key is not ("cmake" or "bits" or "cc" or "cxx"));
        if (firmware.CMake is not null && key is not null)
            throw toml.Problem(pair, $"{key} goes with compile_commands; with cmake, say it in that CMakeLists.txt");
        return firmware;
    }

    /// <summary>True if both give the same keys of [firmware] the same values.</summary>
    public bool BuildsLike(FirmwareTables other) =>
        _given.Count == other._given.Count
        && _given.All(given =>
            other._given.TryGetValue(given.Key, out var pair) && IsSame(given.Key, pair, given.Value)
        );

    private bool IsSame(string key, KeyValueSyntax one, KeyValueSyntax other) =>
        key == "bits" ? Bits(one) == Bits(other) : toml.Strings(one).SequenceEqual(toml.Strings(other));

    /// <summary>A list is added where it wins: last among options, and first among folders of headers.</summary>
    private FirmwareSettings With(FirmwareSettings known, string key, KeyValueSyntax pair) =>
        key switch
        {
            "compile_commands" => known with { CompileCommands = Locate(toml.String(pair)) },
            "cmake" => known with { CMake = Locate(toml.String(pair)) },
            "entry" => known with { Entry = Function(pair) },
            "tick" => known with { Tick = Function(pair) },
            "platform" => known with { Platform = [.. known.Platform.Union(Layers(pair))] },
            "sources" => known with { Sources = [.. known.Sources.Union(Places(pair))] },
            "folders" => known with { Folders = [.. known.Folders.Union(Places(pair))] },
            "core_libraries" => known with { CoreLibraries = [.. known.CoreLibraries.Union(toml.Strings(pair))] },
            "include" => known with { Include = [.. Places(pair).Union(known.Include)] },
            "flags" => known with { Flags = [.. known.Flags, .. toml.Strings(pair)] },
            "link_flags" => known with { LinkFlags = [.. known.LinkFlags, .. toml.Strings(pair)] },
            "bits" => known with { Kind = known.Kind with { IsNarrow = Bits(pair) == 32 } },
            "cc" => known with { CCompiler = Program(pair) },
            "cxx" => known with { CxxCompiler = Program(pair) },
            _ => throw new UnreachableException(key),
        };

    private int Bits(KeyValueSyntax pair) =>
        pair.Value switch
        {
            IntegerValueSyntax { Value: 32 } or StringValueSyntax { Value: "32" } => 32,
            IntegerValueSyntax { Value: 64 } or StringValueSyntax { Value: "64" } => 64,
            _ => throw toml.Problem(pair, "bits takes 32 or 64"),
        };

    private List<string> Places(KeyValueSyntax pair) => toml.Strings(pair).ConvertAll(Locate);

    private List<string> Layers(KeyValueSyntax pair) => toml.Strings(pair).ConvertAll(name => Layer(pair, name));

    private string Locate(string path) =>
        Path.TrimEndingDirectorySeparator(Path.GetFullPath(path.Trim().Replace('\\', '/'), folder));

    private string Program(KeyValueSyntax pair) =>
        toml.String(pair) is var name && name.AsSpan().ContainsAny('/', '\\') ? Locate(name) : name;

    private string Function(KeyValueSyntax pair) =>
        Identifier().IsMatch(toml.String(pair))
            ? toml.String(pair)
            : throw toml.Problem(pair, $"{Words.Quote(toml.String(pair))} is not a C identifier");

    private string Layer(KeyValueSyntax pair, string name)
    {
        var layer = name.Trim().Replace('_', '-').ToLowerInvariant();
        var known = SdkFolders.All().ConvertAll(sdk => Path.GetFileName(sdk));
        if (known.Count > 0 && !known.Contains(layer))
            throw toml.Problem(
                pair,
                $"unknown platform {Words.Quote(name)}; they are {Words.List(known, int.MaxValue)}"
            );
        return layer;
    }

    [GeneratedRegex(@"^[A-Za-z_][A-Za-z0-9_]*\z")]
    public static partial Regex Identifier();
}
