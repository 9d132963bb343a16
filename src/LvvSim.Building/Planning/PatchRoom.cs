using LvvSim.Building.Commands;

namespace LvvSim.Building.Planning;

/// <summary>
/// The options that let a test replace a function while the app runs: five bytes of room at its entry, and callers
/// that assume nothing about its body. LvvSimPatching.cmake gives the same.
/// </summary>
internal static class PatchRoom
{
    private const string Option = "-fpatchable-function-entry=";

    /// <summary>The options stand together between these two, so that they can be taken out of a command.</summary>
    private const string First = Option + "5";
    private const string Last = "-DLVS_PATCHABLE";

    /// <summary>All by which GCC 9 moves knowledge of one function into another, or splits one.</summary>
    private static readonly string[] WithoutAnalysis =
    [
        "-fno-ipa-bit-cp",
        "-fno-ipa-cp",
        "-fno-ipa-cp-clone",
        "-fno-ipa-icf",
        "-fno-ipa-pta",
        "-fno-ipa-pure-const",
        "-fno-ipa-ra",
        "-fno-ipa-reference",
        "-fno-ipa-sra",
        "-fno-ipa-stack-alignment",
        "-fno-ipa-vrp",
        "-fno-partial-inlining",
        "-fno-reorder-blocks-and-partition",
    ];

    /// <summary>-fno-inline would leave a function of C that is only <c>inline</c> undefined.</summary>
    private static readonly string[] WithoutInliningInC =
    [
        "-fno-inline-functions",
        "-fno-inline-functions-called-once",
        "-fno-inline-small-functions",
        "-Dstatic=static __attribute__((__noinline__))",
        "-Wno-attributes",
    ];

    private static string FirstFunctionHeader => Path.Combine(Tools.NativeFolder, "app/platform/lvs_first_function.h");

    /// <summary>What to add to a command. Nothing if the user has set the room, which is how to turn it off.</summary>
    /// <param name="root">Where the command runs.</param>
    public static string[] Options(CompilerFacts compiler, IReadOnlyList<string> others, string root)
    {
        var isSupported = compiler.IsX64 && compiler.IsAtLeast(gcc: 9, clang: 10);
        if (!isSupported || others.Any(option => option.StartsWith(Option, StringComparison.Ordinal)))
            return [];
        return [First, "-fno-lto", .. compiler.IsClang ? ForClang(others) : ForGcc(compiler, root), Last];
    }

    /// <summary>The command as it would be without the room.</summary>
    public static string[] Without(string[] words)
    {
        var first = Array.IndexOf(words, First);
        var last = Array.IndexOf(words, Last);
        return first < 0 || last < first ? words : [.. words[..first], .. words[(last + 1)..]];
    }

    private static string[] ForGcc(CompilerFacts compiler, string root)
    {
        List<string> options = [.. WithoutAnalysis, .. compiler.IsCxx ? ["-fno-inline"] : WithoutInliningInC];
        if (compiler.Major >= 11)
            options.Add("-fno-ipa-modref");
        if (compiler.Major < 13)
            options.AddRange(["-include", Paths.InCommand(root, FirstFunctionHeader)]);
        return [.. options];
    }

    /// <summary>Clang has no option for each analysis, and at -O0 it does not describe the functions to fake.</summary>
    private static string[] ForClang(IReadOnlyList<string> others)
    {
        var last = others.LastOrDefault(option => option.StartsWith("-O", StringComparison.Ordinal));
        if (last is null or "-O0")
            return [];
        var isInstrumented = others.Any(option =>
            option == "--coverage" || option.StartsWith("-fsanitize=", StringComparison.Ordinal)
        );
        // The limit leaves the passes that instrument, but prints a line for each of the others.
        return isInstrumented ? ["-mllvm", "-opt-bisect-limit=6"] : ["-Xclang", "-disable-llvm-passes"];
    }
}
