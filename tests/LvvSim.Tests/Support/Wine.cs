using System.IO.Compression;

namespace LvvSim.Tests.Support;

/// <summary>A fresh Windows under Wine, with LvvSim's packages for it and apps that MinGW has built.</summary>
public sealed class Wine : IDisposable
{
    private const string Compiler = "x86_64-w64-mingw32-g";

    private static readonly string? Lvgl = Environment.GetEnvironmentVariable("LVGL_WINDOWS_ROOT");

    private readonly Workspace _home = new();
    private readonly Lazy<string> _tool;
    private readonly Lazy<string> _apps;
    private readonly Lazy<string> _wheelsCommand;

    public Wine()
    {
        _tool = new(Boot);
        _apps = new(BuildApps);
        _wheelsCommand = new(InstallWheel);
    }

    internal static bool HasLvgl => Lvgl is not null;

    /// <summary>The folder of the unpacked archive.</summary>
    internal string Tool => Needing(_tool);

    /// <summary>The lvvsim command of a new environment, in which pip has installed the wheel.</summary>
    internal string WheelsCommand
    {
        get
        {
            Assert.SkipUnless(File.Exists(Python), "needs a Python for Windows; set WINDOWS_PYTHON to its python.exe");
            return Needing(_wheelsCommand);
        }
    }

    private static string Python =>
        Environment.GetEnvironmentVariable("WINDOWS_PYTHON") ?? Repo.At("artifacts", "windows-python", "python.exe");

    /// <summary>With its write protection on, .NET crashes under Wine 8 as it frees generated code.</summary>
    private string[] Variables =>
        [
            "DOTNET_EnableWriteXorExecute=0",
            $"WINEPREFIX={_home["prefix"]}",
            "WINEDEBUG=-all",
            "WINEDLLOVERRIDES=mshtml=",
        ];

    public void Dispose()
    {
        if (_tool.IsValueCreated)
            _home.Exec([.. Variables, "sh", "-c", "wineserver --kill; wineserver --wait"]);
        // Its drives are links, which rm does not follow.
        _home.Exec("rm", "-rf", "prefix");
        _home.Dispose();
    }

    internal string Built(string file) => Path.Combine(Needing(_apps), file);

    /// <summary>The words that run a Windows program.</summary>
    internal string[] Command(params string[] words)
    {
        _ = Tool;
        return [.. Variables, "wine", .. words];
    }

    /// <summary>Makes a device the serial port of that name.</summary>
    internal void Attach(string port, string device)
    {
        _ = Tool;
        File.CreateSymbolicLink(_home[$"prefix/dosdevices/{port.ToLowerInvariant()}"], device);
    }

    private static string Needing(Lazy<string> part)
    {
        Repo.NeedTool("wine");
        Repo.NeedTool(Compiler + "++");
        return part.Value;
    }

    private string Boot()
    {
        ZipFile.ExtractToDirectory(Packer.WindowsPackage("*-win-x64.zip"), _home.Root);
        Directory.CreateDirectory(_home["prefix"]);
        // Wine's own processes outlive the command that starts them, and must not keep its output open.
        const string Script =
            "exec >boot.log 2>&1 </dev/null; wineserver --persistent; wineboot --init; wine winecfg -v win10";
        _home.Exec([.. Variables, "sh", "-ec", Script]).Expect(0);
        return _home["lvvsim"];
    }

    private string InstallWheel()
    {
        _home.Exec(Command(Python, "-m", "venv", "venv")).Expect(0);
        var wheel = Packer.WindowsPackage("*-win_amd64.whl");
        _home.Exec(Command("venv/Scripts/python.exe", "-m", "pip", "install", "--no-index", wheel)).Expect(0);
        return _home["venv/Scripts/lvvsim.exe"];
    }

    private static string BuildApps()
    {
        var folder = Repo.At("artifacts", "test-apps", HasLvgl ? "windows" : "windows-stand-in");
        string[] toolchain =
        [
            "-DCMAKE_SYSTEM_NAME=Windows",
            $"-DCMAKE_C_COMPILER={Compiler}cc",
            $"-DCMAKE_CXX_COMPILER={Compiler}++",
            $"-DLVGL_ROOT={Lvgl ?? "none"}",
        ];
        Child.Run(Repo.Root, ["cmake", "-S", "tests/apps/windows", "-B", folder, .. toolchain]).Expect(0);
        Child.Run(Repo.Root, "cmake", "--build", folder, "--parallel", $"{Environment.ProcessorCount}").Expect(0);
        return folder;
    }
}
