using System.Diagnostics;
using System.Text;
using LvvSim.Targets;
using LvvSim.Targets.Native;

namespace LvvSim.Worker;

/// <summary>Answers a runner's messages until it hangs up.</summary>
internal sealed class AppServer(string path, WorkerLink link, SharedPixels pixels) : IDisposable
{
    // Whatever the app allocates with malloc stays when it is unloaded.
    private const long MaxMemory = 160 << 20;

    private const long MaxPrinted = 1 << 20;

    // A fork and the page faults that follow it, less the loading of the library.
    private static readonly TimeSpan CostOfCopy = TimeSpan.FromMilliseconds(2);

    private readonly ProcessTraces _traces = new();
    private NativeApp? _app;
    private TimeSpan? _quickestStart;

    public void Run()
    {
        try
        {
            while (true)
                Serve(link.Channel.Receive(out var payload), payload.Span);
        }
        catch (IOException)
        {
            // The runner has gone.
        }
    }

    public void Dispose() => _app?.Dispose();

    private void Serve(WorkerMessage kind, ReadOnlySpan<byte> payload)
    {
        var channel = link.Channel;
        try
        {
            if (kind == WorkerMessage.Hello)
                channel.Send(WorkerMessage.Done, []);
            else if (kind == WorkerMessage.Start)
                Start(payload);
            else if (kind == WorkerMessage.Call)
                channel.Send(WorkerMessage.Done, _app!.Call(payload).Span);
            else
                channel.Send(WorkerMessage.Done, WorkerChannel.Pack(_app!.Draw(), pixels));
        }
        catch (TargetLostException lost)
        {
            channel.Send(WorkerMessage.Died, WorkerChannel.Pack(lost.Loss.Cause, lost.Message));
        }
        catch (LvvSimException error)
        {
            channel.Send(WorkerMessage.Refused, WorkerChannel.Pack(LossCause.Stopped, error.Message));
        }
    }

    private void Start(ReadOnlySpan<byte> payload)
    {
        if (_app is not null && (_traces.AppLeftSome() || Environment.WorkingSet > MaxMemory))
        {
            link.Channel.Send(WorkerMessage.Spent, []);
            return;
        }

        _app?.Dispose();
        var printedBefore = link.PrintedSize;
        _app = new(path, link.Log);
        var began = Stopwatch.GetTimestamp();
        if (!_app.TryStart(WorkerChannel.UnpackDisplay(payload), isolated: true, payload[WorkerChannel.StartSize..]))
        {
            link.Channel.Send(WorkerMessage.Spent, []);
            return;
        }

        var wantsCopies = WorkerChannel.UnpackCopying(payload) switch
        {
            Copying.IfFaster => IsWorthCopying(Stopwatch.GetElapsedTime(began)),
            var copying => copying == Copying.Always,
        };
        var obstacle = wantsCopies ? ServeCopies(_app, payload, printedBefore) : "";
        if (obstacle is null)
            WorkerSetup.EndFamily();
        else
            link.Channel.Send(WorkerMessage.Done, [.. WorkerChannel.Pack(0), .. Encoding.UTF8.GetBytes(obstacle)]);
    }

    /// <summary>One slow start may be chance or cold caches, so the quickest counts, and the first has to be far over.</summary>
    private bool IsWorthCopying(TimeSpan start)
    {
        var least = _quickestStart is null ? 8 * CostOfCopy : CostOfCopy;
        _quickestStart = _quickestStart < start ? _quickestStart : start;
        return _quickestStart > least;
    }

    /// <inheritdoc cref="NativeApp.ServeCopies"/>
    private unsafe string? ServeCopies(NativeApp app, ReadOnlySpan<byte> start, long printedBefore)
    {
        if (!OperatingSystem.IsLinux())
            return "does not run on Linux";
        if (_traces.AppLeftSome())
            return "keeps a file, a socket, a real thread or a program open after its start";
        if (link.PrintedSize - printedBefore > MaxPrinted)
            return $"prints more than {MaxPrinted >> 20} MB while it starts";
        var printed = link.PrintedSince(printedBefore);
        fixed (
            byte* startBytes = start,
                printedBytes = printed
        )
        {
            return app.ServeCopies(
                new()
                {
                    Start = startBytes,
                    Printed = printedBytes,
                    StartSize = start.Length,
                    PrintedSize = printed.Length,
                    Input = link.Input,
                    Output = link.Output,
                    Pixels = pixels.Descriptor,
                }
            );
        }
    }
}
