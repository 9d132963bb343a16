using System.ComponentModel;
using System.Text.Json.Serialization;
using LvvSim.Driving;

namespace LvvSim.Steps;

/// <summary>A step that gives nothing back: an action or an assertion.</summary>
internal abstract record Command : Step
{
    public override object? Run(Session session)
    {
        Perform(session);
        return null;
    }

    protected abstract void Perform(Session session);
}

/// <summary>A step that only reads, so that a replay can do without it.</summary>
internal abstract record Query<T> : Step
{
    internal override bool IsReplayed => false;

    public sealed override object? Run(Session session) => Read(session);

    public abstract T Read(Session session);
}

/// <summary>A command that waits for the app to be ready for it, or for its assertion to hold.</summary>
internal abstract record WaitingCommand : Command
{
    [JsonPropertyName("timeout_ms")]
    [Description("How many milliseconds to wait for it at most")]
    public TimeSpan? Timeout { get; init; }

    public sealed override PythonCall ToPython() => Describe().Named("timeout_ms", Timeout);

    /// <summary>Its call in Python, less the timeout.</summary>
    protected abstract PythonCall Describe();
}

/// <summary>An action on one widget, or an assertion about it.</summary>
internal abstract record WidgetCommand(LocatorSpec Locator) : WaitingCommand
{
    protected Selector Selector => Locator.ToSelector();

    /// <summary>The locator in Python.</summary>
    protected PythonCall Widget => Locator.ToPython();

    /// <param name="verb">Completes "cannot ..." in a failure.</param>
    protected Controls Control(Session session, string verb) => new(session, Selector, verb, Timeout);
}

/// <summary>A step that writes a file for its caller.</summary>
internal abstract record FileCommand(string Path) : Command
{
    internal override bool IsReplayed => false;
}
