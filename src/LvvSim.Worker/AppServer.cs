using LvvSim.Targets;
using LvvSim.Targets.Native;

namespace LvvSim.Worker;

/// <summary>Answers a runner's messages until it hangs up.</summary>
internal sealed class AppServer(
    string path,
    string runnerFolder,
    WorkerChannel channel,
    SharedPixels pixels,
    LogSink log
) : IDisposable
{
    // Whatever the app allocates with malloc stays when it is unloaded.
    private const long MaxMemory = 160 << 20;

    private readonly ProcessTraces _traces = new();
    private NativeApp? _app;

    public void Run()
    {
        try
        {
            while (true)
                Serve(channel.Receive(out var payload), payload.Span);
        }
        catch (IOException)
        {
            // The runner has gone.
        }
    }

    public void Dispose() => _app?.Dispose();

    private void Serve(WorkerMessage kind, ReadOnlySpan<byte> payload)
    {
        try
        {
            if (kind == WorkerMessage.Hello)
                channel.Send(WorkerMessage.Done, []);
            else if (kind == WorkerMessage.Start)
                channel.Send(TryStart(payload) ? WorkerMessage.Done : WorkerMessage.Spent, []);
            else if (kind == WorkerMessage.Call)
                channel.Send(WorkerMessage.Done, _app!.Call(payload).Span);
            else
                channel.Send(WorkerMessage.Done, WorkerChannel.Pack(_app!.Draw(), pixels));
        }
        catch (LvvSimException error)
        {
            // Paths are shown as the user would type them.
            var folder = Path.TrimEndingDirectorySeparator(runnerFolder) + Path.DirectorySeparatorChar;
            var text = error.Message.Replace(folder, "", StringComparison.Ordinal);
            if (error is TargetLostException lost)
                channel.Send(WorkerMessage.Died, WorkerChannel.Pack(lost.Loss.Cause, text));
            else
                channel.Send(WorkerMessage.Refused, WorkerChannel.Pack(LossCause.Stopped, text));
        }
    }

    private bool TryStart(ReadOnlySpan<byte> payload)
    {
        if (_app is not null && (_traces.AppLeftSome() || Environment.WorkingSet > MaxMemory))
            return false;
        _app?.Dispose();
        _app = new(path, log);
        return _app.TryStart(
            WorkerChannel.UnpackDisplay(payload),
            isolated: true,
            payload[WorkerChannel.DisplaySize..]
        );
    }
}
