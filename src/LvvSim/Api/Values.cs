using System.Collections;
using System.Globalization;
using System.Text.Json;
using LvvSim.Fakes;
using LvvSim.Support;

namespace LvvSim;

/// <summary>Between a C# test's values and those of properties, subjects and fakes.</summary>
internal static class Values
{
    /// <summary>As actions and subjects take it.</summary>
    public static string AsText(object? value) =>
        value is bool on ? (on ? "1" : "0") : Convert.ToString(value, CultureInfo.InvariantCulture) ?? "";

    public static JsonElement ToJson(object? value) => Json.Element(Plain(value));

    public static IReadOnlyDictionary<string, object?> ToDictionary(IJsonWritable thing) =>
        Members(Json.Element(thing));

    private static object? Plain(object? value) =>
        value switch
        {
            _ when value == Fake.Any => new JsonFields { { ValueReader.AnyKey, true } },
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

    public static object? FromJson(JsonElement json) =>
        json.ValueKind switch
        {
            JsonValueKind.Number when json.TryGetInt64(out var whole) => whole,
            JsonValueKind.Number when json.TryGetUInt64(out var large) => large,
            JsonValueKind.Number => json.GetDouble(),
            JsonValueKind.String => json.GetString(),
            JsonValueKind.True or JsonValueKind.False => json.GetBoolean(),
            JsonValueKind.Array => json.EnumerateArray().Select(FromJson).ToList(),
            JsonValueKind.Object => Members(json),
            _ => null,
        };

    private static Dictionary<string, object?> Members(JsonElement json) =>
        json.EnumerateObject().ToDictionary(member => member.Name, member => FromJson(member.Value));
}
