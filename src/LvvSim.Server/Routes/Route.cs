using System.Text.Json;
using LvvSim.Driving;
using LvvSim.Server.Access;
using LvvSim.Server.Live;
using LvvSim.Support;

namespace LvvSim.Server.Routes;

/// <summary>One request, with its body, query and path values checked and joined in <paramref name="Args"/>.</summary>
internal sealed record Call(HttpContext Http, Site Site, LiveTarget? Target, JsonElement Args)
{
    public LiveTarget Live => Target ?? throw new HttpError(503, "this server has no target");

    public bool WantsEvents =>
        Http.Request.Headers.Accept.ToString().Contains("text/event-stream", StringComparison.Ordinal);

    public string this[string key] => Args.RequiredString(key);
}

/// <summary>An answer that is not 200 with JSON. Without content, the handler has written it.</summary>
internal sealed record Reply(
    object? Content,
    string Type = "application/json",
    int Status = 200,
    string? FileName = null
);

/// <summary>A field, written as name:type with ! if it is required or =value for its default.</summary>
internal sealed record Field(string Name, string Type, bool Required, string? Default)
{
    public const int MaxMs = 60_000;

    public static Field Parse(string text)
    {
        var parts = text.Split(':', '=');
        return new(parts[0], parts[1].TrimEnd('!'), text.EndsWith('!'), parts.ElementAtOrDefault(2));
    }

    /// <summary>A value from a query, where all is text, as the JSON it stands for.</summary>
    public object FromText(string text)
    {
        try
        {
            return Type == "string" ? text : JsonElement.Parse(text);
        }
        catch (JsonException)
        {
            throw new ArgumentException($"{Name} must be of the type {Type}, not {Words.Quote(text)}");
        }
    }

    public void Check(JsonElement args)
    {
        if (args.Field(Name) is null && Required)
            throw Json.Missing(Name);
        _ = Type switch
        {
            "string" => args.String(Name),
            "int" => args.Int(Name),
            "number" => args.Number(Name),
            "bool" => args.Bool(Name),
            "list" => args.Items(Name),
            "ms" => args.Number(Name) is < 0 or > MaxMs
                ? throw new ArgumentException($"{Name} must be from 0 to {MaxMs} ms")
                : null,
            _ => (object?)null,
        };
    }
}

/// <summary>A route's one definition, from which it is mapped, checked and documented.</summary>
internal sealed record Route(
    string Method,
    string Path,
    Scope Scope,
    string Summary,
    Field[] Fields,
    Func<Call, Task<object?>> Handle
)
{
    /// <summary>Also mapped under /api/targets/{target}/.</summary>
    public bool PerTarget { get; init; }

    /// <summary>Fills in the defaults and checks each field. Unknown ones are left alone, as LVV does.</summary>
    public JsonElement Check(JsonElement body, IEnumerable<KeyValuePair<string, string>>? texts = null)
    {
        if (body.ValueKind != JsonValueKind.Object)
            throw new ArgumentException("the body must be a JSON object");
        var values = new OrderedDictionary<string, object?>();
        foreach (var field in Fields.Where(field => field.Default is not null))
            values[field.Name] = field.FromText(field.Default!);
        foreach (
            var given in body.EnumerateObject()
                .Where(given => given.Value.ValueKind != JsonValueKind.Null || !values.ContainsKey(given.Name))
        )
            values[given.Name] = given.Value;
        foreach (var (name, text) in texts ?? [])
            values[name] = Array.Find(Fields, field => field.Name == name)?.FromText(text) ?? text;
        JsonFields joined = [.. values];
        var args = Json.Element(joined);
        foreach (var field in Fields)
            field.Check(args);
        return args;
    }
}

internal sealed class RouteTable : List<Route>
{
    /// <summary>Whether the routes added from now on belong to a target.</summary>
    public bool PerTarget { get; set; }

    /// <param name="route">Such as "POST click".</param>
    public void AddAsync<T>(string route, Scope scope, string summary, string fields, Func<Call, Task<T>> handle) =>
        Add(
            new(
                route.Split(' ')[0],
                route.Split(' ')[1],
                scope,
                summary,
                [.. fields.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(Field.Parse)],
                async call => await handle(call)
            )
            {
                PerTarget = PerTarget,
            }
        );

    /// <summary>A handler that returns null answers {"success": true}.</summary>
    public void Add(string route, Scope scope, string summary, string fields, Func<Call, object?> handle) =>
        AddAsync(route, scope, summary, fields, call => Task.FromResult(handle(call)));

    /// <summary>Adds a route that reads from the target.</summary>
    public void Read(string route, string summary, string fields, Func<Session, Call, object?> read) =>
        AddAsync(route, Scope.View, summary, fields, call => call.Live.Use(session => read(session, call)));

    /// <summary>Adds a route that does something to the app, and lists it among the interactions.</summary>
    public void Act(string path, string summary, string fields, Action<Session, Call> act) =>
        AddAsync($"POST {path}", Scope.Control, summary, fields, call =>
            call.Live.Interact<object?>(Describe(path, call), session =>
            {
                act(session, call);
                return null;
            })
        );

    /// <summary>Null for the moves of a drag, which would crowd out all else.</summary>
    public static string? Describe(string path, Call call) =>
        path == "move"
            ? null
            : Words.Shorten(
                string.Join(
                    ' ',
                    call.Args.EnumerateObject()
                        .Where(field => field.Name is not ("type" or "target"))
                        .Select(field => $"{field.Name}={Json.Text(field.Value)}")
                        .Prepend(path)
                ),
                200
            );
}
