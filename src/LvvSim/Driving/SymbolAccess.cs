using LvvSim.Fakes;
using LvvSim.Support;
using LvvSim.Symbols;
using LvvSim.Targets;

namespace LvvSim.Driving;

/// <summary>The steps on the firmware's functions and variables that take the app's time.</summary>
internal static class SymbolAccess
{
    public static Variables Variables(this Session session) => new(session.Target.World.Pointers());

    /// <returns>Its result. That is null in an answer, since the call is made only when the app goes on.</returns>
    public static TestValue CallSymbol(
        this Session session,
        string path,
        IReadOnlyList<TestValue> arguments,
        bool asInterrupt,
        TimeSpan? timeout
    )
    {
        var calls = session.Target.World.Get<ICalls>();
        var pointers = session.Target.World.Pointers();
        var call = PreparedCall.Of(pointers, path, arguments);
        var code = call.Overload.Code;
        code.BytesOf(pointers.Memory.Read(code.Place, 1));
        var name = path is ['@', ..] ? "callback" : path;
        var outcome = calls.Start(new(name, code.Place, call.ToFrame(), asInterrupt));
        if (outcome is CallOutcome.Waiting)
            session.Retry(
                timeout,
                () => (outcome = calls.Outcome()) is not CallOutcome.Waiting,
                TimeSpan.FromMilliseconds(1)
            );
        return outcome switch
        {
            CallOutcome.Returned returned => call.ResultIn(returned.Registers),
            CallOutcome.Waiting waiting => throw new UiAssertionException(
                $"{name} has not returned {session.Waited(timeout)}\n{waiting.Cause}; if it needs longer, give a longer timeout",
                ErrorKind.Timeout
            ),
            CallOutcome.Ended when call.Overload.Prototype.Result is not null => throw new LvvSimException(
                $"{name} has ended its task, and so returned nothing"
            ),
            _ => TestValue.Null,
        };
    }

    /// <summary>A null pointer on the way is waited out, like a wrong value.</summary>
    /// <param name="pattern">If it is given, it stands in place of <paramref name="expected"/>.</param>
    public static void ExpectSymbol(
        this Session session,
        string path,
        TestValue expected,
        Condition? pattern,
        TimeSpan? timeout
    )
    {
        var pointers = session.Target.World.Pointers();
        var (variables, matcher) = (new Variables(pointers), new ValueMatcher(pointers));
        var found = "";
        bool Holds()
        {
            try
            {
                var storage = variables.Find(path);
                var wanted = variables.WithAddresses(expected);
                if (pattern is null)
                    Check(matcher, storage, wanted);
                var actual = variables.Read(storage);
                found = $"actual:   {Words.Shorten(ValueText.Of(actual, storage.Type))}";
                return pattern?.Holds(actual) ?? matcher.Matches(storage.Type, wanted, actual);
            }
            catch (NoValueException error)
            {
                found = error.Message;
                return false;
            }
        }

        if (!session.Retry(timeout, Holds))
            throw new UiAssertionException(
                $"{path} has the wrong value\nexpected: {pattern?.Wanted ?? Words.Shorten(ValueText.Of(expected))}\n{found} {session.Waited(timeout)}"
            );
        if (pattern?.IsVacuous ?? expected is { IsAny: true } or TableValue { Members: [] })
            session.Doubt($"the check of {path} cannot fail: any value meets it");
    }

    private static void Check(ValueMatcher matcher, Storage storage, TestValue expected)
    {
        try
        {
            matcher.Check(storage.Type, expected);
        }
        catch (BadInputException error)
        {
            throw new BadInputException($"{storage.Path}: {error.Message}", error);
        }
    }
}
