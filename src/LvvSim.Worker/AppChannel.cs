using System.Runtime.InteropServices;
using System.Text;
using LvvSim.Targets.Native;

namespace LvvSim.Worker;

/// <summary>Enters the channel that is part of the app's library: lvs_channel.c.</summary>
internal sealed unsafe class AppChannel : IAppChannel
{
    private const string BeginExport = "lvvsim_host_begin_1";
    private const string ServeExport = "lvvsim_host_serve_1";

    private readonly nint _library;
    private readonly SharedPixels _pixels;

    // The library keeps this address.
    private readonly WorkerCalls* _calls = (WorkerCalls*)NativeMemory.Alloc((nuint)sizeof(WorkerCalls));
    private GCHandle<AppChannel> _self;

    public AppChannel(NativeApp app, WorkerLink link, SharedPixels pixels)
    {
        (_library, Link, _pixels) = (app.Handle, link, pixels);
        _self = new(this);
        *_calls = new(_self);
    }

    public WorkerLink Link { get; }

    public byte[]? NextStart { get; set; }

    public static bool IsIn(NativeApp app) => NativeLibrary.TryGetExport(app.Handle, BeginExport, out _);

    public bool Begin(byte[] start)
    {
        var begin = (delegate* unmanaged[Cdecl]<WorkerCalls*, byte*, int, int>)Export(BeginExport);
        fixed (byte* bytes = start)
            return begin(_calls, bytes, start.Length) != 0;
    }

    public byte[]? Serve(string obstacle)
    {
        const int NoCopy = 0;
        var serve = (delegate* unmanaged[Cdecl]<WorkerCalls*, int, byte*, void>)Export(ServeExport);
        fixed (byte* text = Encoding.UTF8.GetBytes(obstacle + '\0'))
            serve(_calls, NoCopy, text);
        return NextStart;
    }

    public bool KeepFrame(ReadOnlySpan<byte> frame)
    {
        try
        {
            _pixels.Write(frame);
            return true;
        }
        catch (SetupException)
        {
            return false;
        }
    }

    public void Dispose()
    {
        NativeMemory.Free(_calls);
        _self.Dispose();
    }

    private nint Export(string name) => NativeLibrary.GetExport(_library, name);
}
