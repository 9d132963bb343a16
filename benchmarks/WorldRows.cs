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
            ui.symbol("received").get()
            def transfer(over_http):
                ui.http.route("*", body=data) if over_http else ui.serial(1).send(data)
                ui.symbol("start_reading").call(over_http)
                ui.wait(6000)
            with open("seconds", "w") as file:
                for over_http in (False, True):
                    began = perf_counter()
                    transfer(over_http)
                    ended = perf_counter()
                    ui.wait(6000)
                    print(ended - began, perf_counter() - ended, file=file)
                    assert ui.symbol("received").get() == len(data)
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
            foreach (
                var text in File.ReadAllText(bench["seconds"]).Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries)
            )
                seconds.Enqueue(double.Parse(text, CultureInfo.InvariantCulture));
            return seconds.Dequeue();
        }
    }
}
