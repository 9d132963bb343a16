using System.Collections.Concurrent;
using System.Text;
using LvvSim.DebugInfo;
using LvvSim.Fakes;
using LvvSim.Support;

namespace LvvSim.Symbols;

/// <summary>What the file of an app or a firmware says about it.</summary>
/// <param name="Build">The distance from lvs_anchor to lvvsim_poll, which a running agent reports too.</param>
internal sealed record AppSymbols(IReadOnlyList<FakeSignature> Fakes, uint Build, int PointerSize)
{
    /// <summary>How many variables the agent is asked about at once.</summary>
    public const int MaxVariables = 20_000;

    private static readonly ConcurrentDictionary<string, (FileStamp Stamp, Lazy<AppSymbols> Symbols)> Known = new();

    public static AppSymbols None { get; } = new([], 0, 8);

    /// <summary>The plainest <see cref="MaxVariables"/>, to show as names. <see cref="Named"/> finds any.</summary>
    public IReadOnlyList<Variable> Variables => Widgets?.Value.Plainest ?? [];

    /// <summary>The names of its lv_obj_class_t variables; null without debug information.</summary>
    public IReadOnlyList<string>? Classes => Widgets?.Value.Classes;

    /// <summary>Why there are no variables, or null.</summary>
    public string? Problem
    {
        get => field ?? Widgets?.Value.Problem;
        init;
    }

    /// <summary>It takes the requests that reach functions and variables, which libraries of 0.1.0 do not.</summary>
    public bool IsReachable { get; private init; }

    /// <summary>It has the models of devices, which libraries from before those lack.</summary>
    public bool HasDevices { get; private init; }

    /// <summary>The symbols of the fakes that have a model behind them, which steering them turns off.</summary>
    private HashSet<string> Modelled { get; init; } = [];

    /// <summary>Every function and variable. They are read when they are first asked for; null if they cannot be.</summary>
    public SymbolIndex? Index => LazyIndex?.Value;

    private Lazy<SymbolIndex>? LazyIndex { get; init; }

    /// <summary>Finding them takes a look at every variable, which no start waits for.</summary>
    private Lazy<WidgetVariables>? Widgets { get; init; }

    private IReadOnlyList<VariableFamily> Families => Widgets?.Value.Families ?? [];

    public bool HasModel(string fake) => Fakes.Any(each => each.Name == fake && Modelled.Contains(each.Symbol ?? ""));

    /// <summary>The variables of this whole name, or else those with this last part.</summary>
    public List<Variable> Named(string name, bool isSubject)
    {
        var shape = VariableFamily.ShapeOf(name);
        var families = Families
            .Where(family => family.IsSubject == isSubject && family.Shape.EndsWith(shape, StringComparison.Ordinal))
            .ToList();
        var whole = families.Where(family => family.Shape == shape).SelectMany(family => family.EndingWith(name));
        var found = whole.ToList();
        if (found.Count == 0)
            found.AddRange(families.SelectMany(family => family.EndingWith(name)).Take(MaxVariables + 1));
        if (found.Count > MaxVariables)
            throw new LvvSimException(
                $"{name} could be any of more than {MaxVariables} variables, which is LvvSim's limit; give a whole name, such as {found[0].Name}"
            );
        return found;
    }

    /// <summary>Reads the file once for as long as it stays the same.</summary>
    public static AppSymbols Of(string path)
    {
        var file = Path.GetFullPath(path);
        var stamp = FileStamp.Of(file);
        if (stamp.Kind != EntryKind.File)
            return None with { Problem = "it does not exist" };
        var fresh = (Stamp: stamp, Symbols: new Lazy<AppSymbols>(() => Read(file, stamp)));
        return Known.AddOrUpdate(file, fresh, (_, old) => old.Stamp == stamp ? old : fresh).Symbols.Value;
    }

    private static AppSymbols Read(string path, FileStamp stamp)
    {
        var symbols = None;
        try
        {
            using var image = ElfImage.Open(path);
            if (image is null)
                return None with { Problem = "it is no little-endian ELF file" };
            symbols = None with { Fakes = FakeSignature.Parse(image.Section(FakeSignature.SectionName)) };
            var places = image.Symbols(name =>
                name is "lvs_anchor" or "lvvsim_poll" or "lvs_place_find" or "lvs_device_named"
            );
            symbols = symbols with
            {
                HasDevices = places.ContainsKey("lvs_device_named"),
                Modelled = Encoding
                    .UTF8.GetString(image.Section(".lvs_models"))
                    .Split('\0', StringSplitOptions.RemoveEmptyEntries)
                    .ToHashSet(),
            };
            if (!places.TryGetValue("lvs_anchor", out var anchor) || !places.TryGetValue("lvvsim_poll", out var poll))
                return symbols with { Problem = "it is stripped, or has no agent of this LvvSim" };
            var dwarf = new Dwarf(image.Section);
            if (dwarf.Units.Count == 0)
                return symbols with { Problem = "it has no debug information; compile with -g" };
            return symbols with
            {
                IsReachable = places.ContainsKey("lvs_place_find"),
                LazyIndex = new(() => SymbolIndex.Read(path, stamp)),
                Widgets = new(() => ReadWidgets(dwarf, anchor)),
                Build = (uint)(poll - anchor),
                PointerSize = dwarf.Units.Max(unit => unit.AddressSize),
            };
        }
        catch (Exception error) when (error is InvalidDataException or IOException or UnauthorizedAccessException)
        {
            return symbols with { Problem = error.Message };
        }
    }

    private static WidgetVariables ReadWidgets(Dwarf dwarf, ulong anchor)
    {
        try
        {
            var (families, classes) = VariableReader.Read(dwarf, anchor);
            return new(families, [.. families.SelectMany(family => family.Members()).Take(MaxVariables)], classes);
        }
        catch (InvalidDataException error)
        {
            return new([], [], null, error.Message);
        }
    }

    private sealed record WidgetVariables(
        List<VariableFamily> Families,
        List<Variable> Plainest,
        List<string>? Classes,
        string? Problem = null
    );
}
