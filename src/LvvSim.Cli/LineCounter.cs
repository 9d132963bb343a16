using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using LvvSim.Building;
using LvvSim.Configuration;
using LvvSim.Running.Results;
using LvvSim.Support;
using LvvSim.Targets;
using LvvSim.Targets.Native;

namespace LvvSim.Cli;

/// <summary>Gives one run a folder of its own for gcov's counts, which its workers add to, and has gcovr read it.</summary>
internal sealed partial class LineCounter : IDisposable
{
    private const string Redirection = "GCOV_PREFIX";

    private static readonly string[] Dependencies = ["managed_components", ".pio", "_deps", StateFolder.DefaultName];

    private readonly string _root;
    private readonly List<FirmwareSettings> _builds;
    private readonly bool _isFromClang;
    private readonly DirectoryInfo _folder;

    /// <param name="root">The project.</param>
    public LineCounter(List<Settings> targets, string root)
    {
        foreach (var app in targets.Select(settings => settings.App).Distinct())
        {
            AppFile.Check(app);
            var library = File.ReadAllBytes(app).AsSpan();
            if (library.IndexOf(Encoding.UTF8.GetBytes(TargetDiagnostics.LineCountCommand)) < 0)
                throw new SetupException($"{app} counts no lines; configure its build with -DLVVSIM_CODE_COVERAGE=ON");
            _isFromClang |= library.IndexOf("clang version"u8) >= 0;
        }

        _root = Path.GetFullPath(root);
        _builds = [.. targets.Select(settings => settings.Firmware).OfType<FirmwareSettings>()];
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
        var written = _folder.GetFiles("*.gcda", SearchOption.AllDirectories);
        // gcov wants each file of counts beside the notes that the compiler wrote.
        foreach (var counts in written)
        {
            var notes = Path.ChangeExtension(counts.FullName, ".gcno");
            var original = notes[_folder.FullName.Length..];
            if (!File.Exists(original))
                throw new SetupException($"{original} is missing; line coverage needs the app's build folder");
            File.Copy(original, notes);
        }

        // gcovr refuses a function that two builds define on different lines, so it reads one build at a time.
        var files = written
            .Select(ObjectFolderOf)
            .Distinct()
            .SelectMany(objects => RunGcovr(objects).Items("files"))
            .ToLookup(file => Path.GetFullPath(file.RequiredString("file"), _root));
        var own = files.Select(file => file.Key).Where(path => !IsDependency(path)).ToList();
        // The headers of an SDK have lines too. But tests may also be kept far from all sources.
        string[] homes = [_root, .. _builds.SelectMany(firmware => firmware.Folders)];
        var atHome = own.FindAll(path => Array.Exists(homes, home => Paths.IsWithin(path, home)));
        var coverage = new LineCoverage();
        foreach (var path in atHome.Count > 0 ? atHome : own)
        {
            var file = Read(files[path], File.Exists(path) ? File.ReadAllText(path).Split('\n') : []);
            if (file.Lines.Count > 0)
                coverage.Files[Paths.From(_root, path)] = file;
        }

        return coverage.Files.Count > 0
            ? coverage
            : throw new SetupException("gcovr found no line of the app's own sources");
    }

    public void Dispose()
    {
        Environment.SetEnvironmentVariable(Redirection, null);
        _folder.Delete(recursive: true);
    }

    /// <summary>CMake keeps the objects of each target below a folder TARGET.dir.</summary>
    private string ObjectFolderOf(FileInfo counts) =>
        Paths
            .Above(counts.FullName)
            .TakeWhile(folder => folder != _folder.FullName)
            .FirstOrDefault(folder => folder.EndsWith(".dir", StringComparison.Ordinal))
        ?? counts.DirectoryName!;

    /// <param name="reports">What gcovr says of one source, for each build.</param>
    private static FileCoverage Read(IEnumerable<JsonElement> reports, string[] source)
    {
        var file = new FileCoverage();
        foreach (var line in reports.SelectMany(report => report.Items("lines")).Where(IsCode))
        {
            var number = line.RequiredInt("line_number");
            // gcovr 5 lists such a line only if it has run, so the total would depend on the tests.
            if (source.ElementAtOrDefault(number - 1) is { } text && IsBare(text))
                continue;
            file.AddLine(number, (long)line.Id("count"));
            file.AddBranches(number, [.. line.Items("branches").Select(branch => (long)branch.Id("count"))]);
        }

        foreach (var function in reports.SelectMany(report => report.Items("functions")).Where(IsCode))
        {
            var name = function.String("demangled_name") ?? function.RequiredString("name");
            file.AddFunction(name, new(function.RequiredInt("lineno"), (long)function.Id("execution_count")));
        }

        return file;
    }

    private static bool IsCode(JsonElement item) =>
        item.Bool("gcovr/noncode") != true && item.Bool("gcovr/excluded") != true;

    private static bool IsBare(string line) => Comment().Replace(line, "").Trim() is "" or "{" or "}" or "else";

    private bool IsDependency(string path)
    {
        var isGenerated = _builds.Exists(firmware => Paths.IsWithin(path, firmware.BuildFolder));
        var isSystems = path.StartsWith("/usr/", StringComparison.Ordinal) && !Paths.IsWithin(path, _root);
        var isLvgl = Paths
            .Above(path)
            .Any(folder => File.Exists(Path.Combine(folder, "lvgl.h")) && !Paths.IsWithin(_root, folder));
        var isFetched = Paths.From(_root, path).Split('/').Intersect(Dependencies).Any();
        return isGenerated || isSystems || isLvgl || isFetched || Paths.IsWithin(path, Tools.NativeFolder);
    }

    private JsonElement RunGcovr(string objects)
    {
        var report = Path.Combine(_folder.FullName, "gcovr.json");
        var choosesGcov = _isFromClang && Environment.GetEnvironmentVariable("GCOV") is null;
        string[] gcov = choosesGcov ? ["--gcov-executable", "llvm-cov gcov"] : [];
        var result = Tools.Run(
            ["gcovr", "--root", _root, "--filter", "/", "--json", report, .. gcov, objects],
            _folder.FullName
        );
        return result.Succeeded
            ? Json.Parse(File.ReadAllBytes(report))
            : throw new SetupException($"gcovr failed: {Words.Shorten(result.Output.Trim(), 1000)}");
    }

    [GeneratedRegex(@"//.*|/\*.*?\*/")]
    private static partial Regex Comment();
}
