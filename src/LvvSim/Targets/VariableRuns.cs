using LvvSim.DebugInfo;

namespace LvvSim.Targets;

/// <summary>Pointers that lie in a row in the app's memory.</summary>
internal readonly record struct VariableRun(int Offset, int Count);

/// <summary>Packs the places of variables for the agent, whose requests are short on a board.</summary>
internal static class VariableRuns
{
    public static List<VariableRun> Of(IEnumerable<Variable> variables, int pointerSize)
    {
        var runs = new List<VariableRun>();
        foreach (var offset in variables.Select(variable => variable.Offset).Distinct().Order())
        {
            if (runs is [.., var last] && last.Offset + last.Count * pointerSize == offset)
                runs[^1] = last with { Count = last.Count + 1 };
            else
                runs.Add(new(offset, 1));
        }

        return runs;
    }

    public static List<int> Numbers(IEnumerable<VariableRun> runs) =>
        [.. runs.SelectMany(run => (int[])[run.Offset, run.Count])];

    public static IEnumerable<int> Offsets(IEnumerable<VariableRun> runs, int pointerSize) =>
        runs.SelectMany(run => Enumerable.Range(0, run.Count).Select(index => run.Offset + index * pointerSize));
}
