namespace LvvSim.Targets;

internal interface IPower : ICapability<IPower>
{
    static IPower ICapability<IPower>.Over(AgentLink agent) => new AgentPower(agent);

    /// <summary>Boots again, keeping the store, the calendar and what the fakes were told.</summary>
    void Restart();
}

internal sealed class AgentPower(AgentLink agent) : IPower
{
    public void Restart() => agent.Make(new RestartMove());
}

/// <summary>No request does this: the target loads the app afresh.</summary>
internal sealed record RestartMove : Move;
