using LvvSim.Support;

namespace LvvSim.Targets;

/// <summary>LVGL's timers.</summary>
internal interface ITimers : ICapability<ITimers>
{
    static ITimers ICapability<ITimers>.Over(AgentLink agent) => new AgentTimers(agent);

    int Count();
}

internal sealed class AgentTimers(AgentLink agent) : ITimers
{
    public int Count() => agent.Call("timers").RequiredInt("count");
}
