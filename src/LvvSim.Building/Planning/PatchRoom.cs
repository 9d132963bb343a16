using LvvSim.Building.Commands;

namespace LvvSim.Building.Planning;

/// <summary>Which functions of a file a test may replace.</summary>
internal enum Patching
{
    None,

    /// <summary>Those that one of LvvSim's SDK layers gives the firmware. Their helpers may be inlined.</summary>
    Public,
    All,
}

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
    ];

    private static readonly string[] InliningOnlyAsDeclared =
    [
        "-fno-inline-functions",
        "-fno-inline-functions-called-once",
        "-fno-inline-small-functions",
    ];

    /// <summary>Each function then calls the mcount of lvs_stack_entry.c, once its frame is made.</summary>
    private static readonly string[] ForStackCheck = ["-pg", "-fno-omit-frame-pointer"];

    private static string FirstFunctionHeader => Path.Combine(Tools.NativeFolder, "app/platform/lvs_first_function.h");

    /// <summary>What to add to a command. Nothing if the user has set the room, which is how to turn it off.</summary>
    /// <param name="root">Where the command runs.</param>
    public static List<string> Options(Patching patching, CompilerFacts compiler, List<string> others, string root)
    {
        var isSupported = (compiler.IsX64 || compiler.IsX86) && compiler.IsAtLeast(gcc: 9, clang: 10);
        var isUsers = others.Exists(option => option.StartsWith(Option, StringComparison.Ordinal));
        if (patching == Patching.None || !isSupported || isUsers)
            return [];
        List<string> options = [First, "-fno-lto"];
        if (compiler.IsGcc)
            options.Add("-fno-reorder-blocks-and-partition");
        // A layer's public functions in C are weak, and no compiler looks into those.
        if (patching == Patching.All || compiler.IsCxx)
            options.AddRange(compiler.IsClang ? ForClang(others) : ForGcc(patching, compiler));
        if (patching == Patching.All)
            options.AddRange(ForStackCheck);
        if (compiler is { IsGcc: true, Major: < 13 })
            options.AddRange(["-include", Paths.InCommand(root, FirstFunctionHeader)]);
        return [.. options, Last];
    }

    /// <summary>The command as it would be without the room.</summary>
    public static string[] Without(string[] words)
    {
        var first = Array.IndexOf(words, First);
        var last = Array.IndexOf(words, Last);
        return first < 0 || last < first ? words : [.. words[..first], .. words[(last + 1)..]];
    }

    private static string[] ForGcc(Patching patching, CompilerFacts compiler)
    {
        // -fno-inline would leave a function of C that is only `inline` undefined.
        string[] inlining = patching == Patching.All && compiler.IsCxx ? ["-fno-inline"] : InliningOnlyAsDeclared;
        var ofStatics = patching == Patching.All ? ForStaticFunctions(compiler) : [];
        string[] newer = compiler.Major >= 11 ? ["-fno-ipa-modref"] : [];
        return [.. WithoutAnalysis, .. inlining, .. ofStatics, .. newer];
    }

    /// <summary>With 32 bits GCC would pass the arguments of a file's own functions in registers.</summary>
    private static string[] ForStaticFunctions(CompilerFacts compiler) =>
        compiler switch
        {
            { IsX86: true, IsCxx: true } => [.. OnStatics("__noipa__"), "-fkeep-static-functions"],
            { IsX86: true } => OnStatics("__noipa__"),
            { IsCxx: false } => OnStatics("__noinline__"),
            _ => [],
        };

    private static string[] OnStatics(string attribute) =>
        [$"-Dstatic=static __attribute__(({attribute}))", "-Wno-attributes"];

    /// <summary>Clang has no option for each analysis, and at -O0 it does not describe the functions to fake.</summary>
    private static string[] ForClang(List<string> others)
    {
        var last = others.FindLast(option => option.StartsWith("-O", StringComparison.Ordinal));
        if (last is null or "-O0")
            return [];
        var isInstrumented = others.Exists(option =>
            option == "--coverage" || option.StartsWith("-fsanitize=", StringComparison.Ordinal)
        );
        // The limit leaves the passes that instrument, but prints a line for each of the others.
        return isInstrumented ? ["-mllvm", "-opt-bisect-limit=6"] : ["-Xclang", "-disable-llvm-passes"];
    }
}
