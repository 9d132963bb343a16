using System.Buffers;
using System.Text.RegularExpressions;
using LvvSim.Building.Commands;
using LvvSim.Building.Planning;
using LvvSim.Support;
using LvvSim.Targets.Native;

namespace LvvSim.Building;

/// <summary>Configures the build folder of one CMake project.</summary>
internal sealed partial class CMakeFolder(string source, string folder, Toolchain toolchain, bool countsLines)
{
    /// <summary>CMake, Ninja or Make may take these for their own syntax.</summary>
    private static readonly SearchValues<char> Unfit = SearchValues.Create("\"'#;$\\\n");

    public bool IsForDebugging { get; init; }

    public AppKind Kind { get; init; }

    private string Cache => Path.Combine(folder, "CMakeCache.txt");

    private string Api => Path.Combine(folder, ".cmake", "api", "v1");

    /// <summary>What the command line says; the project's files say the rest.</summary>
    public string[] Settings =>
        [
            .. Identity,
            .. Tools.Self,
            Tools.OwnIdentity,
            toolchain.Identity,
            Environment.GetEnvironmentVariable("LVGL_ROOT") ?? "",
            $"{countsLines}",
            CompilerCache.Find()?.Program ?? "",
        ];

    public bool IsConfigured => File.Exists(Cache);

    public bool UsesNinja => Cached("CMAKE_GENERATOR") == "Ninja";

    /// <summary>A line for the end of a failure, if the name of the folder may be its cause.</summary>
    public string NameAdvice
    {
        get
        {
            var path = Paths.WithSlashes(folder);
            var at = path.AsSpan().IndexOfAny(Unfit);
            return at < 0
                ? ""
                : $"\nThe path {path} holds the character {path[at]}, which CMake may not take. Rename the folder, or build from a compile_commands.json.";
        }
    }

    /// <summary>CMake takes neither another compiler nor a folder that has moved.</summary>
    private string[] Identity => [source, folder, toolchain.C, toolchain.Cxx ?? ""];

    public static void RequireTools()
    {
        if (Tools.Find("cmake") is null)
            throw new SetupException("building needs CMake 3.21 or later, and cmake is not on the PATH");
        if (Generator() is null)
            throw new SetupException("building needs ninja or make, and neither is on the PATH");
    }

    public void Configure(CancellationToken cancellation)
    {
        RequireTools();
        if (!IsConfigured)
            new KindSupport(toolchain).Require(Kind, needsCxx: false);
        var stampFile = Path.Combine(folder, "lvvsim-configured.txt");
        if (File.Exists(stampFile) && !File.ReadLines(stampFile).Take(Identity.Length).SequenceEqual(Identity))
            File.Delete(Cache);
        Tools.WriteIfChanged(stampFile, string.Join('\n', Identity) + "\n");
        Tools.WriteIfChanged(Path.Combine(Api, "query", "cmakeFiles-v1"), "");
        string[] command = ["cmake", "-S", source, "-B", folder, .. IsConfigured ? [] : FirstOptions(), .. Options()];
        var result = Tools.Run(command, cancellation: cancellation);
        if (!result.Succeeded)
            throw Explain(result.Output);
        if (Cached("LVGL_INCLUDE_DIR") is { } installed && Directory.Exists(installed))
            LvglHeaders.RequireSupported(installed);
    }

    /// <summary>The project's files that CMake has read, and the installed LVGL if it links to one.</summary>
    public List<string> Inputs()
    {
        var replies = Directory.CreateDirectory(Path.Combine(Api, "reply"));
        var reply = replies.EnumerateFiles("cmakeFiles-v1-*.json").MaxBy(file => file.LastWriteTimeUtc);
        var inputs = reply is null ? [] : TextFile.ReadJson(reply.FullName).Items("inputs").ToList();
        return
        [
            .. inputs
                .Where(input => input.Bool("isCMake") != true && input.Bool("isGenerated") != true)
                .Select(input => Path.GetFullPath(input.RequiredString("path"), source)),
            .. Cached("LVGL_LIBRARY") is { } library && File.Exists(library) ? [library] : (string[])[],
        ];
    }

