using System.Globalization;
using System.Text.RegularExpressions;
using LvvSim.Building.Faking;
using LvvSim.Support;

namespace LvvSim.Building;

/// <summary>There is no LVGL for the app to link to.</summary>
internal sealed class NoLvglException()
    : LvvSimException(
        "there is no LVGL to link to: the firmware's commands compile none, and none is installed; set LVGL_ROOT to the prefix of one"
    );

/// <summary>Configures and builds one CMake project.</summary>
/// <param name="onProgress">Gets the share that is done, from 0 to 100, while there is work.</param>
internal sealed partial class CMakeBuild(
    string source,
    string folder,
    Toolchain toolchain,
    Action<int> onProgress,
    CancellationToken cancellation
)
{
    public string Folder => folder;

    public bool CountsLines { get; init; }

    private string Cache => Path.Combine(folder, "CMakeCache.txt");

    /// <summary>Waits until no other LvvSim builds in the folder, and keeps them out until it is disposed.</summary>
    public static IDisposable Lock(string folder, CancellationToken cancellation)
    {
        var path = Path.Combine(Directory.CreateDirectory(folder).FullName, "lvvsim.lock");
        while (true)
        {
            try
            {
                return new FileStream(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None);
            }
            catch (IOException error)
                when (error.GetType() == typeof(IOException)
                    && File.Exists(path)
                    && error.HResult is 11 or 35 or unchecked((int)0x80070020)
                )
            {
                cancellation.WaitHandle.WaitOne(100);
                cancellation.ThrowIfCancellationRequested();
            }
        }
    }

    /// <param name="keepGoing">Goes on past a few failures. Ninja need not find all, because it keeps its objects when the list of files changes.</param>
    public BuildOutcome Run(bool keepGoing = false)
    {
        Configure();
        foreach (var stale in MissingLists())
            File.Delete(stale);
        string[] onFailure =
            !keepGoing ? []
            : Cached("CMAKE_GENERATOR") == "Ninja" ? ["--", "-k", "4"]
            : ["--", "-k"];
        var result = Tools.Run(
            ["cmake", "--build", folder, "--parallel", $"{Environment.ProcessorCount}", .. onFailure],
            onLine: Report,
            cancellation: cancellation
        );
        return new(folder, result, [.. MissingLists().SelectMany(File.ReadLines).Distinct()]);
    }

    private List<string> MissingLists() =>
        Directory
            .EnumerateDirectories(folder, "*_lvvsim")
            .Select(work => Path.Combine(work, LinkStep.MissingFile))
            .Where(File.Exists)
            .ToList();

    private void Report(string line)
    {
        if (Progress().Match(line) is not { Success: true } match)
            return;
        var done = int.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture);
        onProgress(
            match.Groups[2].Success
                ? 100 * done / Math.Max(int.Parse(match.Groups[2].Value, CultureInfo.InvariantCulture), 1)
                : done
        );
    }

    private string? Cached(string name) =>
        File.Exists(Cache)
            ? File.ReadLines(Cache)
                .FirstOrDefault(line => line.StartsWith(name + ":", StringComparison.Ordinal))
                ?.Split('=', 2)[1]
            : null;

    /// <summary>The build itself notices a changed CMakeLists.txt; this is for what only the command line says.</summary>
    private void Configure()
    {
        string[] identity = [source, folder, toolchain.C, toolchain.Cxx ?? ""];
        var (stampFile, stamp) = (
            Path.Combine(folder, "lvvsim-configured.txt"),
            string.Join(
                '\n',
                [.. identity, .. Tools.Self, Environment.GetEnvironmentVariable("LVGL_ROOT"), $"{CountsLines}"]
            )
        );
        var before = File.Exists(stampFile) ? File.ReadAllText(stampFile) : null;
        if (before == stamp && File.Exists(Cache))
            return;
        onProgress(0);
        // CMake takes neither another compiler nor a folder that has moved.
        if (before?.Split('\n').Take(identity.Length).SequenceEqual(identity) == false)
            File.Delete(Cache);
        File.Delete(stampFile);
        string?[] first = File.Exists(Cache)
            ? []
            :
            [
                "-G",
                Toolchain.Generator()!,
                $"-DCMAKE_C_COMPILER={Paths.WithSlashes(toolchain.C)}",
                toolchain.Cxx is null ? null : $"-DCMAKE_CXX_COMPILER={Paths.WithSlashes(toolchain.Cxx)}",
            ];
        var result = Tools.Run(
            [
                "cmake",
                "-S",
                source,
                "-B",
                folder,
                .. first.OfType<string>(),
                $"-DLvvSim_DIR={Paths.WithSlashes(Tools.CMakeFolder)}",
                $"-DLVVSIM_TOOL={Paths.WithSlashes(string.Join(';', Tools.Self))}",
                $"-DLVVSIM_CODE_COVERAGE={(CountsLines ? "ON" : "OFF")}",
                "-DCMAKE_EXPORT_COMPILE_COMMANDS=ON",
                "--no-warn-unused-cli",
            ],
            cancellation: cancellation
        );
        if (!result.Succeeded)
            throw Explain(result.Output);
        if (Cached("LVGL_INCLUDE_DIR") is { } installed && Directory.Exists(installed))
            LvglHeaders.RequireSupported(installed);
        AtomicFile.WriteText(stampFile, stamp);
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
                $"the compiler {(message.Contains("C++ compiler", StringComparison.Ordinal) ? toolchain.Cxx : toolchain.C)} cannot build a program for this computer"
            );
        return new SetupException($"CMake cannot configure {Words.ShortPath(source)}: {Words.Shorten(message, 1000)}");
    }

    [GeneratedRegex(@"^\[\s*(\d{1,7})(?:%|/(\d{1,7}))\] (?:Building|Linking)")]
    private static partial Regex Progress();

    [GeneratedRegex(@"CMake Error[^\n]*:\s(.*?)(?:Call Stack|\n\n\n|\n-- |\z)", RegexOptions.Singleline)]
    private static partial Regex CMakeError();

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();
}
