using LvvSim.Building;
using LvvSim.Building.Init;
using LvvSim.Configuration;
using LvvSim.Support;
using LvvSim.Targets;

namespace LvvSim.Cli.Init;

/// <summary>Tells what init has decided.</summary>
internal static class InitReport
{
    private const int ShownCauses = 20;
    private const int ShownFiles = 3;

    public static void Print(Proposal proposal, Trial trial)
    {
        Terminal.Line("\n" + proposal.Summary);
        PrintLeftOut(proposal.Record);
        BuildProgress.PrintMends(proposal.Mends, line => Terminal.Line("skipped  ", Tone.Warning, line));
        if (proposal.Record.Fakes.Count > 0)
            Terminal.Line(
                $"{Words.Count(proposal.Record.Fakes.Count, "fake")}: {Words.List(proposal.Record.Fakes, 12)}"
            );
        if (trial.World?.Devices.Used is { } devices)
            Terminal.Line(
                $"{Words.Count(devices.Count, "device")} used at start-up: {Words.List(devices.Select(device => device.ToString()))}"
            );
        if (trial.Answers.Count > 0)
            Note(
                $"Start-up stopped at fakes that returned zero. These answers get further, and are now under [fakes] in {ConfigFile.FileName}:\n      {string.Join("\n      ", trial.Answers)}"
            );
        foreach (var note in proposal.Notes.Concat(trial.Notes))
            Note(note);
        PrintFindings(trial.Findings);
        if (proposal.Reach is { } reach)
            Terminal.Line(reach.ToString(), reach.LeftOutUi.Count == 0 ? Tone.Plain : Tone.Warning);
    }

    public static void Note(string text) => Terminal.Line("note  ", Tone.Warning, text);

    private static void PrintFindings(IReadOnlyList<AppFinding> findings)
    {
        foreach (var finding in findings)
            Terminal.Line("found  ", Tone.Warning, string.Join("\n      ", finding.Lines));
        if (findings.Count > 0)
            Note(
                $"{Words.Count(findings.Count, "finding")} of the checks would harm the device. {BuildRecord.FileName} lists each as known, so only new ones fail a test."
            );
    }

    /// <summary>Each cause once, however many files follow from it.</summary>
    private static void PrintLeftOut(BuildRecord record)
    {
        var causes = record
            .LeftOut.GroupBy(entry => entry.Value, entry => entry.Key)
            .OrderByDescending(files => files.Count())
            .ToList();
        foreach (var files in causes.Take(ShownCauses))
        {
            var each = files.Skip(1).Any() ? " (each)" : "";
            Terminal.Line("left out  ", Tone.Warning, $"{Words.List(files, ShownFiles)}{each}: {files.Key}");
        }

        if (causes.Count > ShownCauses)
            Terminal.Line(
                $"and {causes.Skip(ShownCauses).Sum(files => files.Count())} more, which {BuildRecord.FileName} lists"
            );
    }
}
