using LvvSim.Configuration;
using LvvSim.Support;
using Tomlyn.Syntax;

namespace LvvSim.Building;

/// <summary>A folder of native/sdk, as its sdk.toml describes it. LvvSimSdks.cmake reads the same file.</summary>
internal sealed record Sdk(string Folder)
{
    private static readonly Lazy<List<Sdk>> Known = new(LoadAll);

    /// <summary>From the lowest level.</summary>
    public static IReadOnlyList<Sdk> All => Known.Value;

    public string Name => Path.GetFileName(Folder);

    public string Manifest => Path.Combine(Folder, SdkFolders.Manifest);

    /// <summary>It is higher than that of each SDK which this one may be built on.</summary>
    public int Level { get; private init; }

    /// <summary>Every firmware has it.</summary>
    public bool IsAlways { get; private init; }

    public IReadOnlyList<string> Needs { get; private init; } = [];

    public bool ReplacesLibc { get; private init; }

    /// <summary>The function in which its firmwares start, unless that is main.</summary>
    public string? Entry { get; private init; }

    /// <summary>The function that is called for ever after the entry.</summary>
    public string? Loop { get; private init; }

    /// <summary>A firmware whose commands define one of these uses it.</summary>
    public IReadOnlyList<string> Macros { get; private init; } = [];

    /// <summary>So does one that includes one of these. One that ends with a slash stands for all in that folder.</summary>
    public IReadOnlyList<string> Headers { get; private init; } = [];

    /// <summary>A folder is the real SDK if it has all the files, between spaces, of one of these.</summary>
    public IReadOnlyList<string> Marks { get; private init; } = [];

    /// <summary>A firmware that finds this header has those of the real SDK.</summary>
    public string? RealHeader { get; private init; }

    /// <summary>A folder of the real SDK that has one of these is left off the include path.</summary>
    public IReadOnlyList<string> Hides { get; private init; } = [];

    /// <summary>A folder of headers that goes before the firmware's, or after them if another SDK needs this one.</summary>
    public string? IncludeAlone { get; private init; }

    /// <summary>For each NAME, lvs_NAME.c stands in for a library unless the firmware builds NAME.c.</summary>
    public IReadOnlyList<string> Components { get; private init; } = [];

    /// <summary>The real SDK's libraries and single sources that run on the layer, for `core_libraries`.</summary>
    public IReadOnlyList<string> Libraries { get; private init; } = [];

    /// <summary>The sources among those, less their extension, that models stand in for.</summary>
    public IReadOnlyList<string> LibraryDrivers { get; private init; } = [];

    /// <summary>The named ones, those that they need and those that are always there, from the lowest level.</summary>
    public static List<Sdk> Completed(IEnumerable<string> names)
    {
        var wanted = names.ToHashSet();
        List<Sdk> sdks = [];
        foreach (var sdk in All.Reverse())
        {
            if (!sdk.IsAlways && !wanted.Contains(sdk.Name))
                continue;
            wanted.UnionWith(sdk.Needs);
            sdks.Insert(0, sdk);
        }

        return sdks;
    }

    public bool HasHeader(string header) =>
        Headers.Any(own => own.EndsWith('/') ? header.StartsWith(own, StringComparison.Ordinal) : header == own);

    public bool HasRealHeaderIn(string folder) =>
        RealHeader is not null && File.Exists(Path.Combine(folder, RealHeader));

    public bool IsRealAt(string folder) =>
        Marks.Any(mark => mark.Split(' ').All(file => File.Exists(Path.Combine(folder, file))));

    public IEnumerable<string> Sources() => ProjectFiles.SourcesIn(Folder, SearchOption.TopDirectoryOnly);

    public static Sdk Load(string folder)
    {
        var sdk = new Sdk(folder);
        var toml = TomlText.Load(sdk.Manifest);
        foreach (var pair in toml.Document.KeyValues)
            sdk = sdk.With(toml, pair);
        return sdk;
    }

    private static List<Sdk> LoadAll()
    {
        List<Sdk> all = [.. SdkFolders.All().Select(Load).OrderBy(sdk => sdk.Level)];
        foreach (var sdk in all)
        {
            var lower = all.Where(other => other.Level < sdk.Level).Select(other => other.Name);
            if (sdk.Needs.Except(lower).FirstOrDefault() is { } need)
                throw new SetupException(
                    $"{sdk.Manifest}: it needs {Words.Quote(need)}, which is no SDK of a lower level"
                );
        }

        return all;
    }

    private Sdk With(TomlText toml, KeyValueSyntax pair) =>
        (string.Join('.', TomlText.Names(pair.Key!)), pair.Value) switch
        {
            ("level", IntegerValueSyntax level) => this with { Level = (int)level.Value },
            ("always", BooleanValueSyntax flag) => this with { IsAlways = flag.Value },
            ("replaces_libc", BooleanValueSyntax flag) => this with { ReplacesLibc = flag.Value },
            // Only CMake needs to know: a build from a database always makes fakes, and knows the compiler.
            ("has_models" or "unsigned_char", BooleanValueSyntax) => this,
            ("libraries", _) => this with { Libraries = toml.Strings(pair) },
            ("library_drivers", _) => this with { LibraryDrivers = toml.Strings(pair) },
            ("needs", _) => this with { Needs = toml.Strings(pair) },
            ("entry", _) => this with { Entry = toml.String(pair) },
            ("loop", _) => this with { Loop = toml.String(pair) },
            ("macros", _) => this with { Macros = toml.Strings(pair) },
            ("headers", _) => this with { Headers = toml.Strings(pair) },
            ("marks", _) => this with { Marks = toml.Strings(pair) },
            ("real_header", _) => this with { RealHeader = toml.String(pair) },
            ("hides", _) => this with { Hides = toml.Strings(pair) },
            ("include_alone", _) => this with { IncludeAlone = toml.String(pair) },
            ("components", _) => this with { Components = toml.Strings(pair) },
            var (key, _) => throw toml.Problem(pair, $"{key} is no key of a manifest, or its value is of another kind"),
        };
}
