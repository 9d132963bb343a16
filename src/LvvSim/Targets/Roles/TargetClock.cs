using LvvSim.Support;

namespace LvvSim.Targets;

/// <summary>A target's time: virtual in-process, real on a board.</summary>
internal sealed class TargetClock(AgentLink agent)
{
    /// <summary>As of the last reply. Only differences have meaning.</summary>
    public TimeSpan Now => agent.Now;

    /// <summary>Brings <see cref="Now"/> up to date.</summary>
    public void Read() =>
        agent.Call(agent.Stops.IsStopped || agent.Slumber is not null ? "regions" : "get_screen_info");

    /// <summary>Finishes work that is already due.</summary>
    public void Sync() => Pass(TimeSpan.Zero, _ => new SyncMove());

    public void Wait(TimeSpan time) => Pass(time, left => new WaitMove(left));

    public void FastForward(TimeSpan time)
    {
        if (!agent.Info.Has(Capabilities.VirtualTime))
            throw new UnsupportedException("fast-forwarding needs virtual time");
        Pass(time, left => new SkipMove(left));
    }

    /// <summary>False while a finite animation runs, or a change waits to be drawn. No time passes.</summary>
    public bool IsAtRest() => agent.Ask("settle", new() { { "ms", 0 } }, reply => reply.Bool("settled") == true);

    /// <summary>Waits for finite animations to end. Returns false and what still moves (or 0) if they do not.</summary>
    public bool Settle(TimeSpan timeout, out ulong moving)
    {
        (var settled, moving) = agent.Make(new SettleMove(timeout), expected: 0, reply =>
            (reply.Bool("settled") == true, reply.Id("moving"))
        );
        return settled;
    }

    /// <summary>Time goes on through a restart or a sleep.</summary>
    private void Pass(TimeSpan time, Func<TimeSpan, Move> move)
    {
        var end = Now + time;
        do
        {
            try
            {
                agent.Make(move(time));
                return;
            }
            catch (HaltException)
            {
                time = end - Now;
            }
        } while (time > TimeSpan.Zero);
    }
}
