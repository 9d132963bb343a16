using System.Diagnostics;

namespace LvvSim.Running.Exploring;

/// <summary>Drops steps for as long as the fault stays, until no single one can go.</summary>
internal static class Shrinker
{
    public static readonly TimeSpan UsualBudget = TimeSpan.FromSeconds(20);

    /// <param name="shortcut">A guess at fewer steps, tried first.</param>
    public static Fault Shrink(
        Fault fault,
        IReadOnlyList<PacedStep> shortcut,
        Func<Fault, bool> reproduces,
        TimeSpan budget
    )
    {
        var clock = Stopwatch.StartNew();
        if (shortcut.Count <= fault.Steps.Count && reproduces(fault with { Steps = shortcut }))
            fault = fault with { Steps = shortcut };
        else if (!reproduces(fault))
            return fault with { Repeats = false };

        fault = fault with
        {
            Cycle = Shorten(fault.Cycle, cycle => cycle.Count > 0 && reproduces(fault with { Cycle = cycle })),
        };
        fault = fault with { Steps = Shorten(fault.Steps, steps => reproduces(fault with { Steps = steps })) };
        return reproduces(fault with { Paced = false }) ? fault with { Paced = false } : fault;

        IReadOnlyList<PacedStep> Shorten(IReadOnlyList<PacedStep> steps, Func<List<PacedStep>, bool> stays)
        {
            // Runs of two matter: going in and coming back can only be dropped together.
            for (var size = steps.Count; size > 0 && clock.Elapsed < budget; size = size > 4 ? size / 2 : size - 1)
            {
                var at = 0;
                while (at + size <= steps.Count && clock.Elapsed < budget)
                {
                    List<PacedStep> fewer = [.. steps.Take(at), .. steps.Skip(at + size)];
                    if (stays(fewer))
                        steps = fewer;
                    else
                        at += size > 4 ? size : 1;
                }
            }

            return steps;
        }
    }
}
