using System.Diagnostics;
using System.Globalization;

namespace LvvSim.Benchmarks;

/// <summary>Answers of fakes, and a firmware with very many symbols.</summary>
internal static class FakeRows
{
    public static void Answers(Bench bench)
    {
        const int ConstantRounds = 1_000_000;
        const int PythonRounds = 5000;
        using var ui = Ui.LaunchAsync(new() { App = bench["libsensor.so"] }).Result;
        ui.Fake("read_sensor").ReturnsAsync(2).Wait();
        Table.Alone("A call of a fake with a constant answer", Turns.Take(Constant)[0], most: 1e-6);

        bench.Write(
            "answers/test_it.py",
            $$"""
            from time import perf_counter
            def test_it(ui):
                ui.fake("read_sensor").answers(lambda channel: 2)
                began = perf_counter()
                assert ui.symbol("sample").call({{PythonRounds}}, timeout_ms=60_000) == 2 * {{PythonRounds}}
                answered = perf_counter()
                for _ in range({{PythonRounds}}):
                    ui.now()
                with open("seconds", "w") as file:
                    print(answered - began, perf_counter() - answered, file=file)
            """
        );
        var seconds = new Queue<double>();
        var times = Turns.Take(RunPython, seconds.Dequeue);
        Table.Share(
            "An answer of a function in Python",
            times[0],
            "a call from Python that does nothing",
            times[1],
            most: 2
        );

        double Constant()
        {
            var clock = Stopwatch.StartNew();
            var sum = ui.Symbol("sample").CallAsync([ConstantRounds], TimeSpan.FromHours(1)).Result;
            return sum is 2L * ConstantRounds
                ? clock.Elapsed.TotalSeconds / ConstantRounds
                : throw new LvvSimException("an answer was lost");
        }

        double RunPython()
        {
            bench.Run(["answers"], "sensor");
            var both = File.ReadAllText(bench["seconds"])
                .Split(' ')
                .Select(text => double.Parse(text, CultureInfo.InvariantCulture) / PythonRounds)
                .ToList();
            seconds.Enqueue(both[1]);
            return both[0];
        }
    }

    public static void Symbols(Bench bench)
    {
        // Every tenth is a function.
        var symbols = Enumerable
            .Range(0, 100_000)
            .Select(n => n % 10 == 9 ? $"int f{n}(void) {{ return v{n - 1}; }}" : $"int v{n} = 1;");
        foreach (var (place, chunk) in symbols.Chunk(5000).Index())
            bench.Write($"crowded/part{place}.c", string.Join('\n', chunk));
        bench.Write(
            "crowded/CMakeLists.txt",
            """
            cmake_minimum_required(VERSION 3.18)
            project(crowded C)
            find_package(LvvSim REQUIRED)
            file(GLOB parts part*.c)
            lvvsim_add_app(crowded SOURCES ${parts} "${LvvSim_DIR}/../benchmarks/native/sensor.c" ENTRY sensor_create)
            """
        );
        bench.Time(
            "cmake",
            "-S",
            "crowded",
            "-B",
            "crowded/build",
            $"-DLvvSim_DIR={Environment.CurrentDirectory}/cmake"
        );
        bench.Time("cmake", "--build", "crowded/build", "--parallel", $"{Environment.ProcessorCount}");
        bench.Write("silent/test_it.py", "def test_it(ui): ui.now()");
        bench.Write("asking/test_it.py", "def test_it(ui): assert ui.symbol('f99999').call() == 1");
        const string Crowded = "crowded/build/libcrowded.so";
        var times = Turns.Take(
            () => bench.RunOn(Crowded, ["silent"]),
            () => bench.Run(["silent"], "sensor"),
            () => bench.RunOn(Crowded, ["asking"])
        );
        Table.Share("One test from cold, with 100,000 symbols", times[0], "without them", times[1]);
        Table.Share("The same, if it asks for one", times[2], "if it does not", times[0]);
    }
}
