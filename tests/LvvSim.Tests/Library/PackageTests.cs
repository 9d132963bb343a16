namespace LvvSim.Tests.Library;

/// <summary>The packages, installed outside the checkout as the README says.</summary>
public sealed class Installed : IDisposable
{
    public static readonly string Packages = Packer.Folder;

    private readonly Lazy<Workspace> _home = new(() =>
    {
        Packer.Pack();
        var home = new Workspace();
        foreach (var tool in (string[])["LvvSim.Cli", "LvvSim.Bindgen"])
            home.Exec("dotnet", "tool", "install", tool, "--tool-path", "bin", "--source", Packages).Expect(0);
        return home;
    });

    internal Ran Exec(Workspace folder, string script) =>
        folder.Exec(
            $"PATH={_home.Value["bin"]}:{Environment.GetEnvironmentVariable("PATH")}",
            $"PACKAGES={Packages}",
            $"REPO={Repo.Root}",
            "sh",
            "-ec",
            script
        );

    public void Dispose()
    {
        if (_home.IsValueCreated)
            _home.Value.Dispose();
    }
}

[Slow]
public sealed class PackageTests(Installed installed) : IClassFixture<Installed>, IDisposable
{
    private readonly Workspace _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void The_tool_runs_the_demo_and_carries_the_inspector()
    {
        Exec("lvvsim demo").ExpectPassed(21, maySkip: 1);
        Exec("test -s \"$(lvvsim cmake-dir)/../web/index.html\"").Expect(0);
    }

    [Fact]
    public void A_clone_runs_the_demo()
    {
        Assert.SkipUnless(Path.Exists(Repo.At(".git")), "needs a git checkout");
        _folder.Exec("git", "clone", "--quiet", "file://" + Repo.Root, "clone").Expect(0);
        // The checkout's own launcher has compiled the native command already.
        _folder.Exec("LVVSIM_NATIVE=0", _folder["clone/lvvsim"], "demo").ExpectPassed(21, maySkip: 1);
    }

    [Fact]
    public void Init_takes_a_new_app_to_its_first_test()
    {
        Repo.NeedLvgl();
        _folder.Write(
            "ui/ui.c",
            "#include \"lvgl/lvgl.h\"\nvoid ui_init(void)\n{\n    lv_label_create(lv_screen_active());\n}"
        );
        Exec(
                "lvvsim init; cmake -S lvvsim -B build/lvvsim -DLvvSim_DIR=$(lvvsim cmake-dir); cmake --build build/lvvsim -j2; lvvsim run; lvvsim run --ci"
            )
            .Expect(0, "created tests/ref_images/first_screen.png");
    }

    [Fact]
    public void A_new_xunit_project_passes_skips_and_attaches_in_process_and_on_a_board()
    {
        using var board = Board.Tcp("thermostat");
        _folder
            .Write("lvvsim.toml", $"app = '{Repo.App("thermostat")}'\n[targets.board]\nport = {board.Settings.Port}")
            .Write(
                "More.cs",
                """
                public class More : LvvSim.Xunit.UiTest
                {
                    protected override LvvSim.UiOptions Options => new() { Isolated = true };
                    [Xunit.Fact] public Task Jumps() => Ui.FastForwardAsync(TimeSpan.FromHours(1));
                    [Xunit.Fact] public Task Fails() => Ui.Get("btn_setings").ClickAsync();
                }
                public class Early : LvvSim.Xunit.UiTest
                {
                    protected override LvvSim.UiOptions Options =>
                        new() { World = world => Task.FromResult(OnBoard ? world.Fake("any") : null) };
                    private static bool OnBoard => Environment.GetEnvironmentVariable("LVV_TARGET") is not null;
                    [Xunit.Fact] public Task Boots() => Ui.Get("btn_up").ClickAsync();
                }
                """
            );
        File.Copy(Repo.At("samples", "xunit", "ThermostatTests.cs"), _folder["Tests.cs"]);
        WriteProject("");
        var leaks = Repo.HasLvgl ? 0 : 1;
        Exec("dotnet run -- -noColor -xml out.xml")
            .Expect(
                1,
                "cannot click btn_setings",
                "trace: lvvsim trace ",
                $"Total: 9, Errors: 0, Failed: 1, Skipped: {leaks}"
            );
        Assert.Contains("<attachment name=\"failure.png\"", _folder.Read("out.xml"), StringComparison.Ordinal);
        Assert.True(File.Exists(_folder["ref_images/home.png"]));
        var trace = Assert.Single(Directory.GetFiles(_folder[".lvvsim"], "*.lvvtrace", SearchOption.AllDirectories));
        var index = Tracing.TraceFile.Read(trace).Index;
        Assert.Equal(("More.Fails", 5), (index.Test, Assert.Single(index.Steps).Line));
        Exec("CI=true LVV_TARGET=board dotnet run --no-build -- -noColor")
            .Expect(1, "unsupported: ", $"Total: 9, Errors: 0, Failed: 1, Skipped: {leaks + 2}");
    }

