using System.Text;
using LvvSim.Imaging;
using LvvSim.Support;

namespace LvvSim.Targets.Native;

/// <summary>An app in a worker process, which is kept warm between tests and replaced when it dies.</summary>
internal sealed class WorkerTarget : HostedTarget
{
    private const long RecycleAfterOutputBytes = 16 << 20;

    // A copy that cannot be followed by another costs a new worker, so after this many in a row none is made.
    private const int MaxWastedCopies = 5;

    private readonly string _path;
    private readonly Lock _gate = new();
    private readonly AppOutput _output = new();
    private readonly Timer _floodWatch;
    private Worker? _worker;
    private Loss? _lost,
        _abortReason;
    private bool _running;
    private int _wastedCopies;
    private byte[] _lastPreparation = [];

    /// <summary>How many tests in a row have had another world than the one before.</summary>
    private int _newWorlds;

    /// <summary>Launches the worker at once, beside what the caller does next.</summary>
    /// <param name="isDebugged">The worker is there already, as a <see cref="DebuggedWorker"/>.</param>
    public WorkerTarget(string path, DisplayOptions display, AppOptions? options = null, bool isDebugged = false)
        : base(path, options ?? new(), display)
    {
        _path = LoadedFile;
        AppFile.Check(_path);
        _worker = isDebugged ? new DebuggedWorker(_path, Options.Folder) : WorkerProcess.Start(_path, Options.Folder);
        _floodWatch = new(_ => StopFlood(), null, 1000, 1000);
    }

    /// <summary>Whether the running app is a copy of one that was started before.</summary>
    public bool IsCopy => _worker?.Copy is not null;

    /// <summary>Why it is none though that was wanted, as words that complete "the app ...".</summary>
    public string? CopyObstacle { get; private set; }

    protected override bool IsRunning => _running && _lost is null && _abortReason is null;

    public override TimeSpan? ProcessorTime
    {
        get
        {
            lock (_gate)
                return _worker?.ProcessorTime;
        }
    }

    public override void Prepare()
    {
        if (_lost is not null || _abortReason is not null)
        {
            _running = false;
            Replace();
        }

        base.Prepare();
        _worker!.AwaitReady();
    }

    protected override void Load(byte[] preparation, bool isRestart)
    {
        // The worker may be replaced, and its output with it.
        ReadOutput();
        if (!isRestart)
            _output.Clear();
        try
        {
            StartApp(preparation, isRestart);
        }
        finally
        {
            ReadOutput();
            _output.NoteNewLife(isRestart);
        }
    }

    private void StartApp(byte[] preparation, bool isRestart)
    {
        if (!isRestart)
        {
            _newWorlds = preparation.AsSpan().SequenceEqual(_lastPreparation) ? 0 : _newWorlds + 1;
            _lastPreparation = preparation;
        }

        var copying = Options.BootsOnce switch
        {
            _ when _worker is { IsDebugged: true } => Copying.Debugged,
            _ when isRestart || Math.Max(_wastedCopies, _newWorlds) >= MaxWastedCopies => Copying.Never,
            true => Copying.Always,
            false => Copying.Never,
            null => Copying.IfFaster,
        };
        byte[] payload = [.. WorkerChannel.Pack(AskedDisplay, copying), .. preparation];
        _running = false;
        if (_lost is not null || _abortReason is not null || _worker!.Output.Size > RecycleAfterOutputBytes)
            Replace();
        var hadCopy = _worker!.Copy is not null;
        var isSpent = Request(WorkerMessage.Start, payload, out var reply) == WorkerMessage.Spent;
        if (hadCopy && !isRestart && _newWorlds == 0)
            _wastedCopies = isSpent ? _wastedCopies + 1 : 0;
        if (isSpent)
        {
            Replace();
            if (Request(WorkerMessage.Start, payload, out reply) == WorkerMessage.Spent)
                throw DebuggedTarget.CannotStartTwice(Description);
        }

        var copy = BitConverter.ToInt32(reply.Span);
        lock (_gate)
            _worker!.Copy = copy == 0 ? null : copy;
        CopyObstacle = reply.Length > sizeof(int) ? Shorten(Encoding.UTF8.GetString(reply.Span[sizeof(int)..])) : null;
        _running = true;
    }

