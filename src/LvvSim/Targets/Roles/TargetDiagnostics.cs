using LvvSim.Support;

namespace LvvSim.Targets;

/// <param name="Lines">The lines, oldest first.</param>
/// <param name="Incomplete">True if lines were lost before they could be fetched.</param>
internal readonly record struct LogBatch(IReadOnlyList<string> Lines, bool Incomplete = false);

/// <param name="FreeMemory">In bytes; 0 without the capability.</param>
/// <param name="Report">All that the agent said, for LVV's clients.</param>
internal sealed record Metrics(long FreeMemory, AgentReport Report);

/// <summary>What a target tells of itself as it runs.</summary>
internal sealed class TargetDiagnostics(AgentLink agent, Func<LogBatch> takeLogs)
{
    public const string LineCountCommand = "write_line_counts";

    /// <summary>The log lines since the last call. Still works after the target is lost.</summary>
    public LogBatch TakeLogs() => takeLogs();

    /// <summary>LVGL's events since the last call, such as "CLICKED btn_ok". None without the capability.</summary>
    public List<string> TakeEvents()
    {
        if (!agent.Info.Has(Capabilities.Events) || agent.Slumber is not null)
            return [];
        return agent.Ask("events", new() { { "since", agent.EventsSeen } }, reply =>
        {
            agent.EventsSeen = reply.Id("next");
            return reply.Strings("events");
        });
    }

    /// <summary>Has an app that is built for line coverage add its counts to gcov's files.</summary>
    public void WriteLineCounts() => agent.Call(LineCountCommand);

    public Metrics Metrics() =>
        agent.Ask("get_metrics", null, reply => new Metrics((long)reply.Id("free_memory"), new(reply)));
}
