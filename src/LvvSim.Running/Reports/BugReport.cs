using System.Text;
using LvvSim.Imaging;
using LvvSim.Steps;
using LvvSim.Tracing;
using SixLabors.ImageSharp;
using SixLabors.ImageSharp.Formats.Gif;
using SixLabors.ImageSharp.Processing;

namespace LvvSim.Running.Reports;

/// <summary>A zip to attach to a ticket: the steps, the logs, a GIF, and a test that does it all again.</summary>
/// <param name="Subject">What ran, and where.</param>
/// <param name="Screens">What was shown on the way, in order.</param>
internal sealed record BugReport(
    string Subject,
    string? Error,
    IReadOnlyList<Step> Steps,
    IReadOnlyList<string> Logs,
    IReadOnlyList<Frame> Screens
)
{
    private const int MaxGifFrames = 40,
        MaxGifWidth = 800;

    /// <summary>What a reader must know about the pictures.</summary>
    public string? Note { get; init; }

    /// <summary>The steps before the firmware booted.</summary>
    public IReadOnlyList<Step> World { get; init; } = [];

    public static BugReport Of(Trace trace)
    {
        var index = trace.Index;
        var shown = index
            .Steps.SelectMany(step => (int?[])[step.Before, step.After])
            .Append(index.Last)
            .Select(number => index.Snapshots.ElementAtOrDefault(number ?? -1)?.Frame ?? -1)
            .Where(frame => frame >= 0 && frame < trace.Frames.Count)
            .ToList();
        var screens = shown.Where((frame, place) => place == 0 || frame != shown[place - 1]).TakeLast(MaxGifFrames);
        // A call that was malformed did nothing to the app.
        IEnumerable<Step> StepsOf(bool isBeforeBoot) =>
            index
                .Steps.Where(step => StepCatalog.IsBeforeBoot(step.Call) == isBeforeBoot)
                .Select(step => Answer.To(() => StepCatalog.Parse(step.Call)).Result)
                .OfType<Step>();
        return new(
            $"{index.Test} on {index.Target}",
            index.Error,
            [.. StepsOf(isBeforeBoot: false)],
            index.Logs,
            [.. screens.Select(frame => Png.Decode(trace.Frames[frame]))]
        )
        {
            Note = index.Note,
            World = [.. StepsOf(isBeforeBoot: true)],
        };
    }

    public byte[] ToZip()
    {
        var test = new PythonFile { World = World }
            .Test("replay")
            .Steps(Steps);
        var calls = PythonFile.Replay(World).Select(call => call.OnWorld()).Concat(PythonFile.Replay(Steps));
        var numbered = calls.Select((statement, place) => $"{place + 1}. {statement}");
        // Indented blocks, because no text can close one.
        var report = $"""
            # Bug report

            {Block(Subject)}

            ## What happened

            {Block(Error ?? "No failure was recorded.")}

            ## Steps, from a fresh start

            {Block(string.Join('\n', numbered))}

            ![The screens](replay.gif)

            Replay it with `lvvsim run test_replay.py`. {Note}

            """;
        List<(string, byte[])> files =
        [
            ("report.md", Encoding.UTF8.GetBytes(report)),
            ("logs.txt", Encoding.UTF8.GetBytes(string.Concat(Logs.Select(line => line + "\n")))),
            ("test_replay.py", Encoding.UTF8.GetBytes(test.ToString())),
        ];
        if (Screens.Count > 0)
            files.Add(("replay.gif", Gif([.. Screens.TakeLast(MaxGifFrames)])));
        return TraceFile.Zip(files);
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
