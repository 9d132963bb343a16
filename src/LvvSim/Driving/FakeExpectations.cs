using LvvSim.Fakes;
using LvvSim.Support;
using LvvSim.Symbols;
using LvvSim.Targets;

namespace LvvSim.Driving;

/// <summary>Assertions about the calls of a fake.</summary>
internal static class FakeExpectations
{
    private const int ShownCalls = 5;

    /// <summary>The arguments of every call since the app booted.</summary>
    public static List<ListValue> FakeCalls(this Session session, string name, bool withPointers)
    {
        var overloads = CallsOf(session, name, withPointers);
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
        if (times == 0)
            DoubtIfUnused(session, name);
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
        if (session.Retry(timeout, () => Has(session, name, arguments, out overloads)))
            return;
        var found = overloads.Exists(calls => calls.Count > 0) ? Last(overloads) : "\nit was not called at all";
        throw new UiAssertionException(
            $"{name} was not called with {Show(arguments)} {session.Waited(timeout)}{found}"
        );
    }

    public static void ExpectNotCalledWith(this Session session, string name, IReadOnlyList<TestValue> arguments)
    {
        if (Has(session, name, arguments, out var overloads))
            throw new UiAssertionException($"{name} was called with {Show(arguments)}{Last(overloads)}");
        RequireAllKept(name, overloads);
        DoubtIfUnused(session, name);
    }

    private static List<FakeCalls> CallsOf(Session session, string name, bool withPointers = false) =>
        session.Target.World.Get<IFakes>().CallsOf(name, withPointers);

    private static void DoubtIfUnused(Session session, string name)
    {
        if (!session.Target.World.Get<IFakes>().CouldHaveCalls(name))
            session.Doubt(
                $"the check of {name} cannot fail: the calls of the firmware's own function are recorded from the first ui.fake of it, and the app has not run since"
            );
    }

    private static bool Has(
        Session session,
        string name,
        IReadOnlyList<TestValue> arguments,
        out List<FakeCalls> overloads
    )
    {
        overloads = CallsOf(session, name);
        bool NeedsPointers(FakeCalls calls) =>
            calls.Fake.Parameters?.Zip(arguments).Any(pair => ValueMatcher.IsContent(pair.First, pair.Second)) == true;
        var hasSymbol = arguments.Any(argument => argument is PointerValue { Address: null });
        var pointers = hasSymbol || overloads.Exists(NeedsPointers) ? session.Target.World.Pointers() : null;
        if (pointers is not null)
        {
            overloads = CallsOf(session, name, withPointers: true);
            arguments = [.. arguments.Select(new Variables(pointers).WithAddresses)];
        }

        var matcher = new ValueMatcher(pointers);
        var refusals = overloads.ConvertAll(calls => matcher.Refusal(calls.Fake, arguments));
        if (!refusals.Contains(null))
            throw new BadInputException($"the fake {overloads[0].Fake.Name}: {refusals[0]}");
        var comparable = overloads.Where((_, index) => refusals[index] is null);
        return comparable.Any(calls => calls.Kept.Exists(call => matcher.Matches(calls.Fake, arguments, call)));
    }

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
        var shown = arguments.Select(argument => ValueText.Of(argument));
        return Words.Shorten($"({string.Join(", ", shown)})");
    }
}
