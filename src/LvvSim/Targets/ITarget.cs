using System.Drawing;
using System.Text.Json;
using LvvSim.Imaging;

namespace LvvSim.Targets;

/// <summary>
/// A running UI: in this process, in a worker or on a board. Calls block and come from one thread at a time,
/// except <see cref="Abort"/>. After a <see cref="TargetLostException"/> every call repeats it until
/// <see cref="Start"/>. What a target cannot do throws <see cref="UnsupportedException"/>.
/// </summary>
internal interface ITarget : IDisposable
{
    /// <summary>Where the UI runs, for people: a path, an address or a port.</summary>
    string Description { get; }

    /// <summary>What the target said of itself when it started.</summary>
    TargetInfo Info { get; }

    /// <summary>The target's clock at its last reply. Only differences have meaning.</summary>
    TimeSpan Now { get; }

    /// <summary>The processor time that the app's process has used, or null if it has none of its own.</summary>
    TimeSpan? ProcessorTime { get; }

    /// <summary>Throws <see cref="UnsupportedException"/> on a board.</summary>
    IPlatform Platform { get; }

    /// <summary>The app's variables for widgets, whatever they hold now.</summary>
    IEnumerable<string> VariableNames { get; }

    /// <summary>Waits for the part of a start that is not the app's doing, so that no timeout is charged with it.</summary>
    void Prepare();

    /// <summary>Starts or reconnects if needed. With <paramref name="fresh"/>, a target that can reset does.</summary>
    void Start(bool fresh);

    /// <summary>Ends the call in progress, and the app with it where possible, from any thread.</summary>
    void Abort(string reason);

    /// <summary>The matching widgets of every layer, parents first.</summary>
    List<Widget> Query(WidgetFilter filter, Detail detail = Detail.Brief);

    /// <summary>Gives each widget that a variable points at its name, as <see cref="Detail.Styles"/> does by itself.</summary>
    List<Widget> WithVariables(List<Widget> widgets);

    /// <summary>The widgets that the variables of this name, or with this last part, point at now.</summary>
    List<ulong> WidgetsInVariable(string name);

    /// <summary>Null if the widget no longer exists.</summary>
    Aim? Aim(Widget widget, Spot spot);

    /// <summary>Waits if asked to, finds and aims, in as few requests as it can. Null unless just one widget has the name and the target can tell so.</summary>
    Aim? Aim(string name, Spot spot, TimeSpan? after = null);

    /// <summary>Where to start a drag that scrolls along one axis. Null if the widget no longer exists.</summary>
    Grip? Grip(ulong scroller, Size distance);

    /// <summary>False, with nothing touched, if the expected widget is not under the first point.</summary>
    bool Touch(Touch touch);

    void Press(Point point);

    void MoveTo(Point point);

    void Release();

    void Pinch(Point firstFrom, Point secondFrom, Point firstTo, Point secondTo, TimeSpan duration);

    void Key(string name, TimeSpan? hold = null);

    void Key(int code, TimeSpan? hold = null);

    /// <summary>Presses a button of the app's LV_INDEV_TYPE_BUTTON device.</summary>
    void PressButton(int number, TimeSpan? hold = null);

    /// <summary>Types through the keypad; refuses if <paramref name="into"/> is given and lacks the focus.</summary>
    void Type(string text, ulong into = 0);

    void Encoder(int steps, TimeSpan press);

    /// <summary>Finishes work that is already due.</summary>
    void Sync();

    void Wait(TimeSpan time);

    void FastForward(TimeSpan time);

    /// <summary>Waits for finite animations to end. Returns false and what still moves (or 0) if they do not.</summary>
    bool Settle(TimeSpan timeout, out ulong moving);

    Frame Capture();

    /// <summary>The log lines since the last call. Still works after the target is lost.</summary>
    LogBatch TakeLogs();

    JsonElement ScreenInfo();

    JsonElement Metrics();

    void CallAction(string name, string argument);

    JsonElement ReadSubject(string name);

    void WriteSubject(string name, string value);

    /// <summary>LVGL's events since the last call, such as "CLICKED btn_ok". None without the capability.</summary>
    List<string> TakeEvents();

    /// <summary>Sets a property behind the app's back, for debugging. Takes a string or a whole number.</summary>
    void Edit(ulong widget, string property, object value);

    void ChangeDisplay(int? rotation, Theme theme);

    /// <summary>Told of each input and each passing of time, just before it happens.</summary>
    Action<Move>? Observer { get; set; }

    /// <summary>Repeats what <see cref="Observer"/> was told, also after a fresh start.</summary>
    void Replay(Move move);
}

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
)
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

    public IEnumerable<string> CapabilityNames => Known.Where(known => Has(known.Flag)).Select(known => known.Name);

    public static Capabilities CapabilityNamed(string name) => Array.Find(Known, known => known.Name == name).Flag;

    public bool Has(Capabilities capability) => (Capabilities & capability) == capability;

    public override string ToString() =>
        $"{$"{Toolkit} {ToolkitVersion}".Trim()}, {Size.Width}x{Size.Height} {ColorFormat}".Trim();
}

/// <param name="Lines">The lines, oldest first.</param>
/// <param name="Incomplete">True if lines were lost before they could be fetched.</param>
internal readonly record struct LogBatch(IReadOnlyList<string> Lines, bool Incomplete = false);
