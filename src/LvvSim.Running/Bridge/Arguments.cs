using System.Drawing;
using System.Globalization;
using System.Text.Json;
using LvvSim.Driving;
using LvvSim.Support;

namespace LvvSim.Running.Bridge;

/// <summary>Reads the arguments that several calls share.</summary>
internal static class Arguments
{
    public static TimeSpan? Timeout(this JsonElement args) => args.Milliseconds("timeout_ms");

    public static TimeSpan Duration(this JsonElement args) => args.Milliseconds("ms") ?? throw Json.Missing("ms");

    /// <summary>An ISO 8601 time. Without an offset it is UTC.</summary>
    public static DateTimeOffset Moment(this JsonElement args) =>
        DateTimeOffset.TryParse(
            args.RequiredString("time"),
            CultureInfo.InvariantCulture,
            DateTimeStyles.AssumeUniversal,
            out var time
        )
            ? time
            : throw new ArgumentException($"{Words.Quote(args.RequiredString("time"))} is no date and time");

    /// <summary>Scripts compute points with "/", so fractions are rounded.</summary>
    public static Point Point(this JsonElement args, string x = "x", string y = "y") =>
        new(Coordinate(args, x), Coordinate(args, y));

    private static int Coordinate(JsonElement args, string key) =>
        (int)Math.Round(args.Number(key) ?? throw Json.Missing(key));

    public static Selector Locator(this JsonElement args, string key = "locator") =>
        args.OptionalLocator(key) ?? throw Json.Missing(key);

    public static Selector? OptionalLocator(this JsonElement args, string key = "locator") =>
        args.Field(key) is { } json ? ToSelector(json) : null;

    public static Selector ToSelector(JsonElement json)
    {
        var parsed = json.String("selector") is { } text ? Selector.Parse(text) : new();
        return parsed with
        {
            Within = json.OptionalLocator("within"),
            Name = json.String("name") ?? parsed.Name,
            Type = json.String("type") ?? parsed.Type,
            Text = json.String("text") ?? parsed.Text,
            TextContains = json.String("contains"),
            Visible = json.Bool("visible") ?? parsed.Visible,
            Index = json.Int("index"),
        };
    }

    public static Choice Choice(this JsonElement args) =>
        args.String("text") is { } text ? new(text) : new(null, args.RequiredInt("index"));

    /// <summary>Reads [x, y, width, height] or {"x": ..., "y": ..., "width": ..., "height": ...}.</summary>
    public static Rectangle ToRegion(JsonElement json)
    {
        if (json.ValueKind == JsonValueKind.Array && json.GetArrayLength() == 4)
        {
            json = Json.Element(
                new JsonFields
                {
                    { "x", json[0] },
                    { "y", json[1] },
                    { "width", json[2] },
                    { "height", json[3] },
                }
            );
        }

        var region =
            json.ValueKind == JsonValueKind.Object
                ? new Rectangle(json.Point(), new(json.Point("width", "height")))
                : default;
        const int Limit = 1 << 20;
        return
            region
                is { Width: > 0 and < Limit, Height: > 0 and < Limit, X: > -Limit and < Limit, Y: > -Limit and < Limit }
            ? region
            : throw new ArgumentException(
                $"a region is x, y and a positive width and height, not {Words.Shorten(Json.Text(json))}"
            );
    }

    public static Condition Condition(this JsonElement args)
    {
        if (args.String("pattern") is { } pattern)
            return Driving.Condition.Matching(Driving.Condition.Pattern(pattern));
        if (args.Field("contains") is { } part)
            return Driving.Condition.Containing(part);
        if (args.Number("min") is { } min)
            return Driving.Condition.Between(min, args.Number("max") ?? throw Json.Missing("max"));
        return Driving.Condition.EqualTo(
            args.TryGetProperty("equals", out var value) ? value : throw Json.Missing("equals")
        );
    }
}
