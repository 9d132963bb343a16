using System.Drawing;
using System.Text.Json;
using LvvSim.Support;

namespace LvvSim.Targets;

[Flags]
internal enum Capabilities
{
    None = 0,
    VirtualTime = 1,
    Reset = 2,
    Pinch = 4,
    Logs = 8,
    Memory = 16,
    Names = 32,

    /// <summary>Values, states and parts of widgets, and scrolling to them: all that LVV's agent lacks.</summary>
    WidgetState = 64,

    /// <summary>Editing widgets, changing the display, and the audit's facts about text.</summary>
    Debug = 128,
    Events = 256,

    /// <summary>The agent can tell which widgets variables point at.</summary>
    Variables = 512,

    /// <summary>Fakes, the calendar and restarts.</summary>
    Platform = 1024,

    /// <summary>An in-process app has made its own display, to which the display options do not apply.</summary>
    OwnDisplay = 2048,
}

internal sealed record TargetInfo(
    string AgentVersion,
    string Toolkit,
    string ToolkitVersion,
    Size Size,
    string ColorFormat,
    Capabilities Capabilities,
    IReadOnlyList<string> Actions,
    IReadOnlyList<string> Subjects
) : IJsonWritable
{
    private static readonly (Capabilities Flag, string Name)[] Known =
    [
        (Capabilities.VirtualTime, "virtual_time"),
        (Capabilities.Reset, "reset"),
        (Capabilities.Pinch, "pinch"),
        (Capabilities.Logs, "logs"),
        (Capabilities.Memory, "memory"),
        (Capabilities.Names, "names"),
        (Capabilities.WidgetState, "widget_state"),
        (Capabilities.Debug, "debug"),
        (Capabilities.Events, "events"),
        (Capabilities.Variables, "variables"),
        (Capabilities.Platform, "platform"),
        (Capabilities.OwnDisplay, "own_display"),
    ];

    public static IEnumerable<string> AllCapabilityNames => Known.Select(known => known.Name);

    public bool IsStandIn => Toolkit == "stand-in";

    public bool IsLvgl8 => Toolkit == "LVGL" && ToolkitVersion.StartsWith("8.", StringComparison.Ordinal);

    /// <summary>In-process, LVGL's own calls bypass LvvSim: it is a shared library that binds them itself.</summary>
    public bool IsUnwatched => Traits.Contains("unwatched");

    /// <summary>The agent knows of transforms, items, round panels and other displays.</summary>
    public bool JudgesWhatIsDrawn => Traits.Contains("drawn");

    public bool TellsOfFocus => Traits.Contains("focus");

    /// <summary>A board's agent that is built with LVVSIM_MEMORY.</summary>
    public bool GivesMemory => Traits.Contains("symbols");

    public bool CanRedraw => Traits.Contains("redraw");

    public bool CanDrawWithout => Traits.Contains("without");

    public bool CanBreak => Traits.Contains("break");

    /// <summary>An in-process app has budgets, tells its peaks, and follows each block for a leak check.</summary>
    public bool CountsMemory => Traits.Contains("counts_memory");

    public bool HasChecks => Traits.Contains("checks");

    /// <summary>Of LVGL's default theme, once the app had started; the default value for any other. Null if it does not tell.</summary>
    public Theme? Theme =>
        Traits.Contains("dark_theme") ? Targets.Theme.Dark
        : Traits.Contains("light_theme") ? Targets.Theme.Light
        : Traits.Contains("other_theme") ? Targets.Theme.Default
        : null;

    /// <summary>All that the agent said of itself, of which tests see only the capabilities.</summary>
    public IReadOnlyList<string> Traits { private get; init; } = [];

    public bool IsRound { get; init; }

    public IEnumerable<string> CapabilityNames => Known.Where(known => Has(known.Flag)).Select(known => known.Name);

    public static Capabilities CapabilityNamed(string name) => Array.Find(Known, known => known.Name == name).Flag;

    public bool Has(Capabilities capability) => (Capabilities & capability) == capability;

    public void WriteTo(Utf8JsonWriter writer) =>
        Json.Write(
            writer,
            new JsonFields
            {
                { "toolkit", Toolkit },
                { "toolkit_version", ToolkitVersion },
                { "width", Size.Width },
                { "height", Size.Height },
                { "color_format", ColorFormat },
                { "capabilities", CapabilityNames },
                { "actions", Actions },
                { "subjects", Subjects },
            }
        );

    public override string ToString() =>
        $"{$"{Toolkit} {ToolkitVersion}".Trim()}, {Size.Width}x{Size.Height} {ColorFormat}".Trim();
}
