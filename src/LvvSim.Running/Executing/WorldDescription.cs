using System.Text.RegularExpressions;
using LvvSim.Configuration;
using LvvSim.Executing;
using LvvSim.Running.Planning;
using LvvSim.Steps;
using LvvSim.Support;
using LvvSim.Targets;

namespace LvvSim.Running.Executing;

/// <summary>The world that a project's conftest.py sets up for every test, for the commands that run no tests.</summary>
/// <param name="Steps">For the tests that LvvSim writes.</param>
/// <param name="Moves">For a boot. They fit only the build that they were read for.</param>
internal sealed partial record WorldDescription(IReadOnlyList<Step> Steps, IReadOnlyList<AgentMove> Moves)
{
    /// <summary>Whether the project seems to have one. Python is started only then.</summary>
    public static bool IsGiven(Settings settings) =>
        settings.Source.HasCopies && Conftests(settings).Any(SeemsToDescribe);

    /// <summary>The same settings, with which every boot is in this world.</summary>
    public Settings ApplyTo(Settings settings) =>
        settings with
        {
            AppOptions = settings.AppOptions with { World = Moves },
        };

    /// <summary>The one that these steps make. The app must have been built.</summary>
    public static WorldDescription Of(IReadOnlyList<Step> steps, Settings settings)
    {
        using var target = settings.Source.CreateInProcess();
        using var executor = new Executor(target, limit: null);
        executor.BeginBeforeBoot(new(), fresh: true);
        foreach (var step in steps)
            executor.Run(step);
        return new(steps, executor.PendingWorld);
    }

    /// <summary>Runs the fixtures as far as the boot. The app must have been built.</summary>
    public static WorldDescription Read(RunOptions options, CancellationToken cancellation)
    {
        if (!IsGiven(options.Settings))
            return new([], []);
        var conftest = Words.ShortPath(Conftests(options.Settings).First());

        // A target in this process costs nothing until it boots, which this one never does.
        using var target = options.Settings.Source.CreateInProcess();
        using var executor = new Executor(target, limit: null);
        executor.BeginBeforeBoot(options.SessionOptions(options.Settings), fresh: true);
        using var lane = new Lane(options);
        using var stop = cancellation.Register(() => lane.Stop("interrupted"));
        var hasReachedBoot = false;
        List<Step> steps = [];
        var failure = lane.Describe(conftest, Take);
        lane.Finish();
        cancellation.ThrowIfCancellationRequested();
        if (failure is null || hasReachedBoot)
            return new(steps, executor.PendingWorld);
        var place = failure.Location ?? conftest;
        throw new SetupException($"the world cannot be set up:\n{place}  {failure.Message}");

        Answer Take(StepCall call)
        {
            // What the fixtures do from there on, and when they are torn down, is no part of the description.
            hasReachedBoot |= !call.IsBeforeBoot;
            if (hasReachedBoot)
                return Answer.Refusal("the firmware does not boot while its world is read", ErrorKind.Unsupported);
            var answer = executor.Admit(call) ?? executor.Take(call).Answer;
            if (answer.Error is null && call.Step is AnsweringStep scripted)
                Console.Error.WriteLine(
                    $"warning: only tests run the function that answers {scripted.Answered}; returns_for and routes with a response hold here too"
                );
            if (answer.Error is null)
                steps.Add(call.ToStep());
            return answer;
        }
    }

    /// <summary>Those that apply to the first path of the tests, the nearest first, as far up as the project.</summary>
    private static IEnumerable<string> Conftests(Settings settings)
    {
        var tests = Path.GetFullPath(settings.TestPaths[0]);
        for (var folder = tests; folder is not null; folder = Path.GetDirectoryName(folder))
        {
            var conftest = Path.Combine(folder, "conftest.py");
            if (File.Exists(conftest))
                yield return conftest;
            var isTop =
                File.Exists(Path.Combine(folder, ConfigFile.FileName)) || Path.Exists(Path.Combine(folder, ".git"));
            if (isTop)
                yield break;
        }
    }

    private static bool SeemsToDescribe(string conftest)
    {
        var source = File.ReadAllText(conftest);
        return TakesWorld().IsMatch(source) && !DefinesOwnWorld().IsMatch(source);
    }

    [GeneratedRegex(@"^\s*def \w+\([^)]*\bworld\b", RegexOptions.Multiline)]
    private static partial Regex TakesWorld();

    [GeneratedRegex(@"^def world\((?![^)]*\bworld\b)", RegexOptions.Multiline)]
    private static partial Regex DefinesOwnWorld();
}
