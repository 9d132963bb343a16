using LvvSim.Fakes;

namespace LvvSim.Targets;

/// <summary>The world that an in-process app lives in: its fakes, its calendar and its power.</summary>
internal interface IPlatform
{
    InputDevices Devices();

    /// <summary>How many timers LVGL has.</summary>
    int TimerCount();

    /// <summary>Throws unless the app has a fake of that name.</summary>
    void RequireFake(string name);

    void Tell(FakeAnswer answer);

    /// <summary>The calls since the app last booted, for each overload.</summary>
    List<FakeCalls> CallsOf(string name);

    /// <summary>How often each fake has been called since the app last booted, by name.</summary>
    Dictionary<string, long> CallCounts();

    DateTimeOffset ReadClock();

    /// <summary>Moves the calendar, not the uptime.</summary>
    void SetClock(DateTimeOffset time);

    /// <summary>Boots again, keeping the store, the calendar and what the fakes were told.</summary>
    void Restart();
}

/// <summary>How a user of the app gives input. An app without any device of its own is touched.</summary>
internal sealed record InputDevices(bool Touch = true, bool Encoder = false, bool Keypad = false);
