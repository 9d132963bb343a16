using System.Text.Json;
using LvvSim.DebugInfo;
using LvvSim.Imaging;
using LvvSim.Support;
using LvvSim.Symbols;

namespace LvvSim.Targets.Remote;

/// <summary>A board, over TCP or serial, with LvvSim's agent or LVV's.</summary>
internal sealed class RemoteTarget : AgentTarget
{
    private const int MaxFrameRounds = 200;

    private readonly BoardOptions _board;
    private readonly Wire _wire;
    private readonly Connector _connector;
    private readonly List<string> _fetched = [];
    private CheckedChannel? _channel;
    private LvvTranslator? _lvv;
    private ScreenMirror? _mirror;
    private AppSymbols _symbols = AppSymbols.None;
    private Loss? _lost;
    private bool _connected,
        _takeStart,
        _fetching,
        _logsMissed;
    private ulong _logged;

    public RemoteTarget(IByteLink link, BoardOptions board)
    {
        _board = board;
        _wire = new(link);
        _connector = new(_wire, board);
    }

    public override string Description => _wire.Link.Description;

    public override AppSymbols Symbols => _symbols;

    public long BytesReceived => _wire.BytesReceived;

    /// <summary>Of those, the replies themselves: without framing, and without the repeats that a slow board causes.</summary>
    public long ReplyBytes { get; private set; }

    private bool ResetsFromOutside =>
        _board.Reset is ResetMethod.Dtr or ResetMethod.Rts
        || (_board.Reset == ResetMethod.Auto && _board.ResetCommand is not null);

    public override void Start(bool fresh, IReadOnlyList<AgentMove>? world = null)
    {
        if (_lost is not null || _wire.AbortReason is not null)
            Disconnect();
        (_lost, _wire.AbortReason) = (null, null);
        // From outside it also works on a board that hangs.
        if (fresh && ResetsFromOutside)
            ResetFromOutside();
        if (!_connected)
            Connect();
        if (!fresh || ResetsFromOutside || !Info.Has(Capabilities.Reset))
            return;

        if (!TryReset())
        {
            // The answer may have died with the reboot, but so may the request with the link: ask again.
            Disconnect();
            Connect();
            TryReset();
        }

        ForgetLogs();
        if (!_wire.Link.SurvivesReboot)
            Disconnect();
        Connect();
    }

    /// <summary>False if it is not known whether the board has reset.</summary>
    private bool TryReset()
    {
        try
        {
            _channel!.Exchange("{\"cmd\":\"reset\"}"u8, _board.BootTimeout);
            return true;
        }
        catch (Exception error) when (error is IOException or TimeoutException)
        {
            return error is RebootException;
        }
    }

    private void ResetFromOutside()
    {
        _connected = false;
        ForgetLogs();
        if (_board.Reset == ResetMethod.Auto)
        {
            // A flashing tool needs the port for itself.
            Disconnect();
            ResetCommand.Run(_board.ResetCommand!, () => _wire.AbortReason is not null);
            _connector.ExpectReturn();
            return;
        }

        try
        {
            if (!_wire.Link.IsOpen)
                _wire.Reopen();
            _wire.Link.Pulse(_board.Reset);
            _connector.ExpectReturn();
        }
        catch (IOException error)
        {
            throw new SetupException(error.Message, error);
        }
    }

    private void Connect()
    {
        for (var attempt = 1; ; attempt++)
        {
            _channel = Agent.Checked("hello", _connector.Connect);
            _lvv = _channel is null ? new(_wire, _board.StallTimeout) : null;
            (_connected, _lost) = (true, null);
            try
            {
                var own =
                    (_lvv is null ? Capabilities.WidgetState : Capabilities.None)
                    | (ResetsFromOutside ? Capabilities.Reset : Capabilities.None);
                Agent.Introduce(
                    own,
                    _board.IsRound,
                    without: _board.Reset == ResetMethod.None ? Capabilities.Reset : Capabilities.None
                );
                ReadElf();
                return;
            }
            catch (TargetLostException) when (attempt < 3 && _wire.AbortReason is null)
            {
                // The greeting may have reached a board that was just going down.
                Disconnect();
            }
        }
    }

    private void ReadElf()
    {
        if (_board.Elf is not { } elf)
            return;
        _symbols = AppSymbols.None;
        var symbols = AppSymbols.Of(elf);
        var problem = symbols.Problem
            ?? (
                !Info.Has(Capabilities.Variables) ? "the board's agent cannot read variables"
                : Agent.Call("variables").Id("build") != symbols.Build ? "it is not the build that runs on the board"
                : null
            );
        _connected = problem is null;
        _symbols = problem is null ? symbols : throw new SetupException($"cannot take variables from {elf}: {problem}");
    }

