using System.Collections.Concurrent;
using System.Text;
using LvvSim.Imaging;

namespace LvvSim.Targets.Native;

/// <summary>An app in this very process: the fastest, and a debugger steps into it, but it shares our memory.</summary>
internal sealed class InProcessTarget(string path, DisplayOptions display, AppOptions? options = null)
    : HostedTarget(path, options ?? new(), display),
        ILoadedLibrary
{
    // The loader gives one instance for one file, so a second user of a file runs a copy of it.
    private static readonly ConcurrentDictionary<string, bool> Taken = new();

    private readonly string _fullPath = options?.Pin?.File ?? Path.GetFullPath(path);
    private readonly ConcurrentQueue<string> _logs = new();
    private NativeApp? _app;
    private string? _copy;
    private volatile Loss? _lost;

    protected override bool IsRunning => _app is not null && _lost is null;

    public override ILoadedLibrary Library => this;

    public nint Handle => App.Handle;

    private NativeApp App =>
        _lost is null ? _app ?? throw new ObjectDisposedException(Description) : throw new TargetLostException(_lost);

    protected override void Load(byte[] preparation, bool isRestart)
    {
        Dispose();
        _lost = null;
        if (!isRestart)
            _logs.Clear();
        if (Taken.TryAdd(_fullPath, true) && TryLoad(LoadedFile, preparation))
            return;
        _copy = Path.Combine(Directory.CreateTempSubdirectory("lvvsim-").FullName, Path.GetFileName(_fullPath));
        File.Copy(_fullPath, _copy);
        if (!TryLoad(_copy, preparation))
            throw new SetupException($"{Description} cannot be loaded twice in one process");
    }

    protected override void Refuse(Loss loss) => _lost = loss;

    private bool TryLoad(string file, byte[] preparation)
    {
        try
        {
            _app = new(file, text => _logs.Enqueue(Encoding.UTF8.GetString(text).TrimEnd('\r', '\n')))
            {
                AnswerStop = Stops.Answer,
            };
            if (_app.TryStart(AskedDisplay, isolated: false, preparation))
                return true;
            // The original stays taken for good: the system will not unload it.
            _app.Dispose();
            _app = null;
            return false;
        }
        catch (LvvSimException error)
        {
            if (_app is null && _copy is null)
                Taken.TryRemove(_fullPath, out _);
            _lost = (error as TargetLostException)?.Loss ?? Loss.Stopped(error.Message);
            throw;
        }
    }

    public bool Enter(Func<int> call)
    {
        var app = App;
        var status = (lvvsim_host_status)call();
        if (status == lvvsim_host_status.LVVSIM_HOST_DEAD)
            app.Check(status);
        return status == lvvsim_host_status.LVVSIM_HOST_OK;
    }

    /// <summary>Native code cannot be interrupted here; the call after the current one fails.</summary>
    public override void Abort(Loss loss) => _lost ??= loss;

    public override ReadOnlyMemory<byte> Exchange(ReadOnlyMemory<byte> request) => App.Call(request.Span);

    protected override Frame Capture() => App.Draw().Decode();

    protected override LogBatch TakeOutput()
    {
        var lines = new List<string>();
        while (_logs.TryDequeue(out var line))
            lines.Add(line);
        return new(lines);
    }

    public override void Dispose()
    {
        _app?.Dispose();
        if (_copy is not null)
        {
            Directory.Delete(Path.GetDirectoryName(_copy)!, recursive: true);
        }
        else if (_app is not null)
        {
            Taken.TryRemove(_fullPath, out _);
        }

        (_app, _copy) = (null, null);
    }
}
