using LvvSim.Steps;
using LvvSim.Support;

namespace LvvSim;

/// <summary>Records the calls of a function. Until it is told otherwise, one that the build lacks returns zero, and any other runs.</summary>
/// <remarks>Values are numbers, booleans, strings, names of enumerators, null, lists, and dictionaries for structs.</remarks>
public sealed class Fake
{
    internal Fake(Driver driver, string name) => (Driver, Name) = (driver, name);

    /// <summary>In expected arguments, matches whatever was passed.</summary>
    public static object Any { get; } = new();

    internal Driver Driver { get; }

    internal string Name { get; }

    /// <summary>Sets what it returns from now on.</summary>
    public Task ReturnsAsync(object? value) => Driver.Do(new TellFake(Name) { Value = Values.ForFake(value) });

    /// <summary>Has it write a value through a pointer parameter, counted from 0, from now on.</summary>
    public Task WritesAsync(int parameter, object? value) =>
        Driver.Do(new TellFake(Name, parameter) { Value = Values.ForFake(value) });

    /// <summary>Has it return one value after the other. The last one stays.</summary>
    public Task ReturnsInTurnAsync(params object?[] values) =>
        Driver.Do(new TellFakeInTurn(Name, Values.Listed(values)));

    /// <summary>Has it return a value to the calls that have these arguments, until <see cref="ReturnsAsync"/>.</summary>
    public Task ReturnsForAsync(object?[] arguments, object? value) =>
        Driver.Do(new TellFakeFor(Name, Values.Listed(arguments)) { Value = Values.ForFake(value) });

    /// <summary>Has a function get the arguments of each call and give its result; <see cref="Any"/> gives none.</summary>
    /// <remarks>The app stands still meanwhile. The function may use symbols and fakes, and await nothing else.</remarks>
    public Task AnswersAsync(Func<IReadOnlyList<object?>, object?> answer) =>
        Driver.Do(new AnswerFake(Name, Driver.Keep(answer)));

    /// <inheritdoc cref="AnswersAsync(Func{IReadOnlyList{object}, object})"/>
    public Task AnswersAsync(Func<IReadOnlyList<object?>, Task<object?>> answer) =>
        AnswersAsync(object? (arguments) => answer(arguments));

    /// <summary>Has each call keep its task waiting for so long.</summary>
    public Task TakesAsync(TimeSpan time) => Driver.Do(new DelayFake(Name, time));

    /// <summary>The arguments of each call since the app booted: long, double, bool, string, null, lists and dictionaries.</summary>
    public Task<IReadOnlyList<IReadOnlyList<object?>>> CallsAsync() => Driver.Ask(new ReadFakeCalls(Name), ToLists);

    /// <summary>The same, with a <see cref="NativePointer"/> in place of each address.</summary>
    public Task<IReadOnlyList<IReadOnlyList<object?>>> CallsWithPointersAsync() =>
        Driver.Ask(new ReadFakeCalls(Name, Pointers: true), ToLists);

    private IReadOnlyList<IReadOnlyList<object?>> ToLists(List<ListValue> calls) =>
        [.. calls.Select(call => (IReadOnlyList<object?>)Values.ForTest(call, Driver)!)];
}

/// <summary>Assertions about the calls of a fake since the app booted.</summary>
public sealed class FakeAssertions
{
    private readonly Fake _fake;

    internal FakeAssertions(Fake fake) => _fake = fake;

    /// <summary>Waits for a call, or for exactly <paramref name="times"/> calls.</summary>
    public Task ToHaveBeenCalledAsync(int? times = null, TimeSpan? timeout = null) =>
        _fake.Driver.Do(new ExpectCalled(_fake.Name, times) { Timeout = timeout });

    /// <summary>Fails if it has been called so far.</summary>
    public Task NotToHaveBeenCalledAsync() => ToHaveBeenCalledAsync(0);

    /// <summary>Waits for a call with these arguments.</summary>
    public Task ToHaveBeenCalledWithAsync(params object?[] arguments) =>
        _fake.Driver.Do(new ExpectCalledWith(_fake.Name, Values.Listed(arguments)));

    /// <summary>Waits that long for a call with these arguments.</summary>
    public Task ToHaveBeenCalledWithAsync(object?[] arguments, TimeSpan timeout) =>
        _fake.Driver.Do(new ExpectCalledWith(_fake.Name, Values.Listed(arguments)) { Timeout = timeout });

    /// <summary>Fails if a call so far had these arguments.</summary>
    public Task NotToHaveBeenCalledWithAsync(params object?[] arguments) =>
        _fake.Driver.Do(new ExpectNotCalledWith(_fake.Name, Values.Listed(arguments)));
}