    private void Disconnect()
    {
        _connected = false;
        _wire.Link.Dispose();
    }

    private void ForgetLogs()
    {
        _wire.TakeLogs();
        _fetched.Clear();
        (_logged, _logsMissed) = (0, false);
    }

    public override void Abort(Loss loss) => _wire.AbortReason = loss;

    public override ReadOnlyMemory<byte> Exchange(ReadOnlyMemory<byte> request)
    {
        if (_lost is not null)
            throw new TargetLostException(_lost);
        try
        {
            var reply = _lvv?.Answer(Json.Parse(request.Span))
                ?? _channel!.Exchange(request.Span, _board.StallTimeout, _takeStart);
            ReplyBytes += reply.Length;
            return reply;
        }
        catch (Exception error) when (error is IOException or TimeoutException or TargetLostException)
        {
            _wire.EndLine();
            _lost = error switch
            {
                TargetLostException lost => lost.Loss,
                TimeoutException => new(
                    LossCause.Hang,
                    $"the board stalled: no answer from {Description} for {_board.StallTimeout.TotalSeconds} s"
                ),
                RebootException => new(LossCause.Crash, error.Message),
                _ => new(LossCause.Link, $"the link was cut: {error.Message}"),
            };
            throw new TargetLostException(_lost, error);
        }
    }

    public override void OnReply(JsonElement reply)
    {
        if (!_fetching && reply.Field("logged") is not null && reply.Id("logged") != _logged)
            FetchLogs(restarted: reply.Id("logged") < _logged);
    }

    private void FetchLogs(bool restarted = false)
    {
        _fetching = true;
        try
        {
            var reply = Agent.Call("logs", new() { { "since", restarted ? 0 : _logged } });
            _logged = reply.Id("logged");
            _logsMissed |= reply.Id("missed") > 0 || _fetched.Count > 10_000;
            if (_fetched.Count > 10_000)
                _fetched.Clear();
            _fetched.AddRange(reply.Strings("logs"));
            // The agent still answers when the assert has halted another thread.
            if (
                reply.Strings("logs").Find(line => line.Contains(Loss.AssertMark, StringComparison.Ordinal))
                is not { } line
            )
                return;
            var assert = line[line.IndexOf(Loss.AssertMark, StringComparison.Ordinal)..];
            _lost = new(LossCause.Assert, "an LVGL assert failed: " + assert);
            throw new TargetLostException(_lost);
        }
        finally
        {
            _fetching = false;
        }
    }

    protected override LogBatch TakeLogs()
    {
        try
        {
            if (_connected && _lost is null)
                Agent.Checked("logs", () => FetchLogs());
        }
        catch (TargetLostException)
        {
            // The next call reports the loss; the lines so far may be all there are.
            _logsMissed = true;
        }

        // Firmware that also prints LVGL's log to the UART gives each line twice.
        var text = _wire.TakeLogs();
        var lines = text.Lines.ToList();
        var printed = text.Lines.CountBy(line => line).ToDictionary();
        lines.AddRange(
            _fetched.Where(line => !printed.TryGetValue(line, out var left) || (printed[line] = left - 1) < 0)
        );
        var batch = new LogBatch(lines, text.Incomplete || _logsMissed);
        _fetched.Clear();
        _logsMissed = false;
        return batch;
    }

    protected override Frame Capture() => Agent.Checked("frame", FetchFrame);

    private Frame FetchFrame()
    {
        if (_lvv is not null)
        {
            var header = Agent.Call("screenshot", null, out var pixels);
            return LvvTranslator.DecodeScreenshot(header, pixels.Span);
        }

        // On a noisy line each round keeps the bands that arrived, so even a moving screen gets through.
        for (var round = 0; round < MaxFrameRounds; round++)
        {
            _takeStart = true;
            try
            {
                var reply = Agent.Call("frame", new JsonFields().With("have", _mirror?.Hashes()), out var data);
                var (width, height, format) = (
                    reply.RequiredInt("width"),
                    reply.RequiredInt("height"),
                    (ColorFormat)reply.RequiredInt("format")
                );
                // Bands skipped on the word of another size's hashes would stay blank.
                var trusted = _mirror?.Fits(width, height, format) ?? true;
                if (!trusted || _mirror is null)
                    _mirror = new(width, height, format);
                var complete = _mirror.Apply(data.Span);
                if (!_channel!.LastWasWhole || !trusted)
                    continue;
                return complete ? _mirror.ToFrame() : throw new LvvSimException("the board's screenshot is malformed");
            }
            finally
            {
                _takeStart = false;
            }
        }

        _lost = new(LossCause.Link, $"the link is too noisy: no whole screenshot in {MaxFrameRounds} tries");
        throw new TargetLostException(_lost);
    }

    public override void Dispose() => Disconnect();
}
