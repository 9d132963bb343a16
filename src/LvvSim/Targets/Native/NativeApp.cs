using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using LvvSim.Imaging;

namespace LvvSim.Targets.Native;

/// <summary>Pixels in the app's own memory, valid until the next call into it.</summary>
internal readonly ref struct RawFrame(ReadOnlySpan<byte> data, int width, int height, int stride, ColorFormat format)
{
    public ReadOnlySpan<byte> Data { get; } = data;

    public int Width { get; } = width;

    public int Height { get; } = height;

    public int Stride { get; } = stride;

    public ColorFormat Format { get; } = format;

    public Frame Decode() => Frame.Decode(Data, Width, Height, Stride, Format);
}

internal delegate void LogSink(ReadOnlySpan<byte> text);

/// <summary>One life of an app library in this process: loaded, started, called and unloaded.</summary>
internal sealed unsafe class NativeApp : IDisposable
{
    private readonly LogSink _log;
    private readonly HostAbi _abi;
    private readonly string _path;
    private ArrayBufferWriter<byte> _reply = new();
    private GCHandle _self;
    private bool _isolated;

    public NativeApp(string path, LogSink log)
    {
        (_path, _log) = (path, log);
        try
        {
            Handle = NativeLibrary.Load(Path.GetFullPath(path));
        }
        catch (Exception error) when (error is DllNotFoundException or BadImageFormatException)
        {
            throw AppFile.Explain(path, error);
        }

        // Asked first and alone: another version may have other exports.
        var version = NativeLibrary.TryGetExport(Handle, nameof(HostAbi.lvvsim_host_abi), out var ask)
            ? ((delegate* unmanaged[Cdecl]<int>)ask)()
            : (int?)null;
        if (version != HostAbi.LVVSIM_HOST_ABI)
        {
            NativeLibrary.Free(Handle);
            throw new SetupException(
                version is null
                    ? $"{path} is not an LvvSim app; build it with lvvsim_add_app"
                    : $"{path} has host ABI version {version}, but this LvvSim needs {HostAbi.LVVSIM_HOST_ABI}; rebuild it with this LvvSim's CMake files"
            );
        }

        _abi = new(Handle);
        _self = GCHandle.Alloc(this);
    }

    public nint Handle { get; }

    /// <summary>A debugger has started this process for it.</summary>
    public bool IsDebugged { get; init; }

    /// <summary>Takes the report of a stop, and returns the last requests before the app goes on. It must not throw.</summary>
    public Func<byte[], ReadOnlyMemory<byte>>? AnswerStop { get; init; }

    /// <summary>False if the system kept the library's last life loaded, so that it cannot start fresh.</summary>
    public bool TryStart(DisplayOptions display, bool isolated, ReadOnlySpan<byte> preparation)
    {
        _isolated = isolated;
        if (!isolated)
            SignalWatch.Cover(_abi, _path);
        if (AnswerStop is not null && _abi.lvvsim_host_on_stop is not null)
            _abi.lvvsim_host_on_stop(&OnStop);
        Prepare(preparation);
        var config = new lvvsim_host_config
        {
            width = display.Size.Width,
            height = display.Size.Height,
            color_format = (int)display.ColorFormat,
            rotation = display.Rotation,
            dpi = display.Dpi,
            theme = (int)display.Theme,
            stride_padding = display.StridePadding,
            isolated = IsDebugged ? HostAbi.LVVSIM_HOST_DEBUGGED : Convert.ToInt32(isolated),
            context = (void*)GCHandle.ToIntPtr(_self),
            on_reply = &OnReply,
            on_log = &OnLog,
        };
        var status = _abi.lvvsim_host_start(&config);
        if (status == lvvsim_host_status.LVVSIM_HOST_STALE)
            return false;
        Check(status);
        return true;
    }

    private void Prepare(ReadOnlySpan<byte> requests)
    {
        for (int size, sent = 0; (size = requests.IndexOf((byte)'\n') + 1) > 0; requests = requests[size..], sent++)
        {
            lvvsim_host_status status;
            fixed (byte* bytes = requests)
                status = _abi.lvvsim_host_call(bytes, size);
            // A library without the platform takes none, and says so in its capabilities.
            if (status != lvvsim_host_status.LVVSIM_HOST_OK && sent == 0)
                return;
            Check(status);
        }
    }

