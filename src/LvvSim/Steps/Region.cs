using System.Drawing;
using System.Text.Json;
using System.Text.Json.Serialization;
using LvvSim.Support;

namespace LvvSim.Steps;

/// <summary>A part of a picture: [x, y, width, height], or an object with those keys.</summary>
[JsonConverter(typeof(Converter))]
internal sealed record Region(Rectangle Box)
{
    private const int Limit = 1 << 20;

    private static readonly string[] Keys = ["x", "y", "width", "height"];

    public int[] Numbers => [Box.X, Box.Y, Box.Width, Box.Height];

    public static List<Rectangle> Boxes(IEnumerable<Region>? regions) =>
        [.. (regions ?? []).Select(region => region.Box)];

    private static Region Parse(JsonElement json)
    {
        var parts =
            json.ValueKind == JsonValueKind.Array
                ? json.EnumerateArray()
                : Keys.Select(key => json.Field(key) ?? default);
        var numbers = parts
            .Select(part => part.ValueKind == JsonValueKind.Number ? Math.Round(part.GetDouble()) : double.NaN)
            .ToList();
        if (
            numbers is [var x, var y, > 0 and var width, > 0 and var height]
            && numbers.TrueForAll(number => Math.Abs(number) < Limit)
        )
            return new(new Rectangle((int)x, (int)y, (int)width, (int)height));
        throw new BadInputException(
            $"a region is x, y and a positive width and height, not {Words.Shorten(Json.Text(json))}"
        );
    }

    internal sealed class Converter : JsonConverter<Region>
    {
        public override bool HandleNull => true;

        public override Region Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            Parse(JsonElement.ParseValue(ref reader));

        public override void Write(Utf8JsonWriter writer, Region value, JsonSerializerOptions options) =>
            Json.Write(writer, value.Numbers);
    }
}

internal static class Coordinates
{
    /// <summary>Scripts compute points with "/", so fractions are rounded.</summary>
    public static Point Round(double x, double y) => new((int)Math.Round(x), (int)Math.Round(y));
}
