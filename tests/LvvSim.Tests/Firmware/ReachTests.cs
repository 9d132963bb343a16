using System.IO.Compression;
using LvvSim.Support;
using LvvSim.Symbols;
using LvvSim.Tracing;
using static LvvSim.Assertions;

namespace LvvSim.Tests.Firmware;

/// <summary>A test reaches any function and variable of a firmware, from every front end.</summary>
public sealed class ReachTests : IDisposable
{
    private const string Label = "App::instance->home->label";

    private readonly Workspace _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void The_suite_passes() =>
        _folder
            .Run("reach", Repo.At("tests", "suites", "reach"), "--strict")
            .Expect(0, "test_calls.py", "test_fakes.py", "test_variables.py");

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Functions_answer_while_the_firmware_boots_and_their_exceptions_fail_the_test(bool underPytest)
    {
        _folder.Write(
            "tests/test_it.py",
            """
            def test_boot(world, ui):
                world.symbol("settings.volume").set(100)
                world.fake("read_sensor").answers(lambda channel: ui.symbol("limit").get())
                assert ui.symbol("at_boot").get() == 109
                ui.restart()
                assert ui.symbol("at_boot").get() == 109
            def broken(channel):
                return {}["reading"]
            def test_raises(ui):
                ui.fake("read_sensor").answers(broken)
                ui.wait(200)
            def test_catches(ui):
                ui.fake("read_sensor").answers(broken)
                try: ui.wait(200)
                except KeyError: pass
            def test_unfit(ui):
                ui.fake("read_sensor").answers(lambda channel: None)
                ui.wait(200)
            def test_waits_in_an_interrupt(ui):
                ui.symbol("careless_handler").interrupt()
            def test_afterwards(ui):
                assert ui.symbol("at_boot").get() == 23
            """
        );
        string[] variables =
        [
            $"PYTHONPATH={Repo.At("src", "python")}",
            $"LVV_APP={Repo.App("reach")}",
            $"LVVSIM={Repo.Launcher}",
        ];
        var ran = underPytest
            ? _folder.Exec([.. variables, Repo.Python, "-m", "pytest", "-p", "lvv._pytest", "tests"])
            : _folder.Run("reach", "--python-exe", Repo.Python);
        ran.Expect(
            1,
            underPytest ? "3 failed, 3 passed, 1 error" : "2 passed, 4 failed",
            "test_it.py:8",
            "the answer of read_sensor failed: KeyError: 'reading' (test_it.py:8)",
            "the answer of read_sensor: int takes a whole number, not null",
            "careless_handler"
        );
    }

    [Fact]
    public void An_answer_that_never_ends_times_its_test_out()
    {
        _folder.Write(
            "tests/test_it.py",
            """
            def spin(channel):
                while True: pass
            def test_a(ui):
                ui.fake("read_sensor").answers(spin)
                ui.wait(200)
            """
        );
        _folder.Run("reach", "--timeout", "3").Expect(1, "the test timed out", "1 failed");
    }

    [Fact]
    public void A_check_that_comes_before_any_record_cannot_pass_a_strict_run()
    {
        _folder.Write(
            "tests/test_it.py",
            "from lvv import expect\ndef test_a(ui):\n    ui.wait(500)\n    expect(ui.fake('read_sensor')).not_to_have_been_called()"
        );
        _folder.Run("reach", "--strict").Expect(1, "the check of read_sensor cannot fail");
    }