    /// <summary>Runs each line to its end before the next, and returns all their replies.</summary>
    public ReadOnlyMemory<byte> Call(ReadOnlySpan<byte> requests)
    {
        _reply.ResetWrittenCount();
        for (int size; (size = requests.IndexOf((byte)'\n') + 1) > 0; requests = requests[size..])
        {
            fixed (byte* bytes = requests)
                Check(_abi.lvvsim_host_call(bytes, size));
        }

        return _reply.WrittenMemory;
    }

    public RawFrame Draw()
    {
        lvvsim_host_frame frame;
        Check(_abi.lvvsim_host_draw(&frame));
        return new(
            new(frame.pixels, frame.stride * frame.height),
            frame.width,
            frame.height,
            frame.stride,
            (ColorFormat)frame.color_format
        );
    }

    /// <summary>
    /// Gives each test a copy of the started app, until the worker is of no more use. If it cannot, it returns at once
    /// with the reason, which completes "the app ...".
    /// </summary>
    public string? ServeCopies(CopyLink link)
    {
        if (!NativeLibrary.TryGetExport(Handle, CopyLink.Export, out var serve))
            return "is built without this version's platform";
        return Marshal.PtrToStringUTF8(((delegate* unmanaged[Cdecl]<CopyLink*, nint>)serve)(&link));
    }

    public void Dispose()
    {
        if (!_self.IsAllocated)
            return;
        _abi.lvvsim_host_stop();
        NativeLibrary.Free(Handle);
        _self.Free();
    }

    public void Check(lvvsim_host_status status)
    {
        if (status == lvvsim_host_status.LVVSIM_HOST_OK)
            return;
        var text = Marshal.PtrToStringUTF8((nint)_abi.lvvsim_host_error())!.Trim();
        if (status != lvvsim_host_status.LVVSIM_HOST_DEAD)
            throw new SetupException(text);
        var loss = new Loss(CauseOfDeath(text), text);
        // A worker leaves the stack's names to its runner.
        throw new TargetLostException(_isolated ? loss : CrashReport.NameStack(_path, loss));
    }

    private LossCause CauseOfDeath(string text)
    {
        // A library of 0.1.0 gives only the text.
        if (_abi.lvvsim_host_death is null)
            return text.Contains(Loss.AssertMark, StringComparison.Ordinal) ? LossCause.Assert : LossCause.Crash;
        return _abi.lvvsim_host_death() switch
        {
            lvvsim_host_cause.LVVSIM_CAUSE_ASSERT => LossCause.Assert,
            lvvsim_host_cause.LVVSIM_CAUSE_HANG => LossCause.Hang,
            _ => LossCause.Crash,
        };
    }

    /// <summary>The replies to earlier lines of the call in hand wait meanwhile.</summary>
    private void ServeStop(byte[] report)
    {
        var waiting = _reply;
        _reply = new();
        var last = AnswerStop!(report).Span;
        // If the app dies of this, the call in hand tells.
        if (!last.IsEmpty)
        {
            fixed (byte* bytes = last)
                _abi.lvvsim_host_call(bytes, last.Length);
        }

        _reply = waiting;
    }

    private static NativeApp From(void* context) => (NativeApp)GCHandle.FromIntPtr((nint)context).Target!;

    [UnmanagedCallersOnly(CallConvs = [typeof(CallConvCdecl)])]
    private static void OnReply(void* context, byte* data, int size) =>
        From(context)._reply.Write(new ReadOnlySpan<byte>(data, size));

    [UnmanagedCallersOnly(CallConvs = [typeof(CallConvCdecl)])]
    private static void OnStop(void* context, byte* report, int size) =>
        From(context).ServeStop(new ReadOnlySpan<byte>(report, size).ToArray());

    [UnmanagedCallersOnly(CallConvs = [typeof(CallConvCdecl)])]
    private static void OnLog(void* context, byte* text, int size) => From(context)._log(new(text, size));
}
