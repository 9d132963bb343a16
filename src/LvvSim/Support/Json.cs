using System.Buffers;
using System.Collections;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace LvvSim.Support;

/// <summary>A JSON object that is put together field by field, as the agent's requests are.</summary>
internal sealed class JsonFields : List<KeyValuePair<string, object?>>
{
    public static JsonFields Of(IEnumerable<KeyValuePair<string, object?>> fields) => [.. fields];

    public void Add(string key, object? value) => Add(new(key, value));

    /// <summary>Adds the field unless it is null.</summary>
    public JsonFields With(string key, object? value)
    {
        if (value is not null)
            Add(key, value);
        return this;
    }
}

/// <summary>Something whose fields only the target knows, so that it writes its own JSON.</summary>
internal interface IJsonWritable
{
    void WriteTo(Utf8JsonWriter writer);
}

/// <summary>JSON whose shape no type describes: the agent's lines, and what users' files and requests hold.</summary>
internal static class Json
{
    public const int MaxTreeDepth = TextFile.MaxJsonDepth / 2 - 1;

    /// <summary>True for what is thrown when JSON is read that is broken or has another shape.</summary>
    public static bool IsMalformed(Exception error) =>
        error switch
        {
            JsonException or ArgumentException or KeyNotFoundException or FormatException => true,
            InvalidOperationException { InnerException: ArgumentException } => true,
            InvalidOperationException => error.Source?.StartsWith("System.Text.Json", StringComparison.Ordinal) == true,
            _ => false,
        };

    public static LvvSimException TooDeep(Exception? cause = null) =>
        new($"the tree is nested more than {MaxTreeDepth} levels deep", cause);

    public static JsonElement Parse(ReadOnlySpan<byte> utf8) =>
        JsonElement.Parse(utf8, new() { MaxDepth = TextFile.MaxJsonDepth });

    public static string Text(object? value, bool indented = false) =>
        Encoding.UTF8.GetString(Bytes(value, indented).WrittenSpan);

    public static JsonElement Element(object? value) => Parse(Bytes(value).WrittenSpan);

    /// <summary>One line, with its line feed.</summary>
    public static ReadOnlyMemory<byte> Line(object? value)
    {
        var buffer = Bytes(value);
        buffer.Write("\n"u8);
        return buffer.WrittenMemory;
    }

    private static JsonWriterOptions Layout(bool indented) =>
        new()
        {
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
            Indented = indented,
            NewLine = "\n",
            MaxDepth = TextFile.MaxJsonDepth,
        };

    private static ArrayBufferWriter<byte> Bytes(object? value, bool indented = false)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using var writer = new Utf8JsonWriter(buffer, Layout(indented));
        try
        {
            Write(writer, value);
        }
        catch (InvalidOperationException error) when (writer.CurrentDepth >= TextFile.MaxJsonDepth)
        {
            throw TooDeep(error);
        }

