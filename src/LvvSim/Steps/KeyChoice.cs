using System.Text.Json;
using System.Text.Json.Serialization;
using LvvSim.Support;

namespace LvvSim.Steps;

/// <summary>A key by its name, or by its code if it has none.</summary>
[JsonConverter(typeof(Converter))]
internal sealed record KeyChoice(string? Name, int Code = 0)
{
    internal sealed class Converter : JsonConverter<KeyChoice>
    {
        public override KeyChoice Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
        {
            if (reader.TokenType == JsonTokenType.String)
                return new(reader.GetString());
            if (reader.TokenType == JsonTokenType.Number && reader.TryGetInt32(out var code))
                return new(null, code);
            throw Json.Wrong("key", "a name or a whole number", JsonElement.ParseValue(ref reader));
        }

        public override void Write(Utf8JsonWriter writer, KeyChoice value, JsonSerializerOptions options) =>
            Json.Write(writer, value.Name ?? (object)value.Code);
    }
}
