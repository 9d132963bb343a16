using System.Globalization;

namespace LvvSim.Benchmarks;

/// <summary>Much data through the simulated devices.</summary>
internal static class WorldRows
{
    private const string Test = """
        import random
        from time import perf_counter
        def test_it(ui):
            data = random.Random(1).randbytes(1 << 20)
            def uart():
                ui.serial(1).send(data)
                return ui.symbol("read_uart").call(len(data), timeout_ms=60_000)
            def http():
                ui.http.route("*", body=data)
                return ui.symbol("download").call(timeout_ms=60_000)
            with open("seconds", "w") as file:
                for transfer in (uart, http):
                    began, start = perf_counter(), ui.now()
                    assert transfer() == len(data)
                    ended = perf_counter()
                    ui.wait(ui.now() - start)
                    print(ended - began, perf_counter() - ended, file=file)
        """;

    public static void Megabytes(Bench bench)
    {
        bench.Write("streams/test_it.py", Test);
        var seconds = new Queue<double>();
        var times = Turns.Take(Run, seconds.Dequeue, seconds.Dequeue, seconds.Dequeue);
        const string Idle = "the same virtual time without it";
        Table.Beyond("A megabyte from Python through a UART", times[0], Idle, times[1], most: 0.05);
        Table.Beyond("A megabyte from Python as an HTTP body", times[2], Idle, times[3], most: 0.05);

        double Run()
        {
            bench.Run(["streams"], "streams");
            foreach (var text in File.ReadAllText(bench["seconds"]).Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries))
                seconds.Enqueue(double.Parse(text, CultureInfo.InvariantCulture));
            return seconds.Dequeue();
        }
    }
}
