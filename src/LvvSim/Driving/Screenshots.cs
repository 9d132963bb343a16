using System.Drawing;
using LvvSim.Imaging;
using LvvSim.Support;
using LvvSim.Targets;

namespace LvvSim.Driving;

/// <summary>What to take a picture of, and what to leave out of its comparison.</summary>
internal sealed record Shot
{
    /// <summary>Null for the whole screen.</summary>
    public Selector? Of { get; init; }

    public Tolerance Tolerance { get; init; } = new();

    /// <summary>In the picture's own coordinates.</summary>
    public IReadOnlyList<Rectangle> Ignore { get; init; } = [];

    public IReadOnlyList<Selector> Mask { get; init; } = [];
}

/// <summary>A frame beside its reference.</summary>
internal sealed record Comparison(string Reference, Frame Actual, Point Origin)
{
    /// <summary>Null if the reference is missing.</summary>
    public Frame? Expected { get; init; }

    public bool Written { get; init; }

    /// <summary>Null if there is no reference of the same size.</summary>
    public Difference? Difference { get; init; }

    public IReadOnlyList<Rectangle> Ignored { get; init; } = [];

    public Tolerance Tolerance { get; init; } = new();

    public bool Passed => Written || Difference?.Percentage <= Tolerance.Threshold;
}

internal static class Screenshots
{
    private static readonly TimeSpan RetryStep = TimeSpan.FromMilliseconds(100);

    public static Frame Screenshot(this Session session, Selector? of, TimeSpan? timeout)
    {
        if (of is not null)
            session.ScrollIntoView(of, timeout);
        return Take(session, of).Frame;
    }

    public static void ExpectScreenshot(this Session session, string name, Shot shot, bool settle, TimeSpan? timeout)
    {
        var reference = session.Options.References.PathOf(name, ".png");
        if (shot.Of is not null)
            session.ScrollIntoView(shot.Of, timeout);
        if (settle)
            session.Settle(timeout);
        Comparison? first = null;
        var matched = session.Retry(
            timeout,
            () =>
            {
                var comparison = session.Compare(reference, shot, mayWrite: true);
                first ??= comparison;
                if (comparison.Passed)
                    comparison.Actual.Recycle();
                return comparison.Expected is null && !comparison.Written
                    ? throw new UiAssertionException(session.Explain(comparison))
                    : comparison.Passed;
            },
            RetryStep
        );
        // The first frame is the one that --update would write.
        if (!matched)
            throw new UiAssertionException(session.Explain(first!, session.Waited(timeout)));
    }

    /// <param name="mayWrite">False when the caller only asks: a difference may be just what it hopes for.</param>
    public static Comparison Compare(this Session session, string reference, Shot shot, bool mayWrite)
    {
        var (frame, origin) = Take(session, shot.Of);
        var references = session.Options.References;
        var result = new Comparison(reference, frame, origin)
        {
            Tolerance = shot.Tolerance,
            Ignored = [.. shot.Ignore, .. Masked(session, shot, origin)],
        };
        if (mayWrite && WhyItCannotFail(result) is { } reason)
            session.Doubt($"the comparison with {Words.ShortPath(reference)} cannot fail: {reason}");
        lock (references.Gate)
        {
            var exists = Path.Exists(reference);
            if ((mayWrite || !exists) && references.ClaimWrite(reference))
            {
                if (exists && IsCurrent(result, references))
                    return result with { Written = true };
                references.Save(reference, frame);
                session.Notes.Add($"{(exists ? "updated" : "created")} {Words.ShortPath(reference)}");
                return result with { Written = true };
            }

            if (!exists)
                return result;
        }

        return Against(result, references.Load(reference));
    }

    private static string? WhyItCannotFail(Comparison comparison)
    {
        var (tolerance, bounds) = (comparison.Tolerance, comparison.Actual.Bounds);
        if (tolerance.Threshold >= 100)
            return "its threshold allows every pixel to differ";
        if (tolerance.ColorTolerance >= byte.MaxValue)
            return "its colour tolerance allows any colour";
        return Cover(comparison.Ignored, bounds) ? "all of it is masked or ignored" : null;
    }

    private static bool Cover(IReadOnlyList<Rectangle> boxes, Rectangle whole)
    {
        // An uncovered area has a top left corner, which lies on the edges of the whole or of the boxes.
        var lefts = boxes.Select(box => box.Right).Append(whole.Left);
        var tops = boxes.Select(box => box.Bottom).Append(whole.Top).ToList();
        return lefts.All(x => tops.TrueForAll(y => !whole.Contains(x, y) || boxes.Any(box => box.Contains(x, y))));
    }

    private static Comparison Against(Comparison result, Frame expected) =>
        result with
        {
            Expected = expected,
            Difference =
                expected.Bounds == result.Actual.Bounds
                    ? FrameComparer.Compare(expected, result.Actual, result.Tolerance.ColorTolerance, result.Ignored)
                    : null,
        };

