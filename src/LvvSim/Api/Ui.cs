using System.Drawing;
using System.Globalization;
using LvvSim.Driving;
using LvvSim.Imaging;
using LvvSim.Support;
using LvvSim.Targets;

namespace LvvSim;

/// <summary>The app under test. Times are those of the target's clock, which in-process is virtual.</summary>
/// <remarks>Each call does its work, and throws, on the calling thread: a debugger steps from it into the app.</remarks>
public sealed class Ui : IDisposable
{
    internal Ui(Driver driver) => Driver = driver;

    /// <summary>The screen's size when the app started.</summary>
    public Size Size => Driver.Session.Target.Info.Size;

    /// <summary>The time since the app was launched, as of the last call.</summary>
    public TimeSpan Now => Driver.Session.Elapsed;

    internal Driver Driver { get; }

    /// <summary>Starts a fresh app, or waits for the board to be free and resets it.</summary>
    public static async Task<Ui> LaunchAsync(UiOptions? options = null) =>
        new(await Driver.LaunchAsync(options ?? new(), "dotnet").ConfigureAwait(false));

    /// <summary>Describes widgets, which are looked for each time the locator is used. All that is given must match.</summary>
    /// <param name="selector">A name, a variable, an auto-path or an LVV selector such as "type=button,text=OK".</param>
    /// <param name="type">The widget's class without "lv_", such as "slider".</param>
    /// <param name="name">The name alone, never read as a selector.</param>
    /// <param name="text">The whole text.</param>
    /// <param name="contains">A part of the text.</param>
    /// <param name="visible">Whether it shows on the screen.</param>
    public Locator Get(
        string? selector = null,
        string? type = null,
        string? name = null,
        string? text = null,
        string? contains = null,
        bool? visible = null
    ) => Locator.Create(Driver, null, selector, type, name, text, contains, visible);

    /// <summary>A subject that the app registered with lvvsim_subject, or keeps in a global or static variable.</summary>
    public Subject Subject(string name) => new(Driver, name);

    /// <summary>A generated fake. On a board this throws <see cref="UnsupportedException"/>.</summary>
    public Fake Fake(string name)
    {
        Drive(target => target.Platform.RequireFake(name));
        return new(Driver, name);
    }

    /// <summary>Moves the app's calendar, not its uptime.</summary>
    public Task SetClockAsync(DateTimeOffset time) => Drive(target => target.Platform.SetClock(time));

    /// <summary>Boots the app again. NVS, Preferences, the calendar and what the fakes were told are kept.</summary>
    public Task RestartAsync() => Drive(target => target.Platform.Restart());

    /// <summary>Throws <see cref="UnsupportedException"/> unless the target has a capability, such as "virtual_time".</summary>
    public void Require(string capability) => Driver.Run(session => session.Require(capability));

    /// <summary>Touches a point, whatever is there.</summary>
    public Task ClickAtAsync(Point point, TimeSpan? hold = null) =>
        Drive(target => target.Touch(Touch.Tap(point, hold)));

    /// <summary>Puts a finger down and keeps it there.</summary>
    public Task PressAsync(Point point) => Drive(target => target.Press(point));

    /// <summary>Moves the finger.</summary>
    public Task MoveToAsync(Point point) => Drive(target => target.MoveTo(point));

    /// <summary>Lifts the finger.</summary>
    public Task ReleaseAsync() => Drive(target => target.Release());

    /// <summary>Drags, and rests before letting go.</summary>
    public Task DragAsync(Point from, Point to, TimeSpan? duration = null) =>
        Drive(target => target.Touch(Touch.Line(from, to, duration ?? Gestures.DragTime) with { Rest = true }));

    /// <summary>Drags, and lets go in motion.</summary>
    public Task SwipeAsync(Point from, Point to, TimeSpan? duration = null) =>
        Drive(target => target.Touch(Touch.Line(from, to, duration ?? Gestures.DragTime / 2)));

    /// <summary>Types into the focused widget.</summary>
    public Task TypeAsync(string text) => Drive(target => target.Type(text));

