using LvvSim.Imaging;
using LvvSim.Targets;
using LvvSim.Targets.Native;

namespace LvvSim.Tests.Targets;

public class DisplayTests
{
    public static TheoryData<string> Formats => [.. Enum.GetNames<ColorFormat>().Except(["RGB332", "MONO8"])];

    [Theory]
    [MemberData(nameof(Formats))]
    public void Corners_have_their_colours_and_take_clicks_at_every_rotation_and_stride(string name)
    {
        var format = Enum.Parse<ColorFormat>(name);
        foreach (var (rotation, padding) in ((int, int)[])[(0, 0), (0, 12), (90, 0), (180, 4), (270, 20)])
        {
            using var target = Shorthand.InProcess(
                "gallery",
                new()
                {
                    Size = new(203, 121),
                    ColorFormat = format,
                    Rotation = rotation,
                    StridePadding = padding,
                }
            );
            target.Hooks.CallAction("page", "corners");
            var frame = target.Display.Capture();
            Assert.Equal(rotation % 180 == 0 ? (203, 121) : (121, 203), (frame.Width, frame.Height));
            uint[] corners =
            [
                frame.Row(0)[0],
                frame.Row(0)[^1],
                frame.Row(frame.Height - 1)[0],
                frame.Row(frame.Height - 1)[^1],
            ];
            uint[] expected = format switch
            {
                ColorFormat.I1 => [0xffffff, 0, 0xffffff, 0],
                ColorFormat.L8 or ColorFormat.AL88 => [0xffffff, 0x4c4c4c, 0x969696, 0x1b1b1b],
                _ => [0xffffff, 0xff0000, 0x00ff00, 0x0000ff],
            };
            Assert.Equal(expected, corners.Select(pixel => pixel & 0xffffff));
            // The edges of a corner, which a wrong stride would shear.
            Assert.Equal(
                [0xffffffff, 0xff000000, 0xff000000],
                (uint[])[frame.Row(6)[10], frame.Row(6)[11], frame.Row(7)[10]]
            );

            foreach (var corner in (string[])["top_left", "top_right", "bottom_left", "bottom_right"])
                target.Click(corner);
            Assert.Equal("top_left top_right bottom_left bottom_right ", target.Widget("events").Text);
        }
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void A_board_gives_the_same_pixels_in_every_render_mode_and_rotation(string name)
    {
        foreach (var rotation in (int[])[0, 90, 180, 270])
        {
            using var reference = Shorthand.InProcess(
                "gallery",
                new DisplayOptions
                {
                    Size = new(203, 121),
                    ColorFormat = Enum.Parse<ColorFormat>(name),
                    Rotation = rotation,
                }
            );
            reference.Hooks.CallAction("page", "corners");
            foreach (var mode in (string[])["partial", "direct", "full"])
            {
                using var board = Board.Tcp(
                    "gallery",
                    "--size",
                    "203x121",
                    "--color-format",
                    name,
                    "--rotation",
                    $"{rotation}",
                    "--render-mode",
                    mode
                );
                using var target = board.Connect();
                // The second frame is sent as a change to this one.
                target.Display.Capture();
                target.Hooks.CallAction("page", "corners");
                Shorthand.AssertSame(reference.SettledFrame(), target.SettledFrame());
                target.Click("top_right");
                Assert.Equal("top_right ", target.Widget("events").Text);
            }
        }
    }

    [Fact]
    public void A_worker_gives_the_same_pixels_while_its_frames_grow_and_shrink()
    {
        // With padded rows, a rotation changes a frame's size in bytes.
        var display = new DisplayOptions { Size = new(400, 121), StridePadding = 64 };
        using ITarget worker = new WorkerTarget(Repo.App("gallery"), display).Started(),
            reference = Shorthand.InProcess("gallery", display);
        foreach (var quarters in (int[])[0, 1, 2, 3])
        {
            foreach (var target in (ITarget[])[worker, reference])
            {
                target.Hooks.CallAction("rotate", $"{quarters}");
                target.Hooks.CallAction("page", "corners");
            }

            Shorthand.AssertSame(reference.Display.Capture(), worker.Display.Capture());
        }
    }

    [Fact]
    public void Two_hundred_repeats_give_identical_pixels_in_the_middle_of_an_animation()
    {
        using var target = Shorthand.InProcess("thermostat");
        Frame? first = null;
        for (var repeat = 0; repeat < 200; repeat++)
        {
            target.Start(fresh: true);
            target.Hooks.CallAction("sensor", "15");
            target.Click("btn_settings");
            target.Clock.Wait(TimeSpan.FromMilliseconds(70));
            var frame = target.Display.Capture();
            Assert.True((first ??= frame).Pixels.AsSpan().SequenceEqual(frame.Pixels), $"repeat {repeat} differs");
        }
    }
}
