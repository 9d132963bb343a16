using System.Diagnostics;
using System.Text;
using LvvSim.Targets.Native;

namespace LvvSim.Worker;

/// <summary>Gives a runner a fresh app each time that it asks, until it hangs up. The app's channel does the rest.</summary>
internal sealed class AppHolder(string path, WorkerLink link, SharedPixels pixels) : IDisposable
{
    // Whatever the app allocates with malloc stays when it is unloaded.
    private const long MaxMemory = 160 << 20;

    private const long MaxPrinted = 1 << 20;

    // A fork and the page faults that follow it, less the loading of the library.
    private static readonly TimeSpan CostOfCopy = TimeSpan.FromMilliseconds(2);

    private readonly ProcessTraces _traces = new();
    private NativeApp? _app;
    private IAppChannel? _channel;
    private TimeSpan? _quickestStart;

    public void Run()
    {
        try
        {
            var start = AwaitStart();
            while (start is not null)
                start = Live(start);
        }
        catch (IOException)
        {
            // The runner has gone.
        }
    }

    public void Dispose()
    {
        _app?.Dispose();
        _channel?.Dispose();
        _channel = null;
    }

    /// <summary>Without a running app, the runner only asks whether the worker is up.</summary>
    private byte[] AwaitStart()
    {
        ReadOnlyMemory<byte> payload;
        while (link.Channel.Receive(out payload) != WorkerMessage.Start)
            link.Channel.Send(WorkerMessage.Done, []);
        return payload.ToArray();
    }

    /// <summary>One life of the app. Returns the next start, or null if this worker is of no more use.</summary>
    private byte[]? Live(byte[] start)
    {
        if (_app is not null && (_traces.AppLeftSome() || Environment.WorkingSet > MaxMemory))
        {
            link.Channel.Send(WorkerMessage.Spent, []);
            return AwaitStart();
        }

        Dispose();
        var printedBefore = link.PrintedSize;
        link.Log(Encoding.UTF8.GetBytes(AppOutput.NewLife));
        try
        {
            _app = new(path, link.Log);
        }
        catch (LvvSimException error)
        {
            link.Channel.Send(error);
            return AwaitStart();
        }

        _channel = AppChannel.IsIn(_app)
            ? new AppChannel(_app, link, pixels)
            : new ReleasedAppChannel(_app, link.Channel, pixels);
        var began = Stopwatch.GetTimestamp();
        if (!_channel.Begin(start))
            return AwaitStart();

        var wantsCopies = WorkerChannel.UnpackCopying(start) switch
        {
            Copying.IfFaster => IsWorthCopying(Stopwatch.GetElapsedTime(began)),
            var copying => copying == Copying.Always,
        };
        var obstacle = wantsCopies ? ServeCopies(_app, start, printedBefore) : "";
        return obstacle is null ? null : _channel.Serve(obstacle);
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
