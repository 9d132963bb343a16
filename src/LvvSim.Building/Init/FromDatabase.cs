using LvvSim.Building.Faking;
using LvvSim.Building.Planning;
using LvvSim.Configuration;
using LvvSim.Support;
using LvvSim.Targets;
using LvvSim.Targets.Native;

namespace LvvSim.Building.Init;

/// <summary>Works out how to build a firmware from its compile commands.</summary>
internal sealed class FromDatabase
{
    private const int MaxDrivers = 12;

    private readonly FirmwareSettings _firmware;
    private readonly BuildRecord _record;
    private readonly FirmwareSources _sources;
    private readonly Planner _planner;
    private readonly StartUp _start;
    private readonly Drivers _drivers;
    private readonly Func<DirectBuild> _newBuild;
    private readonly CancellationToken _cancellation;
    private readonly HashSet<string> _tried = [];
    private readonly HashSet<string> _givenFakes;

    /// <summary>Why a microcontroller's firmware is built with 64 bits.</summary>
    private readonly string? _narrowLack;

    /// <summary>What was left out last, and where start-up had stopped before.</summary>
    private (string Place, string Stop)? _last;

    /// <param name="record">What an earlier init has decided, which stands.</param>
    /// <param name="isNew">The project has no [firmware] yet, so init chooses its core libraries.</param>
    /// <param name="mayNarrow">Init may choose 32 bits too.</param>
    public FromDatabase(
        FirmwareSettings firmware,
        BuildRecord record,
        bool isNew,
        bool mayNarrow,
        Action<BuildStep> onProgress,
        CancellationToken cancellation
    )
    {
        _sources = new(firmware, takesAllOfCore: isNew);
        if (isNew)
            firmware = firmware with { CoreLibraries = _sources.CoreLibraries };
        var toolchain = Toolchain.Find(firmware);
        if (mayNarrow && _sources.AreForMicrocontroller)
        {
            _narrowLack = new KindSupport(toolchain).NarrowLack(_sources);
            firmware = _narrowLack is null ? firmware with { Kind = AppKind.Narrow } : firmware;
        }

        (_firmware, _record, _cancellation) = (firmware, record, cancellation);
        _givenFakes = [.. record.Fakes];
        _planner = new(firmware, _sources, toolchain);
        _start = _planner.Start;
        _drivers = new(firmware.Root, _sources, _start.File);
        _newBuild = () =>
            new(firmware, toolchain, () => record, onProgress, cancellation) { Planner = _planner, KeepsGoing = true };
    }

    public bool IsNarrow => _firmware.Kind.IsNarrow;

    public Proposal Propose()
    {
        foreach (var (file, reason) in _sources.Unfit.Where(unfit => !_record.LeavesOut(_firmware.Root, unfit.Key)))
            _record.LeftOut[Paths.From(_firmware.Root, file)] = reason;
        if (!File.Exists(Path.Combine(_firmware.Root, BuildRecord.FileName)))
            _drivers.LeaveOutLibraries(_record, _planner.Plan(_record).Units);
        return Build();
    }

    private Proposal? WithoutDriverAt(Loss stop)
    {
        // What has made no difference comes back.
        var wasInVain = _last is var (place, before) && before == stop.Place && _record.LeftOut.Remove(place);
        var (next, reason) = _drivers
            .Suspects(stop, _record)
            .FirstOrDefault(suspect => !_tried.Contains(suspect.Place));
        _last = null;
        if (next is null || _tried.Count == MaxDrivers)
            return wasInVain ? Build() : null;
        _tried.Add(next);
        _record.LeftOut[next] = reason;
        _last = (next, stop.Place);
        return Build();
    }

    private Proposal Build()
    {
        using var turn = _firmware.AwaitTurn(_cancellation);
        var build = _newBuild();
        try
        {
            new Sorting(_firmware.Root, _start.File).Settle(_record, build.Run);
        }
        catch (SetupException error)
        {
            return new("", Settings(_start), _record) { Problem = error.Message };
        }

        // Those that only a build with other files had needed.
        _record.Fakes.IntersectWith(_givenFakes.Concat(LinkStep.UsedIn(_firmware.BuildFolder)));
        var files = _sources
            .All.Where(source => !source.Origin.IsOfCore)
            .ToLookup(source => source.Origin.Kind, source => source.File);
        var proposal = new Proposal(Summary(), Settings(_start), _record)
        {
            Library = _firmware.Library,
            Panel = PanelSize.Find(_firmware.Root),
            Reach = Reach.Of(_firmware.Root, [.. files[OriginKind.Project]], files[OriginKind.Package], _record),
            Mends = build.Mends(),
            WithoutDriverAt = WithoutDriverAt,
        };
        if (_narrowLack is not null)
            proposal.Notes.Add(
                $"Pointers and long have 64 bits here, and 32 on the device. For the device's sizes write bits = 32 in [firmware], which needs {_narrowLack}."
            );
        if (_sources.LvglFolder is null)
            proposal.Notes.Add(
                "The firmware's commands do not compile LVGL, so the installed one's configuration applies, not the firmware's."
            );
        foreach (var (folder, count) in _sources.SdkFiles)
            proposal.Notes.Add(
                $"{Words.Count(count, "file")} under {Words.ShortPath(folder)} count as an SDK's and are not built; `folders` in [firmware] changes that."
            );
        return proposal;
    }

    private string Summary()
    {
        var isLvgl = _sources
            .All.Where(source => !_record.LeavesOut(_firmware.Root, source.File))
            .ToLookup(source => source.Origin.Kind == OriginKind.Lvgl);
        var onLvgl = _sources.LvglFolder is { } folder
            ? $"its own LVGL {LvglHeaders.RequireSupported(folder)} ({Words.Count(isLvgl[true].Count(), "file")})"
            : "the installed LVGL";
        return $"The firmware starts in {_start.Entry}() and is built{(IsNarrow ? " with 32 bits" : "")} from {Words.Count(isLvgl[false].Count(), "source file")}, on {onLvgl} and the platform {string.Join(" and ", _start.Platform)}.";
    }

    private string Settings(StartUp start)
    {
        (string Key, string? Value)[] strings =
        [
            ("compile_commands", Paths.From(_firmware.Root, _firmware.CompileCommands!)),
            ("entry", start.Entry),
            ("tick", start.Tick),
            ("cc", _firmware.CCompiler),
            ("cxx", _firmware.CxxCompiler),
        ];
        var lines = strings
            .Where(pair => pair.Value is not null)
            .Select(pair => $"{pair.Key} = {TomlText.Quote(pair.Value!)}\n");
        var settings = $"\n[firmware]\n{string.Concat(lines)}platform = {ListOf(start.Platform)}\n";
        if (IsNarrow)
            settings += "# Pointers and long have the device's size.\nbits = 32\n";
        if (_firmware.CoreLibraries.Count == 0)
            return settings;
        return $"{settings}# These run as they are, on the simulated devices. The others are fakes.\ncore_libraries = {ListOf(_firmware.CoreLibraries)}\n";
    }

    private static string ListOf(IEnumerable<string> texts) => $"[{string.Join(", ", texts.Select(TomlText.Quote))}]";
}
