using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace LvvSim.Support;

/// <summary>Bytes for or from a device. In JSON they are a text, which stands for its UTF-8, or {"base64": "..."}.</summary>
[JsonConverter(typeof(Converter))]
internal sealed class Payload : IJsonWritable, IEquatable<Payload>
{
    /// <summary>LVS_MAX_PAYLOAD of lvs_devices.h.</summary>
    public const int MaxSize = 16 << 20;

    private const string Base64Key = "base64";

    private Payload(byte[] bytes, bool isText) => (Bytes, IsText) = (bytes, isText);

    public static Payload Empty { get; } = new([], isText: true);

    public byte[] Bytes { get; }

    /// <summary>It was given as a text, or reads as one.</summary>
    public bool IsText { get; }

    public string Text => Encoding.UTF8.GetString(Bytes);

    /// <summary>What a test gives. Past <see cref="MaxSize"/> it is refused.</summary>
    public static Payload Of(string text) => Limited(Encoding.UTF8.GetBytes(text), isText: true);

    /// <inheritdoc cref="Of(string)"/>
    public static Payload Of(byte[] bytes) => Limited(bytes, isText: false);

    /// <summary>What the firmware gives, which is shown as a text if it is one.</summary>
    public static Payload FromApp(byte[] bytes)
    {
        var hasControls = Array.Exists(bytes, letter => letter < ' ' && letter is not (9 or 10 or 13));
        return new(bytes, !hasControls && System.Text.Unicode.Utf8.IsValid(bytes));
    }

    public static Payload Read(JsonElement json)
    {
        if (json.ValueKind == JsonValueKind.String)
            return Of(json.GetString()!);
        if (
            json.Field(Base64Key) is { ValueKind: JsonValueKind.String } text
            && text.TryGetBytesFromBase64(out var bytes)
        )
            return Of(bytes);
        throw Json.Wrong("data", $"a text or {{\"{Base64Key}\": \"...\"}}", json);
    }

    public void WriteTo(Utf8JsonWriter writer)
    {
        if (IsText)
        {
            writer.WriteStringValue(Bytes);
            return;
        }

        writer.WriteStartObject();
        writer.WriteBase64String(Base64Key, Bytes);
        writer.WriteEndObject();
    }

    /// <summary>As Python writes bytes.</summary>
    public string ToBytesLiteral()
    {
        var literal = new StringBuilder("b\"");
        foreach (var letter in Bytes)
        {
            if (letter is >= (byte)' ' and <= (byte)'~' and not ((byte)'"' or (byte)'\\'))
                literal.Append((char)letter);
            else
                literal.Append(CultureInfo.InvariantCulture, $"\\x{letter:x2}");
        }

        return literal.Append('"').ToString();
    }

    public bool Equals(Payload? other) => other is not null && Bytes.AsSpan().SequenceEqual(other.Bytes);

    public override bool Equals(object? obj) => Equals(obj as Payload);

    public override int GetHashCode() => Bytes.Length;

    private static Payload Limited(byte[] bytes, bool isText) =>
        bytes.Length <= MaxSize
            ? new(bytes, isText)
            : throw new BadInputException(
                $"a device takes at most {MaxSize >> 20} MB at once, not {bytes.Length} bytes"
            );

    internal sealed class Converter : JsonConverter<Payload>
    {
        public override Payload Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
        {
            // Parsing the usual form as a value of its own would copy megabytes once more.
            var ahead = reader;
            var isBytes =
                ahead.TokenType == JsonTokenType.StartObject
                && ahead.Read()
                && ahead.TokenType == JsonTokenType.PropertyName
                && ahead.ValueTextEquals(Base64Key)
                && ahead.Read()
                && ahead.TokenType == JsonTokenType.String;
            if (!isBytes || !ahead.TryGetBytesFromBase64(out var bytes))
                return Payload.Read(JsonElement.ParseValue(ref reader));
            reader.TrySkip();
            return Of(bytes);
        }

        public override void Write(Utf8JsonWriter writer, Payload value, JsonSerializerOptions options) =>
            value.WriteTo(writer);
    }
}
