using LvvSim.Support;

namespace LvvSim.Targets;

/// <summary>How a user of the app gives input. An app without any device of its own is touched.</summary>
internal sealed record InputDevices(bool Touch = true, bool Encoder = false, bool Keypad = false);

internal interface IInputDevices : ICapability<IInputDevices>
{
    static IInputDevices ICapability<IInputDevices>.Over(AgentLink agent) => new AgentInputDevices(agent);

    InputDevices Read();
}

internal sealed class AgentInputDevices(AgentLink agent) : IInputDevices
{
    public InputDevices Read()
    {
        var reply = agent.Call("devices");
        return new(reply.Bool("touch") == true, reply.Bool("encoder") == true, reply.Bool("keypad") == true);
    }
}
