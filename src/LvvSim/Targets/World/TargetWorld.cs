using LvvSim.Symbols;

namespace LvvSim.Targets;

/// <summary>A part of an app's world. Its interface names its own implementation, so that no list has to.</summary>
internal interface ICapability<TSelf>
    where TSelf : class, ICapability<TSelf>
{
    /// <summary>Called for each use, so what must last is kept by the app or in a move.</summary>
    static abstract TSelf Over(AgentLink agent);
}

/// <summary>The world that an in-process app lives in, such as its fakes, its calendar and its power.</summary>
/// <param name="whyNone">Says why this kind of target may have none.</param>
internal sealed class TargetWorld(AgentLink agent, string whyNone)
{
    // Only a target that has a world queues moves, or stops.
    private bool Exists => agent.Queue is not null || agent.Stops.IsStopped || agent.Info.Has(Capabilities.Platform);

    /// <summary>Null if the target lacks it.</summary>
    public T? Find<T>()
        where T : class, ICapability<T> => Exists ? T.Over(agent) : null;

    /// <summary>Throws <see cref="UnsupportedException"/> if the target lacks it.</summary>
    public T Get<T>()
        where T : class, ICapability<T> => Find<T>() ?? throw new UnsupportedException(whyNone);

    /// <inheritdoc cref="SymbolListing.Of"/>
    public List<ListedSymbol> List(string pattern) => SymbolListing.Of(agent.Symbols, pattern);

    /// <summary>The way to its variables, which a board may offer too.</summary>
    public Pointers Pointers()
    {
        if (Exists)
        {
            AgentMemory.RequireReachable(agent);
            return AgentMemory.PointersOf(agent);
        }

        if (!agent.Info.GivesMemory)
            throw new UnsupportedException(
                agent.Info.Has(Capabilities.VirtualTime)
                    ? whyNone
                    : "a board's variables need an agent that is built with LVVSIM_MEMORY=1"
            );
        var index = agent.Symbols.Index
            ?? throw new UnsupportedException("a board's variables need --elf, the file that was flashed");
        return new(() => index, new BoardMemory(agent, index));
    }
}
