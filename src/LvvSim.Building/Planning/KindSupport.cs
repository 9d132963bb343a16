using System.Runtime.InteropServices;
using LvvSim.Building.Commands;
using LvvSim.Targets.Native;

namespace LvvSim.Building.Planning;

/// <summary>Finds what this computer lacks for a 32-bit or a sanitized build, by making a small program of that kind.</summary>
internal sealed class KindSupport(Toolchain toolchain)
{
    private const string Program = "#include <errno.h>\nint main(void) { return errno; }\n";

    private const string CxxProgram = "#include <string>\nint main() { return (int)std::string().size(); }\n";

    private const string WideTime = """
        #include <features.h>
        #if !__GLIBC_PREREQ(2, 34)
        #error
        #endif

        """;

    /// <summary>Words that follow "needs", or null if nothing is lacking.</summary>
    /// <param name="needsCxx">The firmware has files in C++.</param>
    public string? Lack(AppKind kind, bool needsCxx)
    {
        if (!OperatingSystem.IsLinux())
            return "Linux; on Windows, use WSL";
        var compiler = CompilerFacts.Ask(toolchain.C, isCxx: false);
        return (kind.IsNarrow ? LackFor32Bits(compiler, needsCxx) : null)
            ?? (kind.IsSanitized ? LackForSanitizers(kind, compiler) : null);
    }

    /// <summary>The same for a 32-bit build of these sources, which may need an installed LVGL too.</summary>
    public string? NarrowLack(FirmwareSources sources)
    {
        if (Lack(AppKind.Narrow, sources.HasCxx) is { } lack)
            return lack;
        var installed = sources.LvglFolder is null ? InstalledLvgl.Find() : null;
        return installed is not null && installed.Narrow() is null ? installed.NarrowLack : null;
    }

    /// <summary>Throws if something is lacking.</summary>
    public void Require(AppKind kind, bool needsCxx)
    {
        if (!kind.HasOwnWorker || Lack(kind, needsCxx) is not { } lack)
            return;
        var is32BitsLack = kind.IsNarrow && Lack(kind with { IsSanitized = false }, needsCxx) is not null;
        throw new SetupException($"{(is32BitsLack ? "bits = 32 in [firmware]" : "--sanitize")} needs {lack}");
    }

    /// <summary>Debian's package of the runtime that a compiler links to.</summary>
    private static string RuntimePackage(AppKind kind, CompilerFacts compiler)
    {
        if (compiler.IsClang)
            return $"libclang-rt-{compiler.Major}-dev";
        var version = compiler.Major switch
        {
            >= 12 => 8,
            >= 10 => 6,
            _ => 5,
        };
        return kind.IsNarrow ? $"lib32asan{version}" : $"libasan{version}";
    }

    private static string? LackForSanitizers(AppKind kind, CompilerFacts compiler)
    {
        List<string> flags = [.. KindFlags.Machine(kind), .. new KindFlags(kind, compiler).Runtime];
        return !Links(compiler.Program, isCxx: false, Program, flags)
            ? $"the compiler's AddressSanitizer; on Debian and Ubuntu: apt install {RuntimePackage(kind, compiler)}"
            : null;
    }

    private static bool Links(string compiler, bool isCxx, string source, IEnumerable<string> flags)
    {
        var folder = Directory.CreateTempSubdirectory("lvvsim-");
        try
        {
            var file = Path.Combine(folder.FullName, isCxx ? "probe.cpp" : "probe.c");
            var program = Path.Combine(folder.FullName, "probe");
            File.WriteAllText(file, source);
            var added = UserFlags
                .OfEnvironment(isCxx ? "CXXFLAGS" : "CFLAGS")
                .Concat(UserFlags.OfEnvironment("LDFLAGS"));
            return Tools.Run([compiler, .. added, .. flags, file, "-o", program]).Succeeded;
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private string? LackFor32Bits(CompilerFacts compiler, bool needsCxx)
    {
        const string Install = "the compiler's 32-bit libraries; on Debian and Ubuntu: apt install";
        if (RuntimeInformation.ProcessArchitecture != Architecture.X64)
            return "a computer with x86-64";
        var machine = KindFlags.Machine(AppKind.Narrow).ToList();
        if (!Links(compiler.Program, isCxx: false, WideTime + Program, machine))
        {
            return !Links(compiler.Program, isCxx: false, Program, machine)
                ? $"{Install} gcc-multilib g++-multilib"
                : "glibc 2.34 or later, for a time_t of 64 bits";
        }

        if (!needsCxx || toolchain.Cxx is not { } cxx)
            return null;
        return Links(cxx, isCxx: true, CxxProgram, [.. machine, "-static-libstdc++"])
            ? null
            : $"{Install} g++-multilib";
    }
}
