using LvvSim.Steps;
using LvvSim.Support;

namespace LvvSim;

/// <summary>A function that the firmware calls and the build lacks. It records its calls and returns zero.</summary>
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

    /// <summary>The arguments of each call since the app booted: long, double, bool, string, null, lists and dictionaries.</summary>
    public Task<IReadOnlyList<IReadOnlyList<object?>>> CallsAsync() => Driver.Ask(new ReadFakeCalls(Name), ToLists);

    private static IReadOnlyList<IReadOnlyList<object?>> ToLists(List<ListValue> calls) =>
        [.. calls.Select(call => call.Items.Select(Values.ForTest).ToList())];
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
        _fake.Driver.Do(new ExpectCalledWith(_fake.Name, Listed(arguments)));

    /// <summary>Waits that long for a call with these arguments.</summary>
    public Task ToHaveBeenCalledWithAsync(object?[] arguments, TimeSpan timeout) =>
        _fake.Driver.Do(new ExpectCalledWith(_fake.Name, Listed(arguments)) { Timeout = timeout });

    /// <summary>Fails if a call so far had these arguments.</summary>
    public Task NotToHaveBeenCalledWithAsync(params object?[] arguments) =>
        _fake.Driver.Do(new ExpectNotCalledWith(_fake.Name, Listed(arguments)));

    // A lone null arrives in place of the array.
    private static List<TestValue> Listed(object?[]? arguments) => [.. (arguments ?? [null]).Select(Values.ForFake)];
}
