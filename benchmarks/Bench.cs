using System.Diagnostics;
using System.Net.NetworkInformation;

namespace LvvSim.Benchmarks;

/// <summary>A scratch project with the native contenders built in it.</summary>
internal sealed class Bench : IDisposable
{
    private readonly string _checkout = Environment.CurrentDirectory,
        _folder = Directory.CreateTempSubdirectory("lvvsim-bench-").FullName;
    private readonly string? _lvvBoard;

    public Bench(string? tool, string? lvv, string? lvvBoard)
    {
        Tool = tool ?? Path.Combine(_checkout, "lvvsim");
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
        Time(Tool, "--version");
        using var ui = Ui.LaunchAsync(new() { App = this["libpanel.so"] }).Result;
        Console.WriteLine($"{ui.Driver.Session.Target.Info}; {Environment.ProcessorCount} cores\n");
        Table.Begin();
    }

    public string Tool { get; }

    public string? Lvv { get; }

    public string LvvName => _lvvBoard is null ? "LVV, on LvvSim's agent" : "LVV";

    public string this[string path] => Path.Combine(_folder, path);

    public void Write(string path, string text) => Support.AtomicFile.WriteText(this[path], text + "\n");

    /// <summary>Writes files of 50 tests that all have the same body.</summary>
    public void WriteSuite(string folder, int tests, string body)
    {
        const int PerFile = 50;
        var functions = Enumerable.Range(0, PerFile).Select(test => $"def test_{test}(ui):\n{body}\n");
        var text = "from lvv import expect\n" + string.Concat(functions);
        for (var file = 0; file < tests / PerFile; file++)
            Write($"{folder}/test_{file}.py", text);
    }

    /// <summary>The whole command, as users start it.</summary>
    public double Run(string[] arguments, string app = "panel", MemoryWatch? memory = null) =>
        RunOn($"lib{app}.so", arguments, memory);

    public double RunOn(string library, string[] arguments, MemoryWatch? memory = null) =>
        Time(RunCommand(library, arguments), memory);

    /// <summary>With one worker, whose processes then wake each other without crossing cores.</summary>
    public double RunOnOneCore(string[] arguments) =>
        Time(["taskset", "--cpu-list", $"{Thread.GetCurrentProcessorId()}", .. RunCommand("libpanel.so", arguments)]);

    /// <summary>LVV's own runner, on the same app as a program.</summary>
    /// <param name="program">Serves another app than the panel.</param>
    public double RunLvv(string tests, string? program = null)
    {
        program ??= _lvvBoard;
        using var board = Start(
            program is null ? [this["panel_board"], "--listen", "127.0.0.1:5555"] : [program],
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

    private string[] RunCommand(string library, string[] arguments) => [Tool, "run", "--app", library, .. arguments];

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
