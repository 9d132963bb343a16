using LvvSim.Support;
using Microsoft.Win32.SafeHandles;

namespace LvvSim.Worker;

internal static class WorkerSetup
{
    // Read before the app can change the environment.
    private static readonly string? Family = Environment.GetEnvironmentVariable(ProcessFamily.MarkVariable);

    /// <summary>Moves the channel off the standard streams, where the app's printf would land in it.</summary>
    public static WorkerLink Isolate(string outputPath)
    {
        if (OperatingSystem.IsWindows())
            return WindowsStreams.Isolate(outputPath);
        var requests = OpenCopy(0, FileAccess.Read);
        var replies = OpenCopy(1, FileAccess.Write);
        using var nothing = File.OpenHandle("/dev/null");
        var output = File.OpenHandle(outputPath, FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite);
        File.Delete(outputPath);
        _ = Posix.Duplicate((int)nothing.DangerousGetHandle(), 0);
        _ = Posix.Duplicate((int)output.DangerousGetHandle(), 1);
        _ = Posix.Duplicate(1, 2);

        LeadFamily();
        // A runner that is killed must not leave a spinning app behind.
        var runner = Posix.ParentProcess();
        new Thread(() =>
        {
            while (Posix.ParentProcess() == runner)
                Thread.Sleep(250);
            EndFamily();
        })
        {
            IsBackground = true,
            Name = ".NET runner watch",
        }.Start();
        // Through the descriptor, whose position the app's own printing shares.
        return new(requests, replies, output, text => Posix.Write(2, text, text.Length));
    }

    /// <summary>Ends this process and all that the app has started, for when the runner has gone.</summary>
    public static void EndFamily()
    {
        ProcessFamily.End(Environment.ProcessId, Family);
        Environment.Exit(1);
    }

    /// <summary>In a session of its own the worker also misses Ctrl-C, which is the runner's to handle.</summary>
    private static void LeadFamily()
    {
        const int AdoptOrphans = 36;
        _ = Posix.LeadSession();
        if (OperatingSystem.IsLinux())
            _ = Posix.ControlProcess(AdoptOrphans, 1, 0, 0, 0);
    }

    /// <summary>The copy is closed in programs that the app starts.</summary>
    private static FileStream OpenCopy(int descriptor, FileAccess access)
    {
        var copy = Posix.Duplicate(descriptor);
        Posix.CloseOnExecute(copy);
        return new(new SafeFileHandle(copy, ownsHandle: true), access, 0);
    }
}
