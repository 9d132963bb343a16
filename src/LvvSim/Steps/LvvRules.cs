using LvvSim.Driving;
using LvvSim.Targets;

namespace LvvSim.Steps;

/// <summary>A function of LVV's module that does something. It answers true. Unlike the newer API, most do not wait.</summary>
internal abstract record LvvCommand : Command
{
    public sealed override object? Run(Session session)
    {
        Perform(session);
        return true;
    }
}

/// <summary>One of LVV's look-ups, which answer null for no widget.</summary>
internal abstract record LvvFind : Query<Widget?>
{
    private static readonly TimeSpan Poll = TimeSpan.FromMilliseconds(5);

    public sealed override Widget? Read(Session session)
    {
        var widget = Find(session);
        // A script that polls with find() and no wait() would never see virtual time move.
        if (widget is null && session.Target.Info.Has(Capabilities.VirtualTime))
            session.Target.Clock.Wait(Poll);
        return widget;
    }

    /// <summary>The look-up alone, which takes no time.</summary>
    public abstract Widget? Find(Session session);
}

/// <summary>How LVV reads what names a widget: the first match serves.</summary>
internal static class LvvRules
{
    public const int ColorTolerance = 10;

    public static Selector Named(string text) => Selector.Parse(text) with { Lenient = true };

    public static Selector Clauses(string text) => Selector.ParseClauses(text) with { Lenient = true };
}
