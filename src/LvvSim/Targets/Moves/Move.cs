using System.Drawing;
using LvvSim.Support;

namespace LvvSim.Targets;

/// <summary>Something done to a target, free of widget ids so that it can be done again.</summary>
internal abstract record Move
{
    /// <summary>Where a finger lands, if one does.</summary>
    public virtual Point? Touched => null;
}

/// <summary>A move that is one request to the agent.</summary>
internal abstract record AgentMove(string Command) : Move
{
    /// <summary>It is made again before a restarted app boots.</summary>
    public virtual bool OutlivesRestart => false;

    /// <summary>Made before the first boot, it is not made again before the next.</summary>
    public virtual bool IsOnce => false;

    public abstract JsonFields Fields();

    public ReadOnlyMemory<byte> Line() => AgentLink.Line(Command, Fields());
}

/// <summary>Finishes work that is already due.</summary>
internal sealed record SyncMove() : AgentMove("sync")
{
    public override JsonFields Fields() => [];
}

internal sealed record WaitMove(TimeSpan Time) : AgentMove("wait")
{
    public override JsonFields Fields() => new() { { "ms", Time } };
}

internal sealed record SkipMove(TimeSpan Time) : AgentMove("skip")
{
    public override JsonFields Fields() => new() { { "ms", Time } };
}

internal sealed record SettleMove(TimeSpan Timeout) : AgentMove("settle")
{
    public override JsonFields Fields() => new() { { "ms", Timeout } };
}
