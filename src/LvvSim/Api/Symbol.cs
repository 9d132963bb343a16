using LvvSim.Steps;
using LvvSim.Support;

namespace LvvSim;

/// <summary>A function or a variable of the firmware. Given as a value, it stands for its address.</summary>
/// <remarks>Values are those of a <see cref="Fake"/>. A pointer is read as a <see cref="NativePointer"/>.</remarks>
public class Symbol
{
    internal Symbol(Driver driver, string path) => (Driver, Path) = (driver, path);

    internal Driver Driver { get; }

    internal string Path { get; }

    internal virtual PointerValue AsValue => new(Path);

    /// <summary>Reads it as a long, a double, a bool, a string, null, a pointer, a list or a dictionary.</summary>
    public Task<object?> GetAsync() => Task.FromResult(Values.ForTest(Read(null), Driver));

    /// <summary>Reads it as a number, a bool, a string, or a type of the test's own with the same members.</summary>
    public Task<T> GetAsync<T>() => Task.FromResult(Read(null).As<T>(Path));

    /// <summary>The first elements of an array, or of what a pointer points at.</summary>
    public Task<IReadOnlyList<object?>> ReadAsync(int count) =>
        Task.FromResult((IReadOnlyList<object?>)Values.ForTest(Read(count), Driver)!);

    /// <summary>Of a struct, only the members that the dictionary has are changed.</summary>
    public Task SetAsync(object? value) => Driver.Do(new WriteSymbol(Path) { Value = Values.ForFake(value) });

    /// <summary>Calls it on a task of its own, and gives its result.</summary>
    public Task<object?> CallAsync(params object?[] arguments) => Ask(new CallSymbol(Path, Values.Listed(arguments)));

    /// <summary>The same, for a call that may take that long.</summary>
    public Task<object?> CallAsync(object?[] arguments, TimeSpan timeout) =>
        Ask(new CallSymbol(Path, Values.Listed(arguments)) { Timeout = timeout });

    /// <summary>Calls it as the handler of an interrupt, and gives its result.</summary>
    public Task<object?> InterruptAsync(params object?[] arguments) =>
        Ask(new Interrupt(Path, Values.Listed(arguments)));

    private protected virtual TestValue Read(int? count) =>
        Driver.Ask(new ReadSymbol(Path, count)).GetAwaiter().GetResult();

    private Task<object?> Ask(Query<TestValue> step) => Driver.Ask(step, result => Values.ForTest(result, Driver));
}

/// <summary>What a pointer of the firmware points at. Among a fake's calls, it reads as that was during the call.</summary>
public sealed class NativePointer : Symbol
{
    private readonly PointerValue _value;

    internal NativePointer(Driver driver, PointerValue value)
        : base(driver, value.Path) => _value = value;

    /// <summary>It holds for this start of the app.</summary>
    public ulong Address => _value.Address ?? 0;

    internal override PointerValue AsValue => new(Path, Address);

    private protected override TestValue Read(int? count)
    {
        if (!_value.IsPast)
            return base.Read(count);
        var kept = _value.Kept?.Items ?? [];
        if (_value.Kept is null || count > kept.Count)
            throw new LvvSimException(
                $"the call kept {Words.Count(kept.Count, "element")} of what this pointed at; read it in AnswersAsync"
            );
        return count is null && !_value.IsCounted ? kept[0] : new ListValue([.. kept.Take(count ?? kept.Count)]);
    }
}

/// <summary>Assertions about a variable of the firmware.</summary>
public sealed class SymbolAssertions
{
    private readonly Symbol _symbol;

    internal SymbolAssertions(Symbol symbol) => _symbol = symbol;

    /// <summary>Waits until it has the value, or matches a Regex. A struct matches in the members that are given.</summary>
    public Task ToHaveValueAsync(object? value, TimeSpan? timeout = null)
    {
        var step = value is System.Text.RegularExpressions.Regex pattern
            ? new ExpectSymbol(_symbol.Path, TextPattern.Of(pattern))
            : new ExpectSymbol(_symbol.Path) { EqualTo = Values.ForFake(value) };
        return _symbol.Driver.Do(step with { Timeout = timeout });
    }
}
