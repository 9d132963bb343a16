using System.Globalization;
using System.Text.RegularExpressions;
using LvvSim.Building.Commands;
using LvvSim.Building.Database;
using LvvSim.Building.Faking;
using LvvSim.Building.Inputs;
using LvvSim.Building.Staleness;
using LvvSim.Support;

namespace LvvSim.Building;

/// <summary>
/// Builds a CMake project. Ninja and Make go by times, and lose track of headers in folders with some names, so the
/// objects that are stale by their content are deleted first.
/// </summary>
/// <param name="root">The folder of lvvsim.toml.</param>
internal sealed partial class CMakeBuild(
    string root,
    string folder,
    CMakeFolder project,
    Action<BuildStep> onProgress,
    CancellationToken cancellation
) : LedgerBuild(root, folder)
{
    /// <summary>The project's own rules may write a header anew in every build.</summary>
    protected override int MaxLooks => 2;

    protected override Digest Settings() => Digest.Of(project.Settings);

    protected override bool IsIntact(BuildPlan plan) => project.IsConfigured;

    protected override BuildOutcome Unsettled(BuildOutcome last) => last;

    protected override BuildPlan Plan(FileIndex files)
    {
        onProgress(new(BuildPhase.Configuring));
        project.Configure(cancellation);
        // A list of fakes or a library may have changed.
        foreach (var work in LinkStep.WorkFoldersIn(Folder))
            File.Delete(
                Path.Combine(
                    Path.GetDirectoryName(work)!,
                    $"lib{Path.GetFileName(work)[..^LinkStep.WorkSuffix.Length]}.so"
                )
            );
        var units = ReadUnits(files);
        // A pattern in the project may take in a new file of one of these.
        var folders = units
            .Select(unit => Path.GetDirectoryName(unit.File)!)
            .Where(folder => !Paths.IsWithin(folder, Folder));
        string[] inputs = [Path.Combine(Folder, CompileDatabase.FileName), .. project.Inputs(), .. Watched, .. folders];
        return new() { Inputs = [.. inputs.Distinct()], Units = units };
    }

    protected override BuildOutcome Make(BuildPlan plan, Survey survey)
    {
        var stale = plan.Units.Where(unit => !survey.IsCurrent(unit)).ToHashSet();
        foreach (var unit in stale.Where(unit => Directory.Exists(Path.GetDirectoryName(unit.Output))))
        {
            foreach (var suffix in (string[])["", CMakeCompile.FailureSuffix, CMakeCompile.MendsSuffix])
                File.Delete(unit.Output + suffix);
        }

        LinkStep.ForgetUnaccepted(Folder);
        var started = FileStamp.Now;
        var result = Tools.Run(BuildCommand(), onLine: Report, cancellation: cancellation);
        var mends = new List<string>();
        foreach (var unit in plan.Units.Where(unit => File.Exists(unit.Output)))
        {
            var isAsItWas =
                !stale.Contains(unit)
                && Ledger.Outputs[unit.Output].Content == survey.Files.Written(unit.Output)?.Content;
            if (!isAsItWas)
                mends.AddRange(Record(unit, survey, started));
        }

        // The sketch behind a source is known only once that has been made.
        foreach (var (place, unit) in plan.Units.Index().Where(each => stale.Contains(each.Item)).ToList())
            plan.Units[place] = WithSketch(unit);
        var failed = plan.Units.Where(unit =>
            !File.Exists(unit.Output) && File.Exists(unit.Output + CMakeCompile.FailureSuffix)
        );
        return new(plan.Units)
        {
            Failures =
            [
                .. failed.Select(unit => new CompileFailure(
                    unit,
                    File.ReadAllText(unit.Output + CMakeCompile.FailureSuffix)
                )),
            ],
            Unaccepted = LinkStep.UnacceptedIn(Folder),
            Errors = result.Succeeded ? null : result.Output,
            Advice = project.NameAdvice,
            Mends = [.. mends.Distinct()],
        };
    }

    private Unit WithSketch(Unit unit) =>
        Paths.IsWithin(unit.Source, Folder) && Sketch.SourceOf(unit.Source) is { } sketch
            ? unit with
            {
                File = sketch,
            }
            : unit;

    private string[] Record(Unit unit, Survey survey, long started)
    {
        var read = DependencyFile
            .Read(unit.Output + ".d")
            .Where(file => !Paths.IsWithin(Path.GetFullPath(file, unit.Recipe.Folder), Folder));
        var listed = unit.Output + CMakeCompile.MendsSuffix;
        var mends = File.Exists(listed)
            ? File.ReadAllText(listed).Replace(Root + "/", "", StringComparison.Ordinal)
            : "";
        var lines = mends.Split('\n', StringSplitOptions.RemoveEmptyEntries);
        survey.Record(unit, started, survey.Unexpected(unit.Recipe, read, survey.Closure(unit)), lines);
        return lines;
    }

    private List<Unit> ReadUnits(FileIndex files)
    {
        var database = Path.Combine(Folder, CompileDatabase.FileName);
        var compilers = new Dictionary<(string, bool), CompilerFacts>();
        var recipes = new Dictionary<Digest, Recipe>();
        var units = new List<Unit>();
        foreach (var command in files.Written(database) is null ? [] : CompileDatabase.LoadCMakes(database))
        {
            if (
                CMakeCompile.UnitOf(command.Words.Value, Path.GetFullPath(command.Locate(".")), Compiler)
                is not { } unit
            )
                continue;
            recipes.TryAdd(unit.Recipe.Identity, unit.Recipe);
            units.Add(WithSketch(unit with { Recipe = recipes[unit.Recipe.Identity] }));
        }

        return units;

        CompilerFacts Compiler(string program, bool isCxx)
        {
            if (!compilers.TryGetValue((program, isCxx), out var facts))
                compilers[(program, isCxx)] = facts = CompilerFacts.Ask(program, isCxx);
            return facts;
        }
    }

    private List<string> BuildCommand()
    {
        List<string> command = ["cmake", "--build", Folder, "--parallel", $"{Environment.ProcessorCount}", "--"];
        if (project.UsesNinja)
            command.AddRange(["-d", "keepdepfile"]);
        if (KeepsGoing)
            command.AddRange(project.UsesNinja ? ["-k", "0"] : ["-k"]);
        return command;
    }

    private void Report(string line)
    {
        if (Progress().Match(line) is not { Success: true } match)
            return;
        if (match.Groups["object"] is not { Success: true } made)
            onProgress(new(BuildPhase.Linking));
        else
            onProgress(
                new(BuildPhase.Compiling, Path.GetFileNameWithoutExtension(made.Value), Number("done"), Number("total"))
            );

        int Number(string name) =>
            match.Groups[name].Success ? int.Parse(match.Groups[name].Value, CultureInfo.InvariantCulture) : 0;
    }

    [GeneratedRegex(
        @"^\[\s*(?:\d+%|(?<done>\d{1,7})/(?<total>\d{1,7}))\] (?:Building \w+ object (?<object>.+)|Linking)"
    )]
    private static partial Regex Progress();
}
