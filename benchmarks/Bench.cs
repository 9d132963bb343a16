using System.Diagnostics;
using System.Net.NetworkInformation;

namespace LvvSim.Benchmarks;

/// <summary>A scratch project with the native contenders built in it.</summary>
internal sealed class Bench : IDisposable
{
    private readonly string _checkout = Environment.CurrentDirectory,
        _folder = Directory.CreateTempSubdirectory("lvvsim-bench-").FullName;
    private readonly string? _lvvBoard;

    public Bench(string? lvv, string? lvvBoard)
    {
        (Lvv, _lvvBoard) = (lvv, lvvBoard);
        Time(
            "cmake",
            "-S",
            Path.Combine(_checkout, "benchmarks", "native"),
            "-B",
            ".",
            $"-DLvvSim_DIR={_checkout}/cmake",
            "-DCMAKE_BUILD_TYPE=Release"
        );
        Time("cmake", "--build", ".", "--parallel", $"{Environment.ProcessorCount}");
        Time(Path.Combine(_checkout, "lvvsim"), "--version");
        using var ui = Ui.LaunchAsync(new() { App = this["libpanel.so"] }).Result;
        Console.WriteLine(
            $"{ui.Driver.Session.Target.Info}; {Environment.ProcessorCount} cores\n\n| Work | LvvSim | Compared with | Ratio | Target |\n|---|---|---|---|---|"
        );
    }

    public string? Lvv { get; }

    public string LvvName => _lvvBoard is null ? "LVV, on LvvSim's agent" : "LVV";

    public string this[string path] => Path.Combine(_folder, path);

    public static double Median(int runs, Func<double> measure) => Medians(runs, measure)[0];

    /// <summary>Measures in turns, so that a change in the machine's load falls on all alike.</summary>
    public static double[] Medians(int runs, params Func<double>[] measures)
    {
        var rounds = Enumerable.Range(0, runs).Select(_ => Array.ConvertAll(measures, measure => measure())).ToList();
        return [.. measures.Select((_, place) => rounds.Select(round => round[place]).Order().ElementAt(runs / 2))];
    }

    /// <summary>In seconds. A target above 1 with <paramref name="faster"/> is a least speed-up; otherwise a greatest share of the other's time.</summary>
    public static void Report(string work, double ours, string other, double? theirs, double? target, bool faster)
    {
        var ratio = faster ? theirs / ours : ours / theirs;
        var verdict =
            ratio is null || target is null ? ""
            : (faster ? ratio >= target : ratio <= target) ? ", met"
            : ", **missed**";
        Console.WriteLine(
            $"| {work} | {Show(ours)} | {other}: {(theirs is { } time ? Show(time) : "not given")} | {(ratio is null ? "" : $"{ratio:0.00}× {(faster ? "faster" : "its time")}")} | {target}{verdict} |"
        );

        static string Show(double seconds) =>
            seconds >= 0.1 ? $"{seconds:0.00} s"
            : seconds >= 0.001 ? $"{seconds * 1e3:0.0} ms"
            : $"{seconds * 1e6:0} µs";
    }

    public static void Report(string work, MemoryWatch memory, string beside) =>
        Console.WriteLine(
            $"| {work} | {memory.Peak} MB | {beside} | | 200 MB{(memory.Peak == 0 ? ", not measured" : memory.Peak < 200 ? ", met" : ", **missed**")} |"
        );

    public void Write(string path, string text) => Support.AtomicFile.WriteText(this[path], text + "\n");

    /// <summary>The whole command, as the installed tool runs it.</summary>
    public double Run(string[] arguments, MemoryWatch? memory = null) =>
        Time(
            [
                "dotnet",
                Path.Combine(_checkout, "artifacts", "tool", "LvvSim.Cli.dll"),
                "run",
                "--app",
                "libpanel.so",
                .. arguments,
            ],
            memory
        );

    /// <summary>LVV's own runner, on the same app as a program.</summary>
    public double RunLvv(string tests)
    {
        using var board = Start(
            _lvvBoard is null ? [this["panel_board"], "--listen", "127.0.0.1:5555"] : [_lvvBoard],
            "board-output"
        );
        try
        {
            SpinWait.SpinUntil(
                () =>
                    IPGlobalProperties
                        .GetIPGlobalProperties()
                        .GetActiveTcpListeners()
                        .Any(listener => listener.Port == 5555),
                TimeSpan.FromSeconds(10)
            );
            return Time(Lvv!, "--host", "127.0.0.1", "run", tests);
        }
        finally
        {
            board.Kill();
            board.WaitForExit();
        }
    }

    /// <summary>In seconds.</summary>
    public double Time(params string[] command) => Time(command, null);

    public void Dispose() => Directory.Delete(_folder, recursive: true);

    private double Time(string[] command, MemoryWatch? memory)
    {
        var clock = Stopwatch.StartNew();
        using var process = Start(command, "output");
        while (memory is not null && !process.WaitForExit(20))
            memory.Sample(process.Id);
        process.WaitForExit();
        var seconds = clock.Elapsed.TotalSeconds;
        return process.ExitCode == 0
            ? seconds
            : throw new LvvSimException(
                $"{string.Join(' ', command)} failed:\n{string.Concat(File.ReadAllText(this["output"]).TakeLast(3000))}"
            );
    }

    /// <summary>Output goes to a file: reading a pipe would take a core from the command at every line.</summary>
    private Process Start(string[] command, string output) =>
        Process.Start(
            new ProcessStartInfo("sh", ["-c", $"exec \"$@\" >{output} 2>&1", "sh", .. command])
            {
                WorkingDirectory = _folder,
                Environment = { ["CI"] = "" },
            }
        )!;
}
