using LvvSim.Server.Access;
using LvvSim.Server.Http;
using LvvSim.Steps;
using LvvSim.Support;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.AspNetCore.Routing.Patterns;
using Microsoft.OpenApi;

namespace LvvSim.Server.Routes;

/// <summary>What the OpenAPI document says beyond what ASP.NET reads from the routes.</summary>
internal static class ApiDocument
{
    private const string Scheme = "token";

    public static void Configure(OpenApiOptions options)
    {
        options.OpenApiVersion = OpenApiSpecVersion.OpenApi3_0;
        options.AddDocumentTransformer(Introduce);
        options.AddOperationTransformer(DescribeAccessAndErrors);
        options.AddOperationTransformer(DescribePathParameters);
        options.AddSchemaTransformer(DescribeConverted);
    }

    private static async Task Introduce(
        OpenApiDocument document,
        OpenApiDocumentTransformerContext context,
        CancellationToken cancellation
    )
    {
        document.Info = new()
        {
            Title = "LvvSim",
            Version = typeof(ApiDocument).Assembly.GetName().Version!.ToString(3),
        };
        document.AddComponent(Scheme, new OpenApiSecurityScheme { Type = SecuritySchemeType.Http, Scheme = "bearer" });
        document.Security =
        [
            [],
            new() { [new(Scheme, document)] = [] },
        ];
        document.AddComponent(
            nameof(ErrorReply),
            await context.GetOrCreateSchemaAsync(typeof(ErrorReply), null, cancellation)
        );
    }

    /// <summary>A target and a project are read from the path before any route's own parameters are.</summary>
    private static Task DescribePathParameters(
        OpenApiOperation operation,
        OpenApiOperationTransformerContext context,
        CancellationToken cancellation
    )
    {
        var parameters = operation.Parameters ??= [];
        foreach (var part in RoutePatternFactory.Parse(context.Description.RelativePath!).Parameters)
        {
            if (parameters.Any(known => known.In == ParameterLocation.Path && known.Name == part.Name))
                continue;
            var text = new OpenApiSchema { Type = JsonSchemaType.String };
            parameters.Add(
                new OpenApiParameter
                {
                    Name = part.Name,
                    In = ParameterLocation.Path,
                    Required = true,
                    Schema = text,
                }
            );
        }

        return Task.CompletedTask;
    }

    private static Task DescribeAccessAndErrors(
        OpenApiOperation operation,
        OpenApiOperationTransformerContext context,
        CancellationToken cancellation
    )
    {
        var scope = context.Description.ActionDescriptor.EndpointMetadata.RequiredScope();
        operation.Description =
            scope == Access.Scope.Anyone
                ? "Needs no token."
                : $"Where tokens are required, it needs the scope {Words.Of(scope)}.";
        // Any content type is taken, but only JSON is meant.
        operation.RequestBody?.Content?.Remove("*/*");
        var error = new OpenApiMediaType { Schema = new OpenApiSchemaReference(nameof(ErrorReply), context.Document) };
        (operation.Responses ??= [])["default"] = new OpenApiResponse
        {
            Description = "What went wrong",
            Content = new Dictionary<string, OpenApiMediaType> { ["application/json"] = error },
        };
        return Task.CompletedTask;
    }

    /// <summary>Nothing can be told of a type from its converter.</summary>
    private static Task DescribeConverted(
        OpenApiSchema schema,
        OpenApiSchemaTransformerContext context,
        CancellationToken cancellation
    )
    {
        var type = context.JsonTypeInfo.Type;
        if (type == typeof(TimeSpan) || type == typeof(TimeSpan?))
        {
            schema.Type =
                type == typeof(TimeSpan) ? JsonSchemaType.Number : JsonSchemaType.Number | JsonSchemaType.Null;
            (schema.Pattern, schema.Description) = (null, "Milliseconds");
        }
        else if (type == typeof(Region))
        {
            schema.Description = "[x, y, width, height], or an object with those keys";
        }
        else if (type == typeof(Payload))
        {
            schema.Description = "A text, or {\"base64\": \"...\"} for other bytes";
        }
        else if (type == typeof(Targets.DeviceId))
        {
            (schema.Type, schema.Description) = (JsonSchemaType.String, "Such as serial:1, i2c:0x34 or socket:host:80");
        }
        else if (context.JsonTypeInfo.Properties.Any(property => property.IsExtensionData))
        {
            schema.AdditionalProperties = new OpenApiSchema
            {
                Description = "As docs/widgets.md and docs/protocol.md list them",
            };
        }

        return Task.CompletedTask;
    }
}
