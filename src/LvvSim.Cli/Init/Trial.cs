using LvvSim.Building;
using LvvSim.Building.Init;
using LvvSim.Cli.Commands;
using LvvSim.Configuration;
using LvvSim.Running.Executing;
using LvvSim.Running.Exploring;
using LvvSim.Support;
using LvvSim.Symbols;
using LvvSim.Targets;

namespace LvvSim.Cli.Init;

/// <summary>What init learns by starting the app that it has built.</summary>
internal sealed class Trial
{
    private const int ShownProblems = 8;

    public bool OwnDisplay { get; private set; }

    /// <summary>LVGL 8 has only the one that it is compiled for. Null if the app did not start.</summary>
    public string? ColorFormat { get; private set; }

    public string? Test { get; private set; }

    /// <summary>Why the app does not start.</summary>
    public string? Problem { get; private set; }

    /// <summary>The same, if the app has died.</summary>
    public Loss? Stop { get; private set; }

    /// <summary>What fakes must answer for start-up to get as far as it does.</summary>
    public List<Guess> Answers { get; private set; } = [];

    /// <summary>Null unless the project needs a description of its devices.</summary>
    public SurveyedWorld? World { get; private set; }

    /// <summary>For the errors that the app logs during the first test.</summary>
    public List<string> Waivers { get; private set; } = [];

    /// <summary>What the checks find as the app starts, and during the first tests.</summary>
    public IReadOnlyList<AppFinding> Findings { get; private set; } = [];

    public List<string> Notes { get; } = [];

    /// <param name="isNew">The project has no lvvsim.toml, so the settings say nothing of its panel.</param>
    /// <param name="needsTest">The project has no first test.</param>
    public void Run(
        Proposal proposal,
        Settings settings,
        bool isNew,
        bool needsTest,
        Action<BuildStep> onProgress,
        CancellationToken cancellation
    )
    {
        try
        {
            onProgress(new(BuildPhase.Starting));
            if (isNew)
                settings = settings with
                {
                    Display = new()
                    {
                        Size = proposal.Panel?.Size ?? settings.Display.Size,
                        ColorFormat = Imaging.ColorFormat.RGB565,
                    },
                    AppOptions = settings.AppOptions with { Sandbox = new() },
                };
            if (WorldDescription.IsGiven(settings))
            {
                var project = ProjectFile.Load(Environment.CurrentDirectory);
                settings = WorldDescription.Read(new(settings) { Project = project }, cancellation).ApplyTo(settings);
            }

            var mayDescribe = needsTest && !Path.Exists(ConftestText.Path) && settings.AppOptions.World.Count == 0;
            (var finding, World) =
                mayDescribe && AppSymbols.Of(settings.App).HasDevices
                    ? new WorldSurvey(settings, onProgress, cancellation).Run()
                    : (new AnswerSearch(settings, onProgress, cancellation).Run(), null);
            (Answers, Stop, var complaint) = finding;
            if (World is not null)
                settings = WorldDescription.Of(World.Steps, settings).ApplyTo(settings);
            var overruled = Answers
                .Select(guess => guess.Answer.Name)
                .Where(AppSymbols.Of(settings.App).HasModel)
                .Distinct()
                .ToList();
            if (overruled.Count > 0)
                Notes.Add(
                    $"While [fakes] answers for {Words.List(overruled)}, those calls reach no simulated device. Give the device its values in {ConftestText.Path}, and delete the answer."
                );
            if (complaint is not null)
                Notes.Add(
                    $"The first screen says {Words.Quote(complaint)}, and no answer that init has tried ends that. If a fake is the cause, give it an answer under [fakes] in {ConfigFile.FileName}."
                );
            if (Stop is not null)
            {
                Problem = string.Join("\n  ", Stop.ToString().Split('\n'));
                return;
            }

            settings = AnswerSearch.With(settings, Answers);
            using var target = settings.Source.Create();
            InspectCommands.Use(target, settings, NoteTouch, cancellation);
            (OwnDisplay, ColorFormat) = (target.Info.Has(Capabilities.OwnDisplay), target.Info.ColorFormat);
            if (!OwnDisplay && isNew)
                NotePanel(proposal);
            if (!needsTest)
            {
                InspectCommands.Use(target, settings, NoteFindings, cancellation);
                return;
            }

            onProgress(new(BuildPhase.WritingTest));
            WriteTest(target, settings, cancellation);
        }
        catch (SetupException error)
        {
            Problem = error.Message;
        }
    }

    private static string Indented(List<string> lines) =>
        string.Concat(lines.Take(ShownProblems).Select(line => "\n      " + Words.Shorten(line, 200)));

    private void NoteTouch(ITarget target)
    {
        try
        {
            if (target.World.Find<ITouchPanel>()?.Route()?.Warning is { } warning)
                Notes.Add(warning);
        }
        catch (TargetLostException)
        {
            // It has ended right after its first picture, which the first test tells of.
        }
    }

    private void NoteFindings(ITarget target)
    {
        try
        {
            target.Clock.Wait(FirstTest.LongestSplash);
        }
        catch (LvvSimException)
        {
            // It has ended or gone to sleep, which the project's tests tell of.
        }

        target.Diagnostics.TakeLogs();
        Findings = [.. target.Findings.All];
    }

    private void NotePanel(Proposal proposal) =>
        Notes.Add(
            proposal.Panel is var (size, file)
                ? $"The panel is {size.Width}x{size.Height}, by {Words.ShortPath(file)}."
                : $"The panel's size cannot be told from the sources; correct it in {ConfigFile.FileName}."
        );

    private void WriteTest(ITarget target, Settings settings, CancellationToken cancellation)
    {
        using var writer = new FirstTest(target);
        // It boots the app some twenty times.
        var patient = settings with { Timeout = 10 * settings.Timeout };
        InspectCommands.Use(target, patient, _ => Test = writer.Write(), cancellation);
        (Waivers, Findings) = (writer.Waivers, writer.Findings);
        if (writer.StartUpErrors.Count > 0)
            Notes.Add(
                $"The app logs errors as it starts, so it may not have started fully. Check the screen. These are waived in {ProjectFile.FileName}, until fakes have the answers that end them:{Indented(writer.StartUpErrors)}"
            );
        if (writer.FatalInputs.Count > 0)
            Notes.Add($"These inputs end the app:{Indented(writer.FatalInputs)}");
        if (!writer.Reacts)
            Notes.Add("No input was found that changes the first screen, so the first test only looks at it.");
    }
}
