using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Schema;
using System.Text.Json.Serialization.Metadata;
using LvvSim.Driving;
using LvvSim.Steps;
using LvvSim.Support;
using LvvSim.Targets;

namespace LvvSim.Mcp;

/// <summary>A record's fields as a tool's arguments. A locator may also be just its selector, as in ui.get().</summary>
internal static class ToolArguments
{
    private const string LocatorHelp =
        "A locator of the snapshot: a name or a selector, or an object with the keywords of ui.get()";

    public static JsonElement SchemaOf(JsonTypeInfo record)
    {
        var schema = record.GetJsonSchemaAsNode(
            new() { TreatNullObliviousAsNonNullable = true, TransformSchemaNode = Describe }
        );
        schema["properties"] ??= new JsonObject();
        schema["additionalProperties"] = false;
        return JsonElement.Parse(schema.ToJsonString());
    }

    /// <summary>Writes each locator that is only a string out as an object.</summary>
    public static object Expand(JsonElement given, JsonTypeInfo type)
    {
        if (type.Type == typeof(LocatorSpec) && given.ValueKind == JsonValueKind.String)
            return new JsonFields { { "selector", given } };
        if (type.Kind == JsonTypeInfoKind.Enumerable && given.ValueKind == JsonValueKind.Array)
            return given.EnumerateArray().Select(item => Expand(item, type.Options.GetTypeInfo(type.ElementType!)));
        if (type.Kind != JsonTypeInfoKind.Object || given.ValueKind != JsonValueKind.Object)
            return given;

        var fields = new JsonFields();
        foreach (var part in given.EnumerateObject())
        {
            var known = type.Properties.FirstOrDefault(field => field.Name == part.Name);
            fields.Add(
                part.Name,
                known is null ? part.Value : Expand(part.Value, type.Options.GetTypeInfo(known.PropertyType))
            );
        }

        return fields;
    }

    private static JsonObject Describe(JsonSchemaExporterContext context, JsonNode schema)
    {
        var type = Nullable.GetUnderlyingType(context.TypeInfo.Type) ?? context.TypeInfo.Type;
        var described = Converted(type) ?? schema as JsonObject ?? [];
        if (StepCatalog.DescriptionOf(context.PropertyInfo?.AttributeProvider) is { } description)
            described["description"] = description;
        // An argument that may be null may as well be left out, and some clients take only one type.
        if (described["type"] is JsonArray and [var only, var last] && last?.GetValue<string>() == "null")
            described["type"] = only!.DeepClone();
        if (described["default"] is null)
            described.Remove("default");
        return described;
    }

    /// <summary>The schema of a type that the exporter cannot see into, or would describe at too great a length.</summary>
    private static JsonObject? Converted(Type type)
    {
        if (type == typeof(LocatorSpec))
            return new() { ["description"] = LocatorHelp, ["anyOf"] = new JsonArray(Of("string"), Keywords()) };
        if (type == typeof(KeyChoice))
            return new() { ["anyOf"] = new JsonArray(Of("string"), Of("integer")) };
        if (type == typeof(TextMatch))
            return new() { ["anyOf"] = new JsonArray(Of("string"), Of("object")) };
        if (type == typeof(Payload))
            return new()
            {
                ["description"] = "A text, or {\"base64\": \"...\"} for other bytes",
                ["anyOf"] = new JsonArray(Of("string"), Of("object")),
            };
        if (type == typeof(DeviceId))
            return new()
            {
                ["type"] = "string",
                ["description"] =
                    "Such as pin:4, serial:1, serial:/dev/ttyS1, i2c:0x34, spi:5, socket:host:80, http or mqtt",
            };
        if (type == typeof(Relation))
            return new()
            {
                ["enum"] = new JsonArray([.. Enum.GetValues<Relation>().Select(word => (JsonNode)Words.Of(word))]),
            };
        if (type == typeof(Region))
            return new()
            {
                ["type"] = "array",
                ["items"] = Of("integer"),
                ["description"] = "x, y, width and height",
            };
        if (type == typeof(TimeSpan))
            return new()
            {
                ["type"] = "number",
                ["minimum"] = 0,
                ["description"] = "Milliseconds",
            };
        return type == typeof(TextPattern) ? Of("string") : null;
    }

    private static JsonObject Keywords()
    {
        var keywords = new JsonObject();
        foreach (var field in McpJson.Instance.LocatorSpec.Properties)
        {
            var type = Nullable.GetUnderlyingType(field.PropertyType) ?? field.PropertyType;
            var schema = type == typeof(LocatorSpec) ? [] : Converted(type);
            schema ??= field
                .Options.GetJsonSchemaAsNode(type, new() { TreatNullObliviousAsNonNullable = true })
                .AsObject();
            if (StepCatalog.DescriptionOf(field.AttributeProvider) is { } description)
                schema["description"] = description;
            keywords[field.Name] = schema;
        }

        return new() { ["type"] = "object", ["properties"] = keywords };
    }

    private static JsonObject Of(string type) => new() { ["type"] = type };
}