    /// <summary>CMake's name for the build tool that is installed, or null.</summary>
    private static string? Generator()
    {
        if (Tools.Find("ninja") is not null)
            return "Ninja";
        if (OperatingSystem.IsWindows() && Tools.Find("mingw32-make") is not null)
            return "MinGW Makefiles";
        return Tools.Find("make") is null ? null : "Unix Makefiles";
    }

    private static string ForShell(string word) => "'" + word.Replace("'", "'\\''", StringComparison.Ordinal) + "'";

    private List<string> FirstOptions()
    {
        List<string> options = ["-G", Generator()!, $"-DCMAKE_C_COMPILER={Paths.WithSlashes(toolchain.C)}"];
        if (toolchain.Cxx is not null)
            options.Add($"-DCMAKE_CXX_COMPILER={Paths.WithSlashes(toolchain.Cxx)}");
        return options;
    }

    private List<string> Options()
    {
        List<string> options =
        [
            $"-DLvvSim_DIR={Paths.WithSlashes(Tools.CMakeFolder)}",
            $"-DLVVSIM_TOOL={Paths.WithSlashes(string.Join(';', Tools.Self))}",
            $"-DLVVSIM_CODE_COVERAGE={(countsLines ? "ON" : "OFF")}",
            $"-D_LVVSIM_UNOPTIMIZED={(IsForDebugging ? "ON" : "OFF")}",
            $"-DLVVSIM_SANITIZE={(Kind.IsSanitized ? "ON" : "OFF")}",
            $"-DLVVSIM_BITS={(Kind.IsNarrow ? "32" : "")}",
            "-DCMAKE_EXPORT_COMPILE_COMMANDS=ON",
            "--no-warn-unused-cli",
        ];
        if (!OperatingSystem.IsLinux())
            return options;
        var launcher = $"/bin/sh;{WriteLauncher()}";
        return [.. options, $"-DCMAKE_C_COMPILER_LAUNCHER={launcher}", $"-DCMAKE_CXX_COMPILER_LAUNCHER={launcher}"];
    }

    /// <summary>It compiles through the cache, and hands a file that fails to this tool.</summary>
    private string WriteLauncher()
    {
        // Going by the preprocessor's output, the cache notices a new header that hides another.
        var cache =
            !countsLines && CompilerCache.Find() is { } found
                ? $"CCACHE_NODIRECT=1 CCACHE_NOHASHDIR=1 SCCACHE_DIRECT=false {ForShell(found.Program)} "
                : "";
        var path = Path.Combine(folder, "lvvsim-compile.sh");
        var tool = string.Join(' ', Tools.Self.Select(ForShell));
        Tools.WriteIfChanged(path, $"{cache}\"$@\" 2>/dev/null || exec {tool} {CMakeCompile.Command} -- \"$@\"\n");
        return path;
    }

    private string? Cached(string name)
    {
        var line = IsConfigured
            ? File.ReadLines(Cache).FirstOrDefault(line => line.StartsWith(name + ":", StringComparison.Ordinal))
            : null;
        return line?.Split('=', 2)[1];
    }

    private LvvSimException Explain(string output)
    {
        var message = Spaces()
            .Replace(CMakeError().Match(output) is { Success: true } error ? error.Groups[1].Value : output, " ")
            .Trim();
        if (message.Contains("needs LVGL, which you supply", StringComparison.Ordinal))
            return new NoLvglException();
        if (message.Contains("is not able to compile a simple test program", StringComparison.Ordinal))
            return new SetupException(
                $"the compiler {(message.Contains("C++ compiler", StringComparison.Ordinal) ? toolchain.Cxx : toolchain.C)} cannot build a program for this computer{NameAdvice}"
            );
        return new SetupException(
            $"CMake cannot configure {Words.ShortPath(source)}: {Words.Shorten(message, 1000)}{NameAdvice}"
        );
    }

    [GeneratedRegex(@"CMake Error[^\n]*:\s(.*?)(?:Call Stack|\n\n\n|\n-- |\z)", RegexOptions.Singleline)]
    private static partial Regex CMakeError();

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();
}
