using LvvSim.DebugInfo;
using LvvSim.Fakes;
using LvvSim.Imaging;
using LvvSim.Support;
using LvvSim.Symbols;

namespace LvvSim.Targets.Native;

/// <summary>An app library, whether it is loaded in this process or in a worker.</summary>
internal abstract class HostedTarget(string path, AppOptions options, DisplayOptions display) : AgentTarget
{
    private readonly List<AgentMove> _lasting = [];
    private IReadOnlyList<AgentMove> _world = [];
    private AppSymbols? _knownOnPlatform;
    private AppSymbols? _symbols;
    private AppSymbols? _knownSanitized;
    private (AppSymbols? Of, List<AgentMove> Defaults, byte[] Requests) _preparation;
    private (AppSymbols Of, FindingReader Reader)? _findingReader;
    private bool _mayHaveLostFindings;

    public override string Description => path;

    public override TargetFindings Findings { get; } = new(canFind: true);

    protected override string WhyNoWorld =>
        "this needs an app that is built with LvvSim's platform, on 64-bit Linux or in WSL";

    protected AppOptions Options => options;

    protected DisplayOptions AskedDisplay => display;

    protected string LoadedFile => options.Pin?.File ?? path;

    public override bool TakesBatches => true;

    public override AppSymbols Symbols => _symbols ??= AppSymbols.Of(LoadedFile);

    public override void Prepare() => AppSymbols.Of(LoadedFile);

    public sealed override void Start(bool fresh, IReadOnlyList<AgentMove>? world = null)
    {
        Findings.Clear();
        if (!fresh && IsRunning && Slumber is null)
            return;
        _lasting.Clear();
        Agent.Scripts.Clear();
        Stops.BeginAfresh();
        _world = world ?? options.World;
        Boot(kept: null);
    }

    public sealed override bool HasBootedIn(IReadOnlyList<AgentMove> world) =>
        LinesOf(world).AsSpan().SequenceEqual(LinesOf(_world));

    public sealed override List<AgentMove> QueueMoves(Action work)
    {
        ReadSymbols();
        var isOnPlatform = Symbols.Fakes.Count > 0 || ReferenceEquals(_knownOnPlatform, Symbols);
        if (!isOnPlatform && !AppFile.MayHavePlatform(LoadedFile))
            throw new UnsupportedException(WhyNoWorld);
        _knownOnPlatform = Symbols;
        try
        {
            Agent.Queue = [];
            work();
            return Agent.Queue;
        }
        finally
        {
            Agent.Queue = null;
        }
    }

    public override IEnumerable<StackEntry> NameFrames(List<long> offsets) => FrameNames.Of(LoadedFile, offsets);

    public override void Replay(Move move)
    {
        if (move is RestartMove)
        {
            Boot(KeptState.Of(Agent));
            return;
        }

        base.Replay(move);
        Agent.Scripts.Note(move);
        if (move is AgentMove { OutlivesRestart: true } lasting)
            _lasting.Add(lasting);
    }

    /// <summary>Stops in the debugger, with the app as the test has left it. One that has died has stopped already.</summary>
    public void Break()
    {
        if (IsRunning && Info.CanBreak)
            Agent.Call("break");
    }

    /// <summary>True if the app has started and is not lost.</summary>
    protected abstract bool IsRunning { get; }

    /// <summary>Loads the library afresh, gives it the request lines of <paramref name="preparation"/> and starts it.</summary>
    protected abstract void Load(byte[] preparation, bool isRestart);

    /// <summary>Makes every call fail, until the next start.</summary>
    protected abstract void Refuse(Loss loss);

    /// <summary>What the app has printed since the last call, with its findings.</summary>
    protected abstract LogBatch TakeOutput();

    protected sealed override LogBatch TakeLogs()
    {
        var output = TakeOutput();
        List<string> lines = [.. output.Lines.Select(Shown).OfType<string>()];
        _mayHaveLostFindings |= output.Incomplete;
        if (_mayHaveLostFindings && IsRunning && Slumber is null && !Stops.IsStopped && Info.HasChecks)
        {
            _mayHaveLostFindings = false;
            Agent.Call("findings");
            lines.AddRange(TakeOutput().Lines.Select(Shown).OfType<string>());
        }

        return output with
        {
            Lines = lines,
        };
    }

