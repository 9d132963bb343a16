using System.Runtime.InteropServices;
using LvvSim.Fakes;
using LvvSim.Support;
using LvvSim.Symbols;

namespace LvvSim.Targets;

/// <summary>A move that tells a fake something, which holds across a restart.</summary>
internal abstract record SteeringMove(string Command) : AgentMove(Command)
{
    public override bool OutlivesRestart => true;
}

/// <summary>Which calls a result is for.</summary>
internal enum FakeTurn
{
    FromNowOn,

    /// <summary>Those after the results that it has been given.</summary>
    Later,

    /// <summary>The one that waits for the test's answer.</summary>
    Once,
}

internal sealed record FakeMove(FakeOutput Output, FakeTurn Turn = FakeTurn.FromNowOn) : SteeringMove("fake")
{
    public override JsonFields Fields() =>
        MemoryFields
            .Of(Output.Value)
            .With("slot", Output.Slot)
            .With("indirect", Output.IsIndirect)
            .With("limited", Output.IsLimited)
            .With("later", Turn == FakeTurn.Later ? true : null)
            .With("once", Turn == FakeTurn.Once ? true : null)
            .With("index", Output.Index);
}

/// <summary>Makes a fake of a function that the app has.</summary>
internal sealed record WatchMove(FakeFunction Function) : SteeringMove("watch")
{
    public override JsonFields Fields()
    {
        var (patch, signature) = (Function.Patch!, Function.Signature);
        return new()
        {
            { "index", Function.Index },
            { "name", signature.Name },
            { "entries", Convert.ToHexStringLower(MemoryMarshal.AsBytes<ulong>([.. patch.Entries])) },
            { "slots", Convert.ToHexStringLower(patch.Slots) },
            { "formatted", signature.IsFormatted },
            { "signed", signature.Result is { Kind: NativeKind.Integer, IsSigned: true } },
            { "integers", patch.Frame.NextInteger },
            { "vectors", patch.Frame.NextVector },
            { "stack", patch.Frame.StackSize },
        };
    }
}

/// <summary>Has each call of a fake stop the app, so that it can be answered.</summary>
internal sealed record AskMove(Responder Responder) : SteeringMove("script")
{
    public override JsonFields Fields() => new() { { "index", Responder.Function.Index }, { "asks", true } };
}

internal sealed record DelayMove(int Index, TimeSpan Time) : SteeringMove("script")
{
    public override JsonFields Fields() => new() { { "index", Index }, { "ms", Time } };
}
