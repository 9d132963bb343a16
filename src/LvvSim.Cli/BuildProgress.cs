using System.Diagnostics;
using LvvSim.Building;
using LvvSim.Support;

namespace LvvSim.Cli;

/// <summary>Tells how far a build is, on the standard error, which leaves the output to the command itself.</summary>
/// <param name="profile">Whose build it is, if not the project's own.</param>
internal sealed class BuildProgress(string? profile = null) : IDisposable
{
    private const int LongestSubject = 50;
    private const int ShownMends = 8;

    private static readonly TimeSpan BetweenLines = TimeSpan.FromSeconds(10);

    private readonly bool _isTerminal = Terminal.IsInteractive && !Console.IsErrorRedirected;
    private readonly Stopwatch _sinceLine = new();
    private BuildPhase? _phase;

    public static void PrintMends(IReadOnlyList<string> mends, Action<string> print)
    {
        foreach (var mend in mends.Take(ShownMends))
            print(mend);
        if (mends.Count > ShownMends)
            print($"{mends.Count - ShownMends} more lines, which `lvvsim doctor` lists");
    }

    /// <summary>A log gets a line for each phase, and another now and then.</summary>
    public void Report(BuildStep step)
    {
        var line = profile is null ? Describe(step) : $"[{profile}] {Describe(step)}";
        if (_isTerminal)
            Console.Error.Write($"\r{line}\e[K");
        else if (step.Phase != _phase || _sinceLine.Elapsed > BetweenLines)
            Console.Error.WriteLine(line);
        else
            return;
        _phase = step.Phase;
        _sinceLine.Restart();
    }

    /// <summary>Clears the line of a terminal.</summary>
    public void Dispose()
    {
        if (_isTerminal && _phase is not null)
            Console.Error.Write("\r\e[K");
        _phase = null;
    }

    private static string Describe(BuildStep step)
    {
        var count = step.Total == 0 ? "" : $" {step.Done}/{step.Total}";
        return step.Phase switch
        {
            BuildPhase.Configuring => "Running CMake",
            BuildPhase.Compiling => $"Compiling{count} {Shown(Words.ShortPath(step.Subject!))}",
            BuildPhase.Linking => "Linking",
            BuildPhase.Starting => "Starting the app",
            BuildPhase.Answering => $"Starting it again with {Shown(step.Subject!)}",
            _ => "Writing the first test",
        };
    }

    /// <summary>A line that wraps could not be written over.</summary>
    private static string Shown(string subject) =>
        Terminal.Harmless(subject.Length <= LongestSubject ? subject : "…" + subject[^LongestSubject..]);
}
