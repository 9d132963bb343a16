using System.Drawing;
using LvvSim.Driving;
using LvvSim.Steps;
using LvvSim.Support;
using LvvSim.Targets;

namespace LvvSim;

/// <summary>The app under test. Times are those of the target's clock, which in-process is virtual.</summary>
/// <remarks>Each call does its work, and throws, on the calling thread: a debugger steps from it into the app.</remarks>
public sealed class Ui : LocatorScope, IWorld, IDisposable
{
    internal Ui(Driver driver) => Driver = driver;

    /// <summary>The screen's size when the app started.</summary>
    public Size Size => Driver.Session.Target.Info.Size;

    /// <summary>The time since the app was launched, as of the last call.</summary>
    public TimeSpan Now => Driver.Session.Elapsed;

    /// <summary>The NAME of the [profiles.NAME] in lvvsim.toml that it was launched with, or null.</summary>
    public string? Profile => Driver.Ask(new ReadProfile()).GetAwaiter().GetResult();

    /// <summary>The Wi-Fi networks within reach.</summary>
    public SimulatedWifi Wifi => new(Driver);

    /// <summary>The servers that the firmware asks, and a browser that asks the firmware.</summary>
    public SimulatedHttp Http => new(Driver);

    /// <summary>The MQTT broker, whatever its address.</summary>
    public SimulatedBroker Mqtt => new(Driver);

    internal Driver Driver { get; }

    /// <summary>Starts a fresh app, or waits for the board to be free and resets it.</summary>
    public static Task<Ui> LaunchAsync(UiOptions? options = null) =>
        LaunchAsync(options ?? new(), "dotnet", skip: null);

