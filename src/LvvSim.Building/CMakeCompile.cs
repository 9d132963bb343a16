using LvvSim.Building.Commands;
using LvvSim.Building.Compiling;
using LvvSim.Building.Staleness;
using LvvSim.DebugInfo;
using LvvSim.Support;

namespace LvvSim.Building;

/// <summary>The compile commands of a CMake project. One that fails is tried again with misspelt headers and mends.</summary>
internal static class CMakeCompile
{
    /// <summary>The command of this tool that calls <see cref="Retry"/>.</summary>
    public const string Command = "mend";

    /// <summary>After a failure this file, named after the object, holds what the compiler said.</summary>
    public const string FailureSuffix = ".failed";

    /// <summary>And this one lists what was left out of a file that then compiled.</summary>
    public const string MendsSuffix = ".mends";

    /// <summary>Null for a command that does not end as those of GCC and Clang do.</summary>
    /// <param name="compiler">Gives the facts of a program, for C or for C++.</param>
    public static Unit? UnitOf(IReadOnlyList<string> words, string folder, Func<string, bool, CompilerFacts> compiler)
    {
        if (words is not [var program, .., "-o", var output, "-c", var source] || !ProjectFiles.IsSource(source))
            return null;
        var recipe = compiler(program, Paths.IsCxx(source)).Recipe(folder, words.Skip(1).SkipLast(4));
        var kind = OwnFiles.Include(source) ? UnitKind.Runtime : UnitKind.Firmware;
        return new(Path.GetFullPath(source, folder), Path.GetFullPath(output, folder), recipe, kind);
    }

    public static ChildResult Retry(IReadOnlyList<string> words)
    {
        var folder = Environment.CurrentDirectory;
        if (UnitOf(words, folder, (program, isCxx) => CompilerFacts.Ask(program, isCxx)) is not { } unit)
            return Tools.Run(words);
        var search = new HeaderSearch(new([]), unit.Recipe, folder);
        var needs = Needs.Of(search, search.ClosureOf(unit.Source), folder);
        var compiled = new UnitCompiler(null, default).Compile(unit, needs);
        if (compiled.Result.Succeeded)
            AtomicFile.WriteText(unit.Output + MendsSuffix, string.Join('\n', compiled.Mends));
        else
            AtomicFile.WriteText(unit.Output + FailureSuffix, compiled.Result.Output);
        return compiled.Result;
    }
}