    /// <summary>A finding is kept, and only a new one has a line in the log.</summary>
    private string? Shown(string line)
    {
        if (!FindingReader.IsFinding(line))
            return line;
        if (!ReferenceEquals(_findingReader?.Of, Symbols))
            _findingReader = (Symbols, new(LoadedFile, options.Checks));
        var finding = _findingReader!.Value.Reader.Read(line);
        return finding is not null && Findings.Add(finding) && !finding.IsKnown
            ? $"[Finding] {finding.Headline}"
            : null;
    }

    private static byte[] Join(IEnumerable<ReadOnlyMemory<byte>> lines)
    {
        using var joined = new MemoryStream();
        foreach (var line in lines)
            joined.Write(line.Span);
        return joined.ToArray();
    }

    private static byte[] LinesOf(IEnumerable<AgentMove> moves) => Join(moves.Select(move => move.Line()));

    private void ReadSymbols()
    {
        AppFile.Check(LoadedFile);
        options.Pin?.AwaitSettled();
        // The library may have been built again since.
        _symbols = AppSymbols.Of(LoadedFile);
        if (options.MustBeSanitized && !ReferenceEquals(_knownSanitized, _symbols))
            AppKind.RequireSanitized(LoadedFile);
        _knownSanitized = _symbols;
    }

    /// <param name="kept">Null unless it is a restart.</param>
    private void Boot(KeptState? kept)
    {
        ReadSymbols();
        if (!ReferenceEquals(_preparation.Of, _symbols))
        {
            List<AgentMove> defaults = [.. options.FakeDefaults.SelectMany(MovesOfDefault)];
            var touch = TouchMoves.For(options.Touch, LoadedFile, Symbols);
            _preparation = (_symbols, defaults, [.. SettingsLine().Span, .. LinesOf([.. defaults, .. touch])]);
        }

        if (kept is null)
            _preparation.Defaults.Concat(_world).ToList().ForEach(Agent.Scripts.Note);
        Agent.Scripts.NoteRun();
        Agent.ForgetLife();
        var requests = _preparation.Requests;
        if (_world.Count > 0)
            requests = [.. requests, .. LinesOf(_world.Where(move => kept is null || !move.IsOnce))];
        if (kept is not null)
            requests = Join([requests, .. _lasting.Select(move => move.Line()), .. kept.Lines()]);
        Load(requests, isRestart: kept is not null);
        try
        {
            Agent.Introduce(Capabilities.VirtualTime | Capabilities.Reset | Capabilities.WidgetState, options.IsRound);
        }
        catch (HaltException)
        {
            // It has ended this life before it drew. It sleeps, or the next life has begun.
            return;
        }

        Warnings = [.. UnheededSettings.OfDisplay(display, options, this)];
        // After a restart the app may have the theme that the test has chosen in it.
        var ofTheme = kept is null ? UnheededSettings.OfTheme(display, Info) : null;
        if ((Unhonoured() ?? ofTheme) is not { } problem)
            return;
        Refuse(Loss.Stopped(problem));
        throw new SetupException(problem);
    }

    private ReadOnlyMemory<byte> SettingsLine()
    {
        var settings = new JsonFields { { "folder", options.Folder }, { "call_flush", options.CallFlush } };
        options.Budgets.AddTo(settings);
        if (options.Sandbox is { } sandbox)
            settings.With("sandbox", 1).With("sandbox_allow", string.Join(' ', sandbox.Addresses));
        if (options.Files is { } files && !Directory.Exists(files))
            throw new SetupException($"files in lvvsim.toml names {Words.ShortPath(files)}, which is no folder");
        settings.With("checks_off", options.Checks.OffBits);
        return AgentLink.Line("settings", settings.With("heap_mb", options.HeapMb).With("files", options.Files));
    }

    private List<AgentMove> MovesOfDefault(FakeAnswer answer)
    {
        try
        {
            return new AgentFakes(Agent).MovesFor(answer);
        }
        catch (BadInputException error)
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
        if (options.Budgets.UnhonouredBy(Info, path) is { } ofBudgets)
            return ofBudgets;
        var needsPlatform = options.HeapMb is not null || !options.CallFlush;
        return needsPlatform && !Info.Has(Capabilities.Platform)
            ? $"heap_mb and call_flush cannot apply: {path} is built without LvvSim's platform"
            : null;
    }
}
