using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using LvvSim.Fakes;
using LvvSim.Support;
using LvvSim.Symbols;

namespace LvvSim.Targets;

/// <summary>How one stop was answered, so that a replay needs none of the test's code.</summary>
/// <param name="Moves">What the test did while the app was stopped.</param>
/// <param name="Result">The request that gives the call its result, or nothing.</param>
internal sealed record StopAnswer(int Function, IReadOnlyList<Move> Moves, ReadOnlyMemory<byte> Result);

/// <summary>Answers an app that has stopped in a fake or a device, which it may do in the middle of any request.</summary>
internal sealed class Stops(AgentLink agent)
{
    private const int MaxKept = 200_000;
    private const int MaxKeptBytes = 64 << 20;

    private readonly List<StopAnswer> _given = [];
    private readonly List<ulong> _frames = [];
    private readonly Dictionary<int, ReadOnlyMemory<byte>> _lastResults = [];
    private Dictionary<int, Queue<StopAnswer>>? _repeated;
    private IReadOnlyList<StopAnswer>? _toRepeat;
    private long _givenBytes;

    /// <summary>Takes the moves while the app is stopped, and is null otherwise.</summary>
    public List<Move>? Moves { get; private set; }

    public bool IsStopped => Moves is not null;

    /// <summary>Those of the stop in hand.</summary>
    public Regions Regions { get; private set; }

    /// <inheritdoc cref="IMemory.StopFrames"/>
    public IReadOnlyList<ulong> Frames => _frames;

    /// <summary>The first answers since the app's fresh start.</summary>
    public IReadOnlyList<StopAnswer> Given => _given;

    /// <summary>Why an answer has failed. Until it is taken away, the test is asked nothing more.</summary>
    public Exception? Failure { get; set; }

    /// <summary>After the next fresh start, the app gets these answers in place of the test's.</summary>
    public void Repeat(IReadOnlyList<StopAnswer> answers) => _toRepeat = answers;

    public void BeginAfresh()
    {
        _repeated = _toRepeat
            ?.GroupBy(answer => answer.Function)
            .ToDictionary(own => own.Key, own => new Queue<StopAnswer>(own));
        (_toRepeat, Failure, _givenBytes) = (null, null, 0);
        _given.Clear();
        _frames.Clear();
        _lastResults.Clear();
    }

    /// <summary>Returns the requests that let the app go on. It never throws, since C code may be its caller.</summary>
    /// <param name="report">As lvs_calls.c writes it: the regions, the index of a fake or, below zero, of a device's function, and the question.</param>
    public ReadOnlyMemory<byte> Answer(byte[] report)
    {
        Regions = MemoryMarshal.Read<Regions>(report);
        var rest = report.AsSpan(Unsafe.SizeOf<Regions>());
        var index = (int)BitConverter.ToInt64(rest);
        _frames.Add(Regions.Stop);
        List<Move> moves = Moves = [];
        ReadOnlyMemory<byte>? result = null;
        try
        {
            var question = rest[sizeof(long)..];
            result = RepeatNext(index)
                ?? (index < 0 ? RespondForDevice(-1 - index, question) : Respond(index, question[sizeof(int)..]));
        }
        catch (Exception error)
        {
            Failure ??= error;
        }

        Moves = null;
        // Calls that no test can answer any more, as when its last screen is drawn, go on as the last one did.
        var answer = new StopAnswer(index, moves, result ?? _lastResults.GetValueOrDefault(index));
        _lastResults[index] = answer.Result;
        _givenBytes += answer.Result.Length;
        if (_given.Count < MaxKept && _givenBytes < MaxKeptBytes)
            _given.Add(answer);
        return answer.Result;
    }

    private ReadOnlyMemory<byte>? RepeatNext(int index)
    {
        if (_repeated?.GetValueOrDefault(index) is not { Count: > 0 } answers)
            return null;
        var answer = answers.Dequeue();
        foreach (var move in answer.Moves)
            agent.Make(move);
        return answer.Result;
    }

    private ReadOnlyMemory<byte>? Respond(int index, ReadOnlySpan<byte> call)
    {
        var pointers = AgentMemory.PointersOf(agent);
        foreach (var responder in agent.Scripts.RespondersOf(index))
        {
            if (!responder.IsCase && (Failure is not null || _repeated is not null))
                return null;
            var (function, described) = (responder.Function, responder.Described);
            var log = new CallLog(described ?? function.Signature, described is null ? null : pointers);
            if (responder.Respond(log.ReadCall(call)) is not { } value)
                return null;
            if (!value.IsAny)
                return Encode(function, value, pointers);
        }

        return ReadOnlyMemory<byte>.Empty;
    }

    private ReadOnlyMemory<byte>? RespondForDevice(int number, ReadOnlySpan<byte> question)
    {
        var mayAsk = Failure is null && _repeated is null;
        if (!mayAsk || agent.Scripts.DeviceAnswerers[number](DeviceFields.Split(question)) is not { } fields)
            return null;
        return fields.Count == 0
            ? ReadOnlyMemory<byte>.Empty
            : AgentLink.Line("answer", new() { { "data", new HexBytes(DeviceFields.Join(fields)) } });
    }

    private ReadOnlyMemory<byte> Encode(FakeFunction function, TestValue value, Pointers pointers)
    {
        var fake = function.Signature;
        // A function such as list.append may answer for one that returns nothing.
        var result = fake.Result.Kind == NativeKind.Void ? TestValue.Null : value;
        try
        {
            var output = new FakeSet(agent.Symbols, pointers).OutputOf(function, new(fake.Name, null, result));
            return new FakeMove(output, FakeTurn.Once).Line();
        }
        catch (BadInputException error)
        {
            throw new BadInputException($"the answer of {fake.Name}: {error.Message}", error);
        }
    }
}
