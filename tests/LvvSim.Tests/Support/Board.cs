using System.Globalization;
using LvvSim.Configuration;
using LvvSim.Targets;

namespace LvvSim.Tests.Support;

/// <summary>A board program on loopback or behind a pair of ptys.</summary>
internal sealed class Board : IDisposable
{
    private readonly Workspace _folder = new();
    private readonly string[] _command;
    private Child? _cable;

    private Board(string[] program, bool serial, string[] options)
    {
        if (serial)
            Repo.NeedTool("socat");
        _command =
        [
            .. program,
            .. options,
            .. serial ? (string[])["--serial", _folder["board"]] : ["--listen", "127.0.0.1:0"],
        ];
        Settings = new()
        {
            Kind = serial ? TargetKind.Serial : TargetKind.Tcp,
            Serial = _folder["host"],
            TargetChosen = true,
        };
        PlugIn();
    }

    public Settings Settings { get; private set; }

    public Child Program { get; private set; } = null!;

    public string[] Flags =>
        Settings.Kind == TargetKind.Serial ? ["--serial", Settings.Serial] : ["--port", $"{Settings.Port}"];

    public static Board Tcp(string app, params string[] options) => new([Repo.Board(app)], false, options);

    public static Board Serial(string app, params string[] options) => new([Repo.Board(app)], true, options);

    /// <param name="program">Its path, after any NAME=value words.</param>
    public static Board SerialOf(params string[] program) => new(program, true, []);

    public ITarget Connect(Func<Settings, Settings>? adjust = null) =>
        (adjust?.Invoke(Settings) ?? Settings).Source.Create().Started();

    public void PlugIn()
    {
        if (Settings.Kind == TargetKind.Serial)
        {
            _cable = new(_folder.Root, "socat", "pty,raw,echo=0,link=board", "pty,raw,echo=0,link=host");
            Child.Await(() => File.Exists(_folder["board"]) && File.Exists(_folder["host"]), "the ptys");
        }

        Program = new(_folder.Root, _command);
        var greeting = Program.ReadLine();
        if (Settings.Kind == TargetKind.Serial)
            return;
        Settings = Settings with { Port = int.Parse(greeting.Split(':')[1], CultureInfo.InvariantCulture) };
        _command[^1] = $"127.0.0.1:{Settings.Port}";
    }

    public void Reboot()
    {
        Program.Dispose();
        Program = new(_folder.Root, _command);
        Program.ReadLine();
    }

    public void Unplug()
    {
        Program.Dispose();
        _cable?.Dispose();
        File.Delete(_folder["board"]);
        File.Delete(_folder["host"]);
    }

    public void Dispose()
    {
        Unplug();
        _folder.Dispose();
    }
}
