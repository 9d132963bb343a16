using System.Globalization;
using System.Text.RegularExpressions;

namespace LvvSim.Building.Commands;

/// <summary>What one of the computer's compilers says of itself.</summary>
/// <param name="SystemFolders">Where it looks for headers by itself.</param>
internal sealed partial record CompilerFacts(string Program, bool IsCxx, string[] SystemFolders)
{
    public bool IsClang { get; private init; }

    /// <summary>Zero for a compiler that is neither GCC nor Clang.</summary>
    public int Major { get; private init; }

    /// <summary>It compiles for Linux with glibc, with 64 bits or for x86, as LvvSim's platform needs.</summary>
    public bool SuitsPlatform { get; private init; }

    public bool IsX64 { get; private init; }

    /// <summary>It compiles for x86 with 32 bits.</summary>
    public bool IsX86 { get; private init; }

    public bool IsGcc => !IsClang && Major > 0;

    /// <param name="options">Those that choose its machine and its C++ library.</param>
    public static CompilerFacts Ask(string program, bool isCxx, params IEnumerable<string> options)
    {
        var nothing = OperatingSystem.IsWindows() ? "NUL" : "/dev/null";
        string[] question = ["-E", "-dM", "-v", "-include", "limits.h", "-x", isCxx ? "c++" : "c", nothing];
        var answer = Tools.Run([program, .. options, .. question]).Output;
        // The folders come on the standard error, so lines of macros may stand among them.
        var folders = answer
            .Split('\n')
            .SkipWhile(line => !line.StartsWith("#include <...>", StringComparison.Ordinal))
            .TakeWhile(line => !line.StartsWith("End of search", StringComparison.Ordinal))
            .Where(line => line.StartsWith(' ') && Directory.Exists(line.Trim()))
            .Select(line => line.Trim());
        var macros = Macro().Matches(answer).ToLookup(match => match.Groups[1].Value, match => match.Groups[2].Value);
        var major = macros["__clang_major__"].Concat(macros["__GNUC__"]).FirstOrDefault("0");
        var hasFitWidth = macros.Contains("__LP64__") || (macros.Contains("__i386__") && options.Contains("-m32"));
        return new(program, isCxx, [.. folders])
        {
            IsClang = macros.Contains("__clang_major__"),
            Major = int.Parse(major, CultureInfo.InvariantCulture),
            IsX64 = macros.Contains("__x86_64__"),
            IsX86 = macros.Contains("__i386__"),
            SuitsPlatform = macros.Contains("__linux__") && macros.Contains("__GLIBC__") && hasFitWidth,
        };
    }

    public bool IsAtLeast(int gcc, int clang) => Major >= (IsClang ? clang : gcc);

    /// <param name="folder">Where the command runs.</param>
    public Recipe Recipe(string folder, IEnumerable<string> options) =>
        new(folder, [Program, .. options], SystemFolders, Tools.IdentityOf(Program)) { IsCxx = IsCxx, IsGcc = IsGcc };

    [GeneratedRegex(@"^#define (\w+) (\d{1,9})$", RegexOptions.Multiline)]
    private static partial Regex Macro();
}
