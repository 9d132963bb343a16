using System.Diagnostics;
using System.Drawing;
using System.Text.Json;
using LvvSim.Imaging;
using LvvSim.Support;

namespace LvvSim.Targets.Remote;

/// <summary>Answers the requests of LvvSim's agent with the commands of LVV's, and refuses what those cannot do.</summary>
internal sealed class LvvTranslator(Wire wire, TimeSpan patience)
{
    private const int GestureStride = 60;

    private static readonly TimeSpan Step = TimeSpan.FromMilliseconds(35),
        StillFor = TimeSpan.FromMilliseconds(100);

    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private LvvTree? _tree;

    public ReadOnlyMemory<byte> Answer(JsonElement request)
    {
        var command = request.RequiredString("cmd");
        if (command == "screenshot")
            return Screenshot();
        return Json.Line(Translate(command, request).With("now", _clock.Elapsed));
    }

    public static Frame DecodeScreenshot(JsonElement header, ReadOnlySpan<byte> data)
    {
        var (width, height, stride, format) = Layout(header);
        // LVGL puts a palette of two colours before one-bit pixels.
        return Frame.Decode(
            format == ColorFormat.I1 && data.Length == stride * height + 8 ? data[8..] : data,
            width,
            height,
            stride,
            format
        );
    }

    private static (int Width, int Height, int Stride, ColorFormat Format) Layout(JsonElement header)
    {
        var (width, height, stride) = (
            header.RequiredInt("width"),
            header.RequiredInt("height"),
            header.RequiredInt("stride")
        );
        Frame.CheckSize(width, height);
        // LVV's docs call RGB565 7, which is LVGL's I1.
        var format = (ColorFormat)header.RequiredInt("format");
        return (width, height, stride, format == ColorFormat.I1 && stride >= 2 * width ? ColorFormat.RGB565 : format);
    }

    private JsonFields Translate(string command, JsonElement request)
    {
        switch (command)
        {
            case "info":
                var screen = Ask(new() { { "cmd", "get_screen_info" } });
                var logs = Send(new() { { "cmd", "set_log_capture" }, { "enable", 1 } }).Field("error") is null;
                return new()
                {
                    { "version", Ask(new() { { "cmd", "ping" } }).String("version") ?? "" },
                    { "max_request", 1024 },
                    { "toolkit", "LVV's agent" },
                    { "toolkit_version", "" },
                    { "width", screen.RequiredInt("width") },
                    { "height", screen.RequiredInt("height") },
                    { "color_format", "" },
                    { "capabilities", logs ? (string[])["names", "logs"] : ["names"] },
                };
            case "query":
                return new() { { "widgets", ReadTree().Select(request.Id("within"), request.Id("id")) } };
            case "aim" when request.Field("part") is null && request.Field("value") is null:
                return (_tree ?? ReadTree()).Aim(
                    request.Id("id"),
                    request.Field("x") is null ? null : PointOf(request),
                    request.Bool("touch") == true
                );
            case "touch":
                return new() { { "received", Touch(request) } };
            case "wait":
                wire.Idle(request.Milliseconds("ms") ?? default);
                return [];
            case "settle":
                return new() { { "settled", Settle(request.Milliseconds("ms") ?? default) } };
            case "sync":
                // Older firmware answers with an error.
                if (Forward(request).Field("error") is not null)
                    wire.Idle(Step);
                return [];
            case "logs":
                var lines = Send(new() { { "cmd", "get_logs" } }).Strings("logs").ConvertAll(line => line.TrimEnd());
                if (lines.Count > 0)
                    Send(new() { { "cmd", "clear_logs" } });
                return new() { { "logs", lines } };
            case "key" when request.Field("ms") is null && request.String("key") is not ("DEL" or "HOME" or "END"):
            case "type" or "press" or "move_to" or "release" or "get_screen_info" or "get_metrics":
                var fields = new JsonFields();
                foreach (var field in Forward(request).EnumerateObject())
                    fields.Add(field.Name, field.Value);
                return fields;
            default:
                throw new UnsupportedException(
                    $"LVV's agent has no way to do {Words.Quote(command)}; LvvSim's agent has"
                );
        }
    }

    private static Point PointOf(JsonElement json) => new(json.RequiredInt("x"), json.RequiredInt("y"));

    private LvvTree ReadTree() =>
        _tree = new(
            Ask(new() { { "cmd", "get_tree" } }).Field("tree") ?? throw new IOException("the agent's reply has no tree")
        );

