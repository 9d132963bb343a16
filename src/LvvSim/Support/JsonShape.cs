using System.Text.Json;
using System.Text.Json.Serialization.Metadata;

namespace LvvSim.Support;

internal enum UnknownFields
{
    Ignore,
    List,
    Refuse,
}

/// <summary>
/// Checks JSON against a type before it is read, because the serializer's own errors speak of .NET types. It also
/// allows what scripts send: 2.0 for a whole number, and null for a field that has a default.
/// </summary>
internal sealed class JsonShape(UnknownFields unknown)
{
    private bool _needsRewriting;

    /// <summary>The paths of the unknown fields, if they are to be listed.</summary>
    public List<string> Strays { get; } = [];

    public JsonElement Fit(JsonElement json, JsonTypeInfo type)
    {
        Check(json, type, "");
        return _needsRewriting ? Json.Element(Rewrite(json, type)) : json;
    }

    private static JsonTypeInfo InfoOf(Type type, JsonTypeInfo beside) =>
        beside.Options.GetTypeInfo(Nullable.GetUnderlyingType(type) ?? type);

    private static bool TakesNull(JsonPropertyInfo field) =>
        field.IsSetNullable || field.PropertyType == typeof(JsonElement);

    private static bool IsWithin(JsonElement json, double min, double max) =>
        json.ValueKind == JsonValueKind.Number && json.GetDouble() >= min && json.GetDouble() <= max;

    private static string Join(string path, string key) => path == "" ? key : $"{path}.{key}";

    private static void Demand(bool holds, string wanted, JsonElement json, string path)
    {
        if (!holds)
            throw Json.Wrong(path == "" ? "it" : path, wanted, json);
    }

    private static object Rewrite(JsonElement json, JsonTypeInfo type)
    {
        if (json.ValueKind == JsonValueKind.Null)
            return json;
        if (type.Type == typeof(int))
            return (int)json.GetDouble();
        if (type.Kind == JsonTypeInfoKind.Enumerable)
            return json.EnumerateArray().Select(item => Rewrite(item, InfoOf(type.ElementType!, type)));
        if (type.Kind != JsonTypeInfoKind.Object)
            return json;

        var fields = new JsonFields();
        foreach (var given in json.EnumerateObject())
        {
            if (type.Properties.FirstOrDefault(field => given.NameEquals(field.Name)) is not { } field)
                fields.Add(given.Name, given.Value);
            else if (given.Value.ValueKind != JsonValueKind.Null || TakesNull(field))
                fields.Add(given.Name, Rewrite(given.Value, InfoOf(field.PropertyType, type)));
        }

        return fields;
    }

    private void Check(JsonElement json, JsonTypeInfo type, string path)
    {
        switch (type.Kind)
        {
            case JsonTypeInfoKind.Object:
                Demand(json.ValueKind == JsonValueKind.Object, "an object", json, path);
                CheckFields(json, type, path);
                break;
            case JsonTypeInfoKind.Dictionary:
                Demand(json.ValueKind == JsonValueKind.Object, "an object", json, path);
                foreach (var entry in json.EnumerateObject())
                    Check(entry.Value, InfoOf(type.ElementType!, type), Join(path, entry.Name));
                break;
            case JsonTypeInfoKind.Enumerable:
                Demand(json.ValueKind == JsonValueKind.Array, "a list", json, path);
                var place = 0;
                foreach (var item in json.EnumerateArray())
                    Check(item, InfoOf(type.ElementType!, type), $"{path}[{place++}]");
                break;
            default:
                CheckValue(json, type.Type, path);
                break;
        }
    }

    private void CheckFields(JsonElement json, JsonTypeInfo type, string path)
    {
        foreach (var field in type.Properties)
        {
            var isGiven = json.TryGetProperty(field.Name, out var value);
            if (isGiven && value.ValueKind != JsonValueKind.Null)
                Check(value, InfoOf(field.PropertyType, type), Join(path, field.Name));
            else if (field.IsRequired && !(isGiven && field.IsSetNullable))
                throw Json.Missing(Join(path, field.Name));
            else if (isGiven && !TakesNull(field))
                _needsRewriting = true;
        }

        if (unknown == UnknownFields.Ignore)
            return;
        var known = type.Properties.Select(field => field.Name).ToList();
        var strays = json.EnumerateObject().Select(given => given.Name).Except(known);
        if (unknown == UnknownFields.List)
            Strays.AddRange(strays.Select(stray => Join(path, stray)));
        else if (strays.FirstOrDefault() is { } stray)
            throw new BadInputException($"unknown key {Words.Quote(stray)}; the keys here are {Words.List(known)}");
    }

    /// <summary>A type that is not named here has a converter, which checks it.</summary>
    private void CheckValue(JsonElement json, Type type, string path)
    {
        if (type == typeof(string))
        {
            Demand(json.ValueKind == JsonValueKind.String, "a string", json, path);
        }
        else if (type == typeof(bool))
        {
            Demand(json.ValueKind is JsonValueKind.True or JsonValueKind.False, "true or false", json, path);
        }
        else if (type == typeof(int))
        {
            var isWhole = IsWithin(json, int.MinValue, int.MaxValue) && double.IsInteger(json.GetDouble());
            Demand(isWhole, "a 32-bit whole number", json, path);
            _needsRewriting |= !json.TryGetInt32(out _);
        }
        else if (type == typeof(double) || type == typeof(long) || type == typeof(ulong))
        {
            Demand(IsWithin(json, double.MinValue, double.MaxValue), "a number", json, path);
        }
        else if (type == typeof(TimeSpan))
        {
            Demand(IsWithin(json, 0, int.MaxValue), "milliseconds from 0 up", json, path);
        }
        else if (type.IsEnum)
        {
            var words = Array.ConvertAll(Enum.GetNames(type), JsonNamingPolicy.SnakeCaseLower.ConvertName);
            var isKnown = words.Contains(json.PlainText(), StringComparer.OrdinalIgnoreCase);
            Demand(isKnown, $"one of {string.Join(", ", words)}", json, path);
        }
    }
}
