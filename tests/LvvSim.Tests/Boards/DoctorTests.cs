namespace LvvSim.Tests.Boards;

public sealed class DoctorTests : IDisposable
{
    // A pty has no real rate, so this adapter garbles the line unless the host has set the board's.
    private const string Adapter = """
        import os, pty, select, socket, sys, termios, tty
        master, slave = pty.openpty()
        tty.setraw(slave)
        board = socket.create_connection(('127.0.0.1', int(sys.argv[1])))
        print(os.ttyname(slave), flush=True)
        while True:
            for ready in select.select([master, board], [], [])[0]:
                if ready is board:
                    os.write(master, board.recv(4096))
                elif termios.tcgetattr(slave)[4] == termios.B9600:
                    board.sendall(os.read(master, 4096))
                else:
                    os.write(master, bytes(byte | 0xe0 for byte in os.read(master, 4096)))
        """;

    private readonly Workspace _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_wrong_baud_rate_is_named_with_the_right_one()
    {
        using var board = Board.Tcp("thermostat");
        using var adapter = new Child(_folder.Root, "python3", "-c", Adapter, $"{board.Settings.Port}");
        var port = adapter.ReadLine();
        _folder.Lvvsim("ping", "--serial", port, "--boot-timeout", "1").Expect(2, "baud rate is probably wrong");
        _folder.Lvvsim("doctor", "--serial", port, "--boot-timeout", "1").Expect(2, "answers at 9600, not 115200");
    }

    [Fact]
    public void A_missing_busy_forbidden_or_silent_port_is_told_apart()
    {
        using var board = Board.Serial("thermostat");
        var port = board.Settings.Serial;
        _folder.Lvvsim("doctor", "--serial", "/dev/ttyNOSUCH").Expect(2, "/dev/ttyNOSUCH does not exist");
        using (board.Connect())
            _folder.Lvvsim("doctor", "--serial", port).Expect(2, "is busy", $"(process {Environment.ProcessId})");
        _folder.Lvvsim("run", Repo.SampleTests, "--serial", port, "--reset", "rts").Expect(2, "cannot pulse RTS");

        board.Program.Signal("STOP");
        _folder
            .Lvvsim("doctor", "--serial", port, "--boot-timeout", "1")
            .Expect(2, "the agent is silent", "lvvsim_poll()");

        _folder.Exec("chmod", "000", port).Expect(0);
        string[] withoutPrivilege = Environment.IsPrivilegedProcess
            ? ["setpriv", "--bounding-set", "-dac_override"]
            : [];
        _folder
            .Exec([.. withoutPrivilege, Repo.Launcher, "doctor", "--serial", port])
            .Expect(2, "no permission to open", "dialout");
    }

    [Fact]
    public void Targets_lists_what_is_configured()
    {
        _folder.Write(
            "lvvsim.toml",
            "app = 'libui.so'\n[targets.bench]\nserial = '/dev/ttyUSB0'\nbaud = 9600\n[targets.lab]\nhost = '127.0.0.1'"
        );
        _folder
            .Lvvsim("targets")
            .Expect(
                0,
                "libui.so (not built)",
                "serial  /dev/ttyUSB0 at 9600 baud",
                "tcp     127.0.0.1:5555",
                "Serial ports:"
            );
    }
}