    /// <summary>The agent cannot tell of animations, so the tree is watched until it holds still.</summary>
    private bool Settle(TimeSpan timeout)
    {
        var end = _clock.Elapsed + timeout;
        for (var before = ReadTree(); ; before = _tree!)
        {
            wire.Idle(StillFor);
            if (JsonElement.DeepEquals(before.Root, ReadTree().Root))
                return true;
            if (_clock.Elapsed > end)
                return false;
        }
    }

    private bool Touch(JsonElement request)
    {
        var path = request
            .Items("path")
            .Select(number => number.GetInt32())
            .Chunk(3)
            .Select(triple => new Waypoint(new(triple[0], triple[1]), TimeSpan.FromMilliseconds(triple[2])))
            .ToList();
        for (var count = request.Int("count") ?? 1; count > 0; count--)
        {
            if (path is [var tap] && tap.Time <= Targets.Touch.ClickTime)
            {
                // By name, the agent checks its own hit test, which knows more than the tree shows.
                if (_tree?.NameOfMiddle(request.Id("expect"), tap.Point) is not { } name)
                    Point("click_at", tap.Point);
                else if (Ask(new() { { "cmd", "click" }, { "name", name } }).Bool("received") == false)
                    throw new UiAssertionException(
                        $"cannot click {name}\nthe agent says that another widget took the click"
                    );
                continue;
            }

            Point("press", path[0].Point);
            wire.Idle(path[0].Time + Step);
            foreach (var (from, to) in path.Zip(path.Skip(1)))
            {
                // The agent's own swipe blocks its loop, for good where that loop drives the tick. And it lets LVGL see
                // the finger stop between our steps, so only a long stride counts as a gesture.
                var stride = request.Bool("rest") == true ? 1 : GestureStride;
                var distance = Math.Max(Math.Abs(to.Point.X - from.Point.X), Math.Abs(to.Point.Y - from.Point.Y));
                var steps = Math.Max(1, Math.Min((int)(to.Time / Step), distance / stride));
                for (var step = 1; step <= steps; step++)
                {
                    wire.Idle(to.Time / steps);
                    Point(
                        "move_to",
                        from.Point + Size.Round((SizeF)((Size)to.Point - (Size)from.Point) * step / steps)
                    );
                }
            }

            if (request.Bool("rest") == true)
                wire.Idle(StillFor * 3);
            Ask(new() { { "cmd", "release" } });
        }

        Translate("sync", Json.Element(new JsonFields { { "cmd", "sync" } }));
        return true;

        void Point(string command, Point point) =>
            Ask(
                new()
                {
                    { "cmd", command },
                    { "x", point.X },
                    { "y", point.Y },
                }
            );
    }

    private byte[] Screenshot()
    {
        var header = Ask(new() { { "cmd", "screenshot" } });
        long size;
        try
        {
            var (width, height, stride, _) = Layout(header);
            size = header.RequiredInt("data_size");
            if (stride < 1 || stride > 4 * width + 1024 || size < 1 || size > (long)stride * (height + 1) + 4096)
                throw new LvvSimException($"{size} bytes with a stride of {stride} do not fit {width}x{height}");
        }
        catch (Exception error) when (error is LvvSimException or BadInputException)
        {
            // The pixels that follow cannot be skipped, so the link is of no more use.
            throw new IOException($"the board announced a screenshot that cannot be right: {error.Message}", error);
        }

        var line = Json.Line(header);
        var reply = new byte[line.Length + size];
        line.CopyTo(reply);
        return wire.ReadRaw(reply.AsSpan(line.Length), patience) ? reply : throw new TimeoutException();
    }

    private JsonElement Ask(JsonFields request) =>
        Send(request) is var reply && reply.String("error") is { } problem
            ? throw LvvSimException.Refusal($"LVV's agent says: {problem}")
            : reply;

    private JsonElement Send(JsonFields request) => Forward(Json.Element(request));

    private JsonElement Forward(JsonElement request)
    {
        wire.SendPlain(Json.Line(request).Span[..^1]);
        try
        {
            var reply = Json.Parse(wire.ReadPlain(patience) ?? throw new TimeoutException());
            return reply.ValueKind == JsonValueKind.Object ? reply : throw new JsonException();
        }
        catch (JsonException error)
        {
            throw new IOException(
                "the reply of LVV's agent is damaged, and its protocol has no way to repeat it",
                error
            );
        }
    }
}
