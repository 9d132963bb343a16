using System.Reflection;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization.Metadata;
using LvvSim.Support;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;

namespace LvvSim.Server.Http;

/// <summary>Marks a route whose body has more fields than its record.</summary>
internal sealed record TakesAnyField;

/// <summary>
/// Says in a reply which fields of its request had no effect. Refusing them would break the clients that already send
/// some.
/// </summary>
internal static class FieldWarning
{
    public const string Header = "LvvSim-Warning";

    public static RouteGroupBuilder WarningOfUnknownFields(this RouteGroupBuilder routes) =>
        routes.AddEndpointFilter(Warn);

    /// <summary>For a request that has a record.</summary>
    public static void Note(HttpContext http, JsonElement fields, JsonTypeInfo type)
    {
        var shape = new JsonShape(UnknownFields.List);
        if (http.GetEndpoint()?.Metadata.GetMetadata<TakesAnyField>() is null)
            shape.Fit(fields, type);
        http.Items[typeof(FieldWarning)] = shape.Strays;
    }

    /// <summary>Null if every field was known.</summary>
    /// <param name="envelope">A field that is no part of the request.</param>
    public static string? Of(HttpContext http, string? envelope = null)
    {
        var unknown = (http.Items[typeof(FieldWarning)] as List<string> ?? []).FindAll(name => name != envelope);
        var names = Words.List(unknown.Select(name => Words.Shorten(name, 60)), 10);
        return unknown.Count == 0 ? null : $"this route does not know, and has ignored: {names}";
    }

    private static async ValueTask<object?> Warn(EndpointFilterInvocationContext context, EndpointFilterDelegate next)
    {
        var http = context.HttpContext;
        http.Items[typeof(FieldWarning)] ??= await FieldsWithoutRecord(http);
        if (Of(http) is not { } warning)
            return await next(context);
        http.Response.Headers[Header] = string.Concat(
            warning.Select(letter => letter is >= ' ' and <= '~' ? letter : '?')
        );
        return WithField(await next(context), warning, http);
    }

    private static async Task<List<string>> FieldsWithoutRecord(HttpContext http)
    {
        var parameters = http.GetEndpoint()?.Metadata.GetMetadata<MethodInfo>()?.GetParameters() ?? [];
        var unknown = http
            .Request.Query.Keys.Except(parameters.Select(known => known.Name!), StringComparer.OrdinalIgnoreCase)
            .ToList();
        using var body = new MemoryStream();
        await http.Request.Body.CopyToAsync(body, http.RequestAborted);
        try
        {
            unknown.AddRange(Body.Parse(body.ToArray()).EnumerateObject().Select(field => field.Name));
        }
        catch (BadInputException)
        {
            unknown.Add("the body");
        }

        return unknown;
    }

    /// <summary>Files, lists and maps of users' names have no place for it, and keep only the header.</summary>
    private static object? WithField(object? reply, string warning, HttpContext http)
    {
        var value = reply is IResult ? (reply as IValueHttpResult)?.Value : reply;
        if (value is null or System.Collections.IEnumerable)
            return reply;
        var options = http
            .RequestServices.GetRequiredService<IOptions<Microsoft.AspNetCore.Http.Json.JsonOptions>>()
            .Value.SerializerOptions;
        if (JsonSerializer.SerializeToNode(value, options.GetTypeInfo(value.GetType())) is not JsonObject fields)
            return reply;
        fields["warning"] = warning;
        return TypedResults.Text(
            fields.ToJsonString(options),
            "application/json",
            statusCode: (reply as IStatusCodeHttpResult)?.StatusCode
        );
    }
}
