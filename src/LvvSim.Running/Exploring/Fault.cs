using LvvSim.Driving;
using LvvSim.Imaging;
using LvvSim.Steps;
using LvvSim.Support;
using LvvSim.Targets;

namespace LvvSim.Running.Exploring;

internal enum FaultKind
{
    Crash,
    Assert,
    Hang,
    ErrorLog,
    Leak,
    Audit,

    /// <summary>A finding of one of the checks.</summary>
    Check,
}

/// <summary>A step of the explorer's.</summary>
/// <param name="IsHasty">No pause follows it.</param>
internal sealed record PacedStep(Step Step, bool IsHasty = false)
{
    /// <summary>Null for a step on the screen as a whole.</summary>
    public LocatorSpec? Locator => (Step as WidgetCommand)?.Locator;

    public override string ToString() => $"{Step.ToPython()}";
}

/// <summary>Something wrong that a sequence of steps brings about.</summary>
/// <param name="Signature">Equal for the same fault, however it was reached.</param>
internal sealed record Fault(FaultKind Kind, string Signature, string Description)
{
    /// <summary>For a finding of the audit.</summary>
    public AuditRule? Rule { get; init; }

    /// <summary>For a finding of a check.</summary>
    public AppCheck FoundBy { get; init; }

    /// <summary>Its kind for people: "crash", "error-log", "overlap".</summary>
    public string Label =>
        Kind == FaultKind.Check ? Words.Of(FoundBy) : Rule?.Name() ?? Words.Of(Kind).Replace('_', '-');

    public IReadOnlyList<PacedStep> Steps { get; init; } = [];

    /// <summary>For a leak: the steps that lose memory each time they are repeated.</summary>
    public IReadOnlyList<PacedStep> Cycle { get; init; } = [];

    /// <summary>The last step of its test.</summary>
    public Step? Check { get; init; }

    /// <summary>True if it needs time to pass between the steps.</summary>
    public bool Paced { get; init; } = true;

    /// <summary>False if it was seen once and did not come again.</summary>
    public bool Repeats { get; init; } = true;

    public Frame? Picture { get; init; }

    /// <summary>A test that fails for as long as the fault is there, if it <see cref="Repeats"/>.</summary>
    public string Test(string name, IReadOnlyList<Step> world)
    {
        var comment = Repeats
            ? Description
            : $"{Description.Split('\n')[0]} (seen once; these steps did not repeat it)";
        var file = new PythonFile { World = world }
            .Test(name, comment)
            .Steps(Steps.SelectMany(WithPause));
        if (Cycle.Count > 0)
            file.LeakCheck(Cycle.SelectMany(WithPause));
        else if (!Paced || Steps.Count == 0)
            file.Steps([new Wait(Player.Pause)]);
        return file.Steps(Check is null ? [] : [Check]).ToString();
    }

    private Step[] WithPause(PacedStep step) =>
        Paced && !step.IsHasty ? [step.Step, new Wait(Player.Pause)] : [step.Step];
}
