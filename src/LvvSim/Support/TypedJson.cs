using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace LvvSim.Support;

/// <summary>Reads and writes records with System.Text.Json's generated code, alike for steps, files and routes.</summary>
internal static class TypedJson
{
    /// <summary>For a generated context.</summary>
    public static JsonSerializerOptions Options(JsonNamingPolicy naming, bool indented = false) =>
        Configure(new() { WriteIndented = indented }, naming);

    /// <summary>A constructor parameter without a default is a required field.</summary>
    public static JsonSerializerOptions Configure(JsonSerializerOptions options, JsonNamingPolicy naming)
    {
        options.PropertyNamingPolicy = naming;
        options.PropertyNameCaseInsensitive = false;
        options.NumberHandling = JsonNumberHandling.Strict;
        options.NewLine = "\n";
        options.Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping;
        options.MaxDepth = TextFile.MaxJsonDepth;
        options.RespectRequiredConstructorParameters = true;
        options.Converters.Add(new MillisecondsConverter());
        return options;
    }

    /// <summary>Throws a <see cref="BadInputException"/> that names the field if the JSON does not fit.</summary>
    public static T Read<T>(JsonElement json, JsonTypeInfo<T> type, UnknownFields unknown = UnknownFields.Ignore) =>
        (T)Read(json, (JsonTypeInfo)type, unknown);

    public static object Read(JsonElement json, JsonTypeInfo type, UnknownFields unknown)
    {
        var fitted = new JsonShape(unknown).Fit(json, type);
        try
        {
            return fitted.Deserialize(type)!;
        }
        catch (JsonException error)
        {
            throw new BadInputException($"{error.Path?.TrimStart('$', '.')} cannot be read: {error.Message}", error);
        }
    }

    /// <summary>Replaces a file whole or not at all.</summary>
    public static void Save<T>(string path, T value, JsonTypeInfo<T> type) => AtomicFile.Write(path, stream =>
        {
            JsonSerializer.Serialize(stream, value, type);
            stream.WriteByte((byte)'\n');
        });

    private sealed class MillisecondsConverter : JsonConverter<TimeSpan>
    {
        public override TimeSpan Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            TimeSpan.FromMilliseconds(reader.GetDouble());

        public override void Write(Utf8JsonWriter writer, TimeSpan value, JsonSerializerOptions options) =>
            Json.Write(writer, value);
    }
}

/// <summary>Writes an enumerator as "not_found", and reads it in any letter case.</summary>
internal sealed class WordConverter<T>() : JsonStringEnumConverter<T>(JsonNamingPolicy.SnakeCaseLower, false)
    where T : struct, Enum;