    /// <summary>Paths are shown as the user would type them.</summary>
    private static string Shorten(string text)
    {
        var folder = Path.TrimEndingDirectorySeparator(Environment.CurrentDirectory) + Path.DirectorySeparatorChar;
        return PinnedApp.WithOriginalNames(text).Replace(folder, "", StringComparison.Ordinal);
    }

    protected override void Refuse(Loss loss) => _lost = loss;

    private void Replace()
    {
        AppFile.Check(_path);
        lock (_gate)
        {
            ObjectDisposedException.ThrowIf(_worker is null, this);
            (_worker, _lost, _abortReason) = (_worker.Replace(), null, null);
        }
    }

    public override void Abort(Loss loss)
    {
        lock (_gate)
        {
            _abortReason ??= loss;
            _worker?.Interrupt();
        }
    }

    private void StopFlood()
    {
        lock (_gate)
        {
            if (_worker?.Output.Size > CapturedOutput.FloodBytes)
                Abort(new(LossCause.Hang, $"the app printed more than {CapturedOutput.FloodBytes >> 20} MB"));
        }
    }

    public override ReadOnlyMemory<byte> Exchange(ReadOnlyMemory<byte> request)
    {
        Request(WorkerMessage.Call, request.Span, out var reply);
        return reply;
    }

    protected override Frame Capture()
    {
        Request(WorkerMessage.Draw, [], out var reply);
        // Under the lock, so that no other thread unmaps the pixels meanwhile.
        lock (_gate)
            return WorkerChannel
                .UnpackFrame(reply.Span, (_worker ?? throw new ObjectDisposedException(_path)).Pixels)
                .Decode();
    }

    private WorkerMessage Request(WorkerMessage kind, ReadOnlySpan<byte> payload, out ReadOnlyMemory<byte> reply)
    {
        if (_lost is not null)
            throw new TargetLostException(_lost);
        var worker = _worker ?? throw new ObjectDisposedException(_path);
        try
        {
            Send(worker, kind, payload);
            while ((kind = worker.Channel.Receive(out reply)) == WorkerMessage.Stop)
            {
                var last = Stops.Answer(reply.ToArray());
                if (_lost is not null)
                    throw new TargetLostException(_lost);
                Send(worker, WorkerMessage.Resume, last.Span);
            }
        }
        catch (IOException error)
        {
            int status;
            lock (_gate)
                status = worker.WaitForExit();
            ReadOutput();
            _lost = _output.ExplainEnd(_path, status, _abortReason);
            if (_lost.Cause == LossCause.Hang && !Agent.HasLogs)
                _lost = _lost with
                {
                    Context = [.. _lost.Context, "without LV_USE_LOG, a failed assert of LVGL looks like this too"],
                };
            throw new TargetLostException(_lost, error);
        }

        if (kind is not (WorkerMessage.Refused or WorkerMessage.Died))
            return kind;
        var loss = WorkerChannel.UnpackLoss(reply.Span);
        _lost = CrashReport.NameStack(_path, loss with { Summary = Shorten(loss.Summary).Trim() });
        throw kind == WorkerMessage.Died ? new TargetLostException(_lost) : new SetupException(_lost.ToString());
    }

    private static void Send(Worker worker, WorkerMessage kind, ReadOnlySpan<byte> payload)
    {
        try
        {
            worker.Channel.Send(kind, payload);
        }
        catch (IOException)
        {
            // A worker may answer and end before the sending is over. If it has not answered, the receiving fails.
        }
    }

    private void ReadOutput()
    {
        if (_worker is { } worker)
            _output.Read(worker.Output);
    }

    protected override LogBatch TakeOutput()
    {
        ReadOutput();
        return _output.Take();
    }

    public override void Dispose()
    {
        lock (_gate)
        {
            _floodWatch.Dispose();
            _worker?.Dispose();
            _worker = null;
        }
    }
}
