using System.Text.Json.Serialization;
using LvvSim.Driving;
using LvvSim.Imaging;
using LvvSim.Server.Access;
using LvvSim.Server.Http;
using LvvSim.Server.Live;
using LvvSim.Steps;
using Microsoft.AspNetCore.Http.HttpResults;

namespace LvvSim.Server.Routes;

/// <param name="Threshold">In percent.</param>
internal sealed record CompareRequest(
    string Reference,
    double? Threshold = null,
    [property: JsonPropertyName("color_threshold")] double ColorThreshold = LvvRules.ColorTolerance,
    [property: JsonPropertyName("ignore_regions")] IReadOnlyList<Region>? IgnoreRegions = null
);

/// <param name="FirstRun">The reference was created, so nothing was compared.</param>
internal sealed record CompareReply(
    bool Passed,
    [property: JsonPropertyName("first_run")]
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
        bool? FirstRun = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] bool? Identical = null,
    [property: JsonPropertyName("diff_percentage")]
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
        double? DiffPercentage = null,
    [property: JsonPropertyName("diff_pixels")]
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
        long? DiffPixels = null,
    [property: JsonPropertyName("total_pixels")]
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
        long? TotalPixels = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] string? Message = null
);

internal sealed record FrameReply(
    long Id,
    [property: JsonPropertyName("time_ms")] TimeSpan Time,
    int Width,
    int Height
);

internal sealed record FramesReply(IReadOnlyList<FrameReply> Frames);

/// <summary>What a target shows and has lately shown.</summary>
internal static class ScreenRoutes
{
    public static void Map(RouteGroupBuilder target)
    {
        var view = target.Needing(Scope.View);
        view.MapGet("screen-info", Describe).WithSummary("The display's size and colour format");
        view.MapGet("screenshot", Screenshot).GivesFile(Files.Png).WithSummary("The screen as a PNG");
        view.MapGet("frames", Frames).WithSummary("The last 30 different frames");
        view.MapGet("frames/{id}", OneFrame).GivesFile(Files.Png).WithSummary("One of them, as a PNG");
        target
            .Needing(Scope.Control)
            .MapPost("visual/compare", (LiveTarget live, Body<CompareRequest> body) =>
                live.Use(session => Compare(session, body.Value))
            )
            .WithSummary("Compare the screen with a reference, which outside CI is created if it is missing");
    }

    private static Task<ScreenInfoReply> Describe(LiveTarget live) =>
        live.Use(session => ScreenInfoReply.Of(session.Target.Display.Describe()));

    private static async Task<FileContentHttpResult> Screenshot(LiveTarget live) =>
        TypedResults.File((await live.Use(session => live.Show(session.Target))).Png, Files.Png);

    private static FramesReply Frames(LiveTarget live) =>
        new(
            live.Feed.Frames.ConvertAll(shown => new FrameReply(
                shown.Number,
                shown.Time,
                shown.Frame.Width,
                shown.Frame.Height
            ))
        );

    private static FileContentHttpResult OneFrame(LiveTarget live, string id) =>
        TypedResults.File(
            live.Feed.Frames.Find(shown => $"{shown.Number}" == id)?.Png ?? throw HttpError.NotFound("Frame"),
            Files.Png
        );

    private static CompareReply Compare(Session session, CompareRequest request)
    {
        var shot = new Shot
        {
            Tolerance = new(request.Threshold ?? session.Options.Threshold, (int)request.ColorThreshold),
            Ignore = Region.Boxes(request.IgnoreRegions),
        };
        var result = session.Compare(
            session.Options.References.PathOf(request.Reference, ".png"),
            shot,
            mayWrite: true
        );
        session.Notes.Clear();
        if (result.Written)
            return new(true, FirstRun: true, Message: "Reference image created");

        if (result.Expected is not { } expected)
            return new(false, Message: References.ExplainMissing(result.Reference));

        var actual = result.Actual;
        var (pixels, compared) = result.Difference ?? new(actual.Pixels.Length, actual.Pixels.Length);
        var sameSize = result.Difference is not null;
        return new(
            result.Passed,
            Identical: sameSize && FrameComparer.Compare(expected, actual, 0, result.Ignored).Pixels == 0,
            DiffPercentage: 100.0 * pixels / Math.Max(compared, 1),
            DiffPixels: pixels,
            TotalPixels: compared,
            Message: sameSize
                ? null
                : $"the screen is {actual.Width}x{actual.Height}, but the reference is {expected.Width}x{expected.Height}"
        );
    }
}
