using System.Diagnostics;

namespace LvvSim.Cli;

/// <summary>Tells how far a build is, on the standard error, which leaves the output to the command itself.</summary>
internal static class BuildProgress
{
    private static readonly TimeSpan BetweenLines = TimeSpan.FromSeconds(10);

    public static T Show<T>(Func<Action<int>, T> build)
    {
        var isTerminal = Terminal.IsInteractive && !Console.IsErrorRedirected;
        var sinceLine = new Stopwatch();
        try
        {
            return build(percent =>
            {
                if (isTerminal)
                    Console.Error.Write($"\rBuilding the firmware... {percent}%  ");
                else if (!sinceLine.IsRunning || sinceLine.Elapsed > BetweenLines)
                    Console.Error.WriteLine(sinceLine.IsRunning ? $"  {percent}%" : "Building the firmware...");
                else
                    return;
                sinceLine.Restart();
            });
        }
        finally
        {
            if (isTerminal && sinceLine.IsRunning)
                Console.Error.Write("\r\e[K");
        }
    }
}
