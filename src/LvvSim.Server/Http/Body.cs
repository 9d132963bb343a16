using System.ComponentModel.DataAnnotations;
using System.Reflection;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using LvvSim.Support;
using Microsoft.AspNetCore.Http.Json;
using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;

namespace LvvSim.Server.Http;

/// <summary>
/// A request's record. ASP.NET's own binding would refuse what LVV's clients send: any content type, no body at all,
/// or fields in the query.
/// </summary>
/// <param name="Json">The fields as they came, those that the record lacks too.</param>
internal sealed record Body<T>(T Value, JsonElement Json)
    : IBindableFromHttpContext<Body<T>>,
        IEndpointParameterMetadataProvider
{
    static async ValueTask<Body<T>?> IBindableFromHttpContext<Body<T>>.BindAsync(
        HttpContext context,
        ParameterInfo parameter
    )
    {
        var options = context.RequestServices.GetRequiredService<IOptions<JsonOptions>>().Value.SerializerOptions;
        var type = (JsonTypeInfo<T>)options.GetTypeInfo(typeof(T));
        using var bytes = new MemoryStream();
        await context.Request.Body.CopyToAsync(bytes, context.RequestAborted);
        var json = Body.WithQuery(
            Body.Parse(bytes.GetBuffer().AsSpan(0, (int)bytes.Length)),
            context.Request.Query,
            type
        );
        var value = TypedJson.Read(json, type);
        Body.CheckRanges(value!, type);
        context.Items[typeof(Body)] = json;
        FieldWarning.Note(context, json, type);
        return new(value, json);
    }

    static void IEndpointParameterMetadataProvider.PopulateMetadata(ParameterInfo parameter, EndpointBuilder builder) =>
        builder.Metadata.Add(new AcceptsMetadata(["application/json", "*/*"], typeof(T), isOptional: true));

    /// <summary>Tells a field that is null from one that is missing.</summary>
    public bool Has(string key) => Json.TryGetProperty(key, out _);
}

internal static class Body
{
    /// <summary>The fields that the request's record was read from, if it has one.</summary>
    public static JsonElement? FieldsOf(HttpContext context) => context.Items[typeof(Body)] as JsonElement?;

    public static JsonElement Parse(ReadOnlySpan<byte> body)
    {
        if (body.StartsWith("\ufeff"u8))
            body = body[3..];
        try
        {
            var json = JsonElement.Parse(body.Trim(" \r\n"u8).IsEmpty ? "{}"u8 : body);
            return json.ValueKind == JsonValueKind.Object
                ? json
                : throw new BadInputException("the body must be a JSON object");
        }
        catch (JsonException error)
        {
            throw new BadInputException($"the body is not valid JSON: {error.Message}", error);
        }
    }

    public static JsonElement WithQuery(JsonElement body, IQueryCollection query, JsonTypeInfo type)
    {
        if (query.Count == 0)
            return body;
        var fields = new JsonFields();
        foreach (
            var given in body.EnumerateObject().Where(given => !query.Keys.Contains(given.Name, StringComparer.Ordinal))
        )
            fields.Add(given.Name, given.Value);
        foreach (var (name, text) in query)
            fields.Add(name, FromText(text.ToString(), type.Properties.FirstOrDefault(known => known.Name == name)));
        return Json.Element(fields);
    }

    public static void CheckRanges(object request, JsonTypeInfo type)
    {
        foreach (var field in type.Properties)
        {
            var range =
                field.AttributeProvider?.GetCustomAttributes(typeof(RangeAttribute), false).FirstOrDefault()
                as RangeAttribute;
            if (range?.IsValid(field.Get!(request)) == false)
                throw new BadInputException($"{field.Name} must be from {range.Minimum} to {range.Maximum}");
        }
    }

    /// <summary>In a query all is text. What is no JSON stays text, and the record's own check says if that will do.</summary>
    private static object FromText(string text, JsonPropertyInfo? field)
    {
        try
        {
            return field is null || field.PropertyType == typeof(string) ? text : JsonElement.Parse(text);
        }
        catch (JsonException)
        {
            return text;
        }
    }
}
