using System.Text.Json;
using LvvSim.Support;

namespace LvvSim.Targets;

/// <summary>How an app ends a life of its own accord.</summary>
internal enum Halt
{
    Restart,
    Sleep,
}

/// <summary>How often a test has allowed a halt, and how often the app has made it since.</summary>
internal readonly record struct Allowance(int Allowed, int Done);

internal interface IPower : ICapability<IPower>
{
    static IPower ICapability<IPower>.Over(AgentLink agent) => new AgentPower(agent);

    /// <summary>Cuts the power. Storage, the calendar and what the test has told the world are kept.</summary>
    void Restart();

    void Allow(Halt halt, int times);

    Allowance AllowanceOf(Halt halt);

    /// <summary>The last call that would have halted a device, was not allowed, and has returned.</summary>
    (string Call, Halt Halt)? Unheeded();
}

internal sealed class AgentPower(AgentLink agent) : IPower
{
    public void Restart() => agent.Make(new RestartMove());

    public void Allow(Halt halt, int times) =>
        new AgentDevices(agent).Act(null, new("power_allow", Naming(halt).With("times", times)));

    public Allowance AllowanceOf(Halt halt)
    {
        var reply = new AgentDevices(agent).Ask(null, "power_allowed", Naming(halt));
        return new(reply.RequiredInt("allowed"), reply.RequiredInt("done"));
    }

    public (string Call, Halt Halt)? Unheeded()
    {
        if (!agent.Symbols.HasDevices)
            return null;
        var reply = agent.Call("power_unheeded");
        var halt = reply.String("what") == Words.Of(Halt.Sleep) ? Halt.Sleep : Halt.Restart;
        return reply.String("call") is { } call ? (call, halt) : null;
    }

    private static JsonFields Naming(Halt halt) => new() { { "what", Words.Of(halt) } };
}

/// <summary>What would wake an app that is in deep sleep.</summary>
/// <param name="Seconds">Until its timer does; null if it has none.</param>
internal sealed record Slumber(int? Seconds, List<int> Pins)
{
    public static Slumber Of(JsonElement reply) =>
        new(reply.Int("timer_s"), reply.Items("pins").ConvertAll(pin => pin.GetInt32()));

    public override string ToString()
    {
        var ways = Pins.ConvertAll(pin => $"ui.pin({pin})");
        if (Seconds is not null)
            ways.Add($"its timer in {Seconds} s");
        var waker = ways.Count == 0 ? "only ui.restart()" : string.Join(" or ", ways);
        return $"the app is in deep sleep, from which {waker} would wake it";
    }
}

/// <summary>A request was cut short or not taken: the app has restarted, as its test allows, or is asleep.</summary>
internal sealed class HaltException(Slumber? slumber) : LvvSimException(slumber?.ToString() ?? "the app has restarted");

/// <summary>No request does this: the target loads the app afresh.</summary>
internal sealed record RestartMove : Move;
