using System.Collections;
using System.Globalization;
using System.Text.Json;
using LvvSim.Driving;
using LvvSim.Fakes;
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
    public Task ReturnsAsync(object? value) => Tell(null, value);

    /// <summary>Has it write a value through a pointer parameter, counted from 0, from now on.</summary>
    public Task WritesAsync(int parameter, object? value) => Tell(parameter, value);

    /// <summary>The arguments of each call since the app booted: long, double, bool, string, null, lists and dictionaries.</summary>
    public Task<IReadOnlyList<IReadOnlyList<object?>>> CallsAsync() =>
        Driver.Read<IReadOnlyList<IReadOnlyList<object?>>>(session =>
            [.. session.FakeCalls(Name).Select(call => call.EnumerateArray().Select(FromJson).ToList())]
        );

    internal static JsonElement ToJson(object? value) => Json.Element(Plain(value));

    private static object? Plain(object? value) =>
        value switch
        {
            _ when value == Any => new JsonFields { { ValueReader.AnyKey, true } },
            null or string or bool or ulong or double => value,
            char letter => $"{letter}",
            float or decimal => double.Parse(
                Convert.ToString(value, CultureInfo.InvariantCulture)!,
                CultureInfo.InvariantCulture
            ),
            IConvertible number => number.ToInt64(CultureInfo.InvariantCulture),
            IDictionary table => JsonFields.Of(
                table.Keys.Cast<object>().Select(key => KeyValuePair.Create($"{key}", Plain(table[key])))
            ),
            IEnumerable items => items.Cast<object?>().Select(Plain).ToList(),
            _ => throw new ArgumentException($"a fake takes no {value.GetType().Name}; give a struct as a dictionary"),
        };

    private static object? FromJson(JsonElement json) =>
        json.ValueKind switch
        {
            JsonValueKind.Number when json.TryGetInt64(out var whole) => whole,
            JsonValueKind.Number when json.TryGetUInt64(out var large) => large,
            JsonValueKind.Number => json.GetDouble(),
            JsonValueKind.String => json.GetString(),
            JsonValueKind.True or JsonValueKind.False => json.GetBoolean(),
            JsonValueKind.Array => json.EnumerateArray().Select(FromJson).ToList(),
            JsonValueKind.Object => json.EnumerateObject()
                .ToDictionary(member => member.Name, member => FromJson(member.Value)),
            _ => null,
        };

    private Task Tell(int? parameter, object? value) =>
        Driver.Run(session => session.Target.Platform.Tell(new(Name, parameter, ToJson(value))));
}

/// <summary>Assertions about the calls of a fake since the app booted.</summary>
public sealed class FakeAssertions
{
    private readonly Fake _fake;

    internal FakeAssertions(Fake fake) => _fake = fake;

    /// <summary>Waits for a call, or for exactly <paramref name="times"/> calls.</summary>
    public Task ToHaveBeenCalledAsync(int? times = null, TimeSpan? timeout = null) =>
        _fake.Driver.Run(session => session.ExpectCalled(_fake.Name, times, timeout));

    /// <summary>Fails if it has been called so far.</summary>
    public Task NotToHaveBeenCalledAsync() => ToHaveBeenCalledAsync(0);

    /// <summary>Waits for a call with these arguments.</summary>
    public Task ToHaveBeenCalledWithAsync(params object?[] arguments) =>
        _fake.Driver.Run(session => session.ExpectCalledWith(_fake.Name, Listed(arguments), null));

    /// <summary>Fails if a call so far had these arguments.</summary>
    public Task NotToHaveBeenCalledWithAsync(params object?[] arguments) =>
        _fake.Driver.Run(session => session.ExpectNotCalledWith(_fake.Name, Listed(arguments)));

    // A lone null arrives in place of the array.
    private static List<JsonElement> Listed(object?[]? arguments) => [.. (arguments ?? [null]).Select(Fake.ToJson)];
}
