using System.Runtime.InteropServices;
using System.Text;
using LvvSim.Imaging;
using LvvSim.Targets;
using LvvSim.Targets.Native;

namespace LvvSim.Worker;

/// <summary>
/// Stands in for lvs_channel.c in a library of a release that lacked it. Such an app can do nothing new, so this
/// gets no new messages.
/// </summary>
internal sealed class ReleasedAppChannel(NativeApp app, WorkerChannel channel, SharedPixels pixels) : IAppChannel
{
    public bool Begin(byte[] start)
    {
        try
        {
            if (app.TryStart(DisplayOf(start), isolated: true, start.AsSpan(WorkerChannel.StartSize)))
                return true;
            channel.Send(WorkerMessage.Spent, []);
        }
        catch (LvvSimException error)
        {
            channel.Send(error);
        }

        return false;
    }

    public byte[] Serve(string obstacle)
    {
        const int NoCopy = 0;
        channel.Send(WorkerMessage.Done, [.. WorkerChannel.Pack(NoCopy), .. Encoding.UTF8.GetBytes(obstacle)]);
        while (true)
        {
            var kind = channel.Receive(out var payload);
            if (kind == WorkerMessage.Start)
                return payload.ToArray();
            try
            {
                channel.Send(WorkerMessage.Done, Answer(kind, payload.Span));
            }
            catch (LvvSimException error)
            {
                channel.Send(error);
            }
        }
    }

    public void Dispose() { }

    private static DisplayOptions DisplayOf(ReadOnlySpan<byte> start)
    {
        var numbers = MemoryMarshal.Cast<byte, int>(start);
        return new()
        {
            Size = new(numbers[0], numbers[1]),
            ColorFormat = (ColorFormat)numbers[2],
            Rotation = numbers[3],
            Dpi = numbers[4],
            Theme = (Theme)numbers[5],
            StridePadding = numbers[6],
        };
    }

    private ReadOnlySpan<byte> Answer(WorkerMessage kind, ReadOnlySpan<byte> payload)
    {
        if (kind == WorkerMessage.Call)
            return app.Call(payload).Span;
        if (kind != WorkerMessage.Draw)
            return [];
        var frame = app.Draw();
        pixels.Write(frame.Data);
        return WorkerChannel.Pack(frame.Width, frame.Height, frame.Stride, (int)frame.Format, frame.Data.Length);
    }
}
