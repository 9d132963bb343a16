using System.Drawing;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace LvvSim.Imaging;

/// <param name="Threshold">The share of compared pixels that may differ, in percent.</param>
/// <param name="ColorTolerance">How far a channel may be off, from 0 to 255, before its pixel differs.</param>
internal sealed record Tolerance(double Threshold = 0, int ColorTolerance = 0)
{
    public double Threshold { get; } =
        Threshold is >= 0 and <= 100
            ? Threshold
            : throw new BadInputException("threshold must be a percentage from 0 to 100");

    public int ColorTolerance { get; } =
        ColorTolerance is >= 0 and <= 255
            ? ColorTolerance
            : throw new BadInputException("the colour tolerance must be from 0 to 255");
}

internal readonly record struct Difference(int Pixels, int Compared)
{
    public double Percentage => 100.0 * Pixels / Compared;
}

/// <summary>Compares frames of one size. Every pixel counts, anti-aliased edges too.</summary>
internal static class FrameComparer
{
    public static Difference Compare(Frame expected, Frame actual, int colorTolerance, IReadOnlyList<Rectangle> ignored)
    {
        int differing = 0,
            compared = 0;
        foreach (var (start, length) in ComparedRuns(actual, ignored))
        {
            differing += Count(
                expected.Pixels.AsSpan(start, length),
                actual.Pixels.AsSpan(start, length),
                (byte)colorTolerance
            );
            compared += length;
        }

        return compared > 0
            ? new(differing, compared)
            : throw new BadInputException("the ignored regions cover the whole picture, so nothing would be compared");
    }

    /// <summary>The differing pixels, in reading order.</summary>
    public static IEnumerable<Point> Locate(
        Frame expected,
        Frame actual,
        int colorTolerance,
        IReadOnlyList<Rectangle> ignored
    )
    {
        foreach (var (start, length) in ComparedRuns(actual, ignored))
        {
            for (var i = start; i < start + length; i++)
            {
                if (Differs(expected.Pixels[i], actual.Pixels[i], colorTolerance))
                    yield return new(i % actual.Width, i / actual.Width);
            }
        }
    }

    /// <summary>The actual frame, faded, with the differing pixels in red.</summary>
    public static Frame Highlight(Frame actual, IEnumerable<Point> differing)
    {
        var picture = new Frame(actual.Width, actual.Height);
        for (var i = 0; i < picture.Pixels.Length; i++)
            picture.Pixels[i] = 0xffb0b0b0 + (actual.Pixels[i] >> 2 & 0x3f3f3f);
        foreach (var point in differing)
            picture.Row(point.Y)[point.X] = 0xffff0030;
        return picture;
    }

    private static List<(int Start, int Length)> ComparedRuns(Frame frame, IReadOnlyList<Rectangle> ignored)
    {
        if (ignored.Count == 0)
            return [(0, frame.Pixels.Length)];
        var holes = ignored
            .Select(area => Rectangle.Intersect(area, frame.Bounds))
            .Where(area => area.Width > 0)
            .OrderBy(area => area.X)
            .ToList();
        var runs = new List<(int, int)>();
        var start = 0;
        for (var y = 0; y < frame.Height; y++)
        {
            foreach (var hole in holes)
            {
                if (y < hole.Top || y >= hole.Bottom)
                    continue;
                var from = y * frame.Width + hole.Left;
                if (from > start)
                    runs.Add((start, from - start));
                start = Math.Max(start, from + hole.Width);
            }
        }

        runs.Add((start, frame.Pixels.Length - start));
        return runs;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Count(ReadOnlySpan<uint> expected, ReadOnlySpan<uint> actual, byte tolerance)
    {
        if (expected.SequenceEqual(actual))
            return 0;
        var left = MemoryMarshal.Cast<uint, Vector<byte>>(expected);
        var right = MemoryMarshal.Cast<uint, Vector<byte>>(actual)[..left.Length];
        var allowed = new Vector<byte>(tolerance);
        var alike = Vector<int>.Zero;
        for (var i = 0; i < left.Length; i++)
        {
            var distance = Vector.Max(left[i], right[i]) - Vector.Min(left[i], right[i]);
            // A pixel whose four channels are all within the tolerance adds one to its lane.
            alike -= Vector.Equals(Vector.AsVectorInt32(Vector.Max(distance, allowed)), Vector.AsVectorInt32(allowed));
        }

        var done = left.Length * Vector<uint>.Count;
        var differing = done - Vector.Sum(alike);
        for (var i = done; i < expected.Length; i++)
            differing += Differs(expected[i], actual[i], tolerance) ? 1 : 0;
        return differing;
    }

    private static bool Differs(uint expected, uint actual, int tolerance) =>
        expected != actual
        && (
            Off(expected, actual) > tolerance
            || Off(expected >> 8, actual >> 8) > tolerance
            || Off(expected >> 16, actual >> 16) > tolerance
        );

    private static int Off(uint left, uint right) => Math.Abs((byte)left - (byte)right);
}
