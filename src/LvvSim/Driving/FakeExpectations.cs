using System.Text;
using LvvSim.Fakes;
using LvvSim.Support;
using LvvSim.Targets;

namespace LvvSim.Driving;

/// <summary>Assertions about the calls of a fake.</summary>
internal static class FakeExpectations
{
    private const int ShownCalls = 5;

    /// <summary>The arguments of every call since the app booted.</summary>
    public static List<ListValue> FakeCalls(this Session session, string name)
    {
        var overloads = CallsOf(session, name);
        RequireAllKept(name, overloads);
        return [.. overloads.SelectMany(calls => calls.Kept)];
    }

    /// <param name="times">Null for at least once.</param>
    public static void ExpectCalled(this Session session, string name, int? times, TimeSpan? timeout)
    {
        List<FakeCalls> overloads = [];
        long Count() => (overloads = CallsOf(session, name)).Sum(calls => calls.Count);
        // A count that has been passed never comes back.
        session.Retry(timeout, () => Count() >= (times ?? 1));
        var count = overloads.Sum(calls => calls.Count);
        if (times is null ? count > 0 : count == times)
            return;
        var waited = count < (times ?? 1) ? " " + session.Waited(timeout) : "";
        throw new UiAssertionException(
            times is null
                ? $"{name} was not called{waited}"
                : $"{name} was called the wrong number of times\nexpected: {times}\nactual:   {count}{waited}{Last(overloads)}"
        );
    }

    public static void ExpectCalledWith(
        this Session session,
        string name,
        IReadOnlyList<TestValue> arguments,
        TimeSpan? timeout
    )
    {
        List<FakeCalls> overloads = [];
        if (session.Retry(timeout, () => Has(overloads = CallsOf(session, name), arguments)))
            return;
        var found = overloads.Exists(calls => calls.Count > 0) ? Last(overloads) : "\nit was not called at all";
        throw new UiAssertionException(
            $"{name} was not called with {Show(arguments)} {session.Waited(timeout)}{found}"
        );
    }

    public static void ExpectNotCalledWith(this Session session, string name, IReadOnlyList<TestValue> arguments)
    {
        var overloads = CallsOf(session, name);
        if (Has(overloads, arguments))
            throw new UiAssertionException($"{name} was called with {Show(arguments)}{Last(overloads)}");
        RequireAllKept(name, overloads);
    }

    private static List<FakeCalls> CallsOf(Session session, string name) =>
        session.Target.World.Get<IFakes>().CallsOf(name);

    private static bool Has(List<FakeCalls> overloads, IReadOnlyList<TestValue> arguments)
    {
        var refusals = overloads.ConvertAll(calls => Refusal(calls.Fake, arguments));
        if (!refusals.Contains(null))
            throw new BadInputException($"the fake {overloads[0].Fake.Name}: {refusals[0]}");
        var comparable = overloads.Where((_, index) => refusals[index] is null);
        return comparable.Any(calls => calls.Kept.Exists(call => Matches(calls.Fake, arguments, call)));
    }

    private static bool Matches(FakeSignature fake, IReadOnlyList<TestValue> arguments, ListValue call) =>
        fake.Parameters!.Index()
            .All(type => ValueReader.Matches(type.Item, arguments[type.Index], call.Items[type.Index]));

    /// <summary>Why no call could have these arguments. Such a test is wrong, and must not pass as "not called with".</summary>
    private static string? Refusal(FakeSignature fake, IReadOnlyList<TestValue> arguments)
    {
        if (fake.Parameters is not { } types)
            return "its arguments are unknown, because the app has no debug information for it";
        if (types.Count != arguments.Count)
            return $"it takes {Words.Count(types.Count, "argument")} ({string.Join(", ", types.Select(type => type.Name))}), not {arguments.Count}";
        if (types.Zip(arguments).Any(pair => IsBeyondKeptText(pair.First, pair.Second)))
            return $"it keeps only the first {ValueReader.MaxText} bytes of a text, so a longer one cannot be compared";
        try
        {
            foreach (var (type, argument) in types.Zip(arguments))
                ValueReader.Check(type, argument);
            return null;
        }
        catch (BadInputException error)
        {
            return error.Message;
        }
    }

    private static bool IsBeyondKeptText(NativeType type, TestValue expected) =>
        type.Kind is NativeKind.Text or NativeKind.StringObject
        && expected is TextValue text
        && Encoding.UTF8.GetByteCount(text.Text) > ValueReader.MaxText;

    private static void RequireAllKept(string name, List<FakeCalls> overloads)
    {
        if (overloads.Find(calls => calls.Kept.Count < calls.Count) is { } partial)
            throw new LvvSimException(
                $"{name} was called {partial.Count} times, and only the last {partial.Kept.Count} calls are kept"
            );
    }

    private static string Last(List<FakeCalls> overloads)
    {
        var calls = overloads
            .SelectMany(overload => overload.Kept)
            .TakeLast(ShownCalls)
            .Select(call => "\n  " + Show(call.Items));
        var count = overloads.Sum(overload => overload.Count);
        return count == 0
            ? ""
            : $"\n{(count > ShownCalls ? $"the last of its {count} calls" : "its calls")}:{string.Concat(calls)}";
    }

    private static string Show(IEnumerable<TestValue> arguments)
    {
        var shown = arguments.Select(argument => argument.IsAny ? "any" : $"{argument}");
        return Words.Shorten($"({string.Join(", ", shown)})");
    }
}
