using System.Text.RegularExpressions;
using LvvSim.Fakes;
using LvvSim.Support;
using Tomlyn.Syntax;

namespace LvvSim.Configuration;

/// <summary>Reads the [firmware] and [fakes] tables of lvvsim.toml.</summary>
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
        "include",
        "flags",
        "link_flags",
        "cc",
        "cxx",
    ];

    private readonly OrderedDictionary<string, KeyValueSyntax> _given = [];

    public FirmwareSettings? Firmware { get; private set; }

    public List<FakeAnswer> Fakes { get; } = [];

    public void TakeFirmware(string key, KeyValueSyntax pair)
    {
        if (!_given.TryAdd(key, pair))
            throw toml.Problem(pair, $"{key} is set twice");
        var known = Firmware ?? new(folder) { ConfigName = Path.GetFileName(toml.Path) };
        Firmware = key switch
        {
            "compile_commands" => known with { CompileCommands = Locate(toml.String(pair)) },
            "cmake" => known with { CMake = Locate(toml.String(pair)) },
            "entry" => known with { Entry = Function(pair) },
            "tick" => known with { Tick = Function(pair) },
            "platform" => known with { Platform = toml.Strings(pair).ConvertAll(name => Layer(pair, name)) },
            "sources" => known with { Sources = toml.Strings(pair).ConvertAll(Locate) },
            "folders" => known with { Folders = toml.Strings(pair).ConvertAll(Locate) },
            "include" => known with { Include = toml.Strings(pair).ConvertAll(Locate) },
            "flags" => known with { Flags = toml.Strings(pair) },
            "link_flags" => known with { LinkFlags = toml.Strings(pair) },
            "cc" => known with { CCompiler = Program(pair) },
            "cxx" => known with { CxxCompiler = Program(pair) },
            _ => throw toml.Problem(
                pair,
                $"unknown key firmware.{key}; did you mean {Words.Nearest(key, Keys, 1)[0]}?"
            ),
        };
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

    /// <summary>Checks the keys against each other.</summary>
    public void Finish()
    {
        if (Firmware is null)
            return;
        if (Firmware.CompileCommands is null == Firmware.CMake is null)
            throw toml.Problem(_given.GetAt(0).Value, "[firmware] takes either compile_commands or cmake");
        var (key, pair) = _given.FirstOrDefault(given => given.Key is not ("cmake" or "cc" or "cxx"));
        if (Firmware.CMake is not null && key is not null)
            throw toml.Problem(pair, $"{key} goes with compile_commands; with cmake, say it in that CMakeLists.txt");
    }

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