    /// <param name="options">What to launch.</param>
    /// <param name="results">The folder under .lvvsim/results that takes the pictures of failures.</param>
    /// <param name="skip">As <see cref="Driver.Skip"/>.</param>
    internal static async Task<Ui> LaunchAsync(
        UiOptions options,
        string results,
        Func<UnsupportedException, Exception>? skip
    )
    {
        var driver = await Driver.LaunchAsync(options, results).ConfigureAwait(false);
        driver.Skip = skip;
        var ui = new Ui(driver);
        try
        {
            if (options.World is { } setUp)
            {
                await setUp(ui).ConfigureAwait(false);
                driver.Boot();
            }

            return ui;
        }
        catch
        {
            driver.Dispose();
            throw;
        }
    }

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
    ) => Inside(Locator.Describe(selector, type, name, text, contains, visible));

    private protected override Locator Inside(LocatorSpec spec) => new(Driver, spec);

    /// <summary>A subject that the app registered with lvvsim_subject, or keeps in a global or static variable.</summary>
    public Subject Subject(string name) => new(Driver, name);

    /// <summary>Any function, whether the build has it or lacks it. On a board this throws <see cref="UnsupportedException"/>.</summary>
    public Fake Fake(string name)
    {
        Driver.Do(new RequireFake(name));
        return new(Driver, name);
    }

    /// <summary>A function or a variable of the firmware: "settings.volume", "app->rows[2]", "ble.cpp:state".</summary>
    public Symbol Symbol(string path) => new(Driver, path);

    /// <summary>A GPIO, with its interrupts, its ADC and its PWM.</summary>
    public SimulatedPin Pin(int number)
    {
        SetUp(() => DeviceId.Pin(number));
        return new(Driver, number);
    }

    /// <summary>The other end of a UART. Arduino's Serial is 0.</summary>
    public SimulatedLine Serial(int port) => new(Driver, SetUp(() => DeviceId.Numbered(DeviceKind.Serial, port)));

    /// <summary>The other end of a serial port of Linux.</summary>
    public SimulatedLine Serial(string path) => new(Driver, SetUp(() => DeviceId.Named(DeviceKind.Serial, path)));

    /// <summary>A chip with a map of registers.</summary>
    public SimulatedChip I2c(int address)
    {
        SetUp(() => DeviceId.I2c(address));
        return new(Driver, address);
    }

    /// <summary>A chip on SPI, by the pin that selects it.</summary>
    public SimulatedPeer Spi(int selectPin) => new(Driver, SetUp(() => DeviceId.Numbered(DeviceKind.Spi, selectPin)));

    /// <summary>A chip on SPI, by its path on Linux.</summary>
    public SimulatedPeer Spi(string path) => new(Driver, SetUp(() => DeviceId.Named(DeviceKind.Spi, path)));

    /// <summary>A TCP peer that the firmware can connect to.</summary>
    public SimulatedSocket Socket(string host, int port) =>
        new(Driver, SetUp(() => DeviceId.Named(DeviceKind.Socket, $"{host}:{port}")));

    /// <summary>One of the firmware's files, by the path that its C code would open.</summary>
    public SimulatedFile File(string path) => new(Driver, path);

    /// <summary>The card or the partition that the firmware mounts at a path.</summary>
    public SimulatedVolume Volume(string path) => new(Driver, path);

    /// <summary>A namespace of NVS or Preferences.</summary>
    public SimulatedNvs Nvs(string name, string partition = StoredKey.UsualPartition) => new(Driver, name, partition);

    /// <summary>Saves NVS and the files that have been written to a folder, as a power cut would leave them.</summary>
    public Task SaveStorageAsync(string folder) => Driver.Do(new SaveStorage(folder));

    /// <summary>Writes the values and the files of such a folder.</summary>
    public Task LoadStorageAsync(string folder) => Driver.Do(new LoadStorage(folder));

    /// <summary>The devices that the firmware has used since it booted, such as "pin:4" and "i2c:0x34".</summary>
    public Task<IReadOnlyList<string>> DevicesAsync() =>
        Driver.Ask(new ReadDevices(), IReadOnlyList<string> (devices) =>
            devices.Used.ConvertAll(device => device.ToString())
        );

    /// <summary>Lets the firmware restart itself so many times from now on.</summary>
    public Task AllowRestartAsync(int times = 1) => Driver.Do(() => new AllowRestart(times));

    /// <summary>The firmware must restart itself in <paramref name="block"/>, or within the timeout (10 s) after it.</summary>
    public Task ExpectRestartAsync(Func<Task> block, int times = 1, TimeSpan? timeout = null) =>
        Expecting(count => new AllowRestart(count), times, block, new ExpectRestarted { Timeout = timeout });

    /// <summary>The same for deep sleep, from which a pin or the firmware's timer wakes it.</summary>
    public Task ExpectSleepAsync(Func<Task> block, int times = 1, TimeSpan? timeout = null) =>
        Expecting(count => new AllowSleep(count), times, block, new ExpectSlept { Timeout = timeout });

    /// <summary>A variable of lvvsim.project.json; an environment variable of the same name overrides it.</summary>
    public string Variable(string name)
    {
        var known = Driver.Project.Value.Variables;
        return Environment.GetEnvironmentVariable(name)
            ?? known.GetValueOrDefault(name)
            ?? throw new KeyNotFoundException(
                $"there is no variable {name}; the project has: {Words.List(known.Keys)}"
            );
    }

    /// <summary>The toolkit, display, capabilities, actions and subjects of the target.</summary>
    public Task<UiInfo> InfoAsync() => Driver.Ask(new ReadInfo(), info => new UiInfo(info));

    /// <summary>Every widget with all its properties, nested under "children".</summary>
    public Task<IReadOnlyDictionary<string, object?>> TreeAsync() => Driver.Ask(new ReadTree(), Values.ToDictionary);

    /// <summary>The time since the app was launched. Unlike <see cref="Now"/> it asks a board afresh.</summary>
    public Task<TimeSpan> NowAsync() => Driver.Ask(new ReadNow());

    /// <summary>Moves the app's calendar, not its uptime.</summary>
    public Task SetClockAsync(DateTimeOffset time) => Driver.Do(new SetClock(time.ToString("o")));

    /// <summary>Cuts the power and boots again. Files, NVS, the calendar and what the world was told are kept.</summary>
    public Task RestartAsync() => Driver.Do(new Reboot());

    /// <summary>Throws <see cref="UnsupportedException"/> unless the target has a capability, such as "virtual_time".</summary>
    public void Require(string capability) => Driver.Do(new Require(capability));

    /// <summary>Touches a point, whatever is there.</summary>
    public Task ClickAtAsync(Point point, TimeSpan? hold = null) => Driver.Do(new ClickAt(point.X, point.Y, hold));

    /// <summary>Puts a finger down and keeps it there.</summary>
    public Task PressAsync(Point point) => Driver.Do(new Press(point.X, point.Y));

    /// <summary>Moves the finger.</summary>
    public Task MoveToAsync(Point point) => Driver.Do(new MoveTo(point.X, point.Y));

    /// <summary>Lifts the finger.</summary>
    public Task ReleaseAsync() => Driver.Do(new Release());

    /// <summary>Drags, and rests before letting go.</summary>
    public Task DragAsync(Point from, Point to, TimeSpan? duration = null) =>
        Driver.Do(new DragBetween(from.X, from.Y, to.X, to.Y, duration));

    /// <summary>Drags, and lets go in motion.</summary>
    public Task SwipeAsync(Point from, Point to, TimeSpan? duration = null) =>
        Driver.Do(new SwipeBetween(from.X, from.Y, to.X, to.Y, duration));

    /// <summary>Types into the focused widget.</summary>
    public Task TypeAsync(string text) => Driver.Do(new TypeText(text));

    /// <summary>Presses UP, DOWN, LEFT, RIGHT, ENTER, ESC, BACKSPACE, DEL, HOME, END, NEXT or PREV.</summary>
    public Task KeyAsync(string name, TimeSpan? hold = null) => Driver.Do(new PressKey(new(name), hold));

    /// <summary>Presses a key by its code, such as one of the app's own.</summary>
    public Task KeyCodeAsync(int code, TimeSpan? hold = null) => Driver.Do(new PressKey(new(null, code), hold));

    /// <summary>Presses a button, counted from 0, of the app's LV_INDEV_TYPE_BUTTON device.</summary>
    public Task PressButtonAsync(int number, TimeSpan? hold = null) => Driver.Do(new PressHardwareButton(number, hold));

    /// <summary>Turns the encoder; backwards if <paramref name="steps"/> is negative.</summary>
    public Task TurnEncoderAsync(int steps) => Driver.Do(new UseEncoder(steps));

    /// <summary>Presses the encoder's button.</summary>
    public Task PressEncoderAsync(TimeSpan? hold = null) => Driver.Do(new UseEncoder(Hold: hold ?? Touch.ClickTime));

    /// <summary>Lets time pass, running every timer as it falls due.</summary>
    public Task WaitAsync(TimeSpan time) => Driver.Do(new Wait(time));

    /// <summary>Jumps ahead and runs the timers once. Needs virtual time.</summary>
    public Task FastForwardAsync(TimeSpan time) => Driver.Do(new FastForward(time));

    /// <summary>Waits for animations to end, leaving endless ones out.</summary>
    public Task SettleAsync(TimeSpan? timeout = null) => Driver.Do(new Settle { Timeout = timeout });

    /// <summary>Runs an action that the app registered with lvvsim_action.</summary>
    public Task CallAsync(string action, object? argument = null) =>
        Driver.Do(new CallAction(action, Values.AsText(argument)));

    /// <summary>What LVGL has logged.</summary>
    public Task<IReadOnlyList<string>> LogsAsync() =>
        Driver.Ask(new ReadLogs(), IReadOnlyList<string> (lines) => lines);

    /// <summary>Forgets the lines logged so far.</summary>
    public Task ClearLogsAsync() => Driver.Do(new ClearLogs());

    /// <summary>Accepts a fault for the rest of this test: "error-log:TEXT", "stale-pixels", or a waiver of the audit.</summary>
    public Task WaiveAsync(string waiver) => Driver.Do(new Waive(waiver));

    /// <summary>Saves the screen as a PNG.</summary>
    public Task ScreenshotAsync(string path) => Driver.Do(new SaveScreenshot(path));

    /// <summary>Fails if repeating <paramref name="block"/> loses more than <paramref name="tolerance"/> bytes of LVGL's memory or of the heap.</summary>
    /// <remarks>One more run comes first, to fill caches, and more follow while memory grows. On a board it sees only LVGL's own allocator.</remarks>
    public Task AssertNoLeakAsync(Func<Task> block, int repeat = 10, int tolerance = LeakCheck.DefaultTolerance)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(repeat, 1);
        Driver.Do(new RequireMemory());
        return ThrowingAtOnce(Check());

        async Task Check()
        {
            await block();
            var before = await Driver.Ask(new ReadFreeMemory());
            var verdict = new ExpectNoLeak(before, repeat, tolerance, MayRepeat: true);
            await Repeat(repeat);
            while (await Driver.Ask(verdict) is > 0 and var more)
            {
                try
                {
                    await Repeat(more);
                }
                catch (LvvSimException error) when (error is not TargetLostException)
                {
                    // The test did not ask for these runs, so the leak comes first.
                    await Driver.Ask(verdict with { MayRepeat = false });
                    throw;
                }
            }
        }

        async Task Repeat(int times)
        {
            for (var round = 0; round < times; round++)
                await block();
        }
    }

    /// <summary>Unloads the app, or lets the next test have the board.</summary>
    /// <remarks>
    /// With the setting strict, it first throws if the app has shown a fault and no call has failed. If the last call
    /// failed, it writes a trace.
    /// </remarks>
    public void Dispose()
    {
        using var driver = Driver;
        try
        {
            // A second exception would hide that of the last call.
            if (driver.Session.Options.Strict && driver.LastFailure is null)
                driver.CheckApp();
        }
        finally
        {
            // Nothing here knows the test's verdict, but a call that fails is usually its last.
            if (driver.LastFailure is { } failure)
                driver.SaveTrace(test: null, failure);
        }
    }

    /// <summary>So that a forgotten await hides no failure.</summary>
    private static Task ThrowingAtOnce(Task task)
    {
        if (task.IsCompleted)
            task.GetAwaiter().GetResult();
        return task;
    }

    private DeviceId SetUp(Func<DeviceId> name)
    {
        var device = Driver.Enter(name);
        Driver.Do(new SetUpDevice(device));
        return device;
    }

    private Task Expecting(Func<int, Command> allow, int times, Func<Task> block, Command expectation)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(times, 1);
        Driver.Do(() => allow(times));
        return ThrowingAtOnce(Check());

        async Task Check()
        {
            await block();
            await Driver.Do(expectation);
        }
    }
}

/// <summary>An lv_subject_t of the app.</summary>
public sealed class Subject
{
    internal Subject(Driver driver, string name) => (Driver, Name) = (driver, name);

    internal Driver Driver { get; }

    internal string Name { get; }

    /// <summary>Reads it as an int or a string.</summary>
    public Task<T> GetAsync<T>() => Driver.Ask(new ReadSubject(Name), value => value.As<T>($"the subject {Name}"));

    /// <summary>Takes a whole number, a text, or a colour as "#rrggbb".</summary>
    public Task SetAsync(object value) => Driver.Do(new WriteSubject(Name, Values.AsText(value)));
}
