using LvvSim.Support;
using LvvSim.Targets.Native;
using Microsoft.Win32.SafeHandles;

namespace LvvSim.Worker;

internal static class WorkerSetup
{
    /// <summary>Moves the channel off the standard streams, where the app's printf would land in it.</summary>
    public static (WorkerChannel Channel, LogSink Log) Isolate(string outputPath)
    {
        if (OperatingSystem.IsWindows())
        {
            var log = new FileStream(
                outputPath,
                FileMode.Append,
                FileAccess.Write,
                FileShare.ReadWrite | FileShare.Delete,
                0
            );
            return (new(Console.OpenStandardInput(), Console.OpenStandardOutput()), log.Write);
        }

        var channel = new WorkerChannel(
            Open(Posix.Duplicate(0), FileAccess.Read),
            Open(Posix.Duplicate(1), FileAccess.Write)
        );
        using var nothing = File.OpenHandle("/dev/null");
        using var output = File.OpenHandle(outputPath, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
        File.Delete(outputPath);
        _ = Posix.Duplicate((int)nothing.DangerousGetHandle(), 0);
        _ = Posix.Duplicate((int)output.DangerousGetHandle(), 1);
        _ = Posix.Duplicate(1, 2);

        // Ctrl-C is the runner's to handle, but a runner that is killed must not leave a spinning app behind.
        Posix.Signal(Posix.SigInt, Posix.IgnoreSignal);
        var runner = Posix.ParentProcess();
        new Thread(() =>
        {
            while (Posix.ParentProcess() == runner)
                Thread.Sleep(250);
            Posix.ExitNow(1);
        })
        {
            IsBackground = true,
            Name = ".NET runner watch",
        }.Start();
        // Through the descriptor, whose position the app's own printing shares.
        return (channel, text => Posix.Write(2, text, text.Length));
    }

    private static FileStream Open(int descriptor, FileAccess access) =>
        new(new SafeFileHandle(descriptor, ownsHandle: true), access, 0);
}
