namespace LvvSim.Tests.Library;

/// <summary>The wheel and the archive, on a computer without .NET and Node.js.</summary>
[Slow]
public sealed class WheelTests : IDisposable
{
    private static readonly string[] Absent = ["dotnet", "node", "npm", "lvvsim"];

    private readonly Workspace _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Pip_install_is_the_whole_set_up()
    {
        _folder.Exec(Repo.Python, "-m", "venv", "--system-site-packages", "--without-pip", "venv").Expect(0);
        Exec($"venv/bin/python -m pip install --no-index {Packer.Wheel}").Expect(0);
        Exec("venv/bin/lvvsim demo").ExpectPassed(21, maySkip: 1);
        Exec("test -s $(venv/bin/lvvsim cmake-dir)/../web/index.html").Expect(0);
        // The native command hands this one to the runtime beside it, whose server refuses the port.
        Exec("venv/bin/lvvsim serve --web-port 70000").Expect(2, "--web-port takes a number");
        Exec($"venv/bin/lvvsim doctor --app {Repo.App("thermostat")}").Expect(0, _folder["venv/bin/python"]);
        Exec($"cp -r {Repo.SampleTests} tests; venv/bin/python -m pytest -k frost --lvv-app {Repo.App("thermostat")}")
            .Expect(0, "1 passed");
    }

    [Fact]
    public void The_archive_takes_a_firmware_from_init_to_a_green_test()
    {
        Repo.NeedLvgl();
        _folder.Exec("tar", "xzf", Packer.Archive).Expect(0);
        _folder.Exec("cp", "-R", Repo.At("samples", "greenhouse"), "firmware").Expect(0);
        Exec("cd firmware; rm -r lvvsim*.toml tests; ../lvvsim/lvvsim init; ../lvvsim/lvvsim run")
            .Expect(0, "created  tests/test_first.py", "passed, 0 failed");
    }

    /// <summary>With a PATH that holds every program but those that users lack.</summary>
    private Ran Exec(string script)
    {
        if (!Directory.Exists(_folder["path"]))
        {
            var programs = Environment
                .GetEnvironmentVariable("PATH")!
                .Split(':')
                .Where(Directory.Exists)
                .SelectMany(Directory.GetFiles)
                .DistinctBy(Path.GetFileName)
                .ExceptBy(Absent, Path.GetFileName);
            Directory.CreateDirectory(_folder["path"]);
            foreach (var program in programs)
                File.CreateSymbolicLink(_folder["path/" + Path.GetFileName(program)], Path.GetFullPath(program));
        }

        return _folder.Exec($"PATH={_folder["path"]}", "DOTNET_ROOT=/nowhere", "sh", "-ec", script);
    }
}
