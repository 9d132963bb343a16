using System.Diagnostics;
using System.Runtime.InteropServices;

namespace LvvSim.Cli;

internal static class Lifetime
{
    // Time to stop the targets and write the reports.
    private static readonly TimeSpan StopLimit = TimeSpan.FromSeconds(30);

    // A shell or a CI may send one signal to both the process and its group.
    private static readonly TimeSpan Echo = TimeSpan.FromSeconds(1);

    /// <summary>
    /// Runs a command with Ctrl-C and SIGTERM turned into cancellation. The servers get that from their generic host,
    /// which would take a tenth of a short run's time to start. A command that does not stop is ended anyway.
    /// </summary>
    public static int Run(Func<CancellationToken, int> command)
    {
        var sinceAsked = new Stopwatch();
        using var stopping = new CancellationTokenSource();
        using var limit = new Timer(_ => Environment.Exit(ExitStatus.Interrupted));
        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
        using var quit = PosixSignalRegistration.Create(PosixSignal.SIGQUIT, Stop);
        using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
        return command(stopping.Token);

        void Stop(PosixSignalContext signal)
        {
            signal.Cancel = true;
            if (sinceAsked.Elapsed > Echo)
                Environment.Exit(ExitStatus.Interrupted);
            if (sinceAsked.IsRunning)
                return;
            sinceAsked.Start();
            limit.Change(StopLimit, Timeout.InfiniteTimeSpan);
            stopping.Cancel();
        }
    }
}
