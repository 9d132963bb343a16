using LvvSim.Building.Commands;
using LvvSim.Building.Inputs;
using LvvSim.Building.Mending;
using LvvSim.Building.Staleness;
using LvvSim.DebugInfo;
using LvvSim.Support;

namespace LvvSim.Building.ShortCuts;

/// <summary>
/// Most files of LVGL are turned off by its configuration, and each would cost a reading of the same headers. So
/// the compiler reads them all as one: first to see which have no code, and then to prove that those define nothing.
/// </summary>
internal sealed class EmptySources(Survey survey, string scratch, CancellationToken cancellation)
{
    private const int Fewest = 8;

    /// <summary>Each header that is missing ends a try.</summary>
    private const int MaxTries = 8;

    /// <summary>Notes in the ledger which of the units compile to nothing, and returns those.</summary>
    /// <param name="units">They share a recipe.</param>
    public HashSet<Unit> Record(List<Unit> units)
    {
        var candidates = units.FindAll(unit => unit.Kind == UnitKind.Lvgl);
        if (candidates.Count < Fewest)
            return [];
        var recipe = candidates[0].Recipe;
        var tested = new Dictionary<Unit, HashSet<string>>();
        foreach (var unit in candidates)
        {
            if (ConditionsOf(unit) is { } words)
                tested[unit] = words;
        }

        var started = FileStamp.Now;
        var together = Path.Combine(scratch, $"empty-{recipe.Identity}");
        var look = Preprocess(recipe, [.. tested.Keys], together);
        List<Unit> empty;
        lock (survey)
            empty = [.. look.Blank.Where(unit => !DependsOnNeighbours(unit, tested[unit], look))];
        if (empty.Count < Fewest || !DefinesNothing(recipe, empty, together))
            return [];
        lock (survey)
        {
            var expected = survey.SearchFor(recipe).ClosureOf(together + ".c", empty.Select(unit => unit.Source));
            var extras = survey.Unexpected(recipe, DependencyFile.Read(together + ".d"), expected);
            foreach (var unit in empty)
                survey.Record(unit, started, extras, [], isEmpty: true);
        }

        return [.. empty];
    }

    /// <summary>The words in the conditions of a source; null if it has code whatever they come to.</summary>
    private static HashSet<string>? ConditionsOf(Unit unit)
    {
        if (!File.Exists(unit.Source))
            return null;
        var outline = new Outline(File.ReadAllBytes(unit.Source));
        if (outline.Unconditional().Any(part => part.Kind == PartKind.Code))
            return null;
        return Macros.Of(outline, outline.Parts.Where(part => part.IsCondition)).Tested;
    }

    private Look Preprocess(Recipe recipe, List<Unit> units, string together)
    {
        var look = new Look();
        for (var tries = 0; tries < MaxTries && units.Count >= Fewest; tries++)
        {
            string[] quickly = recipe.IsGcc ? ["-fdirectives-only"] : ["-dD"];
            File.Delete(together + ".i");
            Run(recipe, units, together, [.. quickly, "-E", "-o", together + ".i"]);
            var reached = File.Exists(together + ".i")
                ? Read(File.ReadAllBytes(together + ".i"), units, look)
                : units.Count;
            units = units[Math.Min(reached + 1, units.Count)..];
        }

        File.Delete(together + ".i");
        return look;
    }

    /// <returns>How many of the units were read to their end.</returns>
    private static int Read(byte[] output, List<Unit> units, Look look)
    {
        var outline = new Outline(output);
        var (file, ended, isBlank) = ("", 0, true);
        foreach (var part in outline.Parts.TakeWhile(_ => ended < units.Count))
        {
            if (part.Kind == PartKind.LineMarker)
            {
                file = Preprocessed.Marked(outline.TextOf(part))?.File ?? file;
            }
            else if (part.Kind == PartKind.Pragma && outline.TextOf(part).SequenceEqual("lvs_end"u8))
            {
                if (isBlank)
                    look.Blank.Add(units[ended]);
                (ended, isBlank) = (ended + 1, true);
            }
            else if (ProjectFiles.IsSource(file))
            {
                isBlank = false;
            }

            if (part.Kind == PartKind.Define && outline.Words(part).FirstOrDefault() is { } macro)
                look.NoteDefinition(macro, file);
        }

        return ended;
    }

    /// <summary>True if it tests a macro that it could not have seen without the sources before it.</summary>
    private bool DependsOnNeighbours(Unit unit, HashSet<string> tested, Look look)
    {
        var search = survey.SearchFor(unit.Recipe);
        var definers = tested.SelectMany(look.DefinersOf).Distinct().Select(search.Open).OfType<Header>().ToList();
        var closure = survey.Closure(unit);
        return !definers.TrueForAll(closure.Contains);
    }

    private bool DefinesNothing(Recipe recipe, List<Unit> units, string together)
    {
        // A sanitizer would add a constructor of its own.
        string[] options = ["-fno-sanitize=all", "-MD", "-MF", together + ".d", "-c", "-o", together + ".o"];
        if (!Run(recipe, units, together, options))
            return false;
        using var image = ElfImage.Open(together + ".o");
        return image?.DefinesNothing() == true;
    }

    private bool Run(Recipe recipe, List<Unit> units, string together, string[] options)
    {
        Tools.WriteIfChanged(
            together + ".c",
            string.Concat(
                units.Select(unit => $"#include \"{Path.GetRelativePath(scratch, unit.Source)}\"\n#pragma lvs_end\n")
            )
        );
        string[] command = [.. recipe.Words, "-x", recipe.IsCxx ? "c++" : "c", together + ".c", .. options];
        return Tools.Run(command, recipe.Folder, cancellation: cancellation).Succeeded;
    }

    /// <summary>What the preprocessor has shown.</summary>
    private sealed class Look
    {
        private readonly Dictionary<string, HashSet<string>> _definers = [];

        /// <summary>The units in which it left no code and no macro.</summary>
        public List<Unit> Blank { get; } = [];

        public void NoteDefinition(string macro, string file)
        {
            if (!_definers.TryGetValue(macro, out var files))
                _definers[macro] = files = [];
            files.Add(file);
        }

        public HashSet<string> DefinersOf(string macro) => _definers.GetValueOrDefault(macro) ?? [];
    }
}
