using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace LvvSim.Worker;

/// <summary>What an app's own channel calls of the worker: C's <c>lvs_worker</c>, in lvs_channel.h.</summary>
[StructLayout(LayoutKind.Sequential)]
internal readonly unsafe struct WorkerCalls(GCHandle<AppChannel> channel)
{
    private readonly nint _context = GCHandle<AppChannel>.ToIntPtr(channel);
    private readonly delegate* unmanaged[Cdecl]<nint, byte*, int, int> _read = &Read;
    private readonly delegate* unmanaged[Cdecl]<nint, byte*, int, void> _write = &Write;
    private readonly delegate* unmanaged[Cdecl]<nint, byte*, int, void> _log = &Log;
    private readonly delegate* unmanaged[Cdecl]<nint, byte*, int, int> _keepFrame = &KeepFrame;
    private readonly delegate* unmanaged[Cdecl]<nint, byte*, int, void> _onStart = &OnStart;

    private static AppChannel From(nint context) => GCHandle<AppChannel>.FromIntPtr(context).Target;

    [UnmanagedCallersOnly(CallConvs = [typeof(CallConvCdecl)])]
    private static int Read(nint context, byte* bytes, int capacity) => From(context).Link.Read(new(bytes, capacity));

    [UnmanagedCallersOnly(CallConvs = [typeof(CallConvCdecl)])]
    private static void Write(nint context, byte* bytes, int size) => From(context).Link.Write(new(bytes, size));

    [UnmanagedCallersOnly(CallConvs = [typeof(CallConvCdecl)])]
    private static void Log(nint context, byte* text, int size) => From(context).Link.Log(new(text, size));

    [UnmanagedCallersOnly(CallConvs = [typeof(CallConvCdecl)])]
    private static int KeepFrame(nint context, byte* pixels, int size) =>
        From(context).KeepFrame(new(pixels, size)) ? 1 : 0;

    [UnmanagedCallersOnly(CallConvs = [typeof(CallConvCdecl)])]
    private static void OnStart(nint context, byte* start, int size) =>
        From(context).NextStart = new ReadOnlySpan<byte>(start, size).ToArray();
}
