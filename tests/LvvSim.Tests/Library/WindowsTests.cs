using System.Net.Http.Json;
using System.Net.NetworkInformation;
using System.Text.Json;
using LvvSim.Support;

namespace LvvSim.Tests.Library;

/// <summary>The packages for Windows, under Wine.</summary>
[Slow]
public sealed class WindowsTests(Wine wine) : IClassFixture<Wine>, IDisposable
{
    private readonly Workspace _folder = new();

    private string Thermostat => wine.Built("libthermostat.dll");

    private string Tool => Path.Combine(wine.Tool, "lvvsim.exe");

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void The_sample_passes_in_process_and_with_those_references_over_tcp()
    {
        CopySample();
        // As init names it on every system.
        Run("--app", Path.ChangeExtension(Thermostat, ".so"), "--html", "report.html").ExpectPassed(21, maySkip: 1);
        using var board = StartBoard("--listen", "127.0.0.1:0");
        Run("--port", PortOf(board), "--ci", "--wait-ms", "60000", "--timeout", "600").ExpectPassed(21, maySkip: 2);
    }

    [Fact]
    public void A_board_answers_on_a_serial_port_and_is_reset_by_a_command()
    {
        Repo.NeedTool("socat");
        CopySample();
        using var cable = new Child(_folder.Root, "socat", "pty,raw,echo=0,link=board", "pty,raw,echo=0,link=host");
        Child.Await(() => File.Exists(_folder["board"]) && File.Exists(_folder["host"]), "the ptys");
        wine.Attach("COM71", _folder["board"]);
        wine.Attach("COM72", _folder["host"]);
        using var board = StartBoard("--serial", "COM71");
        Assert.Contains("serving on COM71", board.ReadLine(), StringComparison.Ordinal);
        string[] flags = ["--serial", "COM72", "--boot-timeout", "120", "--stall-timeout", "120", "--timeout", "600"];
        Run([.. flags, "-k", "buttons_step or frost"]).ExpectPassed(2);
        File.Copy(wine.Built("thermostat_board.exe"), _folder["probe.exe"]);
        Run("--serial", "COM73").Expect(2, "COM73 does not exist");
        Run([.. flags, "-k", "frost", "--reset-command", "probe --baud 0"])
            .Expect(2, "the reset command failed with status 2: --baud: the value is not valid");
    }

    [Theory]
    [InlineData("segfault", "segmentation fault", "about to crash: 7")]
    [InlineData("overflow", "stack overflow")]
    [InlineData("abort", "the app aborted")]
    [InlineData("c_assert", "the app aborted", "argument == NULL")]
    [InlineData("exit", "the app called exit(7)")]
    [InlineData("spin", "the app hung")]
    [InlineData("assert", "an LVGL assert failed", "planted")]
    public void A_fault_fails_its_own_test_with_the_cause(string action, params string[] causes)
    {
        Assert.SkipWhen(action == "assert" && !Wine.HasLvgl, "needs an LVGL for Windows in LVGL_WINDOWS_ROOT");
        _folder.Write(
            "tests/test_it.py",
            $"""
            def test_it(ui):
                ui.call("{action}", 7)

            def test_next(ui):
                print("from Python: é")
                ui.call("print", "from the app")
                ui.call("count", 1)
                assert any("from the app" in line for line in ui.logs())
            """
        );
        Run(
                "--app",
                wine.Built("libfaults.dll"),
                "--workers",
                "1",
                "--timeout",
                action == "spin" ? "20" : "600",
                "--output",
                "junit.xml"
            )
            .Expect(1, causes);
        Assert.Equal("passed", _folder.Results()["test_next"]);
        Assert.Contains("from Python: é", _folder.Read("junit.xml"), StringComparison.Ordinal);
    }

    [Fact]
    public void A_cpp_app_is_fresh_in_each_test()
    {
        _folder.Write(
            "tests/test_it.py",
            "def test_a(ui):\n    ui.call('is_fresh')\n\ndef test_b(ui):\n    ui.call('is_fresh')"
        );
        Run("--app", wine.Built("libcpp_app.dll"), "--workers", "1").ExpectPassed(2);
    }

    [Fact]
    public void A_program_that_a_test_leaves_running_ends_with_the_run()
    {
        _folder.Write(
            "tests/test_it.py",
            $"""
            import subprocess

            def test_it(ui):
                board = subprocess.Popen([r"{wine.Built(
                "thermostat_board.exe"
            )}", "--listen", "0"], stdout=subprocess.PIPE)
                with open("port", "wb") as file:
                    file.write(board.stdout.readline().split(b":")[1])
            """
        );
        Run("--app", Thermostat).ExpectPassed(1);
        var port = int.Parse(_folder.Read("port"), System.Globalization.CultureInfo.InvariantCulture);
        Child.Await(() => !IsListening(port), "its end");
    }

