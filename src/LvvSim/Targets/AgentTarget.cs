using System.Text.Json;
using LvvSim.DebugInfo;
using LvvSim.Imaging;
using LvvSim.Symbols;

namespace LvvSim.Targets;

/// <summary>A target that runs LvvSim's agent. Subclasses only carry its requests, frames and logs.</summary>
internal abstract class AgentTarget : ITarget, IAgentCarrier
{
    protected AgentTarget()
    {
        Agent = new(this);
        Widgets = new(Agent);
        Input = new(Agent);
        Clock = new(Agent);
        Display = new(Agent, Capture);
        Hooks = new(Agent);
        Diagnostics = new(Agent, TakeLogs);
    }

    public event Action<Move>? Moving
    {
        add => Agent.Moving += value;
        remove => Agent.Moving -= value;
    }

    public abstract string Description { get; }

    public TargetInfo Info => Agent.Info;

    public IReadOnlyList<string> Warnings { get; protected set; } = [];

    public TargetWidgets Widgets { get; }

    public TargetInput Input { get; }

    public TargetClock Clock { get; }

    public TargetDisplay Display { get; }

    public TargetHooks Hooks { get; }

    public TargetDiagnostics Diagnostics { get; }

    public virtual TargetFindings Findings { get; } = new(canFind: false);

    public TargetWorld World => new(Agent, WhyNoWorld);

    public Stops Stops => Agent.Stops;

    public int Halts => Agent.Halts;

    public Slumber? Slumber => Agent.Slumber;

    public virtual ILoadedLibrary? Library => null;

    public virtual TimeSpan? ProcessorTime => null;

    public int Replies => Agent.Replies;

    public abstract AppSymbols Symbols { get; }

    public virtual bool TakesBatches => false;

    protected AgentLink Agent { get; }

    protected virtual string WhyNoWorld =>
        "a board has no fakes, and a test cannot call its functions, set its calendar or restart it";

    public virtual void Prepare() { }

    public abstract void Start(bool fresh, IReadOnlyList<AgentMove>? world = null);

    public virtual List<AgentMove> QueueMoves(Action work) =>
        throw new UnsupportedException("a board boots in the real world, which a test cannot set up");

    public virtual bool HasBootedIn(IReadOnlyList<AgentMove> world) => world.Count == 0;

    public abstract void Abort(Loss loss);

    public virtual void Replay(Move move)
    {
        var request = move as AgentMove ?? throw new UnsupportedException(WhyNoWorld);
        Agent.Call(request.Command, request.Fields());
    }

    public abstract ReadOnlyMemory<byte> Exchange(ReadOnlyMemory<byte> request);

    public virtual void OnReply(JsonElement reply) { }

    public virtual IEnumerable<StackEntry> NameFrames(List<long> offsets) => [];

    public abstract void Dispose();

    protected abstract Frame Capture();

    protected abstract LogBatch TakeLogs();
}
