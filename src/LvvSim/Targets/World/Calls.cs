using System.Text.Json;
using LvvSim.Fakes;
using LvvSim.Support;

namespace LvvSim.Targets;

/// <summary>How far a call of the test into the app has come.</summary>
internal abstract record CallOutcome
{
    public sealed record Returned(byte[] Registers) : CallOutcome;

    /// <summary>The app is stopped, and makes the call when it goes on.</summary>
    public sealed record Held : CallOutcome;

    /// <summary>Its task has ended without a result.</summary>
    public sealed record Ended : CallOutcome;

    /// <param name="Cause">What its task is doing.</param>
    public sealed record Waiting(string Cause) : CallOutcome;
}

/// <summary>Calls functions of the app, on a task of their own or as an interrupt.</summary>
internal interface ICalls : ICapability<ICalls>
{
    static ICalls ICapability<ICalls>.Over(AgentLink agent) => new AgentCalls(agent);

    /// <summary>Runs it as far as it gets without time passing.</summary>
    CallOutcome Start(CallMove call);

    /// <summary>That of the last call.</summary>
    CallOutcome Outcome();
}

internal sealed class AgentCalls(AgentLink agent) : ICalls
{
    public CallOutcome Start(CallMove call) => agent.Make(call, expected: 0, Read);

    public CallOutcome Outcome() => agent.Ask("outcome", null, Read);

    private static CallOutcome Read(JsonElement reply) =>
        reply switch
        {
            _ when reply.String("registers") is { } hex => new CallOutcome.Returned(Convert.FromHexString(hex)),
            _ when reply.Field("held") is not null => new CallOutcome.Held(),
            _ when reply.Field("ended") is not null => new CallOutcome.Ended(),
            _ => new CallOutcome.Waiting(reply.RequiredString("waits")),
        };
}

/// <param name="Name">That of its task.</param>
internal sealed record CallMove(string Name, Place Code, Datum Frame, bool IsInterrupt) : AgentMove("call")
{
    public override JsonFields Fields() =>
        [.. MemoryFields.Of(Code), .. MemoryFields.Of(Frame).With("name", Name).With("interrupt", IsInterrupt)];
}
