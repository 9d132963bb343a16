using LvvSim.Building;
using LvvSim.Building.Init;
using LvvSim.Configuration;
using LvvSim.Running.Exploring;
using LvvSim.Support;

namespace LvvSim.Cli.Init;

/// <summary>What init does: builds and starts the app once, and writes the files that the project lacks.</summary>
internal sealed class Scaffold(List<SettingValue> flags, CancellationToken cancellation)
{
    private const string TestFile = "tests/test_first.py";

    /// <summary>init makes the usual build, whatever the settings say.</summary>
    private static readonly SettingValue Unsanitized = new(SettingKey.Named("sanitize"), "off", "init");

    private readonly string _root = Environment.CurrentDirectory;
    private readonly ConfigFile _existing = File.Exists(ConfigFile.FileName)
        ? ConfigFile.Load(ConfigFile.FileName)
        : new();

    public string? Database { get; init; }

    public string? Entry { get; init; }

    public required string Name { get; init; }

    public required IReadOnlyList<string> Sources { get; init; }

    public void Run()
    {
        var (proposal, trial) = Choose();
        foreach (var (path, text) in proposal.Files)
            Write(path, text);
        WriteSettings(proposal, trial);
        // What else fails may have the same cause, so nothing is left out yet.
        if (proposal.Problem is not null)
            throw new SetupException(proposal.Problem);
        proposal.Record.KnownFindings.UnionWith(trial.Findings.Select(finding => finding.Name));
        WriteRecord(proposal.Record);
        if (trial.Problem is null)
            Write(TestFile, trial.Test ?? FirstTest.Untried);
        if (trial is { Problem: null, World: { } world })
            Write(ConftestText.Path, ConftestText.For(world));
        WriteWaivers(trial.Waivers);

        InitReport.Print(proposal, trial);
        if (trial.Problem is not null)
            throw new SetupException(
                $"the app is built, but fails as it starts: {trial.Problem}\nNext: {NextStep(proposal)}; then run `lvvsim init` again."
            );
        Terminal.Line(
            "\nNext: lvvsim run\nKeep .lvvsim/ and build/ out of version control, and commit tests/ref_images/."
        );
    }

    private static string NextStep(Proposal proposal) =>
        proposal.Reach?.LeftOutUi is [var first, ..]
            ? $"make {first} compile, and delete its line under [left_out] in {BuildRecord.FileName}"
            : $"give the fake that it needs an answer under [fakes] in {ConfigFile.FileName}, or list the driver that stops it under [left_out] in {BuildRecord.FileName}";

    private static bool Write(string path, string text)
    {
        var exists = Path.Exists(path) || new FileInfo(path).LinkTarget is not null;
        if (!exists)
            AtomicFile.WriteText(path, text);
        Terminal.Line(exists ? "kept     " : "created  ", exists ? Tone.Warning : Tone.Good, path);
        return !exists;
    }

    /// <summary>A record that is there only gets what it lacks.</summary>
    private static void WriteRecord(BuildRecord record)
    {
        var kept = BuildRecord.Load(BuildRecord.FileName);
        var leftOut = record.LeftOut.Where(entry => !kept.LeftOut.ContainsKey(entry.Key)).ToList();
        var known = record.KnownFindings.Except(kept.KnownFindings).ToList();
        var lacksNothing = leftOut.Count == 0 && known.Count == 0 && record.Fakes.IsSubsetOf(kept.Fakes);
        if (!File.Exists(BuildRecord.FileName) || lacksNothing)
        {
            Write(BuildRecord.FileName, record.ToString());
            return;
        }

        BuildRecord.Accept(BuildRecord.FileName, record.Fakes);
        BuildRecord.LeaveOut(BuildRecord.FileName, leftOut);
        if (known.Count > 0)
            BuildRecord.Know(BuildRecord.FileName, known);
        Terminal.Line("added to ", Tone.Good, BuildRecord.FileName);
    }

    private void WriteWaivers(List<string> waivers)
    {
        var project = ProjectFile.Load(_root);
        if (!waivers.Except(project.Waivers).Any())
            return;
        var exists = File.Exists(ProjectFile.FileName);
        (project with { Waivers = [.. project.Waivers.Union(waivers)] }).Save();
        Terminal.Line(exists ? "added to " : "created  ", Tone.Good, ProjectFile.FileName);
    }

