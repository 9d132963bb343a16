using System.ComponentModel;
using System.Globalization;
using System.Text.Json.Serialization;
using LvvSim.Driving;
using LvvSim.Support;
using LvvSim.Targets;

namespace LvvSim.Steps;

[Description("Lets time pass, running every timer as it falls due.")]
internal sealed record Wait([property: JsonPropertyName("ms")] TimeSpan Time) : Command
{
    protected override void Perform(Session session) => session.Target.Clock.Wait(Time);

    public override PythonCall ToPython() => PythonCall.Ui.Call("wait", Time);
}

/// <summary>Python has been in time.sleep(). A board ran on meanwhile; virtual time must catch up.</summary>
internal sealed record Slept([property: JsonPropertyName("ms")] TimeSpan Time) : Command
{
    protected override void Perform(Session session)
    {
        if (session.Target.Info.Has(Capabilities.VirtualTime))
            session.Target.Clock.Wait(Time);
    }

    public override PythonCall ToPython() => PythonCall.Ui.Call("wait", Time);
}

[Description("Jumps ahead and runs the timers once. Needs virtual time.")]
internal sealed record FastForward([property: JsonPropertyName("ms")] TimeSpan Time) : Command
{
    protected override void Perform(Session session) => session.Target.Clock.FastForward(Time);

    public override PythonCall ToPython() => PythonCall.Ui.Call("fast_forward", Time);
}

[Description("Waits for animations to end, leaving endless ones out.")]
internal sealed record Settle : WaitingCommand
{
    protected override void Perform(Session session) => session.Settle(Timeout);

    protected override PythonCall Describe() => PythonCall.Ui.Call("settle");
}

[Description("Moves the app's calendar to an ISO 8601 time, which is UTC unless it has an offset.")]
internal sealed record SetClock(string Time) : Command
{
    public override void Validate() => Moment();

    private DateTimeOffset Moment() =>
        DateTimeOffset.TryParse(Time, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var moment)
            ? moment
            : throw new BadInputException($"{Words.Quote(Time)} is no date and time");

    protected override void Perform(Session session) => session.Target.World.Get<ICalendar>().Set(Moment());

    public override PythonCall ToPython()
    {
        // The one form that every Python from 3.9 on reads.
        var iso = Moment().ToString("yyyy-MM-ddTHH:mm:ss.ffffffzzz", CultureInfo.InvariantCulture);
        return PythonCall.Ui.Call("set_clock", PythonCall.Moment(iso.Replace(".000000", "", StringComparison.Ordinal)));
    }
}

internal sealed record ReadNow : Query<TimeSpan>
{
    internal override bool IsOfAnswer => true;

    public override TimeSpan Read(Session session)
    {
        session.Target.Clock.Read();
        return session.Elapsed;
    }

    public override PythonCall ToPython() => PythonCall.Ui.Call("now");
}
