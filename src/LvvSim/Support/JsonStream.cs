using System.Buffers;
using System.Text;
using System.Text.Json;

namespace LvvSim.Support;

/// <param name="head">Gives the fields that came before the list.</param>
internal delegate void ItemTaker(Func<JsonElement> head, JsonElement item);

/// <summary>Reads a file with one long list in its object, an item at a time.</summary>
internal sealed class JsonStream(string list, ItemTaker take)
{
    private const int MaxValueBytes = 64 << 20;

    private readonly OrderedDictionary<string, JsonElement> _fields = [];

    /// <returns>The object without its list.</returns>
    public static JsonElement Read(string path, string list, ItemTaker take)
    {
        var json = new JsonStream(list, take);
        try
        {
            using var text = TextFile.OpenAsUtf8(path);
            json.ReadAll(text);
            return json.Fields();
        }
        catch (JsonException error)
        {
            throw new LvvSimException(
                $"{Words.ShortPath(path)}:{error.LineNumber + 1}: the file is damaged or cut short",
                error
            );
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or DecoderFallbackException)
        {
            throw new LvvSimException($"cannot read {Words.ShortPath(path)}: {error.Message}", error);
        }
    }

    private void ReadAll(Stream text)
    {
        var buffer = new byte[64 << 10];
        var state = new JsonReaderState(new() { MaxDepth = TextFile.MaxJsonDepth });
        var (held, isLast) = (0, false);
        while (!isLast)
        {
            held += text.ReadAtLeast(buffer.AsSpan(held), buffer.Length - held, throwOnEndOfStream: false);
            isLast = held < buffer.Length;
            var reader = new Utf8JsonReader(buffer.AsSpan(0, held), isLast, state);
            var used = 0;
            while (TryStep(ref reader))
                (used, state) = ((int)reader.BytesConsumed, reader.CurrentState);
            buffer.AsSpan(used, held - used).CopyTo(buffer);
            held -= used;
            if (held == MaxValueBytes)
                throw new BadInputException($"one of its values is over {MaxValueBytes >> 20} MB");
            if (held == buffer.Length)
                Array.Resize(ref buffer, 2 * held);
        }
    }

    /// <summary>Reads a bracket, a field or an item. False if the buffer ends before that does.</summary>
    private bool TryStep(ref Utf8JsonReader reader)
    {
        if (!reader.Read())
            return false;
        if (reader is { CurrentDepth: 0, TokenType: not (JsonTokenType.StartObject or JsonTokenType.EndObject) })
            throw new BadInputException("it is not a JSON object");
        var name = reader.TokenType == JsonTokenType.PropertyName ? reader.GetString() : null;
        if (name is not null && !reader.Read())
            return false;
        var isBracket = name is null
            ? reader.CurrentDepth < 2
            : name == list && reader.TokenType == JsonTokenType.StartArray;
        if (isBracket)
            return true;
        if (!JsonElement.TryParseValue(ref reader, out var value))
            return false;
        if (name is null)
            take(Fields, value.Value);
        else
            _fields[name] = value.Value;
        return true;
    }

    private JsonElement Fields()
    {
        var text = new ArrayBufferWriter<byte>();
        using (var writer = new Utf8JsonWriter(text))
        {
            writer.WriteStartObject();
            foreach (var (name, value) in _fields)
            {
                writer.WritePropertyName(name);
                value.WriteTo(writer);
            }

            writer.WriteEndObject();
        }

        return JsonElement.Parse(text.WrittenSpan, new() { MaxDepth = TextFile.MaxJsonDepth });
    }
}
