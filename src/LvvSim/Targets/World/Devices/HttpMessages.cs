using System.Text;
using System.Text.Json;
using LvvSim.Support;

namespace LvvSim.Targets;

/// <summary>The headers and the body of a request or a response.</summary>
internal sealed record HttpParts(IReadOnlyDictionary<string, string> Headers, Payload Body)
{
    private const string ContentType = "Content-Type";
    private const int MaxHeaderBytes = 16 << 10;

    /// <summary>The headers as the model takes them.</summary>
    public string Lines => string.Concat(Headers.Select(header => $"{header.Key}: {header.Value}\r\n"));

    /// <summary>From what a test gives. Throws a <see cref="BadInputException"/> if that is no message.</summary>
    public static HttpParts Of(IReadOnlyDictionary<string, string>? given, Payload? body, JsonElement? json)
    {
        if (body is not null && json is not null)
            throw new BadInputException("give either body or json");
        var headers = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        foreach (var (name, value) in given ?? headers.ToDictionary())
        {
            if (!IsToken(name) || value is null || value.Any(letter => letter is '\r' or '\n' or '\0'))
                throw new BadInputException(
                    $"the header {Words.Quote(name)} needs a plain name and a value of one line"
                );
            headers[name] = value;
        }

        if (json is not null)
            headers.TryAdd(ContentType, "application/json");
        var parts = new HttpParts(
            headers,
            json is { } content ? Payload.Of(Json.Text(content)) : body ?? Payload.Empty
        );
        return Encoding.UTF8.GetByteCount(parts.Lines) <= MaxHeaderBytes
            ? parts
            : throw new BadInputException($"the headers may have {MaxHeaderBytes >> 10} KB in all");
    }

    /// <summary>From the model. Names are in lower case, and the values of one that is repeated are joined.</summary>
    public static HttpParts FromApp(byte[] lines, byte[] body)
    {
        var headers = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        foreach (var line in DeviceFields.Text(lines).Split('\n'))
        {
            if (line.Split(':', 2, StringSplitOptions.TrimEntries) is not [var name, var value])
                continue;
            var key = name.ToLowerInvariant();
            headers[key] = headers.TryGetValue(key, out var earlier) ? $"{earlier}, {value}" : value;
        }

        return new(headers, Payload.FromApp(body));
    }

    public static bool IsToken(string text) =>
        text != "" && text.All(letter => char.IsAsciiLetterOrDigit(letter) || "!#$%&'*+-.^_`|~".Contains(letter));
}

/// <summary>What the firmware has asked of a server.</summary>
internal sealed record SeenRequest(string Method, string Url, HttpParts Parts) : IJsonWritable
{
    public const int FieldCount = 4;

    public static SeenRequest Of(IReadOnlyList<byte[]> fields) =>
        new(DeviceFields.Text(fields[0]), DeviceFields.Text(fields[1]), HttpParts.FromApp(fields[2], fields[3]));

    public void WriteTo(Utf8JsonWriter writer) =>
        Json.Write(
            writer,
            new JsonFields
            {
                { "method", Method },
                { "url", Url },
                { "headers", Parts.Headers },
                { "body", Parts.Body },
            }
        );
}

/// <summary>What the firmware's own server has answered.</summary>
internal sealed record SeenResponse(int Status, HttpParts Parts) : IJsonWritable
{
    public void WriteTo(Utf8JsonWriter writer) =>
        Json.Write(
            writer,
            new JsonFields
            {
                { "status", Status },
                { "headers", Parts.Headers },
                { "body", Parts.Body },
            }
        );
}
