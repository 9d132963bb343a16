using System.Drawing;
using System.Text.Json;
using LvvSim.DebugInfo;
using LvvSim.Support;
using LvvSim.Symbols;

namespace LvvSim.Targets;

/// <summary>What takes requests to an agent: a call in this process, a pipe to a worker or a link to a board.</summary>
internal interface IAgentCarrier
{
    /// <summary>What the app's file says about it.</summary>
    AppSymbols Symbols { get; }

    /// <summary><see cref="Exchange"/> also takes several lines, and returns their replies one after another.</summary>
    bool TakesBatches { get; }

    /// <summary>Sends one request line and returns the reply.</summary>
    ReadOnlyMemory<byte> Exchange(ReadOnlyMemory<byte> request);

    /// <summary>Sees every reply before it is used.</summary>
    void OnReply(JsonElement reply);

    /// <summary>Makes a move without telling of it.</summary>
    void Replay(Move move);

    void Abort(Loss loss);

    /// <summary>The functions and lines at offsets into an in-process app's library.</summary>
    IEnumerable<StackEntry> NameFrames(List<long> offsets);
}

/// <summary>The requests and replies of docs/protocol.md. A reply that does not fit it loses the target.</summary>
internal sealed class AgentLink(IAgentCarrier carrier)
{
    private const int SmallestRequest = 384;

    private TargetInfo? _info;
    private uint? _lastTick;

    /// <inheritdoc cref="ITarget.Moving"/>
    public event Action<Move>? Moving;

    public TargetInfo Info => _info is not null && Queue is null ? _info : throw NotStarted();

    /// <summary>True unless the agent has said that it has none.</summary>
    public bool HasLogs => _info?.Has(Capabilities.Logs) != false;

    /// <summary>While it is set, the app has not booted: it takes the moves, and nothing can be asked.</summary>
    public List<AgentMove>? Queue { get; set; }

    public AppSymbols Symbols => carrier.Symbols;

    public FakeScripts Scripts { get; } = new();

    public Stops Stops => field ??= new(this);

    /// <summary>The agent's clock at its last reply.</summary>
    public TimeSpan Now { get; private set; }

    /// <summary>In bytes.</summary>
    public int MaxRequest { get; private set; } = SmallestRequest;

    /// <summary>The number of the next event that the agent has not told of.</summary>
    public ulong EventsSeen { get; set; }

    /// <inheritdoc cref="ITarget.Slumber"/>
    public Slumber? Slumber { get; private set; }

    /// <inheritdoc cref="ITarget.Halts"/>
    public int Halts { get; private set; }

    public int Replies { get; private set; }

    public static ReadOnlyMemory<byte> Line(string command, JsonFields fields)
    {
        if (fields.Find(field => field.Value is HexBytes).Value is not HexBytes data)
            return Json.Line(fields.With("cmd", command));
        var others = JsonFields.Of(fields.Where(field => field.Value is not HexBytes));
        return data.AddTo(Json.Line(others.With("cmd", command)).Span);
    }

    /// <summary>The app starts again, and its clock with it.</summary>
    public void ForgetLife() => (_lastTick, EventsSeen, Slumber) = (null, 0, null);

    /// <summary>Asks a newly started agent what it is.</summary>
    /// <param name="own">What the carrier adds to the agent's capabilities.</param>
    public void Introduce(Capabilities own, bool isRound, Capabilities without = Capabilities.None)
    {
        ForgetLife();
        _info = Ask("info", new() { { "round", isRound } }, reply =>
        {
            MaxRequest = Math.Clamp(reply.RequiredInt("max_request"), SmallestRequest, 1 << 20);
            var capabilities = reply
                .Strings("capabilities")
                .Aggregate(own, (all, name) => all | TargetInfo.CapabilityNamed(name));
            return new TargetInfo(
                reply.RequiredString("version"),
                reply.RequiredString("toolkit"),
                reply.RequiredString("toolkit_version"),
                new(reply.RequiredInt("width"), reply.RequiredInt("height")),
                reply.RequiredString("color_format"),
                capabilities & ~without,
                reply.Strings("actions"),
                reply.Strings("subjects")
            )
            {
                Traits = reply.Strings("capabilities"),
                IsRound = isRound,
            };
        });
        if (isRound && !_info.JudgesWhatIsDrawn)
            throw new SetupException("the setting round needs a newer agent; build the app or the firmware again");
    }

    /// <inheritdoc cref="IAgentCarrier.NameFrames"/>
    public List<StackEntry> NameFrames(List<long> offsets) =>
        offsets.Count == 0 ? [] : [.. carrier.NameFrames(offsets)];

    public JsonElement Call(string command, JsonFields? fields = null) => Call(command, fields, out _);

    /// <param name="data">What follows the reply's line of JSON.</param>
    public JsonElement Call(string command, JsonFields? fields, out ReadOnlyMemory<byte> data)
    {
        var request = Request(command, fields);
        (var reply, data) = Checked(command, () => ReadReply(command, carrier.Exchange(request)));
        return reply;
    }

