using System.Text.Json;
using LvvSim.DebugInfo;
using LvvSim.Imaging;

namespace LvvSim.Targets;

/// <summary>A target that runs LvvSim's agent. Subclasses only carry its requests, frames and logs.</summary>
internal abstract class AgentTarget : ITarget, IMoves, IAgentCarrier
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

    public abstract string Description { get; }

    public TargetInfo Info => Agent.Info;

    public TargetWidgets Widgets { get; }

    public TargetInput Input { get; }

    public TargetClock Clock { get; }

    public TargetDisplay Display { get; }

    public TargetHooks Hooks { get; }

    public TargetDiagnostics Diagnostics { get; }

    public IMoves Moves => this;

    public Action<Move>? Observer
    {
        get => Agent.Observer;
        set => Agent.Observer = value;
    }

    public virtual IPlatform Platform =>
        throw new UnsupportedException("a board has no fakes, and a test cannot set its calendar or restart it");

    public virtual ILoadedLibrary? Library => null;

    public virtual TimeSpan? ProcessorTime => null;

    public int Replies => Agent.Replies;

    public abstract AppSymbols Symbols { get; }

    public virtual bool TakesBatches => false;

    protected AgentLink Agent { get; }

    public virtual void Prepare() { }

    public abstract void Start(bool fresh);

    public abstract void Abort(Loss loss);

    public virtual void Replay(Move move) => Agent.Call(move.Command, [.. move.Fields]);

    public abstract ReadOnlyMemory<byte> Exchange(ReadOnlyMemory<byte> request);

    public virtual void OnReply(JsonElement reply) { }

    public abstract void Dispose();

    protected abstract Frame Capture();

    protected abstract LogBatch TakeLogs();
}
