using System.Text;
using LvvSim.Imaging;
using LvvSim.Running.Authoring;
using LvvSim.Support;
using SixLabors.ImageSharp;
using SixLabors.ImageSharp.Formats.Gif;
using SixLabors.ImageSharp.Processing;

namespace LvvSim.Running.Tracing;

/// <summary>A zip to attach to a ticket: the steps, the logs, a GIF, and a test that does it all again.</summary>
internal static class BugReport
{
    private const int MaxGifFrames = 40,
        MaxGifWidth = 800;

    public static byte[] From(Trace trace)
    {
        var steps = trace.Index.Items("steps");
        var statements = steps
            .Select(step => PythonWriter.Statement(step.GetProperty("call")))
            .OfType<string>()
            .ToList();
        var snapshots = trace.Index.Items("snapshots");
        var shown = steps
            .SelectMany(step => (int?[])[step.Int("before"), step.Int("after")])
            .Append(trace.Index.Int("last"))
            .OfType<int>()
            .Select(number => snapshots.ElementAtOrDefault(number).Int("frame") ?? -1)
            .Where(frame => frame >= 0 && frame < trace.Frames.Count)
            .ToList();
        var frames = shown
            .Where((frame, place) => place == 0 || frame != shown[place - 1])
            .TakeLast(MaxGifFrames)
            .Select(frame => Png.Decode(trace.Frames[frame]))
            .ToList();

        // Indented blocks, because no text can close one.
        var report = $"""
            # Bug report

            {Block($"{trace.Index.String("test")} on {trace.Index.String("target")}")}

            ## What happened

            {Block(trace.Index.String("error") ?? "No failure was recorded.")}

            ## Steps, from a fresh start

            {Block(string.Join('\n', statements.Select((statement, place) => $"{place + 1}. {statement}")))}

            ![The screens](replay.gif)

            Replay it with `lvvsim run test_replay.py`. {trace.Index.String("note")}

            """;
        return TraceFile.Zip([
            ("report.md", Encoding.UTF8.GetBytes(report)),
            (
                "logs.txt",
                Encoding.UTF8.GetBytes(string.Concat(trace.Index.Strings("logs").Select(line => line + "\n")))
            ),
            ("test_replay.py", Encoding.UTF8.GetBytes(PythonWriter.Test("replay", statements))),
            .. frames.Count == 0 ? [] : ((string, byte[])[])[("replay.gif", Gif(frames))],
        ]);
    }

    private static string Block(string text) => "    " + text.ReplaceLineEndings("\n    ");

    private static byte[] Gif(List<Frame> frames)
    {
        var scale = Math.Min(1, (double)MaxGifWidth / frames[0].Width);
        var size = new Size(Math.Max(1, (int)(frames[0].Width * scale)), Math.Max(1, (int)(frames[0].Height * scale)));
        using var animation = new Image<SixLabors.ImageSharp.PixelFormats.Bgra32>(size.Width, size.Height);
        foreach (var frame in frames)
        {
            using var image = Png.ToImage(frame);
            if (image.Size() != size)
                image.Mutate(picture => picture.Resize(new ResizeOptions { Size = size, Mode = ResizeMode.Pad }));
            animation.Frames.AddFrame(image.Frames.RootFrame).Metadata.GetGifMetadata().FrameDelay = 90;
        }

        animation.Frames.RemoveFrame(0);
        animation.Metadata.GetGifMetadata().RepeatCount = 0;
        using var stream = new MemoryStream();
        animation.Save(
            stream,
            new GifEncoder
            {
                ColorTableMode = GifColorTableMode.Local,
                Quantizer = new SixLabors.ImageSharp.Processing.Processors.Quantization.OctreeQuantizer(
                    new() { Dither = null }
                ),
            }
        );
        return stream.ToArray();
    }
}
