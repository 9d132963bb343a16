using System.Text.RegularExpressions;
using LvvSim.Building.Database;
using LvvSim.Building.Faking;
using LvvSim.Support;

namespace LvvSim.Building;

/// <summary>What a build ended in, read from the tools' output.</summary>
/// <param name="Unaccepted">What the app uses that is neither built nor among its fakes.</param>
internal sealed partial record BuildOutcome(string Folder, ChildResult Result, IReadOnlyList<string> Unaccepted)
{
    private const int ShownLines = 25;

    public bool Succeeded => Result.Succeeded;

    /// <summary>The sources that did not compile, each with its first error.</summary>
    public Dictionary<string, string> FailedFiles(string root)
    {
        var commands = Commands();
        // Once more and alone, because a parallel build mixes the messages of several files.
        return FailedObject()
            .Matches(Result.Output)
            .Select(match => commands.GetValueOrDefault(match.Groups[1].Value))
            .OfType<CompileCommand>()
            .Distinct()
            .AsParallel()
            .ToDictionary(
                command => command.File,
                command => FirstError(Tools.Run(command.Words.Value, command.Locate(".")).Output, root)
            );
    }

    /// <summary>Pairs of sources that define the same thing, in the order they are linked.</summary>
    public List<(string First, string Second, string Symbol)> Duplicates()
    {
        var commands = Commands();
        var found = new List<(string, string, string)>();
        string? current = null;
        foreach (var line in Result.Output.Split('\n'))
        {
            // The linker names the object on the line before, unless it has just done so.
            var halves = line.Split("multiple definition of ", 2);
            current = SourceIn(halves[0]) ?? current;
            if (halves is [_, var rest] && current is not null && SourceIn(rest) is { } first)
                found.Add((first, current, rest.Split(';')[0].Trim('`', '\'')));
        }

        return found;

        string? SourceIn(string text) => commands.GetValueOrDefault(ObjectFile().Match(text).Value)?.File;
    }

    public SetupException Failure(string root)
    {
        if (Unaccepted.Count > 0)
            return new(LinkStep.Complaint(Unaccepted) + ".");
        var lines = Result
            .Output.Replace(root + "/", "", StringComparison.Ordinal)
            .Split('\n')
            .Where(line => line.Trim() != "" && !Noise().IsMatch(line))
            .ToList();
        if (lines.Find(line => line.StartsWith("lvvsim: ", StringComparison.Ordinal)) is { } own)
            return new(string.Join('\n', lines.SkipWhile(line => line != own).Take(ShownLines))["lvvsim: ".Length..]);
        var advice = FailedObject().IsMatch(Result.Output)
            ? $"\nIf a file cannot be compiled on this computer, list it under [left_out] in {BuildRecord.FileName}."
            : "";
        var first = Math.Max(
            lines.FindIndex(line => line.Contains("error", StringComparison.OrdinalIgnoreCase)) - 5,
            0
        );
        return new(
            $"the firmware did not build:\n{string.Join('\n', lines.Skip(first).Take(ShownLines).Select(line => Words.Shorten(line, 400)))}{advice}"
        );
    }

    private static string FirstError(string output, string root)
    {
        if (MissingHeader().Match(output) is { Success: true } missing)
            return $"it needs {missing.Groups[1].Value}{missing.Groups[2].Value}, which is not found";
        var lines = output
            .Replace(root + "/", "", StringComparison.Ordinal)
            .Split('\n', StringSplitOptions.RemoveEmptyEntries);
        var error = Array.Find(lines, line => line.Contains("error: ", StringComparison.OrdinalIgnoreCase))
            ?? lines.FirstOrDefault()
            ?? "the compiler failed without a word";
        // The list goes into version control, where this computer's folders mean nothing.
        return Words.Shorten(ForeignFolder().Replace(error, ""), 200);
    }

    /// <summary>The commands of this build, by the object that each makes.</summary>
    private Dictionary<string, CompileCommand> Commands()
    {
        var database = Path.Combine(Folder, CompileDatabase.FileName);
        return (File.Exists(database) ? CompileDatabase.Load(database, "/") : [])
            .DistinctBy(Output)
            .ToDictionary(Output);

        static string Output(CompileCommand command) =>
            command.Words.Value.SkipWhile(word => word != "-o").ElementAt(1);
    }

    [GeneratedRegex(
        @"^(?:FAILED: |\S*make\S*: \*\*\* \[).*?(CMakeFiles/[^\s:]+\.o)\b(?=\]| *$)",
        RegexOptions.Multiline
    )]
    private static partial Regex FailedObject();

    [GeneratedRegex(@"CMakeFiles/[^\s:]+\.o(?=:)")]
    private static partial Regex ObjectFile();

    [GeneratedRegex(@"error: (?:(\S+): No such file|'(\S+)' file not found)")]
    private static partial Regex MissingHeader();

    [GeneratedRegex(@"^(/|\.lvvsim/)\S*/")]
    private static partial Regex ForeignFolder();

    [GeneratedRegex(
        @"^(\[\s*\d+(%|/\d+)\] |FAILED: |ninja: |\S*make(\[\d+\])?: |-- |Consolidate |: && )| -o \S+\.o -c "
    )]
    private static partial Regex Noise();
}
