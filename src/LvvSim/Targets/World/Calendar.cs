using System.Globalization;
using LvvSim.Support;

namespace LvvSim.Targets;

/// <summary>The app's date and time of day.</summary>
internal interface ICalendar : ICapability<ICalendar>
{
    static ICalendar ICapability<ICalendar>.Over(AgentLink agent) => new AgentCalendar(agent);

    DateTimeOffset Read();

    /// <summary>Moves the calendar, not the uptime.</summary>
    void Set(DateTimeOffset time);
}

internal sealed class AgentCalendar(AgentLink agent) : ICalendar
{
    public DateTimeOffset Read()
    {
        var microseconds = KeptState.Of(agent).Microseconds;
        return DateTimeOffset.UnixEpoch.AddTicks(microseconds * TimeSpan.TicksPerMicrosecond);
    }

    public void Set(DateTimeOffset time)
    {
        var sinceEpoch = time - DateTimeOffset.UnixEpoch;
        agent.Make(new CalendarMove(sinceEpoch.Ticks / TimeSpan.TicksPerMicrosecond));
    }
}

/// <param name="Microseconds">Since 1970.</param>
internal sealed record CalendarMove(long Microseconds) : AgentMove("clock")
{
    public override JsonFields Fields() =>
        new() { { "microseconds", Microseconds.ToString(CultureInfo.InvariantCulture) } };
}
