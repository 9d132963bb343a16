using LvvSim.Fakes;
using LvvSim.Support;
using LvvSim.Symbols;

namespace LvvSim.Targets;

/// <returns>The result; <see cref="TestValue.Any"/> to give none; null if the test cannot be asked now.</returns>
internal delegate TestValue? Respond(ListValue arguments);

/// <summary>What answers the calls of one fake.</summary>
internal sealed record Responder(FakeFunction Function, Respond Respond)
{
    /// <summary>The types that make its pointers more than addresses, if it wants those.</summary>
    public FakeSignature? Described { get; init; }

    /// <summary>It answers some arguments, without the test, and leaves the others to earlier responders.</summary>
    public bool IsCase { get; init; }
}

/// <summary>What the runner must remember of the moves that have steered an app's fakes and devices since its fresh start.</summary>
internal sealed class FakeScripts
{
    private readonly Dictionary<int, List<Responder>> _responders = [];
    private readonly HashSet<int> _watched = [];
    private readonly HashSet<int> _new = [];

    public HashSet<string> WatchedNames { get; } = [];

    /// <summary>Those that a test has set up.</summary>
    public HashSet<DeviceId> Devices { get; } = [];

    /// <summary>By the numbers that the app asks with.</summary>
    public Dictionary<int, DeviceRespond> DeviceAnswerers { get; } = [];

    public void Clear()
    {
        Devices.Clear();
        DeviceAnswerers.Clear();
        _responders.Clear();
        _watched.Clear();
        WatchedNames.Clear();
    }

    public bool IsWatched(int index) => _watched.Contains(index);

    /// <summary>True if the app has not run since it was watched.</summary>
    public bool IsNew(int index) => _new.Contains(index);

    /// <summary>The newest first.</summary>
    public IReadOnlyList<Responder> RespondersOf(int index) => _responders.GetValueOrDefault(index) ?? [];

    public void NoteRun() => _new.Clear();

    /// <summary>For a move that the app has taken.</summary>
    public void Note(Move move)
    {
        switch (move)
        {
            case WatchMove { Function: var function } when _watched.Add(function.Index):
                WatchedNames.Add(function.Signature.Name);
                _new.Add(function.Index);
                break;
            case AskMove { Responder: var added }:
                var index = added.Function.Index;
                _responders[index] = added.IsCase ? [added, .. RespondersOf(index)] : [added];
                break;
            case DeviceMove { SetsUp: { } device }:
                Devices.Add(device);
                break;
            case DeviceMove { Answerer: var (number, respond) }:
                DeviceAnswerers[number] = respond;
                break;
            case FakeMove { Output.Slot: 0, Turn: FakeTurn.FromNowOn } told:
                _responders.Remove(told.Output.Index);
                break;
        }
    }
}
