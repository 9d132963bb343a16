using System.Diagnostics;
using LvvSim.Building;
using LvvSim.Building.Commands;
using LvvSim.Building.Compiling;
using LvvSim.Building.Staleness;
using LvvSim.Configuration;

namespace LvvSim.Benchmarks;

/// <summary>A firmware's build, beside a plain parallel compile and link of the same files with the same flags.</summary>
/// <param name="original">A firmware with its compile commands, which is only copied.</param>
internal sealed class BuildRows(Bench bench, string name, string original)
{
    private const int Rounds = 3;
    private const string Plain = "a plain compile and link";

    private readonly string _first = bench["first"];
    private readonly string _clone = bench["clone"];
    private readonly string _cache = bench["ccache"];
    private int _edits;

    private BuildPlan Plan => LedgerFile.Load(ConfigFile.Find(_first).Firmware!.BuildFolder).Plan!;

    /// <summary>Without products, for a generated firmware.</summary>
    public static List<BuildRows> For(Bench bench, DirectoryInfo[] products)
    {
        if (products.Length > 0)
            return [.. products.Select(product => new BuildRows(bench, product.Name, product.FullName))];
        GeneratedFirmware.Write(bench["generated"]);
        return [new(bench, $"{GeneratedFirmware.Files} generated files", bench["generated"])];
    }

    public void Whole()
    {
        var whole = Turns.Take(Rounds, Init, () => CompileAndLink(Plan.Units), FreshClone);
        Table.Share($"`init` from nothing: {name}", whole[0], Plain, whole[1], 0.6);
        Table.Share("A fresh clone of it to the first verdict, with ccache warm", whole[2], Plain, whole[1], 0.2);
    }

    public void Edit()
    {
        Init();
        var unit = Plan.Units.Where(IsUiFile).OrderBy(each => new FileInfo(each.Source).Length).First();
        var edited = Turns.Take(() => EditAndRun(unit), () => CompileAndLink([unit]));
        Table.Beyond(
            $"From saving one file to a verdict: {name}",
            edited[0],
            "its compile and the link",
            edited[1],
            0.3
        );
    }

    private static bool IsUiFile(Unit unit) =>
        unit is { Kind: UnitKind.Firmware, Package: null }
        && File.ReadAllText(unit.Source).Contains("lv_label_create", StringComparison.Ordinal);

    private double Init()
    {
        bench.Time("rm", "-rf", _first, _cache);
        bench.Time("cp", "-R", original, _first);
        bench.Time(
            "sh",
            "-c",
            "cd first && rm -rf .lvvsim lvvsim.project.json lvvsim.toml lvvsim.build.toml tests/test_first.py tests/ref_images"
        );
        return Lvvsim(_first, "init");
    }

    private double FreshClone()
    {
        bench.Time("rm", "-rf", _clone);
        bench.Time("cp", "-R", _first, _clone);
        bench.Time("rm", "-r", Path.Combine(_clone, ".lvvsim"));
        return RunFirstTest(_clone);
    }

    private double EditAndRun(Unit unit)
    {
        File.AppendAllText(unit.Source, $"\nint edit{_edits++} = 1;\n");
        return RunFirstTest(_first);
    }

    private double RunFirstTest(string project) => Lvvsim(project, "run", "tests/test_first.py", "-k", "first_screen");

    private double Lvvsim(string project, params string[] arguments) =>
        bench.Time(["env", "-C", project, $"CCACHE_DIR={_cache}", bench.Tool, .. arguments]);

    private double CompileAndLink(List<Unit> units)
    {
        var plan = Plan;
        var clock = Stopwatch.StartNew();
        var queue = new WorkQueue();
        foreach (var unit in units)
        {
            string[] command =
            [
                .. unit.Recipe.Words,
                "-x",
                unit.Recipe.IsCxx ? "c++" : "c",
                "-c",
                unit.Source,
                "-o",
                unit.Output + ".plain.o",
            ];
            // A file that needs mending fails here, which only makes this side quicker.
            queue.Add(new FileInfo(unit.Source).Length, () => Tools.Run(command, _first));
        }

        queue.Run();
        var objects = plan.Units.Select(unit =>
            File.Exists(unit.Output + ".plain.o") ? unit.Output + ".plain.o" : unit.Output
        );
        var wrapped = File.ReadLines(Path.Combine(Path.GetDirectoryName(plan.Library)!, "firmware_lvvsim/link.rsp"))
            .Select(line => line.Trim('"'))
            .Where(word => word.StartsWith("-Wl,--wrap=", StringComparison.Ordinal));
        var linked = Tools.Run(
            [plan.Link[0], "-o", "plain.so", .. objects.Where(File.Exists), .. wrapped, .. plan.Link[1..]],
            _first
        );
        return linked.Succeeded
            ? clock.Elapsed.TotalSeconds
            : throw new LvvSimException($"the plain link failed:\n{linked.Output}");
    }
}
