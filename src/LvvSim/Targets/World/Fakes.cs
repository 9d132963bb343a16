using LvvSim.Fakes;
using LvvSim.Support;
using LvvSim.Symbols;

namespace LvvSim.Targets;

/// <summary>The functions that the build lacks, and those of the app that a test has made fakes of.</summary>
internal interface IFakes : ICapability<IFakes>
{
    static IFakes ICapability<IFakes>.Over(AgentLink agent) => new AgentFakes(agent);

    /// <summary>Throws unless the app has such a function. One of its own is recorded from now on.</summary>
    void Require(string name);

    void Tell(FakeAnswer answer);

    /// <summary>Has it return one value after the other. The last stays.</summary>
    void TellInTurn(string name, IReadOnlyList<TestValue> values);

    /// <summary>Has it return a value to calls with these arguments.</summary>
    void TellFor(string name, IReadOnlyList<TestValue> arguments, TestValue value);

    void AnswerWith(string name, Respond respond);

    /// <summary>Has each call keep its task waiting.</summary>
    void Delay(string name, TimeSpan time);

    /// <summary>The calls since the app last booted, for each overload.</summary>
    /// <param name="withPointers">Pointers are more than their addresses, which takes the debug information.</param>
    List<FakeCalls> CallsOf(string name, bool withPointers = false);

    /// <summary>False if the app has done nothing since the calls of one of its own functions began to be recorded.</summary>
    bool CouldHaveCalls(string name);

    /// <summary>How often each fake has been called since the app last booted, by name.</summary>
    Dictionary<string, long> CallCounts();
}

internal sealed class AgentFakes(AgentLink agent) : IFakes
{
    private const int MaxTurns = 100_000;

    private Pointers? Pointers => agent.Symbols.IsReachable ? AgentMemory.PointersOf(agent) : null;

    private FakeSet Known => new(agent.Symbols, Pointers);

    /// <summary>What tells an app that has not started.</summary>
    public List<AgentMove> MovesFor(FakeAnswer answer) =>
        [
            .. Known
                .Named(answer.Name)
                .Where(function => function.Patch is not null)
                .Select(function => new WatchMove(function)),
            .. Known.OutputsFor(answer).Select(output => new FakeMove(output)),
        ];

    public void Require(string name) => Watched(name);

    public void Tell(FakeAnswer answer)
    {
        var outputs = Known.OutputsFor(answer);
        Watched(answer.Name);
        outputs.ForEach(output => agent.Make(new FakeMove(output)));
    }

    public void TellInTurn(string name, IReadOnlyList<TestValue> values)
    {
        if (values.Count is 0 or > MaxTurns)
            throw new BadInputException(
                $"the fake {name} takes from 1 to {MaxTurns} values in turn, not {values.Count}"
            );
        var known = Scriptable(name);
        var turns = known.ForEachThatFits(name, function =>
            values.Select(value => known.OutputOf(function, new(name, null, value))).ToList()
        );
        foreach (var (place, output) in turns.SelectMany(outputs => outputs.Index()))
            agent.Make(new FakeMove(output, place == 0 ? FakeTurn.FromNowOn : FakeTurn.Later));
    }

    public void TellFor(string name, IReadOnlyList<TestValue> arguments, TestValue value)
    {
        var known = Scriptable(name);
        var cases = known.ForEachThatFits(name, function =>
        {
            known.OutputOf(function, new(name, null, value));
            // Nothing is kept of a call that is still going on.
            var fake = function.Signature with
            {
                Parameters = function.Signature.Parameters?.Select(type => type with { KeptSize = 0 }).ToList(),
            };
            var matcher = new ValueMatcher();
            if (matcher.Refusal(fake, arguments) is { } refusal)
                throw new BadInputException(refusal);
            return new Responder(function, call => matcher.Matches(fake, arguments, call) ? value : TestValue.Any)
            {
                IsCase = true,
            };
        });
        cases.ForEach(responder => agent.Make(new AskMove(responder)));
    }

    public void AnswerWith(string name, Respond respond)
    {
        var known = Scriptable(name);
        foreach (var function in known.Named(name))
            agent.Make(new AskMove(new(function, respond) { Described = DescribedIfPointing(known, function) }));
    }

    public void Delay(string name, TimeSpan time) =>
        Scriptable(name).Named(name).ForEach(function => agent.Make(new DelayMove(function.Index, time)));

    public List<FakeCalls> CallsOf(string name, bool withPointers = false) =>
        Watched(name)
            .ConvertAll(function => CallsOf(function, withPointers ? DescribedIfPointing(Known, function) : null));

    public bool CouldHaveCalls(string name) =>
        Known.Named(name).Exists(function => !agent.Scripts.IsNew(function.Index));

    public Dictionary<string, long> CallCounts()
    {
        var (fakes, byName) = (agent.Symbols.Fakes, new Dictionary<string, long>());
        if (fakes.Count == 0 && agent.Scripts.WatchedNames.Count == 0)
            return byName;
        var reply = agent.Call("call_counts");
        var generated = fakes.Zip(reply.Items("counts"), (fake, count) => (fake.Name, Count: count.GetInt64()));
        // The app cuts long names.
        var watched = reply
            .Items("watched")
            .Chunk(2)
            .Select(pair => (Name: pair[0].PlainText(), Count: pair[1].GetInt64()))
            .Where(each => agent.Scripts.WatchedNames.Contains(each.Name));
        foreach (var (name, count) in generated.Concat(watched))
            byName[name] = byName.GetValueOrDefault(name) + count;
        return byName;
    }

    /// <summary>Null for one whose arguments are whole without the debug information.</summary>
    private static FakeSignature? DescribedIfPointing(FakeSet known, FakeFunction function)
    {
        bool MayPoint(NativeType type) => type.Kind is NativeKind.Pointer or NativeKind.Record or NativeKind.Opaque;
        return function.Signature.Parameters?.Any(MayPoint) == true ? known.Described(function) : null;
    }

    private FakeSet Scriptable(string name)
    {
        AgentMemory.RequireReachable(agent);
        Watched(name);
        return Known;
    }

    private List<FakeFunction> Watched(string name)
    {
        var functions = Known.Named(name);
        foreach (var function in functions.Where(each => each.Patch is not null))
        {
            // Before the boot, what is watched is that of the test before.
            if (agent.Queue is not null || !agent.Scripts.IsWatched(function.Index))
                Watch(function);
        }

        return functions;
    }

    private void Watch(FakeFunction function)
    {
        try
        {
            agent.Make(new WatchMove(function));
        }
        catch (LvvSimException error) when (error.Kind == ErrorKind.Refused)
        {
            throw new BadInputException($"{function.Signature.Name} cannot be a fake: {error.Message}", error);
        }
    }

    private FakeCalls CallsOf(FakeFunction function, FakeSignature? described)
    {
        var reply = agent.Call("calls", new() { { "index", function.Index }, { "pointees", described is not null } });
        var log = new CallLog(described ?? function.Signature, described is null ? null : Pointers!.OfThePast());
        var pointees = Convert.FromHexString(reply.String("pointees") ?? "");
        return log.Read((long)reply.Id("count"), Convert.FromHexString(reply.RequiredString("log")), pointees);
    }
}