    private void WriteSettings(Proposal proposal, Trial trial)
    {
        if (_existing.Path is not null && trial.Answers.Count > 0)
        {
            AtomicFile.WriteText(
                ConfigFile.FileName,
                SettingsText.WithAnswers(TextFile.Read(ConfigFile.FileName), trial.Answers)
            );
            Terminal.Line("added to ", Tone.Good, ConfigFile.FileName);
        }
        else
        {
            Write(ConfigFile.FileName, SettingsText.For(proposal, trial));
        }

        if (_existing is { Path: not null, Firmware: null })
            proposal.Notes.Add(
                $"{ConfigFile.FileName} was kept; to have the app built for you, add:\n{proposal.Settings}"
            );
    }

    /// <summary>The first way to build the app that also starts, or else the first that builds.</summary>
    private (Proposal, Trial) Choose()
    {
        using var progress = new BuildProgress();
        (Proposal Proposal, Trial Trial)? first = null;
        SetupException? failure = null;
        string? setback = null;
        foreach (var (propose, fallback) in Candidates(progress.Report))
        {
            try
            {
                var (proposal, trial) = Start(propose(), progress.Report);
                var problem = proposal.Problem ?? trial.Problem;
                if (setback is not null)
                    proposal.Notes.Add($"{fallback}: {setback.Split('\n')[0]}");
                if (problem is null)
                    return (proposal, trial);
                setback ??= problem;
                if (first is null || (first.Value.Proposal.Problem is not null && proposal.Problem is null))
                    first = (proposal, trial);
            }
            catch (SetupException error)
            {
                failure = error;
                setback ??= error.Message;
            }
        }

        return first ?? throw failure!;
    }

    private (Proposal, Trial) Start(Proposal proposal, Action<BuildStep> onProgress)
    {
        var trial = Try(proposal, onProgress);
        while (trial.Stop is { } stop && proposal.WithoutDriverAt(stop) is { } next)
            (proposal, trial) = (next, Try(next, onProgress));
        return (proposal, trial);
    }

    private IEnumerable<Candidate> Candidates(Action<BuildStep> onProgress)
    {
        var firmware = _existing.Firmware;
        if (firmware is { CMake: not null })
            return [new(() => AsItIs(firmware, onProgress))];
        if (firmware is null && Database is null)
            return new FromSources(_root, Name, Entry, Sources, onProgress, cancellation)
                .Candidates()
                .Select(propose => new Candidate(
                    propose,
                    "Only the UI is tested, because the whole firmware did not run"
                ));
        Toolchain.RequireLinux();
        firmware ??= new(_root) { CompileCommands = Path.GetFullPath(Database!) };
        return OfDatabase(firmware with { Entry = firmware.Entry ?? Entry }, onProgress);
    }

    /// <summary>A new project gets 32 bits where it can, and else 64.</summary>
    private IEnumerable<Candidate> OfDatabase(FirmwareSettings firmware, Action<BuildStep> onProgress)
    {
        var isNew = _existing.Firmware is null;
        var first = Examine(mayNarrow: isNew);
        yield return new(first.Propose);
        if (isNew && first.IsNarrow)
            yield return new(
                () => Examine(mayNarrow: false).Propose(),
                "Pointers and long have 64 bits here, because the firmware did not run with bits = 32"
            );

        FromDatabase Examine(bool mayNarrow) =>
            new(firmware, BuildRecord.Load(BuildRecord.FileName), isNew, mayNarrow, onProgress, cancellation);
    }

    /// <summary>For a project that has its CMakeLists.txt, which may have been edited.</summary>
    private Proposal AsItIs(FirmwareSettings firmware, Action<BuildStep> onProgress)
    {
        string? library = null;
        if (!File.Exists(TestFile))
        {
            using var builder = new FirmwareBuilder(firmware, onProgress, cancellation);
            builder.Build();
            library = SettingsResolver.Resolve(_existing, [Unsanitized], _ => null).App;
        }

        var lists = Paths.From(_root, Path.Combine(firmware.CMake!, "CMakeLists.txt"));
        return new($"The app is built by {lists}.", "", BuildRecord.Load(BuildRecord.FileName)) { Library = library };
    }

    private Trial Try(Proposal proposal, Action<BuildStep> onProgress)
    {
        var trial = new Trial();
        if (proposal.Library is null)
            return trial;
        var app = new SettingValue(SettingKey.Named("app"), proposal.Library, "init");
        var settings = SettingsResolver.Resolve(
            _existing,
            [.. flags.Where(flag => flag.Key.Chooses is null), app, Unsanitized],
            _ => null
        );
        trial.Run(
            proposal,
            settings,
            isNew: _existing.Path is null,
            needsTest: !File.Exists(TestFile),
            onProgress,
            cancellation
        );
        return trial;
    }

    /// <summary>One way to build the app.</summary>
    /// <param name="Fallback">What to tell the user if it is taken after another has failed.</param>
    private sealed record Candidate(Func<Proposal> Propose, string Fallback = "");
}
