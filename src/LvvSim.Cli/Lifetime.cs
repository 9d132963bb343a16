using System.Runtime.InteropServices;

namespace LvvSim.Cli;

internal static class Lifetime
{
    /// <summary>
    /// Runs a command with Ctrl-C and SIGTERM turned into cancellation. The servers get that from their generic host,
    /// which would take a tenth of a short run's time to start.
    /// </summary>
    public static int Run(Func<CancellationToken, int> command)
    {
        using var stopping = new CancellationTokenSource();
        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
        using var quit = PosixSignalRegistration.Create(PosixSignal.SIGQUIT, Stop);
        using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
        return command(stopping.Token);

        void Stop(PosixSignalContext signal)
        {
            signal.Cancel = true;
            stopping.Cancel();
        }
    }
}