    /// <summary>--update leaves an equal reference alone, and replaces an unreadable one as asked.</summary>
    private static bool IsCurrent(Comparison result, References references)
    {
        try
        {
            return Against(result with { Tolerance = new() }, references.Load(result.Reference)).Passed;
        }
        catch (LvvSimException)
        {
            return false;
        }
    }

    /// <summary>Saves the pictures of a failed comparison, and says what changed and where.</summary>
    public static string Explain(this Session session, Comparison result, string waited = "")
    {
        var (name, actual) = (Path.GetFileNameWithoutExtension(result.Reference), result.Actual);
        if (result.Expected is not null)
            session.Attach("expected", name + ".expected", result.Expected);
        var picture = session.Attach("actual", name + ".actual", actual);
        var saved = $"actual: {Shown(picture)}";
        if (picture is not null)
        {
            var percentage = result.Difference?.Percentage ?? 100;
            session.Changes.Add(new(result.Reference, References.HashOf(result.Reference), picture, null, percentage));
        }

        if (result.Expected is not { } expected)
            return $"{References.ExplainMissing(result.Reference)}\n{saved}";

        var head = $"the screenshot differs from {Words.ShortPath(result.Reference)}";
        if (result.Difference is not { } difference)
            return $"{head}\nit is {actual.Width}x{actual.Height}, but the reference is {expected.Width}x{expected.Height}\n{saved}";

        var pixels = FrameComparer.Locate(expected, actual, result.Tolerance.ColorTolerance, result.Ignored).ToList();
        var first = pixels[0];
        var area = Rectangle.FromLTRB(
            pixels.Min(pixel => pixel.X),
            first.Y,
            pixels.Max(pixel => pixel.X) + 1,
            pixels[^1].Y + 1
        );
        var marked = Masks.MarkedOn(FrameComparer.Highlight(actual, pixels), result.Ignored);
        var diff = session.Attach("diff", name + ".diff", marked);
        if (picture is not null)
            session.Changes[^1] = session.Changes[^1] with { Diff = diff };
        var share = FormattableString.Invariant(
            $"{difference.Percentage:0.####}%, allowed {result.Tolerance.Threshold}%"
        );
        var (was, now) = (expected.Row(first.Y)[first.X] & 0xffffff, actual.Row(first.Y)[first.X] & 0xffffff);
        string?[] lines =
        [
            head,
            $"{Words.Count(difference.Pixels, "pixel")} ({share}) in {Place(area)} {waited}".TrimEnd(),
            $"first at {first.X},{first.Y}: expected #{was:x6}, actual #{now:x6}",
            $"widgets there: {Words.List(WidgetsUnder(session, pixels, result.Origin), 6)}",
            result.Ignored.Count == 0
                ? null
                : $"not compared, and blue in the diff: {Words.List(result.Ignored.Select(Place), 6)}",
            saved,
            $"diff: {Shown(diff)}",
        ];
        return string.Join('\n', lines.OfType<string>());

        static string Place(Rectangle box) => $"{box.Width}x{box.Height} at {box.X},{box.Y}";

        static string Shown(string? path) => path is null ? "not saved" : Words.ShortPath(path);
    }

    /// <summary>The smallest visible widget at each of a sample of the pixels, most hits first.</summary>
    public static IEnumerable<string> WidgetsUnder(this Session session, List<Point> pixels, Point origin)
    {
        var widgets = session
            .Target.Widgets.Query(default)
            .Where(widget => widget is { Visible: true, Display: 0 })
            .Select(widget => (Widget: widget, widget.Box))
            .OrderBy(item => (long)item.Box.Width * item.Box.Height)
            .ToList();
        return pixels
            .Where((_, index) => index % (pixels.Count / 200 + 1) == 0)
            .Select(pixel => widgets.Find(item => item.Box.Contains(pixel + (Size)origin)).Widget)
            .OfType<Widget>()
            .GroupBy(widget => widget.ToString())
            .OrderByDescending(group => group.Count())
            .Select(group => group.Key);
    }

    private static IEnumerable<Rectangle> Masked(Session session, Shot shot, Point origin) =>
        Masks.Of(session, shot.Mask).Select(area => area with { Location = area.Location - (Size)origin });

    private static (Frame Frame, Point Origin) Take(Session session, Selector? of)
    {
        if (of is null)
            return (session.Target.Display.Capture(), default);
        var widget = session.Await(of, TimeSpan.Zero, "take a picture of", Detail.Brief);
        var frame = session.Target.Display.Capture(widget.Display);
        var area = Rectangle.Intersect(widget.Box, frame.Bounds);
        return widget.Visible && area.Width * area.Height > 0
            ? (frame.Crop(area), area.Location)
            : throw new UiAssertionException($"cannot take a picture of {of}\nit is not visible");
    }
}