        return buffer;
    }

    public static void Write(Utf8JsonWriter writer, object? value)
    {
        switch (value)
        {
            case null:
                writer.WriteNullValue();
                break;
            case string text:
                writer.WriteStringValue(text);
                break;
            case bool flag:
                writer.WriteBooleanValue(flag);
                break;
            case int number:
                writer.WriteNumberValue(number);
                break;
            case long number:
                writer.WriteNumberValue(number);
                break;
            case ulong number:
                writer.WriteNumberValue(number);
                break;
            case double number:
                writer.WriteNumberValue(number);
                break;
            case TimeSpan time:
                writer.WriteNumberValue((long)Math.Ceiling(time.TotalMilliseconds));
                break;
            case JsonElement element:
                element.WriteTo(writer);
                break;
            case TestValue given:
                TestValueJson.Write(writer, given);
                break;
            case IJsonWritable writable:
                writable.WriteTo(writer);
                break;
            case JsonFields fields:
                writer.WriteStartObject();
                foreach (var (key, field) in fields)
                {
                    writer.WritePropertyName(key);
                    Write(writer, field);
                }

                writer.WriteEndObject();
                break;
            case IReadOnlyDictionary<string, string> texts:
                Write(writer, JsonFields.Of(texts.Select(pair => KeyValuePair.Create(pair.Key, (object?)pair.Value))));
                break;
            case IEnumerable items:
                writer.WriteStartArray();
                foreach (var item in items)
                    Write(writer, item);

                writer.WriteEndArray();
                break;
            default:
                throw new ArgumentException($"{value.GetType().Name} has no JSON form");
        }
    }

    /// <summary>The field, or null if it is missing or null.</summary>
    public static JsonElement? Field(this JsonElement json, string key) =>
        json.ValueKind == JsonValueKind.Object
        && json.TryGetProperty(key, out var value)
        && value.ValueKind != JsonValueKind.Null
            ? value
            : null;

    public static string? String(this JsonElement json, string key) =>
        json.Field(key) switch
        {
            null => null,
            { ValueKind: JsonValueKind.String } value => value.GetString(),
            var value => throw Wrong(key, "a string", value.Value),
        };

    public static double? Number(this JsonElement json, string key) =>
        json.Field(key) switch
        {
            null => null,
            { ValueKind: JsonValueKind.Number } value when double.IsFinite(value.GetDouble()) => value.GetDouble(),
            var value => throw Wrong(key, "a number", value.Value),
        };

    public static int? Int(this JsonElement json, string key)
    {
        if (json.Field(key) is not { } value)
            return null;
        if (value.ValueKind == JsonValueKind.Number && value.TryGetInt32(out var plain))
            return plain;
        // Such as 1.0 or 1e3.
        var number = json.Number(key)!.Value;
        var isWhole = number is >= int.MinValue and <= int.MaxValue && number == Math.Floor(number);
        return isWhole ? (int)number : throw Wrong(key, "a 32-bit whole number", value);
    }

    public static bool? Bool(this JsonElement json, string key) =>
        json.Field(key) switch
        {
            null => null,
            { ValueKind: JsonValueKind.True or JsonValueKind.False } value => value.GetBoolean(),
            var value => throw Wrong(key, "true or false", value.Value),
        };

    public static TimeSpan? Milliseconds(this JsonElement json, string key) =>
        json.Number(key) switch
        {
            null => null,
            >= 0 and <= int.MaxValue and var number => TimeSpan.FromMilliseconds(number),
            _ => throw Wrong(key, "milliseconds from 0 up", json.GetProperty(key)),
        };

    public static ulong Id(this JsonElement json, string key) =>
        json.Field(key) is { ValueKind: JsonValueKind.Number } value && value.TryGetUInt64(out var id) ? id : 0;

    public static List<JsonElement> Items(this JsonElement json, string key) =>
        json.Field(key) switch
        {
            null => [],
            { ValueKind: JsonValueKind.Array } value => [.. value.EnumerateArray()],
            var value => throw Wrong(key, "a list", value.Value),
        };

    public static List<string> Strings(this JsonElement json, string key) =>
        json.Items(key)
            .ConvertAll(item =>
                item.ValueKind == JsonValueKind.String ? item.GetString()! : throw Wrong(key, "a list of strings", item)
            );

    public static string RequiredString(this JsonElement json, string key) => json.String(key) ?? throw Missing(key);

    public static int RequiredInt(this JsonElement json, string key) => json.Int(key) ?? throw Missing(key);

    /// <summary>A string as it is, anything else as JSON: how LVV compares values.</summary>
    public static string PlainText(this JsonElement json) =>
        json.ValueKind == JsonValueKind.String ? json.GetString()! : Text(json);

    public static T As<T>(this TestValue value, string what)
    {
        try
        {
            return Element(value).Deserialize<T>()!;
        }
        catch (JsonException error)
        {
            throw new LvvSimException($"{what} is {Words.Shorten(Text(value))}, which is no {typeof(T).Name}", error);
        }
    }

    /// <param name="optional">For formats that people write, or that LVV wrote without a version.</param>
    public static void CheckVersion(this JsonElement json, int known, bool optional = false)
    {
        var version = optional ? json.Int("version") ?? known : json.RequiredInt("version");
        if (version < 1 || version > known)
            throw new BadInputException($"it has version {json.Int("version")}, and this LvvSim reads {known}");
    }

    public static BadInputException Missing(string key) => new($"{key} is required");

    public static BadInputException Wrong(string key, string wanted, JsonElement value) =>
        new($"{key} must be {wanted}, not {Words.Shorten(Text(value))}");
}