    [Fact]
    public async Task The_server_shows_the_app_and_its_pages()
    {
        using var server = new Child(_folder.Root, wine.Command(Tool, "serve", "--web-port", "0", "--app", Thermostat));
        using var http = new HttpClient
        {
            BaseAddress = new(server.ReadLine().Trim().Split(' ')[^1]),
            Timeout = Child.Patience,
        };
        Assert.Contains("<script", await http.GetStringAsync("/"), StringComparison.Ordinal);
        (await http.PostAsJsonAsync("/api/click", new { name = "btn_settings" })).EnsureSuccessStatusCode();
        var slider = await http.GetFromJsonAsync<JsonElement>("/api/widget/target");
        Assert.Equal("slider", slider.RequiredString("type"));
        Assert.Equal(0x89, (await http.GetByteArrayAsync("/api/screenshot"))[0]);
    }

    [Fact]
    public void The_csharp_api_drives_an_app_in_its_process_in_a_worker_and_on_a_board()
    {
        _folder
            .Write(
                "Program.cs",
                """
                using LvvSim;
                UiOptions[] all = [new() { App = args[0] }, new() { App = args[0], Isolated = true }, new() { Target = "board" }];
                foreach (var options in all)
                {
                    using var ui = await Ui.LaunchAsync(options);
                    await ui.Get("btn_settings").ClickAsync();
                    await Assertions.Expect(ui.Get("target_value")).ToBeVisibleAsync();
                    Console.Write("seen ");
                }
                """
            )
            .Write(
                "Mine.csproj",
                $"""
                <Project Sdk="Microsoft.NET.Sdk">
                  <PropertyGroup>
                    <TargetFramework>net10.0</TargetFramework><OutputType>Exe</OutputType><ImplicitUsings>enable</ImplicitUsings>
                    <GenerateDependencyFile>false</GenerateDependencyFile><InvariantGlobalization>true</InvariantGlobalization>
                  </PropertyGroup>
                  <ItemGroup><Reference Include="{wine.Tool}/LvvSim.dll" Private="false" /></ItemGroup>
                </Project>
                """
            );
        _folder.Exec("dotnet", "build", "--runtime", "win-x64", "--self-contained", "--output", "out").Expect(0);
        // Beside the tool it finds a runtime, the library and the worker.
        foreach (var file in Directory.GetFiles(_folder["out"], "Mine.*"))
            File.Copy(file, Path.Combine(wine.Tool, Path.GetFileName(file)));
        using var board = StartBoard("--listen", "127.0.0.1:0");
        _folder.Write("lvvsim.toml", $"wait_ms = 60000\n[targets.board]\nport = {PortOf(board)}");
        _folder.Exec(wine.Command(Path.Combine(wine.Tool, "Mine.exe"), Thermostat)).Expect(0, "seen seen seen");
    }

    [Fact]
    public void What_needs_linux_points_to_wsl()
    {
        _folder.Exec("cp", "-R", Repo.At("samples", "greenhouse") + "/.", ".").Expect(0);
        _folder.Exec(wine.Command(Tool, "build")).Expect(2, "only on Linux", "WSL");
        _folder.Exec(wine.Command(Tool, "run", "--code-coverage")).Expect(2, "WSL");
    }

    [Fact]
    public void Init_writes_a_project_for_the_sources_of_a_ui()
    {
        _folder
            .Write(
                "ui/ui.c",
                "#include \"kit/kit.h\"\nvoid ui_init(void)\n{\n    lv_label_create(lv_screen_active());\n}"
            )
            .Write("lib/kit/kit.h", "#include \"lvgl.h\"");
        _folder.Exec(wine.Command(Tool, "init")).Expect(0, "ui_init()");
        Assert.Contains("\"${root}/ui/ui.c\"", _folder.Read("lvvsim/CMakeLists.txt"), StringComparison.Ordinal);
        Assert.Contains("\"${root}/lib\"", _folder.Read("lvvsim/CMakeLists.txt"), StringComparison.Ordinal);
    }

    private static bool IsListening(int port) =>
        IPGlobalProperties.GetIPGlobalProperties().GetActiveTcpListeners().Any(listener => listener.Port == port);

    private static string PortOf(Child board) => board.ReadLine().Split(':')[1].Trim();

    private void CopySample() => _folder.Exec("cp", "-R", Repo.SampleTests, "tests").Expect(0);

    private Child StartBoard(params string[] link) =>
        new(_folder.Root, wine.Command([wine.Built("thermostat_board.exe"), .. link]));

    private Ran Run(params string[] flags) => _folder.Exec(wine.Command([wine.WheelsCommand, "run", .. flags]));
}
