using System.Text;
using Microsoft.Win32.SafeHandles;

namespace LvvSim.Targets.Native;

/// <summary>
/// An app's own worker that a debugger has started, and that has then started this process as its runner. See
/// lvs_debugged.h.
/// </summary>
internal sealed class DebuggedWorker : Worker
{
    /// <summary>The worker's first argument. The runner's command follows it.</summary>
    public const string Flag = "--start-runner";

    private const string Variable = "LVVSIM_WORKER_PIPES";

    private readonly FileStream _replies;
    private readonly FileStream _requests;

    public DebuggedWorker(string app, string folder)
    {
        var descriptors = Array.ConvertAll(Environment.GetEnvironmentVariable(Variable)!.Split(' '), int.Parse);
        _replies = new(new SafeFileHandle(descriptors[0], ownsHandle: true), FileAccess.Read, 0);
        _requests = new(new SafeFileHandle(descriptors[1], ownsHandle: true), FileAccess.Write, 0);
        // Or Python would keep them open.
        foreach (var descriptor in descriptors)
            Support.Posix.CloseOnExecute(descriptor);
        Channel = new(_replies, _requests);
        string[] paths = [Path.GetFullPath(app), Output.Path, Pixels.Path, folder];
        Channel.Send(WorkerMessage.Hello, Encoding.UTF8.GetBytes(string.Join('\0', paths) + '\0'));
        Channel.Receive(out _);
    }

    /// <summary>Whether such a worker has started this process.</summary>
    public static bool IsWaiting => Environment.GetEnvironmentVariable(Variable) is not null;

    public override WorkerChannel Channel { get; }

    public override TimeSpan? ProcessorTime => null;

    public override bool IsDebugged => true;

    public override void AwaitReady() { }

    /// <summary>That is the debugger's to do.</summary>
    public override void Interrupt() { }

    /// <summary>The worker takes this process along when it ends, so its status is never read.</summary>
    public override int WaitForExit() => 1;

    /// <summary>The debugger would not see another.</summary>
    public override Worker Replace() => this;

    public override void Dispose()
    {
        _requests.Dispose();
        _replies.Dispose();
        base.Dispose();
    }
}
