using System.Text.RegularExpressions;
using LvvSim.Building.Commands;
using LvvSim.Building.Faking;
using LvvSim.Support;

namespace LvvSim.Building;

/// <summary>Two sources that define the same thing, in the order they are linked.</summary>
internal sealed record Duplicate(Unit First, Unit Second, string Symbol);

/// <summary>What a build ended in.</summary>
/// <param name="Units">All that it was to compile.</param>
internal sealed partial record BuildOutcome(IReadOnlyList<Unit> Units)
{
    private const int ShownLines = 25;

    public IReadOnlyList<CompileFailure> Failures { get; init; } = [];

    /// <summary>What the app uses that is neither built nor among its fakes.</summary>
    public IReadOnlyList<string> Unaccepted { get; init; } = [];

    /// <summary>What the linker or CMake printed, if it failed.</summary>
    public string? Errors { get; init; }

    /// <summary>Follows those errors.</summary>
    public string Advice { get; init; } = "";

    /// <summary>The lines that were left out of the files that this build has compiled.</summary>
    public IReadOnlyList<string> Mends { get; init; } = [];

    public bool Succeeded => Failures.Count == 0 && Unaccepted.Count == 0 && Errors is null;

    public List<Duplicate> Duplicates()
    {
        var found = new List<Duplicate>();
        Unit? current = null;
        foreach (var line in (Errors ?? "").Split('\n'))
        {
            // The linker names the object on the line before, unless it has just done so.
            var halves = line.Split("multiple definition of ", 2);
            current = UnitIn(halves[0]) ?? current;
            if (halves is [_, var rest] && current is not null && UnitIn(rest) is { } first)
                found.Add(new(first, current, rest.Split(';')[0].Trim('`', '\'')));
        }

        return found;
    }

    public SetupException Failure(string root)
    {
        if (Unaccepted.Count > 0)
            return new(LinkStep.Complaint(Unaccepted) + ".");
        var lines = (Failures is [var failure, ..] ? failure.Output : Errors ?? "")
            .Replace(root + "/", "", StringComparison.Ordinal)
            .Split('\n')
            .Where(line => line.Trim() != "" && !Noise().IsMatch(line))
            .ToList();
        if (lines.Find(line => line.StartsWith("lvvsim: ", StringComparison.Ordinal)) is { } own)
            return new(string.Join('\n', lines.SkipWhile(line => line != own).Take(ShownLines))["lvvsim: ".Length..]);
        var advice =
            Failures.Count > 0
                ? $"\nIf a file cannot be compiled on this computer, list it under [left_out] in {BuildRecord.FileName}."
                : Advice;
        var first = Math.Max(
            lines.FindIndex(line => line.Contains("error", StringComparison.OrdinalIgnoreCase)) - 5,
            0
        );
        var shown = lines.Skip(first).Take(ShownLines).Select(line => Words.Shorten(line, 400));
        return new($"the firmware did not build:\n{string.Join('\n', shown)}{advice}");
    }

    private Unit? UnitIn(string text) =>
        text.Contains(".o:", StringComparison.Ordinal)
            ? Units.FirstOrDefault(unit =>
                text.Contains(Paths.InCommand(unit.Recipe.Folder, unit.Output) + ":", StringComparison.Ordinal)
            )
            : null;

    [GeneratedRegex(
        @"^(\[\s*\d+(%|/\d+)\] |FAILED: |ninja: |\S*make(\[\d+\])?: |-- |Consolidate |: && )| -o \S+\.o -c "
    )]
    private static partial Regex Noise();
}
