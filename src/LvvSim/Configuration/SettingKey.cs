using System.Globalization;
using LvvSim.Imaging;
using LvvSim.Targets;
using LvvSim.Targets.Remote;

namespace LvvSim.Configuration;

internal enum SettingScope
{
    Target,
    Display,
    Run,
}

/// <summary>One setting: the key in lvvsim.toml, and from that its flag and its variable.</summary>
/// <param name="Placeholder">Empty for a switch, whose flag needs no value.</param>
/// <param name="Apply">Throws <see cref="FormatException"/> saying what it takes.</param>
internal sealed record SettingKey(
    string Key,
    SettingScope Scope,
    string Placeholder,
    string Help,
    Func<Settings, string, Settings> Apply
)
{
    public static readonly SettingKey[] All =
    [
        new("app", SettingScope.Target, "LIB", "Run this app library in-process", (s, v) => s with { App = v })
        {
            IsPath = true,
            Chooses = TargetKind.App,
        },
        new("heap_mb", SettingScope.Target, "N", "The limit of an in-process app's heap [256]", (s, v) =>
            s with
            {
                AppOptions = s.AppOptions with { HeapMb = Whole(v, 1, 65536) },
            }
        ),
        new(
            "call_flush",
            SettingScope.Target,
            "on|off",
            "Whether an in-process app's own flush callback runs [on]",
            (s, v) => s with { AppOptions = s.AppOptions with { CallFlush = Switch(v) } }
        ),
        new(
            "boot_once",
            SettingScope.Target,
            "on|off",
            "Whether tests get copies of an in-process app that was started once [if that is faster]",
            (s, v) => s with { AppOptions = s.AppOptions with { BootsOnce = Switch(v) } }
        ),
        new(
            "sanitize",
            SettingScope.Target,
            "",
            "Use a second build of the firmware, with the compiler's checks of memory and arithmetic",
            (s, v) => s with { AppOptions = s.AppOptions with { MustBeSanitized = Switch(v) } }
        ),
        new("elf", SettingScope.Target, "FILE", "The board's firmware, whose variables then name widgets", (s, v) =>
            s with
            {
                Elf = v,
            }
        )
        {
            IsPath = true,
        },
        new("host", SettingScope.Target, "HOST", "Drive the board at this address [localhost]", (s, v) =>
            s with
            {
                Host = v,
            }
        )
        {
            Chooses = TargetKind.Tcp,
        },
        new("port", SettingScope.Target, "N", "The board's TCP port [5555]", (s, v) =>
            s with
            {
                Port = Whole(v, 1, 65535),
            }
        )
        {
            Chooses = TargetKind.Tcp,
        },
        new("secret", SettingScope.Target, "TEXT", "The agent's shared secret", (s, v) => s with { Secret = v }),
        new("serial", SettingScope.Target, "DEVICE", "Drive the board on this serial port", (s, v) =>
            s with
            {
                Serial = v,
            }
        )
        {
            Chooses = TargetKind.Serial,
        },
        new("baud", SettingScope.Target, "N", "The serial port's rate [115200]", (s, v) =>
            s with
            {
                Baud = Whole(v, 50, 20_000_000),
            }
        ),
        new("dtr", SettingScope.Target, "on|off", "DTR while the port is open [on]", (s, v) =>
            s with
            {
                Dtr = Switch(v),
            }
        ),
        new("rts", SettingScope.Target, "on|off", "RTS while the port is open [on]", (s, v) =>
            s with
            {
                Rts = Switch(v),
            }
        ),
        new("reset", SettingScope.Target, "auto|dtr|rts|none", "How a board is reset between tests [auto]", (s, v) =>
            s with
            {
                Reset = Choice<ResetMethod>(v),
            }
        ),
        new("reset_command", SettingScope.Target, "COMMAND", "A shell command that resets the board", (s, v) =>
            s with
            {
                ResetCommand = v,
            }
        ),
        new("boot_timeout", SettingScope.Target, "SECONDS", "How long a board may take to start [10]", (s, v) =>
            s with
            {
                BootTimeout = Seconds(v),
            }
        ),
        new("stall_timeout", SettingScope.Target, "SECONDS", "How long a board may stay silent [5]", (s, v) =>
            s with
            {
                StallTimeout = Seconds(v),
            }
        ),
        new(
            "target",
            SettingScope.Run,
            "NAME",
            "Use [targets.NAME] of lvvsim.toml; for run, A,B shares the tests among several",
            (s, v) => s with { TargetName = v }
        ),
        new("profile", SettingScope.Run, "NAME", "Use [profiles.NAME] of lvvsim.toml, and its own references", (s, v) =>
            s with
            {
                Profile = v,
            }
        ),
        new("size", SettingScope.Display, "WxH", "The panel's size before rotation [800x480]", (s, v) =>
            s with
            {
                Display = s.Display with { Size = DisplayOptions.ParseSize(v) },
            }
        ),
        new("color_format", SettingScope.Display, "NAME", "The display's colour format [XRGB8888]", (s, v) =>
            s with
            {
                Display = s.Display with { ColorFormat = ColorFormats.Parse(v) },
                AppOptions = s.AppOptions with { RequiredFormat = ColorFormats.Parse(v) },
            }
        ),
        new("rotation", SettingScope.Display, "0|90|180|270", "The display's rotation [0]", (s, v) =>
            s with
            {
                Display = s.Display with { Rotation = Rotation(v) },
            }
        ),
        new("dpi", SettingScope.Display, "N", "Dots per inch [LV_DPI_DEF]", (s, v) =>
            s with
            {
                Display = s.Display with { Dpi = Whole(v, 10, 1000) },
            }
        ),
        new("theme", SettingScope.Display, "light|dark", "LVGL's default theme [as in lv_conf.h]", (s, v) =>
            s with
            {
                Display = s.Display with { Theme = Choice<Theme>(v) },
            }
        ),
        new("round", SettingScope.Display, "", "The panel is round, so its corners show nothing", (s, v) =>
            s with
            {
                IsRound = Switch(v),
            }
        )
        {
            DescribesPanel = true,
        },
        new("ref_images", SettingScope.Run, "DIR", "The folder of references [ref_images]", (s, v) =>
            s with
            {
                RefImages = v,
            }
        )
        {
            IsPath = true,
        },
        new("state_dir", SettingScope.Run, "DIR", "The folder for results, history and builds [.lvvsim]", (s, v) =>
            s with
            {
                StateDir = v,
            }
        )
        {
            IsPath = true,
        },
        new("threshold", SettingScope.Run, "PERCENT", "The default of lvv.screenshot_compare [0.1]", (s, v) =>
            s with
            {
                Threshold = Number(v, 0, 100),
            }
        ),
        new("timeout", SettingScope.Run, "SECONDS", "The wall-clock limit of one test or command [30]", (s, v) =>
            s with
            {
                Timeout = Seconds(v),
            }
        ),
        new("wait_ms", SettingScope.Run, "MS", "How long actions and assertions wait [2000]", (s, v) =>
            s with
            {
                WaitTimeout = TimeSpan.FromMilliseconds(Whole(v, 0, 3_600_000)),
            }
        ),
        new("strict", SettingScope.Run, "", "Fail on logged errors, stale pixels and checks that cannot fail", (s, v) =>
            s with
            {
                Strict = Switch(v),
            }
        ),
        new(
            "trace",
            SettingScope.Run,
            "failed|live|off",
            "Frames for traces: replayed after a failure, taken live, or no trace [failed]",
            (s, v) => s with { Trace = Choice<TraceMode>(v) }
        ),
        new("workers", SettingScope.Run, "N", "How many copies of the app run tests at once [the cores]", (s, v) =>
            s with
            {
                Workers = Whole(v, 1, 256),
            }
        ),
        new("setup", SettingScope.Run, "FILE", "A script to run before each test", (s, v) => s with { Setup = v })
        {
            IsPath = true,
        },
        new("python_exe", SettingScope.Run, "PATH", "The Python interpreter [python3]", (s, v) =>
            s with
            {
                PythonExe = v,
            }
        ),
    ];

    /// <summary>In lvvsim.toml it is relative to that file.</summary>
    public bool IsPath { get; init; }

    /// <summary>It tells of the glass and sets nothing, so it applies to a board or an app's own display too.</summary>
    public bool DescribesPanel { get; init; }

    public bool SetsDisplay => Scope == SettingScope.Display && !DescribesPanel;

    /// <summary>Giving it picks this kind of target.</summary>
    public TargetKind? Chooses { get; init; }

    public static SettingKey Named(string key) => Array.Find(All, known => known.Key == key)!;

    public string Flag => "--" + Key.Replace('_', '-');

    public string Variable => "LVV_" + Key.ToUpperInvariant();

    private static int Whole(string text, int min, int max) =>
        int.TryParse(text, CultureInfo.InvariantCulture, out var number) && number >= min && number <= max
            ? number
            : throw new FormatException($"use a whole number from {min} to {max}");

    private static double Number(string text, double min, double max) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
        && number >= min
        && number <= max
            ? number
            : throw new FormatException(
                FormattableString.Invariant($"use a number from {min} to {max}, with a point for decimals")
            );

    private static TimeSpan Seconds(string text) => TimeSpan.FromSeconds(Number(text, 0.01, 1_000_000));

    private static int Rotation(string text) =>
        text.Trim() is "0" or "90" or "180" or "270"
            ? Whole(text, 0, 270)
            : throw new FormatException("use 0, 90, 180 or 270");

    private static bool Switch(string text) =>
        text.Trim().ToUpperInvariant() switch
        {
            "ON" or "TRUE" or "1" => true,
            "OFF" or "FALSE" or "0" => false,
            _ => throw new FormatException("use on or off"),
        };

    private static T Choice<T>(string text)
        where T : struct, Enum =>
        text.Trim().All(char.IsAsciiLetter) && Enum.TryParse<T>(text, ignoreCase: true, out var choice)
            ? choice
            : throw new FormatException($"use one of {string.Join(", ", Enum.GetNames<T>()).ToLowerInvariant()}");
}

/// <summary>A setting as someone gave it. <paramref name="Origin"/> says where, for errors.</summary>
internal sealed record SettingValue(SettingKey Key, string Text, string Origin)
{
    public Settings ApplyTo(Settings settings)
    {
        try
        {
            return Text.Trim() == "" ? throw new FormatException("it is empty") : Key.Apply(settings, Text);
        }
        catch (FormatException error)
        {
            throw new SetupException($"{Origin}: {Support.Words.Quote(Text)} is not valid; {error.Message}", error);
        }
    }
}
