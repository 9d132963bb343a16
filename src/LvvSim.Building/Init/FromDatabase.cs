using System.Text.RegularExpressions;
using LvvSim.Building.Planning;
using LvvSim.Configuration;
using LvvSim.Support;

namespace LvvSim.Building.Init;

/// <summary>Works out how to build a firmware from its compile commands.</summary>
internal sealed partial class FromDatabase(
    FirmwareSettings firmware,
    Action<BuildStep> onProgress,
    CancellationToken cancellation
)
{
    /// <param name="record">What an earlier init has decided, which stands.</param>
    public Proposal Propose(BuildRecord record)
    {
        var toolchain = Toolchain.Find(firmware);
        var sources = new FirmwareSources(firmware);
        var planner = new Planner(firmware, sources, toolchain);
        var start = planner.Start;
        var version = sources.LvglFolder is { } lvgl ? LvglHeaders.RequireSupported(lvgl) : null;
        foreach (var (file, reason) in sources.Unfit.Where(unfit => !record.LeavesOut(firmware.Root, unfit.Key)))
            record.LeftOut[Paths.From(firmware.Root, file)] = reason;

        if (!File.Exists(Path.Combine(firmware.Root, BuildRecord.FileName)))
            LeaveOutDrivers(sources, record);
        using var turn = firmware.AwaitTurn(cancellation);
        var build = new DirectBuild(firmware, toolchain, () => record, onProgress, cancellation) { Planner = planner, KeepsGoing = true };
        try
        {
            new Sorting(firmware.Root, start.File).Settle(record, build.Run);
        }
        catch (SetupException error)
        {
            return new("", Settings(start), record) { Problem = error.Message };
        }

        var isOwn = sources.All.ToLookup(source => source.Origin.Kind == OriginKind.Project, source => source.File);
        var packaged = sources.All.Where(source => source.Origin.Kind == OriginKind.Package).Select(source => source.File);
        var built = sources
            .All.Where(source => !record.LeavesOut(firmware.Root, source.File))
            .ToLookup(source => source.Origin.Kind == OriginKind.Lvgl);
        var onLvgl = sources.LvglFolder is null
            ? "the installed LVGL"
            : $"its own LVGL {version} ({Words.Count(built[true].Count(), "file")})";
        var proposal = new Proposal(
            $"The firmware starts in {start.Entry}() and is built from {Words.Count(built[false].Count(), "source file")}, on {onLvgl} and the platform {string.Join(" and ", start.Platform)}.",
            Settings(start),
            record
        )
        {
            Library = firmware.Library,
            Panel = PanelSize.Find(firmware.Root),
            Reach = Reach.Of(firmware.Root, [.. isOwn[true]], packaged, record),
            Mends = build.Mends(),
        };
        if (sources.LvglFolder is null)
            proposal.Notes.Add(
                "The firmware's commands do not compile LVGL, so the installed one's configuration applies, not the firmware's."
            );
        foreach (var (folder, count) in sources.SdkFiles)
            proposal.Notes.Add(
                $"{Words.Count(count, "file")} under {Words.ShortPath(folder)} count as an SDK's and are not built; `folders` in [firmware] changes that."
            );
        return proposal;
    }

    /// <summary>A library that drives the chip's registers may compile here, but cannot run.</summary>
    private void LeaveOutDrivers(FirmwareSources sources, BuildRecord record)
    {
        foreach (
            var package in sources
                .All.Where(source => source.Origin.Kind == OriginKind.Package)
                .GroupBy(source => source.Origin.Folder)
        )
        {
            if (
                package
                    .SelectMany(source => SourceText.Includes(SourceText.Read(source.File)))
                    .FirstOrDefault(RegisterHeader().IsMatch) is
                { } header
            )
                record.LeftOut[Paths.From(firmware.Root, package.Key)] = $"it drives the chip's registers ({header})";
        }
    }

    [GeneratedRegex(@"^(soc/\w+_(reg|struct)|hal/\w+_ll)\.h$")]
    private static partial Regex RegisterHeader();

    private string Settings(StartUp start)
    {
        (string Key, string? Value)[] strings =
        [
            ("compile_commands", Paths.From(firmware.Root, firmware.CompileCommands!)),
            ("entry", start.Entry),
            ("tick", start.Tick),
            ("cc", firmware.CCompiler),
            ("cxx", firmware.CxxCompiler),
        ];
        var lines = strings
            .Where(pair => pair.Value is not null)
            .Select(pair => $"{pair.Key} = {TomlText.Quote(pair.Value!)}\n");
        return $"\n[firmware]\n{string.Concat(lines)}platform = [{string.Join(", ", start.Platform.Select(TomlText.Quote))}]\n";
    }
}