    /// <summary>Runs a command and reads its reply.</summary>
    public T Ask<T>(string command, JsonFields? fields, Func<JsonElement, T> read)
    {
        var reply = Call(command, fields);
        return Checked(command, () => read(reply));
    }

    /// <summary>Waits and then asks, in one trip where the carrier allows that.</summary>
    public T AskAfter<T>(TimeSpan time, string command, JsonFields fields, Func<JsonElement, T> read)
    {
        var wait = new WaitMove(time);
        if (!carrier.TakesBatches)
        {
            Make(wait);
            return Ask(command, fields, read);
        }

        Announce(wait);
        byte[] both = [.. Request(wait.Command, wait.Fields()).Span, .. Request(command, fields).Span];
        return Checked(command, () =>
        {
            var (_, rest) = ReadReply(wait.Command, carrier.Exchange(both));
            return read(ReadReply(command, rest).Reply);
        });
    }

    /// <summary>Changes the target.</summary>
    public void Make(Move move)
    {
        if (Queue is not null)
        {
            Queue.Add(move as AgentMove ?? throw NotStarted());
            return;
        }

        Announce(move);
        carrier.Replay(move);
    }

    /// <summary>Changes the target and reads the reply.</summary>
    /// <param name="expected">The widget that must take it, or 0. An id means nothing after a fresh start, so no move has one.</param>
    public T Make<T>(AgentMove move, ulong expected, Func<JsonElement, T> read)
    {
        Announce(move);
        var fields = move.Fields().With("expect", expected == 0 ? null : expected);
        return Ask(move.Command, fields, read);
    }

    /// <summary>Runs a command that only an agent built for debugging has.</summary>
    public void Debug(string command, JsonFields fields)
    {
        if (!Info.Has(Capabilities.Debug))
            throw new UnsupportedException("this needs LvvSim's agent on LVGL, built with LVVSIM_DEBUG=1");
        Call(command, fields);
    }

    /// <summary>Runs work that reads replies to a command.</summary>
    public T Checked<T>(string command, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (Json.IsMalformed(error))
        {
            var loss = Loss.Garbled($"the agent's reply to {command}", error);
            carrier.Abort(loss);
            throw new TargetLostException(loss, error);
        }
    }

    public void Checked(string command, Action read) => Checked(command, () =>
        {
            read();
            return command;
        });

    private static InvalidOperationException NotStarted() => new("the target has not started");

    /// <summary>A move of an answer is a part of that, and is repeated with it.</summary>
    private void Announce(Move move)
    {
        if (move is not (SteeringMove or WriteMove))
            Scripts.NoteRun();
        if (Stops.Moves is { } ofAnswer)
            ofAnswer.Add(move);
        else
            Moving?.Invoke(move);
    }

    private ReadOnlyMemory<byte> Request(string command, JsonFields? fields)
    {
        // The app of the test before may still run, and would answer.
        if (Queue is not null)
            throw NotStarted();
        var request = Line(command, fields ?? []);
        // An app that stops while it boots has not told its limit yet.
        var isUnlimited =
            (_info is null && Stops.IsStopped) || fields?.Exists(field => field.Value is HexBytes) == true;
        return request.Length <= MaxRequest || isUnlimited
            ? request
            : throw LvvSimException.Refusal(
                $"the request is over the agent's {MaxRequest} bytes; raise LVVSIM_REQUEST_SIZE"
            );
    }

    /// <summary>The next life begins here and is no move, so that a replay meets it at the same request.</summary>
    private HaltException FollowHalt(JsonElement reply)
    {
        Halts += Slumber is null ? 1 : 0;
        if (reply.String("halted") == "asleep")
            Slumber = Slumber.Of(reply);
        else
            carrier.Replay(new RestartMove());
        return new(Slumber);
    }

    private (JsonElement Reply, ReadOnlyMemory<byte> After) ReadReply(string command, ReadOnlyMemory<byte> bytes)
    {
        var end = bytes.Span.IndexOf((byte)'\n') + 1;
        var reply = Json.Parse(bytes.Span[..end]);
        if (reply.Field("now") is not null)
        {
            var tick = (uint)reply.Id("now");
            Now += TimeSpan.FromMilliseconds(unchecked(tick - (_lastTick ?? tick)));
            _lastTick = tick;
        }

        Replies++;
        carrier.OnReply(reply);
        if (reply.Field("halted") is not null)
            throw FollowHalt(reply);
        // The app may halt once it has answered.
        if (bytes.Span[end..].StartsWith("{\"halted\":"u8))
            return ReadReply(command, bytes[end..]);
        if (reply.String("error") is not { } problem)
            return (reply, bytes[end..]);
        if (reply.Bool("unsupported") == true)
            throw new UnsupportedException(problem);
        var known = reply.Field("actions") is null ? "" : $" ({command}s: {Words.List(reply.Strings(command + "s"))})";
        throw LvvSimException.Refusal(problem + known);
    }
}
