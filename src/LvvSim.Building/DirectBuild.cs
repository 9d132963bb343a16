using LvvSim.Building.Commands;
using LvvSim.Building.Faking;
using LvvSim.Building.Inputs;
using LvvSim.Building.Planning;
using LvvSim.Building.Staleness;
using LvvSim.Configuration;
using LvvSim.DebugInfo;
using LvvSim.Support;

namespace LvvSim.Building;

/// <summary>Builds a firmware from its compile commands, by running the compiler and the linker itself.</summary>
/// <param name="record">Read anew for each run.</param>
internal sealed class DirectBuild(
    FirmwareSettings firmware,
    Toolchain toolchain,
    Func<BuildRecord> record,
    Action<BuildStep> onProgress,
    CancellationToken cancellation
) : LedgerBuild(firmware.Root, firmware.BuildFolder)
{
    private const string WrapPrefix = "__wrap_";

    private static readonly string[] Variables =
    [
        .. InstalledLvgl.Variables,
        .. UserFlags.Variables,
        "IDF_PATH",
        "PLATFORMIO_CORE_DIR",
    ];

    private readonly WorkerBuild _worker = new(firmware, toolchain);
    private BuildRecord _record = null!;

    /// <summary>For a caller that has read the database already.</summary>
    public Planner? Planner { get; init; }

    protected override int MaxLooks => 5;

    protected override Digest Settings()
    {
        _record = record();
        string?[] names =
        [
            firmware.Root,
            firmware.BuildFolder,
            firmware.CompileCommands,
            firmware.Entry,
            firmware.Tick,
        ];
        IEnumerable<string?>[] lists =
        [
            [.. names, $"{firmware.CountsLines}", toolchain.Identity, Tools.OwnIdentity],
            Variables.Select(Environment.GetEnvironmentVariable),
            firmware.Platform,
            firmware.Sources,
            firmware.Folders,
            firmware.CoreLibraries,
            firmware.Include,
            firmware.Flags,
            firmware.LinkFlags,
            _record.LeftOut.Keys,
        ];
        return lists.Aggregate(default(Digest), (digest, list) => digest.Then(Digest.Of(list)));
    }

    protected override BuildPlan Plan(FileIndex files)
    {
        // Looked at before it is read, so that a change meanwhile shows.
        files.StateOf(firmware.CompileCommands!);
        var planner = Planner ?? new(firmware, new(firmware), toolchain);
        var plan = planner.Plan(_record);
        HashSet<string> wanted = [.. plan.Units.Select(unit => unit.Output), firmware.Library, _worker.Output];
        foreach (var output in Ledger.Outputs.Keys.Where(output => !wanted.Contains(output)).ToList())
        {
            Ledger.Outputs.Remove(output);
            // The ledger of a project that was copied names the objects of the original.
            if (Paths.IsWithin(output, Folder))
                File.Delete(output);
        }

        return plan;
    }

    protected override bool IsIntact(BuildPlan plan) =>
        plan.Units.Where(unit => Paths.IsWithin(unit.Source, Folder)).All(unit => File.Exists(unit.Source));

    protected override string SketchName(string tab) => Paths.InCommand(Root, tab);

    protected override BuildOutcome Unsettled(BuildOutcome last) =>
        throw new SetupException(
            $"the firmware's files changed during each of {MaxLooks} builds in a row; is a program writing them?"
        );

    protected override BuildOutcome Make(BuildPlan plan, Survey survey)
    {
        Directory.CreateDirectory(Path.Combine(Folder, "objects"));
        _worker.Make(survey, cancellation);
        var outcome = Compile(plan, survey);
        return outcome.Failures.Count > 0 ? outcome : Link(plan, survey, outcome);
    }

    private static IEnumerable<string> Wrapped(Unit unit)
    {
        using var image = ElfImage.Open(unit.Output);
        var wrappers = image?.Symbols(name => name.StartsWith(WrapPrefix, StringComparison.Ordinal)).Keys;
        return [.. wrappers?.Select(name => name[WrapPrefix.Length..]) ?? []];
    }

    private BuildOutcome Compile(BuildPlan plan, Survey survey)
    {
        var scratch = Directory.CreateDirectory(Path.Combine(Folder, "scratch"));
        try
        {
            var real = survey.Files.Folder(scratch.FullName)!.Path;
            // Coverage needs notes beside each object that name this very folder.
            var cache = firmware.CountsLines ? null : CompilerCache.Find();
            var run = new CompileRun(survey, new(cache, cancellation), real, onProgress, cancellation)
            {
                KeepsGoing = KeepsGoing,
                EntryFile = plan.EntryFile,
                Distrusted = Spoilt,
            };
            var failures = run.Run(plan.Units);
            return new(plan.Units) { Failures = failures, Mends = MendsOf(run.Stale) };
        }
        finally
        {
            // Precompiled headers are large, and serve one run only.
            foreach (var file in scratch.EnumerateFiles())
                file.Delete();
        }
    }

    private BuildOutcome Link(BuildPlan plan, Survey survey, BuildOutcome outcome)
    {
        var linked = plan.Units.FindAll(unit => Ledger.Outputs[unit.Output].Content is not null);
        var command = Digest.Of([Tools.OwnIdentity, toolchain.Identity, .. plan.Link, .. plan.Essential]);
        command = linked.Aggregate(command, (digest, unit) => digest.Then(Ledger.Outputs[unit.Output].Content!.Value));
        var work = Planning.Planner.LinkFolder(firmware);
        var ofFirmware = linked.FindAll(unit => unit.Kind == UnitKind.Firmware);
        List<string> notes = [];
        var step = new LinkStep(work, _record.Fakes, plan.Essential)
        {
            Folder = Root,
            Kept = [.. ofFirmware.Where(unit => unit.Package is null).Select(unit => unit.Output)],
            // init accepts whatever is missing. That is wrong only for C's inline functions, which Clang leaves out.
            UnitsOf = _ => ofFirmware.Where(unit => !KeepsGoing || unit.Recipe is { IsGcc: false, IsCxx: false }),
            OnNote = notes.Add,
        };
        if (step.SuitsAccepted && survey.IsCurrent(firmware.Library, survey.KeyOf(firmware.Library, command)))
            return outcome;

        onProgress(new(BuildPhase.Linking));
        // Which wrappers there are depends on LVGL's version and options.
        var wrapped = linked.Where(unit => Runtime.WithLvgl.Contains(unit.Source)).SelectMany(Wrapped);
        string[] words =
        [
            .. linked.Select(unit => Paths.InCommand(Root, unit.Output)),
            .. wrapped.Select(name => "-Wl,--wrap=" + name),
        ];
        string[] link = [plan.Link[0], "-o", firmware.Library, .. words, .. plan.Link[1..], "-Wl,--trace"];
        ChildResult result;
        try
        {
            result = step.Run(link, cancellation);
        }
        catch (SetupException) when (step.Unaccepted is [_, ..] unaccepted)
        {
            return outcome with { Unaccepted = unaccepted };
        }

        // --trace prints each file that is read on a line of its own.
        var isFile = result.Output.Split('\n').ToLookup(line => File.Exists(Path.Combine(Root, line)));
        if (!result.Succeeded)
            return outcome with { Errors = string.Join('\n', isFile[false]) };
        var read = isFile[true].Select(file => Path.Combine(Root, file)).Where(file => !Paths.IsWithin(file, Folder));
        survey.Record(firmware.Library, command, [.. read.Concat(Runtime.LinkInputs).Distinct()]);
        return outcome with { Mends = [.. outcome.Mends, .. notes] };
    }
}
