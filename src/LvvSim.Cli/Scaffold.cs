using LvvSim.Building;
using LvvSim.Building.Init;
using LvvSim.Cli.Commands;
using LvvSim.Configuration;
using LvvSim.Running.Exploring;
using LvvSim.Support;
using LvvSim.Targets;

namespace LvvSim.Cli;

/// <summary>What init does: builds and starts the app once, and writes the files that the project lacks.</summary>
internal sealed class Scaffold(List<SettingValue> flags, CancellationToken cancellation)
{
    private const string TestFile = "tests/test_first.py";
    private const int ShownLeftOut = 40;
    private const int ShownProblems = 8;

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
        var wroteSettings = Write(ConfigFile.FileName, SettingsText(proposal, trial));
        var wroteRecord = Write(BuildRecord.FileName, proposal.Record.ToString());
        if (trial.Problem is null)
            Write(TestFile, trial.Test ?? FirstTest.Untried);

        Terminal.Line("\n" + proposal.Summary);
        Report(proposal.Record, wroteRecord);
        foreach (var note in proposal.Notes.Concat(trial.Notes))
            Terminal.Line("note  ", Tone.Warning, note);
        if (!wroteSettings && _existing.Firmware is null)
            Terminal.Line(
                "note  ",
                Tone.Warning,
                $"{ConfigFile.FileName} was kept; to have the app built for you, add:\n{proposal.Settings}"
            );
        if (trial.Problem is not null)
        {
            throw new SetupException(
                $"the app is built, but fails as it starts: {trial.Problem}\n"
                    + (
                        proposal.Record.LeftOut.Count == 0
                            ? ""
                            : "If a file that is left out above holds start-up code, that is the likely cause. Otherwise:\n"
                    )
                    + $"Give the fakes that start-up needs a default under [fakes] in {ConfigFile.FileName}, or list a driver under [left_out] in {BuildRecord.FileName} and run `lvvsim build --accept`. Then `lvvsim init` writes the first test."
            );
        }