    /// <summary>Presses UP, DOWN, LEFT, RIGHT, ENTER, ESC, BACKSPACE, DEL, HOME, END, NEXT or PREV.</summary>
    public Task KeyAsync(string name, TimeSpan? hold = null) =>
        Drive(target => target.Key(Gestures.KeyName(name), hold));

    /// <summary>Presses a key by its code, such as one of the app's own.</summary>
    public Task KeyCodeAsync(int code, TimeSpan? hold = null) => Drive(target => target.Key(code, hold));

    /// <summary>Presses a button, counted from 0, of the app's LV_INDEV_TYPE_BUTTON device.</summary>
    public Task PressButtonAsync(int number, TimeSpan? hold = null) =>
        Drive(target => target.PressButton(number, hold));

    /// <summary>Turns the encoder; backwards if <paramref name="steps"/> is negative.</summary>
    public Task TurnEncoderAsync(int steps) => Drive(target => target.Encoder(steps, default));

    /// <summary>Presses the encoder's button.</summary>
    public Task PressEncoderAsync(TimeSpan? hold = null) => Drive(target => target.Encoder(0, hold ?? Touch.ClickTime));

    /// <summary>Lets time pass, running every timer as it falls due.</summary>
    public Task WaitAsync(TimeSpan time) => Drive(target => target.Wait(time));

    /// <summary>Jumps ahead and runs the timers once. Needs virtual time.</summary>
    public Task FastForwardAsync(TimeSpan time) => Drive(target => target.FastForward(time));

    /// <summary>Waits for animations to end, leaving endless ones out.</summary>
    public Task SettleAsync(TimeSpan? timeout = null) => Driver.Run(session => session.Settle(timeout));

    /// <summary>Runs an action that the app registered with lvvsim_action.</summary>
    public Task CallAsync(string action, object? argument = null) =>
        Drive(target => target.CallAction(action, Argument(argument)));

    /// <summary>What LVGL has logged.</summary>
    public Task<IReadOnlyList<string>> LogsAsync() =>
        Driver.Read<IReadOnlyList<string>>(session => session.Logs.Visible());

    /// <summary>Forgets the lines logged so far.</summary>
    public Task ClearLogsAsync() => Driver.Run(session => session.Logs.Clear());

    /// <summary>Saves the screen as a PNG.</summary>
    public Task ScreenshotAsync(string path) => Drive(target => Png.Save(target.Capture(), path));

    /// <summary>Fails if repeating <paramref name="block"/> loses more of LVGL's memory than <paramref name="tolerance"/> bytes.</summary>
    /// <remarks>One more run comes first, to fill caches. On a board it needs LVGL's own allocator.</remarks>
    public Task AssertNoLeakAsync(Func<Task> block, int repeat = 10, int tolerance = LeakCheck.DefaultTolerance)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(repeat, 1);
        Driver.Run(session => session.RequireMemory());
        var check = Check();
        if (check.IsCompleted)
            check.GetAwaiter().GetResult();
        return check;

        async Task Check()
        {
            await block();
            var before = await Driver.Read(session => session.FreeMemory());
            for (var round = 0; round < repeat; round++)
                await block();
            await Driver.Run(session => session.ExpectNoLeak(before, repeat, tolerance));
        }
    }

    /// <summary>Unloads the app, or lets the next test have the board.</summary>
    public void Dispose() => Driver.Dispose();

    internal static string Argument(object? value) =>
        value is bool on ? (on ? "1" : "0") : Convert.ToString(value, CultureInfo.InvariantCulture) ?? "";

    private Task Drive(Action<ITarget> work) => Driver.Run(session => work(session.Target));
}

/// <summary>An lv_subject_t of the app.</summary>
public sealed class Subject
{
    internal Subject(Driver driver, string name) => (Driver, Name) = (driver, name);

    internal Driver Driver { get; }

    internal string Name { get; }

    /// <summary>Reads it as an int or a string.</summary>
    public Task<T> GetAsync<T>() =>
        Driver.Read(session => session.Target.ReadSubject(Name).As<T>($"the subject {Name}"));

    /// <summary>Takes a whole number, a text, or a colour as "#rrggbb".</summary>
    public Task SetAsync(object value) => Driver.Run(session => session.Target.WriteSubject(Name, Ui.Argument(value)));
}
