using LvvSim.Building;

namespace LvvSim.Tests.Firmware;

/// <summary>A new SDK or device is a folder, and nothing else.</summary>
public sealed class NewFolderTests : IDisposable
{
    private const string Device = """
        #include "../../base/lvs_feature.h"
        static int32_t beeps;
        int lvs_beep(void) { return ++beeps; }
        static void keep(const lvs_exchange *exchange)
        {
            exchange->open_list("beeps");
            exchange->put_bytes(NULL, &beeps, 1);
            exchange->close_list();
        }
        static const char *restore(const lvs_exchange *exchange)
        {
            size_t size;
            uint8_t *bytes = exchange->bytes("entry", &size);
            beeps = bytes[0];
            lvs_system_free(bytes);
            return NULL;
        }
        static const lvs_request requests[] = {{"beeps", restore, LVS_BEFORE_START}, {0}};
        LVS_FEATURE(buzzer) = {.requests = requests, .keep = keep};
        """;

    private const string Manifest = """
        level = 10
        needs = ["freertos"]
        entry = "acme_start"
        loop = "acme_step"
        headers = [
            "acme.h",
        ]
        """;

    private const string Main = """
        #include <acme.h>
        #include <lvgl.h>
        lv_obj_t *count;
        void acme_start(void)
        {
            lv_init();
            count = lv_label_create(lv_screen_active());
            lv_label_set_text_fmt(count, "%d", acme_beep());
        }
        void acme_step(void) { lv_timer_handler(); }
        """;

    private const string Test = """
        from lvv import expect
        def test_it(ui):
            expect(ui.get('count')).to_have_text('1')
            ui.restart()
            expect(ui.get('count')).to_have_text('2')
        """;

    private readonly Workspace _tool = new();

    public void Dispose() => _tool.Dispose();

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    [Slow]
    public void Init_recognises_the_SDK_and_the_device_outlives_a_restart(bool hasDatabase)
    {
        Repo.NeedLvgl();
        _tool.Lvvsim("--version").Expect(0);
        _tool.Exec("cp", "-R", Repo.At("artifacts", "tool", "."), ".").Expect(0);
        _tool
            .Write("native/world/buzzer/lvs_buzzer.c", Device)
            .Write("native/sdk/acme/sdk.toml", Manifest)
            .Write("native/sdk/acme/include/acme.h", "int acme_beep(void);")
            .Write("native/sdk/acme/lvs_acme.c", "int lvs_beep(void);\nint acme_beep(void) { return lvs_beep(); }");
        using var project = new TinyFirmware();
        project.Write("src/main.c", Main);
        if (hasDatabase)
            project.Database(["src/main.c"]);

        string[] lvvsim = ["dotnet", _tool["LvvSim.Cli.dll"]];
        project.Exec([.. lvvsim, "init"]).Expect(0, "starts in acme_start()");
        project.Write("tests/test_beeps.py", Test);
        project.Exec([.. lvvsim, "run", "tests/test_beeps.py"]).ExpectPassed(1);
    }

    [Theory]
    [InlineData("level = 1\nentyr = 'start'", "sdk.toml:2: entyr is no key")]
    [InlineData("level = 'high'", "sdk.toml:1: level is no key of a manifest, or its value is of another kind")]
    public void A_mistake_in_a_manifest_is_named(string manifest, string problem)
    {
        _tool.Write("sdk.toml", manifest);
        var error = Assert.Throws<SetupException>(() => Sdk.Load(_tool.Root));
        Assert.Contains(problem, error.Message, StringComparison.Ordinal);
    }
}
