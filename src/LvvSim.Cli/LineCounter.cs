using System.Text;
using System.Text.Json;
using LvvSim.Building;
using LvvSim.Configuration;
using LvvSim.Running.Results;
using LvvSim.Support;
using LvvSim.Targets;
using LvvSim.Targets.Native;

namespace LvvSim.Cli;

/// <summary>Gives one run a folder of its own for gcov's counts, which its workers add to, and has gcovr read it.</summary>
internal sealed class LineCounter : IDisposable
{
    private const string Redirection = "GCOV_PREFIX";

    private static readonly string[] Dependencies = ["managed_components", ".pio", "_deps", StateFolder.DefaultName];

    private readonly string _root;
    private readonly Settings _settings;
    private readonly bool _isFromClang;
    private readonly DirectoryInfo _folder;

    /// <param name="root">The project.</param>
    public LineCounter(Settings settings, string root)
    {
        var app = settings.App;
        AppFile.Check(app);
        var library = File.ReadAllBytes(app).AsSpan();
        if (library.IndexOf(Encoding.UTF8.GetBytes(TargetDiagnostics.LineCountCommand)) < 0)
            throw new SetupException($"{app} counts no lines; configure its build with -DLVVSIM_CODE_COVERAGE=ON");
        _isFromClang = library.IndexOf("clang version"u8) >= 0;
        _root = Path.GetFullPath(root);
        _settings = settings;
        _folder = Directory.CreateTempSubdirectory("lvvsim-counts-");
        Environment.SetEnvironmentVariable(Redirection, _folder.FullName);
    }

    /// <summary>Before anything is built for it.</summary>
    public static void RequirePossible(Settings settings)
    {
        if (settings.Kind != TargetKind.App)
            throw new SetupException("--code-coverage needs an in-process app; a board counts no lines");
        if (OperatingSystem.IsWindows())
            throw new SetupException("--code-coverage does not run on Windows; use WSL");
        if (Tools.Find("gcovr") is null)
            throw new SetupException("--code-coverage needs gcovr; install it with `pip install gcovr`");
    }

    public LineCoverage Collect()
    {
        // gcov wants each file of counts beside the notes that the compiler wrote.
        foreach (var counts in _folder.GetFiles("*.gcda", SearchOption.AllDirectories))
        {
            var notes = Path.ChangeExtension(counts.FullName, ".gcno");
            var original = notes[_folder.FullName.Length..];
            if (!File.Exists(original))
                throw new SetupException($"{original} is missing; line coverage needs the app's build folder");
            File.Copy(original, notes);
        }

        var files = RunGcovr().Items("files").ToLookup(file => Path.GetFullPath(file.RequiredString("file"), _root));
        var own = files.Select(file => file.Key).Where(path => !IsDependency(path)).ToList();
        // The headers of an SDK have lines too. But tests may also be kept far from all sources.
        string[] homes = [_root, .. _settings.Firmware?.Folders ?? []];
        var atHome = own.FindAll(path => Array.Exists(homes, home => Paths.IsWithin(path, home)));
        var coverage = new LineCoverage();
        foreach (var path in atHome.Count > 0 ? atHome : own)
        {
            foreach (var line in files[path].SelectMany(file => file.Items("lines")).Where(IsCode))
                coverage.Add(Paths.From(_root, path), line.RequiredInt("line_number"), (long)line.Id("count"));
        }

        return coverage.Lines > 0 ? coverage : throw new SetupException("gcovr found no line of the app's own sources");
    }

    public void Dispose()
    {
        Environment.SetEnvironmentVariable(Redirection, null);
        _folder.Delete(recursive: true);
    }

    private static bool IsCode(JsonElement line) =>
        line.Bool("gcovr/noncode") != true && line.Bool("gcovr/excluded") != true;

    private bool IsDependency(string path)
    {
        var isGenerated = _settings.Firmware is { } firmware && Paths.IsWithin(path, firmware.BuildFolder);
        var isSystems = path.StartsWith("/usr/", StringComparison.Ordinal) && !Paths.IsWithin(path, _root);
        var isLvgl = Paths
            .Above(path)
            .Any(folder => File.Exists(Path.Combine(folder, "lvgl.h")) && !Paths.IsWithin(_root, folder));
        var isFetched = Paths.From(_root, path).Split('/').Intersect(Dependencies).Any();
        return isGenerated || isSystems || isLvgl || isFetched || Paths.IsWithin(path, Tools.NativeFolder);
    }

    private JsonElement RunGcovr()
    {
        var report = Path.Combine(_folder.FullName, "gcovr.json");
        var choosesGcov = _isFromClang && Environment.GetEnvironmentVariable("GCOV") is null;
        string[] gcov = choosesGcov ? ["--gcov-executable", "llvm-cov gcov"] : [];
        var result = Tools.Run(
            ["gcovr", "--root", _root, "--filter", "/", "--json", report, .. gcov, _folder.FullName],
            _folder.FullName
        );
        return result.Succeeded
            ? Json.Parse(File.ReadAllBytes(report))
            : throw new SetupException($"gcovr failed: {Words.Shorten(result.Output.Trim(), 1000)}");
    }
}