    [Fact]
    public void The_manuals_start_passes_and_names_the_test_and_the_line_of_a_crash()
    {
        var manual = File.ReadAllText(Repo.At("docs", "csharp.md"));
        // The source and the packages stay out of the user's own settings and cache.
        var start = Block("sh")
            .Replace("/path/to/artifacts/packages", "$PACKAGES --configfile nuget.config", StringComparison.Ordinal);
        Packer.Pack();
        _folder.Write("nuget.config", "<configuration />").Write("lvvsim.toml", $"app = '{Repo.App("thermostat")}'");
        Shell(start).Expect(0);
        _folder
            .Write("UiTests/SettingsTests.cs", Block("csharp"))
            .Write(
                "UiTests/Crash.cs",
                $$"""
                public class Crash : LvvSim.Xunit.UiTest
                {
                    protected override LvvSim.UiOptions Options => new() { App = "{{Repo.App("faults")}}" };
                    [Fact] public Task In_the_app() => Ui.CallAsync("segfault");
                }
                """
            );
        Shell("dotnet test UiTests")
            .Expect(
                1,
                "Failed Crash.In_the_app",
                "SIGSEGV",
                "at segfault (",
                "faults.c:",
                "Failed:     1, Passed:     2"
            );
        Shell("cd UiTests; dotnet add package xunit --version 2.9.3; dotnet build")
            .Expect(1, "LvvSim.Xunit needs xunit v3");

        Ran Shell(string script) =>
            _folder.Exec($"PACKAGES={Packer.Folder}", $"NUGET_PACKAGES={_folder[".packages"]}", "sh", "-ec", script);

        string Block(string language) => manual.Split($"```{language}\n")[1].Split("```")[0];
    }

