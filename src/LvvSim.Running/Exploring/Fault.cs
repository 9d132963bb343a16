using System.Text.Json;
using LvvSim.Imaging;
using LvvSim.Running.Authoring;

namespace LvvSim.Running.Exploring;

/// <summary>Something wrong that a sequence of steps brings about.</summary>
/// <param name="Kind">crash, assert, hang, error-log, leak, or a rule of the audit.</param>
/// <param name="Signature">Equal for the same fault, however it was reached.</param>
internal sealed record Fault(string Kind, string Signature, string Description)
{
    public IReadOnlyList<JsonElement> Steps { get; init; } = [];

    /// <summary>For a leak: the steps that lose memory each time they are repeated.</summary>
    public IReadOnlyList<JsonElement> Cycle { get; init; } = [];

    /// <summary>The last line of its test.</summary>
    public string? Check { get; init; }

    /// <summary>True if it needs time to pass between the steps.</summary>
    public bool Paced { get; init; } = true;

    /// <summary>False if it was seen once and did not come again.</summary>
    public bool Repeats { get; init; } = true;

    public Frame? Picture { get; init; }

    /// <summary>A test that fails for as long as the fault is there.</summary>
    public string Test(string name)
    {
        var wait = $"ui.wait({(int)Player.Pause.TotalMilliseconds})";
        List<string> lines = [.. Lines(Steps)];
        if (Cycle.Count > 0)
            lines.AddRange([
                "",
                "def repeat():",
                .. Lines(Cycle).Select(line => "    " + line),
                "",
                "ui.assert_no_leak(repeat)",
            ]);
        else if (!Paced || Steps.Count == 0)
            lines.Add(wait);
        if (Check is not null)
            lines.Add(Check);
        return PythonWriter.Test(
            name,
            lines,
            Description + (Repeats ? "" : " (seen once; these steps did not repeat it)")
        );

        IEnumerable<string> Lines(IEnumerable<JsonElement> steps) =>
            steps.SelectMany(step =>
                Paced && !Player.IsHasty(step)
                    ? [PythonWriter.Statement(step)!, wait]
                    : (string[])[PythonWriter.Statement(step)!]
            );
    }
}