    [Fact]
    public void A_trace_and_its_bug_report_repeat_the_answers_without_the_tests_code()
    {
        _folder.Write(
            "tests/test_it.py",
            $$"""
            from lvv import expect
            def test_a(ui):
                replies = [b"\1\2", b"\3\4"]
                ui.fake("bus_read").answers(lambda data, size, status: data.set(replies.pop()))
                readings = [ui.symbol("poll_chip").call() for _ in range(2)]
                ui.symbol("rows[0].count").set(0)
                ui.fake("read_sensor").answers(lambda channel: readings.pop() if readings else 5000)
                ui.wait(150)
                expect(ui.get("{{Label}}")).to_have_text("never", timeout_ms=100)
            """
        );
        _folder.Run("reach").Expect(1, "home! 2 772");
        var path = _folder[".lvvsim/results/test_it/test_a/trace.lvvtrace"];
        Assert.Null(TraceFile.Read(path).Index.Note);
        _folder.Lvvsim("trace", path, "--bug-report", "bug.zip").Expect(0);
        ZipFile.ExtractToDirectory(_folder["bug.zip"], _folder["bug"]);
        var test = File.ReadAllText(Directory.GetFiles(_folder["bug"], "*.py").Single());
        Assert.Contains(".set([3, 4])", test, StringComparison.Ordinal);
        _folder.Run("reach", "bug").Expect(1, "home! 2 772");
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task CSharp_does_the_same(bool isolated)
    {
        var options = new UiOptions
        {
            Folder = _folder.Root,
            App = Repo.App("reach"),
            Isolated = isolated,
            World = world => world.Fake("read_sensor").AnswersAsync(arguments => (long)arguments[0]! + 40),
        };
        using var ui = await Ui.LaunchAsync(options);
        await Expect(ui.Symbol("at_boot")).ToHaveValueAsync(43);
        await ui.Symbol("instance->title").SetAsync("away");
        await Expect(ui.Get(Label)).ToHaveTextAsync("away! 2 40");

        await ui.Fake("bus_read")
            .AnswersAsync(async arguments =>
            {
                await ((NativePointer)arguments[0]!).SetAsync(
                    (byte[])[1, await ui.Symbol("settings.volume").GetAsync<byte>()]
                );
                return null;
            });
        Assert.Equal(259L, await ui.Symbol("poll_chip").CallAsync());
        var written = (await ui.Fake("bus_write").CallsWithPointersAsync())[0][1];
        Assert.Equal([0xa4L, 2L], await ((NativePointer)written!).ReadAsync(2));
        Assert.IsType<long>((await ui.Fake("bus_write").CallsAsync())[0][1]);
        Assert.Equal(1L, await ui.Symbol("button_handler").InterruptAsync());

        var sensor = ui.Fake("read_sensor");
        await sensor.ReturnsInTurnAsync(1, 2);
        await sensor.ReturnsForAsync([7], 70);
        await sensor.TakesAsync(TimeSpan.FromMilliseconds(1));
        Assert.Equal(70L, await ui.Symbol("measure").CallAsync([7], TimeSpan.FromSeconds(1)));
        await sensor.AnswersAsync(object? (_) => throw new FormatException("mine"));
        await Assert.ThrowsAsync<FormatException>(() => ui.WaitAsync(TimeSpan.FromSeconds(1)));
    }

    [Fact]
    public void The_server_does_the_same_and_a_script_answers_over_it()
    {
        using var server = new Server(_folder, "--app", Repo.App("reach"));
        server.Post("symbol", "{'path':'settings.volume','value':9}");
        Assert.Equal(9, server.Get("symbol?path=settings.volume").Int("value"));
        server.Post("fake/turns", "{'name':'nap','values':[4,5]}");
        server.Post("fake", "{'name':'nap','arguments':[1],'value':11}");
        server.Post("fake/takes", "{'name':'nap','ms':5}");
        int? Nap(int ms) => server.Post("symbol/call", $"{{'path':'nap','arguments':[{ms}]}}").Int("value");
        Assert.Equal([4, 11, 5], [Nap(0), Nap(1), Nap(0)]);
        Assert.Equal("[[0],[1],[0]]", Json.Text(server.Get("fake/calls?name=nap").Items("calls")));
        Assert.Equal("int nap(int ms)", server.Get("symbols?pattern=nap*").Items("symbols")[0].String("declaration"));
        server.Get("symbol?path=setings", 400);

        _folder.Write(
            "alone.py",
            $"""
            from lvv import expect, ui
            ui.fake("read_sensor").answers(lambda channel: ui.symbol("settings.volume").get() * 2)
            expect(ui.get("{Label}")).to_have_text("home! 2 18")
            ui.fake("read_sensor").answers(lambda channel: 1 // 0)
            ui.wait(200)
            """
        );
        _folder
            .Exec($"LVV_URL={server.Http.BaseAddress}", $"PYTHONPATH={Repo.At("src", "python")}", "python3", "alone.py")
            .Expect(1, "ZeroDivisionError", "line 4");
        Assert.Equal(18, server.Post("symbol/call", "{'path':'measure','arguments':[0]}").Int("value"));
    }

    [Fact]
    public void A_mistake_before_the_boot_fails_only_its_test()
    {
        _folder.Write(
            "tests/test_it.py",
            """
            def test_a(world): world.symbol("spare->volume").set(1)
            def test_b(world): world.fake("lv_label_set_text")
            def test_c(world): world.symbol("limit").set(1)
            def test_d(world): world.symbol("rows[1].count").set(1)
            """
        );
        _folder
            .Run("reach", "--python-exe", Repo.Python)
            .Expect(1, "behind a pointer", "constant", "1 passed, 3 failed");
    }

    [Fact]
    public void The_settings_may_name_one_of_the_firmwares_own_functions()
    {
        _folder
            .Write("lvvsim.toml", "[fakes]\nread_sensor = 50")
            .Write("tests/test_it.py", "def test_a(ui): assert ui.symbol('at_boot').get() == 53");
        _folder.Run("reach").ExpectPassed(1);
    }

    [Fact]
    public void The_command_lists_types_and_source_lines()
    {
        Ran List(string pattern) => _folder.Lvvsim("symbols", pattern, "--app", Repo.App("reach"));
        var line = Array.FindIndex(File.ReadAllLines(Repo.At("tests", "apps", "reach", "radio.c")), text =>
            text.StartsWith("row_t rows", StringComparison.Ordinal)
        );
        List("ROW").Expect(0, "variable  row_t rows[3]", $"reach/radio.c:{line + 1}");
        List("state").Expect(0, "int radio.c:state", "int panel.cpp:state");
        List("Port::*").Expect(0, "fake      int Port::read()");
        List("radio.c").Expect(0, "function  int read_sensor(int channel)");
        List("setings").Expect(1, "the nearest are settings");
    }

    [Fact]
    public void A_board_gives_its_variables_if_it_is_built_to()
    {
        _folder.Write(
            "tests/test_it.py",
            """
            from lvv import expect
            def test_variables(ui):
                ui.symbol("shown->low").set(5)
                ui.symbol("home.samples").set(list(range(400)))
                expect(ui.get("shown->label")).to_have_text("5 399")
                expect(ui.symbol("home")).to_have_value({"high": 9, "title": "a title that is longer than one piece of a text"})
                expect(ui.get("hidden->label")).to_have_count(0)
                ui.symbol("hidden").set(ui.symbol("home"))
                assert ui.symbol("hidden").get().get()["samples"][300] == 300
            def test_call(ui):
                ui.symbol("board_create").call()
            """
        );
        using var board = Board.Tcp("reach");
        _folder
            .Lvvsim(["run", .. board.Flags, "--elf", Repo.Board("reach")])
            .Expect(0, "1 passed", "cannot call its functions");
        _folder.Lvvsim(["run", .. board.Flags]).Expect(0, "2 skipped", "need --elf");
        using var closed = Board.Tcp("knob");
        _folder.Lvvsim(["run", .. closed.Flags, "--elf", Repo.Board("knob")]).Expect(0, "2 skipped", "LVVSIM_MEMORY=1");
    }

    [Fact]
    public void A_path_is_read_as_it_was_written_and_any_other_text_is_refused_plainly()
    {
        var random = new Random(27);
        string[] roots = ["a", "Ui::instance", "dir/ble.cpp:state", "Ring<int, 4>::head", "größe"];
        for (var round = 0; round < 500; round++)
        {
            var root = roots[random.Next(roots.Length)];
            var parts = Enumerable.Range(0, random.Next(5)).Select(_ => random.Next(300)).ToList();
            var text =
                root
                + string.Concat(
                    parts.Select(part =>
                        (part % 3) switch
                        {
                            0 => $"[{part}]",
                            1 => $".m{part}",
                            _ => $"->m{part}",
                        }
                    )
                );
            var path = SymbolPath.Parse(text);
            Assert.Equal(root, path.Root);
            Assert.Equal(
                parts.Select(part => part % 3 == 0 ? $"{part}" : $"m{part}"),
                path.Steps.Select(step => step.Member ?? $"{step.Index}")
            );
            var broken = text.Insert(random.Next(text.Length + 1), $"{"[]<>.:*@ -\n"[random.Next(11)]}");
            Assert.True(Record.Exception(() => SymbolPath.Parse(broken)) is null or BadInputException, broken);
        }
    }
}
