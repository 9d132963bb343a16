using LvvSim.Building.Commands;
using LvvSim.Configuration;

namespace LvvSim.Building;

/// <summary>The computer's own compilers. A firmware's cross compiler is never run.</summary>
/// <param name="Cxx">Null if there is none, which only matters for C++ sources.</param>
internal sealed record Toolchain(string C, string? Cxx)
{
    private static readonly string[] Variables = ["CPATH", "C_INCLUDE_PATH", "CPLUS_INCLUDE_PATH", "LIBRARY_PATH"];

    public static Toolchain Find(FirmwareSettings firmware)
    {
        return new(
            Choose(firmware.CCompiler, "cc", "CC", ["cc", "gcc", "clang"])
                ?? throw new SetupException(
                    "building needs a C compiler for this computer, and none of cc, gcc and clang is on the PATH"
                ),
            Choose(firmware.CxxCompiler, "cxx", "CXX", ["c++", "g++", "clang++"])
        );
    }

    /// <summary>Changes when a compiler is replaced, or is told by the environment to look elsewhere.</summary>
    public string Identity =>
        string.Join(
            '\n',
            [
                Tools.IdentityOf(C),
                Cxx is null ? "" : Tools.IdentityOf(Cxx),
                .. Variables.Select(Environment.GetEnvironmentVariable),
            ]
        );

    /// <summary>A whole firmware runs on LvvSim's platform, which replaces parts of glibc.</summary>
    public static void RequireLinux()
    {
        if (!OperatingSystem.IsLinux())
            throw new SetupException(
                "a firmware is built from its compile commands only on Linux; on Windows, run LvvSim in WSL. Here `lvvsim init --name my_ui` tests the UI's sources alone"
            );
    }

    public string RequireCxx() =>
        Cxx
        ?? throw new SetupException(
            "this firmware needs a C++ compiler for this computer, and none of c++, g++ and clang++ is on the PATH"
        );

    /// <summary>The -std option for a language, or the nearest that the compiler has if it is older than the firmware's.</summary>
    public string Standard(string asked, bool isCxx)
    {
        var year = asked[^Math.Min(2, asked.Length)..];
        string[] years = (isCxx, year) switch
        {
            (false, "23" or "2y") => [year, "23", "2x"],
            (true, "23" or "26" or "2c") => [year, "2c", "2b", "2a"],
            _ => [],
        };
        var compiler = isCxx ? RequireCxx() : C;
        return years
            .Select(other => asked[..^2] + other)
            .FirstOrDefault(option =>
                Tools.Run([compiler, option, "-E", "-x", isCxx ? "c++" : "c", "/dev/null"]).Succeeded
            )
            ?? asked;
    }

    private static string? Choose(string? configured, string key, string variable, string[] usual)
    {
        // CC may go on with options, or begin with ccache.
        var fromEnvironment = Environment
            .GetEnvironmentVariable(variable)
            ?.Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .FirstOrDefault(word => !CompilerCache.IsOne(word));
        if ((configured ?? fromEnvironment) is not { } named)
            return usual.Select(Tools.Find).FirstOrDefault(path => path is not null);
        return Tools.Find(named)
            ?? throw new SetupException(
                $"the compiler {named}, which {(configured is null ? variable : key + " in [firmware]")} names, is not installed"
            );
    }
}
