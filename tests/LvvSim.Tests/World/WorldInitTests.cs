namespace LvvSim.Tests.World;

/// <summary>What `init` finds of the world, and writes.</summary>
public sealed class WorldInitTests : IDisposable
{
    private const string Sketch = """
        #include <Arduino.h>
        #include <HTTPClient.h>
        #include <WiFi.h>
        #include <Wire.h>
        #include <lvgl.h>
        lv_obj_t *title;
        void setup()
        {
            pinMode(4, INPUT_PULLUP);
            Wire.begin();
            Wire.requestFrom(0x34, 2);
            WiFi.begin("home", "secret");
            while (WiFi.status() != WL_CONNECTED) delay(100);
            HTTPClient client;
            client.begin("http://api.test/\"now\"?key=1");
            client.GET();
            lv_init();
            lv_label_set_text(title = lv_label_create(lv_screen_active()), digitalRead(4) ? "released" : "pressed");
        }
        void loop() { lv_timer_handler(); delay(5); }
        """;

    private readonly Workspace _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Without_the_sandbox_a_firmware_still_neither_runs_programs_nor_reboots_the_computer()
    {
        using var firmware = new TinyFirmware().SetUp();
        // 1 is no command of reboot, so the computer's own would only refuse it.
        const string Before = "#include <stdlib.h>\n#include <sys/reboot.h>";
        firmware
            .Write(
                "src/main.c",
                TinyFirmware.Showing("system(\"touch ran\") || reboot(1) ? \"refused\" : \"faked\"", Before)
            )
            .Write("lvvsim.build.toml", "fakes = ['system']");
        Assert.Equal("faked", firmware.Shown());
        Assert.False(File.Exists(firmware["ran"]));
    }

    [Fact]
    public void A_firmware_that_waits_for_its_network_gets_a_world_which_needs_no_pytest()
    {
        Repo.NeedLvgl();
        _folder
            .Write("main.cpp", Sketch)
            .Write(
                "compile_commands.json",
                """[{"directory": ".", "file": "main.cpp", "command": "xtensa-esp32-elf-g++ -DARDUINO=10812 -DARDUINO_ARCH_ESP32 -c main.cpp"}]"""
            );
        _folder.Lvvsim("init").Expect(0, "created  tests/conftest.py", "used at start-up: pin:4, i2c:0x34, wifi, http");
        Assert.Contains("sandbox = true", _folder.Read("lvvsim.toml"), StringComparison.Ordinal);
        Assert.Contains("# nothing answered", _folder.Read("tests/conftest.py"), StringComparison.Ordinal);
        _folder.Write(
            "tests/test_more.py",
            "from lvv import expect\ndef test_it(world, ui):\n    world.pin(4).set(0)\n    expect(ui.get('title')).to_have_text('pressed')"
        );
        _folder.Lvvsim("run", "--python-exe", Repo.Python).Expect(0, "2 passed");

        _folder.Exec(Repo.Python, "-m", "venv", "--without-pip", "bare").Expect(0);
        _folder.Lvvsim("run", "--python-exe", _folder["bare/bin/python"]).Expect(0, "2 passed");
        _folder.Lvvsim("tree", "--python-exe", _folder["bare/bin/python"]).Expect(0, "released");

        // A board has its own devices, so only a test that plays one is skipped there.
        using var board = Board.Tcp("thermostat");
        _folder.Write(
            "tests/test_board.py",
            "def test_runs(ui): assert ui.tree()\ndef test_skips(ui): ui.pin(1).set(0)"
        );
        foreach (var python in (string[])[Repo.Python, _folder["bare/bin/python"]])
            _folder
                .Lvvsim(["run", "tests/test_board.py", .. board.Flags, "--python-exe", python])
                .Expect(0, "1 passed", "1 skipped");
    }
}
