using System.Text;
using LvvSim.Imaging;
using LvvSim.Support;
using LvvSim.Targets;
using LvvSim.Targets.Remote;

namespace LvvSim.Tests.Boards;

public class NoisyLinkTests
{
    [Fact]
    [Slow]
    public void A_thousand_operations_through_faults_give_no_wrong_result_and_no_double_input()
    {
        using var board = Board.Tcp("thermostat", "--color-format", "RGB565");
        using var clean = Shorthand.InProcess("thermostat", new() { ColorFormat = ColorFormat.RGB565 });
        int faults = 0,
            losses = 0,
            degrees = 21;
        using var proxy = new FaultProxy(board.Settings.Port, Noise(new(5)), Noise(new(6)));
        using var target = board.Connect(settings =>
            settings with
            {
                Port = proxy.Port,
                BootTimeout = TimeSpan.FromSeconds(60),
                StallTimeout = TimeSpan.FromSeconds(20),
            }
        );
        var (up, down) = (
            clean.Widgets.Aim(clean.Widget("btn_up"), default)!.Point,
            clean.Widgets.Aim(clean.Widget("btn_down"), default)!.Point
        );
        var tree = Names(clean);
        var random = new Random(7);
        var operations = int.TryParse(Environment.GetEnvironmentVariable("NOISY_OPERATIONS"), out var asked)
            ? asked
            : 1000;
        for (var operation = 0; operation < operations; operation++)
        {
            // Above 21 the heating's spinner would turn.
            var (kind, step) = (random.Next(100), degrees > 20 || (degrees > 11 && random.Next(2) == 0) ? -1 : 1);
            try
            {
                if (kind < 25)
                {
                    target.Input.Touch(Touch.Tap(step > 0 ? up : down, TimeSpan.FromMilliseconds(1)));
                    degrees += step;
                }
                else if (kind < 28)
                {
                    clean.Hooks.WriteSubject("target", $"{degrees}");
                    Shorthand.AssertSame(clean.SettledFrame(), target.SettledFrame());
                }
                else if (kind < 34)
                {
                    Assert.Equal(tree, Names(target));
                }
                else
                {
                    Assert.Equal($"{degrees} °C", Assert.Single(target.Widgets.Query(new(Name: "dial_value"))).Text);
                }
            }
            catch (TargetLostException lost)
            {
                // Only a cut may fail an operation, and a click that it cut happened once or not at all.
                Assert.Contains("the link was cut", lost.Message, StringComparison.Ordinal);
                losses++;
                var actual = Recover(target);
                Assert.True(actual == degrees || (kind < 25 && actual == degrees + step), $"{actual} after {degrees}");
                degrees = actual;
            }
        }

        Assert.True(faults > 100 && losses > 0 && losses < operations / 10, $"{faults} faults, {losses} losses");
        TestContext.Current.TestOutputHelper!.WriteLine($"{operations} operations, {faults} faults, {losses} cuts");

        Func<byte[], byte[]?> Noise(Random dice) =>
            bytes =>
            {
                var (roll, at) = (dice.Next(1000), dice.Next(bytes.Length));
                if (roll >= 50)
                    return bytes;
                Interlocked.Increment(ref faults);
                if (roll < 2)
                    return null;
                if (roll < 5)
                    Thread.Sleep(300);
                else if (roll < 20)
                    bytes[at] ^= (byte)(1 << dice.Next(8));
                else if (roll < 35)
                    return [.. bytes[..at], .. bytes[Math.Min(bytes.Length, at + dice.Next(1, 200))..]];
                else
                    return
                    [
                        .. bytes[..at],
                        .. Enumerable.Range(0, dice.Next(1, 20)).Select(_ => (byte)dice.Next(256)),
                        .. bytes[at..],
                    ];
                return bytes;
            };

        static List<string> Names(ITarget target) =>
            target.Widgets.Query(default).ConvertAll(widget => $"{widget.Type} {widget.Name}");
    }

    [Fact]
    public void A_click_whose_reply_is_lost_happens_once()
    {
        using var board = Board.Tcp("thermostat");
        var (requests, deafUntil) = (0, 0);
        using var proxy = new FaultProxy(
            board.Settings.Port,
            bytes => Interlocked.Increment(ref requests) > 0 ? bytes : null,
            bytes => Volatile.Read(ref requests) < deafUntil ? [] : bytes
        );
        using var target = board.Connect(settings => settings with { Port = proxy.Port });
        var point = target.Widgets.Aim(target.Widget("btn_up"), default)!.Point;
        deafUntil = requests + 5;
        Assert.True(target.Input.Touch(Touch.Tap(point)).Received);
        Assert.Equal(22, target.Hooks.ReadSubject("target").As<int>("target"));
    }

    [Fact]
    public void Log_text_in_the_middle_of_a_screenshot_is_kept()
    {
        using var board = Board.Tcp("thermostat");
        using var clean = Shorthand.InProcess("thermostat");
        var lines = 0;
        var logging = false;
        using var proxy = new FaultProxy(
            board.Settings.Port,
            bytes => bytes,
            bytes =>
                logging
                    ?
                    [
                        .. bytes[..(bytes.Length / 2)],
                        .. Encoding.ASCII.GetBytes($"I ({lines++}) wifi: {{scan}} done\r\n"),
                        .. bytes[(bytes.Length / 2)..],
                    ]
                    : bytes
        );
        using var target = board.Connect(settings => settings with { Port = proxy.Port });
        target.Drive().Settle();
        logging = true;
        Shorthand.AssertSame(clean.SettledFrame(), target.Display.Capture());
        logging = false;
        Assert.True(lines > 10);
        Assert.Equal(
            Enumerable.Range(0, lines).Select(line => $"I ({line}) wifi: {{scan}} done"),
            target.Diagnostics.TakeLogs().Lines.Where(line => line.StartsWith('I'))
        );
    }

    [Fact]
    public void Frames_round_trip_and_any_single_fault_is_noticed()
    {
        var random = new Random(8);
        for (var round = 0; round < 2000; round++)
        {
            var payload = new byte[random.Next(300)];
            random.NextBytes(payload);
            var body = CheckedFrame.Encode(payload)[1..^1];
            Assert.DoesNotContain(body, next => next < 0x80);
            Assert.Equal(payload, CheckedFrame.Decode(body));
            body[random.Next(body.Length - 1)] ^= (byte)(1 << random.Next(7));
            Assert.Null(CheckedFrame.Decode(body));
        }
    }

    [Fact]
    public void Random_screenshot_data_is_refused_without_harm()
    {
        var random = new Random(9);
        var mirror = new ScreenMirror(17, 9, ColorFormat.RGB565);
        Assert.True(mirror.Apply([9, 0, 0, 0, 0xc0, 0x00, 0xf8, 0x3f, 17 * 9 - 1 - 64, 0, 0, 1]));
        Assert.All(mirror.ToFrame().Pixels, pixel => Assert.Equal(0xffff0000, pixel));
        for (var round = 0; round < 20_000; round++)
        {
            byte[] data =
            [
                (byte)random.Next(1, 11),
                0,
                (byte)random.Next(3),
                0,
                .. Enumerable.Range(0, random.Next(40)).Select(_ => (byte)random.Next(1, 256)),
            ];
            Assert.False(mirror.Apply(data));
        }
    }

    private static int Recover(ITarget target)
    {
        for (var attempt = 0; ; attempt++)
        {
            try
            {
                target.Start(fresh: false);
                return target.Hooks.ReadSubject("target").As<int>("target");
            }
            catch (TargetLostException) when (attempt < 10)
            {
                // Cut again.
            }
        }
    }
}