    [Fact]
    public void Generated_bindings_run_their_samples()
    {
        Repo.NeedLvgl();
        WriteProject(
            """
            <Compile Remove="build/**" /><Compile Include="build/blank.g.cs" /><None Include="build/libblank.so" Link="libblank.so" CopyToOutputDirectory="Always" />
            <Using Include="LvvSim;Xunit;LvvSim.Bindings.LvglApi" /><Using Include="LvvSim.Bindings.LvglApi.Lvgl" Static="true" />
            """
        );
        Exec(
                "cp $REPO/samples/bindings/*.cs .; cmake -S $REPO/samples/bindings -B build -DLvvSim_DIR=$(lvvsim cmake-dir); cmake --build build -j2; dotnet run -- -noColor"
            )
            .Expect(0, "Total: 13, Errors: 0, Failed: 0, Skipped: 0");
        Assert.Contains(
            "lv_label_set_text_fmt: it takes a variable number of arguments",
            _folder.Read("build/blank.left-out.txt"),
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData("$PACKAGES/lvv-only/*.whl")]
    [InlineData("git+file://$REPO")]
    public void Plain_pytest_runs_the_sample_suite(string source)
    {
        Assert.SkipUnless(source.StartsWith('$') || Path.Exists(Repo.At(".git")), "needs a git checkout");
        InstallPlugin(source);
        Exec($"cp -r {Repo.SampleTests} tests; venv/bin/python -m pytest -n 2 --lvv-app {Repo.App("thermostat")}")
            .Expect(0, Repo.HasLvgl ? "21 passed" : "20 passed, 1 skipped", "created ref_images/home.png");
    }

    [Fact]
    public void Pytest_skips_explains_and_lets_no_crash_pass()
    {
        InstallPlugin("$PACKAGES/lvv-only/*.whl");
        using var board = Board.Tcp("faults");
        _folder
            .Write("lvvsim.toml", $"app = '{Repo.App("faults")}'\n[targets.board]\nport = {board.Settings.Port}")
            .Write(
                "test_a.py",
                """
                import lvv, pytest
                @pytest.mark.lvv_requires("virtual_time")
                def test_jump(ui):
                    ui.fast_forward(1000)
                def test_swallowed_crash(ui):
                    with pytest.raises(Exception):
                        ui.call("segfault")
                def test_missing(ui):
                    ui.get("nothing").click()
                def test_look(ui):
                    lvv.expect(ui).to_match_screenshot("look")
                def test_plain():
                    assert 1 + 1 == 2
                """
            );
        const string Pytest = "venv/bin/python -m pytest test_a.py ";
        Exec(Pytest).Expect(1, "2 failed, 3 passed", "SIGSEGV", "cannot click nothing", "trace: lvvsim trace");
        Exec(Pytest + "--lvv-target board -k 'jump or look'").Expect(0, "1 passed, 1 skipped");
        Exec(Pytest + "--lvv-target board -n 2 -k look").Expect(1, "one test at a time");
        _folder.Write("ref_images/look.png", "spoilt");
        Exec(Pytest + "-k look --lvv-update").Expect(0, "updated ref_images/look.png");
        Exec(Pytest + "--lvv-app missing.so").Expect(4, "missing.so");
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_action_annotates_failures_and_writes_a_summary(bool hasWheel)
    {
        var python = _folder.Exec("sh", "-c", $"command -v {Repo.Python}").Output.Trim();
        _folder.Write("my tests/test_a.py", "def test_a(ui):\n    ui.get('nothing').click()");
        var script = string.Join(
            '\n',
            File.ReadLines(Repo.At("action.yml"))
                .SkipWhile(line => line.Trim() != "run: |")
                .Skip(1)
                .TakeWhile(line => line.StartsWith("        ", StringComparison.Ordinal))
        );
        _folder
            .Exec(
                $"GITHUB_ACTION_PATH={(hasWheel ? "nowhere" : Repo.Root)}",
                "GITHUB_STEP_SUMMARY=summary.md",
                $"APP={Repo.App("faults")}",
                "TESTS=my tests\n",
                "ARGUMENTS=--wait-ms 10",
                $"WHEEL={(hasWheel ? Packer.Wheel : "")}",
                $"RUNNER_TEMP={_folder.Root}",
                $"PATH={Path.GetDirectoryName(python)}:{Environment.GetEnvironmentVariable("PATH")}",
                "bash",
                "-e",
                "-c",
                script
            )
            .Expect(1, "::error file=my tests/test_a.py,line=2,", "waited 10 ms");
        Assert.Contains("0 passed, 1 failed", _folder.Read("summary.md"), StringComparison.Ordinal);
        Assert.True(File.Exists(_folder[".lvvsim/results/report.html"]));
    }

    private Ran Exec(string script) => installed.Exec(_folder, script);

    private void InstallPlugin(string source) =>
        Exec(
                $"$($REPO/run-tests python) -m venv --system-site-packages --without-pip venv; venv/bin/python -m pip install -q --no-index --no-build-isolation {source}"
            )
            .Expect(0);

    // A packages folder of its own, because the shared one would keep an older build of the same version.
    private void WriteProject(string items) =>
        _folder.Write(
            "Mine.csproj",
            $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <TargetFramework>net10.0</TargetFramework><OutputType>Exe</OutputType><ImplicitUsings>enable</ImplicitUsings><AllowUnsafeBlocks>true</AllowUnsafeBlocks>
                <RestoreAdditionalProjectSources>{Installed.Packages}</RestoreAdditionalProjectSources><RestorePackagesPath>.packages</RestorePackagesPath>
              </PropertyGroup>
              <ItemGroup><PackageReference Include="xunit.v3" Version="3.2.2" /><PackageReference Include="LvvSim.Xunit" Version="0.*" />{items}</ItemGroup>
            </Project>
            """
        );
}
