using System.Globalization;
using LvvSim.DebugInfo;
using LvvSim.Fakes;
using LvvSim.Imaging;
using LvvSim.Support;

namespace LvvSim.Targets.Native;

/// <summary>An app library, whether it is loaded in this process or in a worker.</summary>
internal abstract class HostedTarget(string path, AppOptions options) : AgentTarget, IPlatform
{
    private readonly List<JsonFields> _told = [];
    private AppSymbols? _symbols;
    private (AppSymbols? Of, byte[] Requests) _preparation;

    public override string Description => path;

    public override IPlatform Platform =>
        Info.Has(Capabilities.Platform)
            ? this
            : throw new UnsupportedException(
                "this needs an app that is built with LvvSim's platform, on 64-bit Linux or in WSL"
            );

    protected AppOptions Options => options;

    protected string LoadedFile => options.Pin?.File ?? path;

    public override bool TakesBatches => true;

    public override AppSymbols Symbols => _symbols ??= AppSymbols.Of(LoadedFile);

    private FakeSet Fakes => new(Symbols.Fakes);

    public override void Prepare() => AppSymbols.Of(LoadedFile);

    public sealed override void Start(bool fresh)
    {
        if (!fresh && IsRunning)
            return;
        _told.Clear();
        Boot([]);
    }

    public InputDevices Devices()
    {
        var reply = Agent.Call("devices");
        return new(reply.Bool("touch") == true, reply.Bool("encoder") == true, reply.Bool("keypad") == true);
    }

    public int TimerCount() => Agent.Call("timers").RequiredInt("count");

    public void RequireFake(string name) => Fakes.Named(name);

    public void Tell(FakeAnswer answer)
    {
        foreach (var request in Fakes.Requests(answer))
            Make(new("fake", request, null));
    }

    public List<FakeCalls> CallsOf(string name) =>
        Fakes
            .Named(name)
            .ConvertAll(entry =>
            {
                var reply = Agent.Call("calls", new() { { "index", entry.Index } });
                return new FakeCalls(
                    entry.Fake,
                    (long)reply.Id("count"),
                    ValueReader.Calls(entry.Fake, Convert.FromHexString(reply.RequiredString("log")))
                );
            });

    public Dictionary<string, long> CallCounts() =>
        Symbols.Fakes.Count == 0
            ? []
            : Symbols
                .Fakes.Zip(Agent.Call("call_counts").Items("counts"))
                .AggregateBy(fake => fake.First.Name, 0L, (sum, fake) => sum + fake.Second.GetInt64())
                .ToDictionary();

    public DateTimeOffset ReadClock()
    {
        var microseconds = long.Parse(Agent.Call("kept").RequiredString("microseconds"), CultureInfo.InvariantCulture);
        return DateTimeOffset.UnixEpoch.AddTicks(microseconds * TimeSpan.TicksPerMicrosecond);
    }

    public void SetClock(DateTimeOffset time)
    {
        var microseconds = (time - DateTimeOffset.UnixEpoch).Ticks / TimeSpan.TicksPerMicrosecond;
        Make(new("clock", new() { { "microseconds", microseconds.ToString(CultureInfo.InvariantCulture) } }, null));
    }

    public void Restart() => Make(new("restart", [], null));

    public override void Replay(Move move)
    {
        if (move.Command == "restart")
        {
            var kept = Agent.Call("kept");
            Boot([
                .. _told,
                Request("clock", new() { { "microseconds", kept.RequiredString("microseconds") } }),
                .. kept.Strings("stored").Select(entry => Request("store", new() { { "entry", entry } })),
            ]);
            return;
        }

        base.Replay(move);
        if (move.Command == "fake")
            _told.Add(Request(move.Command, move.Fields));
    }

    /// <summary>True if the app has started and is not lost.</summary>
    protected abstract bool IsRunning { get; }

    /// <summary>Loads the library afresh, gives it the request lines of <paramref name="preparation"/> and starts it.</summary>
    protected abstract void Load(byte[] preparation, bool isRestart);

    /// <summary>Makes every call fail, until the next start.</summary>
    protected abstract void Refuse(Loss loss);

    private static JsonFields Request(string command, JsonFields fields) => [.. fields, new("cmd", command)];

    private static byte[] Lines(IEnumerable<JsonFields> requests) =>
        [.. requests.SelectMany(request => Json.Line(request).ToArray())];

    private void Make(Move move)
    {
        Observer?.Invoke(move);
        Replay(move);
    }

    private void Boot(List<JsonFields> kept)
    {
        AppFile.Check(LoadedFile);
        options.Pin?.AwaitSettled();
        // The library may have been built again since.
        _symbols = AppSymbols.Of(LoadedFile);
        if (!ReferenceEquals(_preparation.Of, _symbols))
            _preparation = (_symbols, Lines(Preparation()));
        var isRestart = kept.Count > 0;
        Load(isRestart ? [.. _preparation.Requests, .. Lines(kept)] : _preparation.Requests, isRestart);
        Agent.Introduce(Capabilities.VirtualTime | Capabilities.Reset | Capabilities.WidgetState, options.IsRound);
        if (Unhonoured() is not { } problem)
            return;
        Refuse(Loss.Stopped(problem));
        throw new SetupException(problem);
    }

    private IEnumerable<JsonFields> Preparation()
    {
        yield return Request(
            "settings",
            new JsonFields { { "folder", options.Folder }, { "call_flush", options.CallFlush } }.With(
                "heap_mb",
                options.HeapMb
            )
        );
        foreach (var request in options.FakeDefaults.SelectMany(DefaultRequests))
            yield return Request("fake", request);
    }

    private List<JsonFields> DefaultRequests(FakeAnswer answer)
    {
        try
        {
            return Fakes.Requests(answer);
        }
        catch (ArgumentException error)
        {
            throw new SetupException($"[fakes] in lvvsim.toml: {error.Message}", error);
        }
    }

    private string? Unhonoured()
    {
        if (options.DisplayAskedBy is { } asker && Info.Has(Capabilities.OwnDisplay))
            return $"{asker} cannot apply: {path} makes its own display ({Info.Size.Width}x{Info.Size.Height} {Info.ColorFormat})";
        var hasOneFormat = Info.IsLvgl8 && !Info.Has(Capabilities.OwnDisplay);
        if (hasOneFormat && options.RequiredFormat is { } format && !format.LooksLike(Info.ColorFormat))
            return $"the colour format {format} cannot apply: {path} is on LVGL 8, which draws only in the {Info.ColorFormat} of its LV_COLOR_DEPTH";
        var needsPlatform = options.HeapMb is not null || !options.CallFlush;
        return needsPlatform && !Info.Has(Capabilities.Platform)
            ? $"heap_mb and call_flush cannot apply: {path} is built without LvvSim's platform"
            : null;
    }
}