        Terminal.Line(
            "\nNext: lvvsim run\nKeep .lvvsim/ and build/ out of version control, and commit tests/ref_images/."
        );
    }

    private static bool Write(string path, string text)
    {
        var exists = Path.Exists(path) || new FileInfo(path).LinkTarget is not null;
        if (!exists)
            AtomicFile.WriteText(path, text);
        Terminal.Line(exists ? "kept     " : "created  ", exists ? Tone.Warning : Tone.Good, path);
        return !exists;
    }

    private static void Report(BuildRecord record, bool isWritten)
    {
        foreach (var (path, reason) in record.LeftOut.Take(ShownLeftOut))
            Terminal.Line("left out  ", Tone.Warning, $"{path}: {reason}");
        if (record.LeftOut.Count > ShownLeftOut)
            Terminal.Line($"and {record.LeftOut.Count - ShownLeftOut} more, which {BuildRecord.FileName} lists");
        if (record.Fakes.Count > 0)
            Terminal.Line($"{Words.Count(record.Fakes.Count, "fake")}: {Words.List(record.Fakes, 12)}");
        var kept = isWritten ? record : BuildRecord.Load(BuildRecord.FileName);
        if (record.LeftOut.Keys.Except(kept.LeftOut.Keys).Any() || record.Fakes.Except(kept.Fakes).Any())
            Terminal.Line(
                "note  ",
                Tone.Warning,
                $"{BuildRecord.FileName} was kept, and lacks some of these; `lvvsim build --accept` adds fakes, or delete it and run init again."
            );
    }

    private static string SettingsText(Proposal proposal, Trial trial)
    {
        var size = proposal.Panel?.Size ?? new DisplayOptions().Size;
        var advice = proposal.Panel is null
            ? "The sources do not say what the panel is like; correct these."
            : "Match these to your panel.";
        var format = trial.ColorFormat is { } known ? $"color_format = \"{known}\"" : "# color_format = \"RGB565\"";
        var display = $"""

            # {advice} An app that makes its own display ignores them.
            [display]
            size = "{size.Width}x{size.Height}"
            {format}

            """;
        return $"""
            version = {ConfigFile.Version}
            tests = ["tests"]
            ref_images = "tests/ref_images"
            # Logged errors, stale pixels and checks that cannot fail are failures, not warnings.
            strict = true
            {proposal.Settings}{(trial.OwnDisplay ? "" : display)}
            # What fakes return, from the start of each test. Otherwise it is zero.
            [fakes]
            # battery_percent = 80

            # The same tests on a board: lvvsim run --target board
            # [targets.board]
            # serial = "/dev/ttyUSB0"

            """;
    }

    /// <summary>The first way to build the app that also starts, or else the first that builds.</summary>
    private (Proposal, Trial) Choose()
    {
        (Proposal Proposal, Trial Trial)? first = null;
        SetupException? failure = null;
        foreach (var propose in Candidates())
        {
            try
            {
                var proposal = propose();
                var trial = Try(proposal);
                if ((first?.Trial.Problem ?? failure?.Message) is { } why)
                    proposal.Notes.Add(
                        $"Only the UI is tested, because the whole firmware did not run: {why.Split('\n')[0]}"
                    );
                if (trial.Problem is null)
                    return (proposal, trial);
                first ??= (proposal, trial);
            }
            catch (SetupException error)
            {
                failure = error;
            }
        }

        return first ?? throw failure!;
    }

    private IEnumerable<Func<Proposal>> Candidates()
    {
        var firmware = _existing.Firmware;
        if (firmware is { CMake: not null })
            return [() => AsItIs(firmware)];
        if (firmware is null && Database is null)
            return FromTheSources();
        Toolchain.RequireLinux();
        firmware ??= new(_root) { CompileCommands = Path.GetFullPath(Database!) };
        firmware = firmware with { Entry = firmware.Entry ?? Entry };
        return
        [
            () =>
                BuildProgress.Show(progress =>
                    new FromDatabase(firmware, progress, cancellation).Propose(BuildRecord.Load(BuildRecord.FileName))
                ),
        ];
    }

    private IEnumerable<Func<Proposal>> FromTheSources()
    {
        Action<int>? report = null;
        foreach (
            var propose in new FromSources(
                _root,
                Name,
                Entry,
                Sources,
                percent => report?.Invoke(percent),
                cancellation
            ).Candidates()
        )
        {
            yield return () =>
                BuildProgress.Show(progress =>
                {
                    report = progress;
                    return propose();
                });
        }
    }

    /// <summary>For a project that has its CMakeLists.txt, which may have been edited.</summary>
    private Proposal AsItIs(FirmwareSettings firmware)
    {
        string? library = null;
        if (!File.Exists(TestFile))
        {
            BuildProgress.Show(progress => new FirmwareBuilder(firmware, progress, cancellation).Build());
            library = SettingsResolver.Resolve(_existing, [], _ => null).App;
        }

        var lists = Paths.From(_root, Path.Combine(firmware.CMake!, "CMakeLists.txt"));
        return new($"The app is built by {lists}.", "", BuildRecord.Load(BuildRecord.FileName)) { Library = library };
    }

    private Trial Try(Proposal proposal)
    {
        if (proposal.Library is null)
            return new();
        var settings = SettingsResolver.Resolve(
            _existing,
            [.. flags.Where(flag => flag.Key.Chooses is null), new(SettingKey.Named("app"), proposal.Library, "init")],
            _ => null
        );
        if (_existing.Path is null)
            settings = settings with
            {
                Display = new()
                {
                    Size = proposal.Panel?.Size ?? settings.Display.Size,
                    ColorFormat = Imaging.ColorFormat.RGB565,
                },
            };
        var trial = new Trial();
        try
        {
            using var target = settings.Source.Create();
            InspectCommands.Use(
                target,
                settings,
                _ =>
                    (trial.OwnDisplay, trial.ColorFormat) = (
                        target.Info.Has(Capabilities.OwnDisplay),
                        target.Info.ColorFormat
                    ),
                cancellation
            );
            if (!trial.OwnDisplay && _existing.Path is null)
                trial.Notes.Add(
                    proposal.Panel is var (size, file)
                        ? $"The panel is {size.Width}x{size.Height}, by {Words.ShortPath(file)}."
                        : $"The panel's size cannot be told from the sources; correct it in {ConfigFile.FileName}."
                );
            if (File.Exists(TestFile))
                return trial;
            using var writer = new FirstTest(target);
            // It boots the app some twenty times.
            InspectCommands.Use(
                target,
                settings with
                {
                    Timeout = 10 * settings.Timeout,
                },
                _ => trial.Test = writer.Write(),
                cancellation
            );
            if (writer.StartUpErrors.Count > 0)
                trial.Notes.Add(
                    $"The app logs errors as it starts, so it may not have started fully. Check the screen, and give fakes a default under [fakes] in {ConfigFile.FileName}:{Indented(writer.StartUpErrors)}"
                );
            if (writer.FatalInputs.Count > 0)
                trial.Notes.Add($"These inputs end the app:{Indented(writer.FatalInputs)}");
            if (!writer.Reacts)
                trial.Notes.Add(
                    "No input was found that changes the first screen, so the first test only looks at it."
                );
        }
        catch (SetupException error)
        {
            trial.Problem = error.Message;
        }

        return trial;
    }

    private static string Indented(List<string> lines) =>
        string.Concat(lines.Take(ShownProblems).Select(line => "\n      " + Words.Shorten(line, 200)));

    private sealed class Trial
    {
        public bool OwnDisplay { get; set; }

        /// <summary>LVGL 8 has only the one that it is compiled for. Null if the app did not start.</summary>
        public string? ColorFormat { get; set; }

        public string? Test { get; set; }

        /// <summary>Why the app does not start.</summary>
        public string? Problem { get; set; }

        public List<string> Notes { get; } = [];
    }
}
