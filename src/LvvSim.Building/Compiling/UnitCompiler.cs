using LvvSim.Building.Commands;
using LvvSim.Building.Inputs;
using LvvSim.Building.Mending;
using LvvSim.Building.Staleness;
using LvvSim.Support;

namespace LvvSim.Building.Compiling;

/// <summary>What a unit's headers ask of its command.</summary>
/// <param name="Headers">Of all that the source may include.</param>
/// <param name="Spellings">The folder for misspelt names, if there are any.</param>
internal sealed record Needs(Digest Headers, string? Spellings, bool MentionsIncbin)
{
    /// <param name="scratch">A folder of the build.</param>
    public static Needs Of(HeaderSearch search, List<Header> closure, string scratch) =>
        new(
            Survey.SumOf(closure),
            Compiling.Spellings.Write(search, closure, scratch),
            closure.Exists(header => header.File.MentionsIncbin)
        );

    public string[] Options(Recipe recipe) =>
        Spellings is null ? [] : ["-idirafter", Paths.InCommand(recipe.Folder, Spellings)];
}

/// <param name="Read">The files that the compiler says it has read.</param>
/// <param name="Mends">What had to be left out of the source.</param>
internal sealed record Compiled(ChildResult Result, List<string> Read, string[] Mends);

/// <summary>Runs the compiler on one source: through the cache, and once more on a mended copy if that may help.</summary>
internal sealed class UnitCompiler(CompilerCache? cache, CancellationToken cancellation)
{
    /// <param name="precompiled">A header that stands for the recipe's preludes, and for a header of the source.</param>
    /// <param name="distrust">The source has changed during an earlier compile, which the cache may have kept.</param>
    public Compiled Compile(Unit unit, Needs needs, string? precompiled = null, bool distrust = false)
    {
        var recipe = unit.Recipe;
        var source = Paths.InCommand(recipe.Folder, unit.Source);
        var output = Paths.InCommand(recipe.Folder, unit.Output);
        string[] words = [.. recipe.Words, .. Options(recipe, needs, output)];
        string[] files = ["-x", recipe.IsCxx ? "c++" : "c", "-c", source, "-o", output];
        string[] command =
        [
            .. precompiled is null ? words : WithPrelude(words, Paths.InCommand(recipe.Folder, precompiled)),
            .. files,
        ];

        // No cache knows of the files that the assembler reads.
        var result =
            cache is null || needs.MentionsIncbin
                ? Tools.Run(command, recipe.Folder, cancellation: cancellation)
                : cache.Run(
                    command,
                    recipe.Folder,
                    precompiled is null ? UseOf(unit) : CacheUse.Precompiled,
                    distrust,
                    cancellation
                );
        var mayBeHelped = !result.Succeeded && CompilerOutput.MissingHeader(result.Output) is null;
        if (mayBeHelped && precompiled is not null)
            return Compile(unit, needs, null, distrust);
        string[] mends = [];
        if (mayBeHelped && CompilerOutput.LacksName(result.Output))
        {
            string[] withUsual = [.. words, "-include", Paths.InCommand(recipe.Folder, Planning.Runtime.UsualHeader)];
            var again = Tools.Run([.. withUsual, .. files], recipe.Folder, cancellation: cancellation);
            // More headers may also clash with the source's own names, and then its first error is the true one.
            if (
                again.Succeeded
                || CompilerOutput.Errors(again.Output).IsProperSubsetOf(CompilerOutput.Errors(result.Output))
            )
                (words, result) = (withUsual, again);
        }

        if (mayBeHelped && !result.Succeeded)
            (result, mends) = new Mender(recipe, words, cancellation).Mend(source, output, result);
        if (!result.Succeeded)
            File.Delete(unit.Output);
        var embedded = needs.MentionsIncbin ? DependencyFile.Read(unit.Output + ".as.d") : [];
        return new(result, [.. DependencyFile.Read(unit.Output + ".d"), .. embedded], mends);
    }

    /// <summary>Makes the file by which GCC reads the header faster.</summary>
    public bool Precompile(Recipe recipe, string header, Needs needs)
    {
        var source = Paths.InCommand(recipe.Folder, header);
        var output = source + ".gch";
        string[] files = ["-x", recipe.IsCxx ? "c++-header" : "c-header", "-c", source, "-o", output];
        string[] command = [.. WithoutPreludes(recipe.Words), .. Options(recipe, needs, output), .. files];
        var result = cache?.Run(command, recipe.Folder, CacheUse.Precompiled, distrust: false, cancellation)
            ?? Tools.Run(command, recipe.Folder, cancellation: cancellation);
        // ccache then reads this, and not the many megabytes themselves for each source.
        if (result.Succeeded && cache is not null)
            File.WriteAllText(header + ".gch.sum", $"{KnownFile.Stream(header + ".gch").Value}");
        return result.Succeeded;
    }

    private static CacheUse UseOf(Unit unit) => unit.Kind == UnitKind.Runtime ? CacheUse.Shared : CacheUse.Plain;

    private static string[] WithoutPreludes(string[] words) =>
        [.. words.Where((word, at) => word != "-include" && (at == 0 || words[at - 1] != "-include"))];

    private static string[] WithPrelude(string[] words, string header) =>
        [.. WithoutPreludes(words), "-include", header];

    private List<string> Options(Recipe recipe, Needs needs, string output)
    {
        List<string> options = [.. needs.Options(recipe)];
        if (!recipe.Words.Contains("-MF"))
            options.AddRange(["-MD", "-MF", output + ".d"]);
        if (needs.MentionsIncbin && recipe.IsGcc)
            options.AddRange(["-Xassembler", "--MD", "-Xassembler", output + ".as.d"]);
        if (cache is null)
            return options;
        // A cache looks only at the headers that were read last time, so it would miss a new one that hides another.
        options.Add($"-frandom-seed={needs.Headers}");
        // An object may then serve every copy of the project.
        if (!recipe.Folder.Contains('=', StringComparison.Ordinal))
            options.Add($"-fdebug-prefix-map={recipe.Folder}=.");
        return options;
    }
}
