using System.Text.RegularExpressions;
using LvvSim.Server.Access;
using LvvSim.Support;

namespace LvvSim.Server.Routes;

/// <summary>The OpenAPI document, written from the same table that the requests are checked against.</summary>
internal static partial class OpenApi
{
    public static JsonFields Describe(RouteTable routes)
    {
        var paths = new JsonFields();
        foreach (
            var group in routes
                .SelectMany(route =>
                    PathsOf(route).Select(path => (Path: path.Replace("*", "", StringComparison.Ordinal), Route: route))
                )
                .GroupBy(item => item.Path)
        )
        {
            paths.Add(
                group.Key,
                group.Aggregate(new JsonFields(), (methods, item) =>
                    methods.With(item.Route.Method.ToLowerInvariant(), Operation(item.Route, item.Path))
                )
            );
        }

        return new()
        {
            { "openapi", "3.0.3" },
            {
                "info",
                new JsonFields
                {
                    { "title", "LvvSim" },
                    { "version", typeof(OpenApi).Assembly.GetName().Version!.ToString(3) },
                }
            },
            { "paths", paths },
            {
                "components",
                new JsonFields
                {
                    {
                        "securitySchemes",
                        new JsonFields
                        {
                            {
                                "token",
                                new JsonFields { { "type", "http" }, { "scheme", "bearer" } }
                            },
                        }
                    },
                }
            },
            {
                "security",
                (JsonFields[])
                    [
                        [],
                        new() { { "token", Array.Empty<string>() } },
                    ]
            },
        };
    }

    public static string[] PathsOf(Route route) =>
        route.PerTarget ? [$"/api/{route.Path}", $"/api/targets/{{target}}/{route.Path}"] : [$"/api/{route.Path}"];

    private static JsonFields Operation(Route route, string path)
    {
        var inQuery = route.Method is "GET" or "DELETE";
        var parameters = Placeholder()
            .Matches(path)
            .Select(match => Parameter(new(match.Groups[1].Value, "string", true, null), "path"))
            .Concat(inQuery ? route.Fields.Select(field => Parameter(field, "query")) : []);
        var failure = Body(Object([new("error", "string", true, null)])).With("description", "What went wrong");
        return new JsonFields
        {
            { "summary", route.Summary },
            {
                "description",
                route.Scope == Scope.Anyone
                    ? "Needs no token."
                    : $"Where tokens are required, it needs the scope {route.Scope.ToString().ToLowerInvariant()}."
            },
            { "parameters", parameters },
            {
                "responses",
                new JsonFields
                {
                    {
                        "2XX",
                        new JsonFields { { "description", route.Summary } }
                    },
                    { "default", failure },
                }
            },
        }.With("requestBody", inQuery || route.Fields.Length == 0 ? null : Body(Object(route.Fields)));
    }

    private static JsonFields Parameter(Field field, string place) =>
        new()
        {
            { "name", field.Name },
            { "in", place },
            { "required", field.Required },
            { "schema", Schema(field) },
        };

    private static JsonFields Body(JsonFields schema) =>
        new()
        {
            {
                "content",
                new JsonFields
                {
                    {
                        "application/json",
                        new JsonFields { { "schema", schema } }
                    },
                }
            },
        };

    private static JsonFields Object(Field[] fields) =>
        new JsonFields
        {
            { "type", "object" },
            { "properties", fields.Aggregate(new JsonFields(), (all, field) => all.With(field.Name, Schema(field))) },
        }.With(
            "required",
            fields.Any(field => field.Required)
                ? fields.Where(field => field.Required).Select(field => field.Name)
                : null
        );

    private static JsonFields Schema(Field field) =>
        new JsonFields()
            .With(
                "type",
                field.Type switch
                {
                    "int" => "integer",
                    "ms" => "number",
                    "bool" => "boolean",
                    "list" => "array",
                    "any" => null,
                    var same => same,
                }
            )
            .With("items", field.Type == "list" ? new JsonFields() : null)
            .With("maximum", field.Type == "ms" ? Field.MaxMs : null)
            .With("default", field.Default is null ? null : field.FromText(field.Default));

    [GeneratedRegex(@"\{(\w+)\}")]
    private static partial Regex Placeholder();
}
