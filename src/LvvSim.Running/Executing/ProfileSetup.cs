using LvvSim.Running.Planning;
using LvvSim.Running.Results;
using LvvSim.Steps;
using LvvSim.Targets;

namespace LvvSim.Running.Executing;

/// <summary>Brings an app into its profile's state for the commands that run no tests.</summary>
internal static class ProfileSetup
{
    /// <summary>Runs the set-up scripts on a fresh app, if the profile has one, and leaves the app as they did.</summary>
    /// <returns>The steps that do the same again without Python.</returns>
    public static List<Step> Run(RunOptions options, ITarget target, CancellationToken cancellation)
    {
        if (options.Settings.ProfileSetup is not { } script)
            return [];
        Discovery.RequireSetups(options);
        // The script is run as a test, which the project's own set-up precedes. The app's faults are the caller's to find.
        var settings = options.Settings with { ProfileSetup = null, Strict = false };
        var test = new TestCase(script, null, 1) { Folder = $"{settings.Profile}.setup" };
        List<Step> steps = [];
        var listener = new TestListener(
            () => { },
            traced =>
            {
                if (traced is { Error: null, Call.Step: { IsReplayed: true } step })
                    steps.Add(step);
            }
        );
        using var lane = new Lane(options with { Settings = settings });
        using var stop = cancellation.Register(() => lane.Stop("interrupted"));
        var result = lane.Run(test, target, options.SessionOptions(settings), listener);
        cancellation.ThrowIfCancellationRequested();
        return result.Outcome == Outcome.Passed
            ? steps
            : throw new SetupException($"the setup of the profile {settings.Profile} failed:\n{result.Explanation}");
    }
}
