using LvvSim.Imaging;
using LvvSim.Support;
using Microsoft.Win32.SafeHandles;

namespace LvvSim.Targets.Native;

/// <summary>
/// An app in the very process that a debugger has started, so that any debugger sees it. It has the process's folder
/// and standard streams as it would have a worker's.
/// </summary>
internal sealed class DebuggedTarget : HostedTarget
{
    private readonly CapturedOutput _file = new();
    private readonly AppOutput _output = new();
    private readonly int[] _terminal = [Posix.Duplicate(1), Posix.Duplicate(2)];
    private readonly int _printed;
    private readonly SafeFileHandle _writer;
    private NativeApp? _app;
    private volatile Loss? _lost;

    public DebuggedTarget(AppSource source)
        : base(source.Place, source.Options, source.Display)
    {
        _writer = File.OpenHandle(_file.Path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
        _printed = (int)_writer.DangerousGetHandle();
    }

    protected override bool IsRunning => _app is not null && _lost is null;

    private NativeApp App => _lost is null ? _app! : throw new TargetLostException(_lost);

    public static SetupException CannotStartTwice(string app) =>
        new($"{app} cannot start twice under a debugger, as the system keeps it loaded");

    /// <summary>Native code cannot be interrupted here; the call after the current one fails.</summary>
    public override void Abort(Loss loss) => _lost ??= loss;

    public override ReadOnlyMemory<byte> Exchange(ReadOnlyMemory<byte> request) => InApp(() => App.Call(request.Span));

    public override void Dispose()
    {
        Unload();
        _writer.Dispose();
        _file.Dispose();
    }

    protected override void Load(byte[] preparation, bool isRestart)
    {
        Unload();
        _lost = null;
        if (!isRestart)
            TakeOutput();
        var isFresh = InApp(() =>
        {
            _app = new(LoadedFile, text => Posix.Write(2, text, text.Length)) { IsDebugged = true };
            return _app.TryStart(AskedDisplay, isolated: true, preparation);
        });
        if (!isFresh)
            throw CannotStartTwice(Description);
    }

    protected override void Refuse(Loss loss) => _lost = loss;

    protected override Frame Capture() => InApp(() => App.Draw().Decode());

    protected override LogBatch TakeOutput()
    {
        _output.Read(_file);
        return _output.Take();
    }

    private void Unload() =>
        InApp(() =>
        {
            _app?.Dispose();
            return _app = null;
        });

    private T InApp<T>(Func<T> call)
    {
        var folder = Environment.CurrentDirectory;
        Environment.CurrentDirectory = Options.Folder;
        _ = Posix.Duplicate(_printed, 1);
        _ = Posix.Duplicate(_printed, 2);
        try
        {
            return call();
        }
        catch (TargetLostException lost) when (_lost is null)
        {
            _lost = CrashReport.NameStack(LoadedFile, lost.Loss);
            throw new TargetLostException(_lost, lost);
        }
        finally
        {
            _ = Posix.Duplicate(_terminal[0], 1);
            _ = Posix.Duplicate(_terminal[1], 2);
            Environment.CurrentDirectory = folder;
        }
    }
}
