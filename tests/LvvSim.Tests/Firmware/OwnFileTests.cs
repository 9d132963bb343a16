using LvvSim.DebugInfo;

namespace LvvSim.Tests.Firmware;

public sealed class OwnFileTests
{
    [Theory]
    [InlineData("/opt/lvvsim/native/world/fakes/lvs_fakes.c:12", true)]
    [InlineData("/opt/lvvsim/native/app/lvgl/../../ports/lvgl/lvs_lvgl.h:3", true)]
    [InlineData(@"C:\lvvsim\native\host\lvs_host.c", true)]
    [InlineData("build/ui_lvvsim/lvs_entry.cpp", true)]
    [InlineData(".lvvsim/build/generated/lvs_entry.c", true)]
    [InlineData("/panel/main/lvs_screen.c:12", false)]
    [InlineData("/panel/lvs_drivers/native/app/main.c", false)]
    [InlineData("/panel/generated/lvs_images.c", false)]
    public void A_file_is_LvvSims_by_its_place(string path, bool isOwn) => Assert.Equal(isOwn, OwnFiles.Include(path));

    [Fact]
    public void A_firmwares_files_and_functions_may_begin_with_lvs()
    {
        const string Source = """
            #include "lvgl.h"
            int lvs_read_volts(void);
            static lv_obj_t *volts;
            static void on_click(lv_event_t *event) { *(volatile int *)lv_event_get_user_data(event) = 1; }
            void ui_init(void)
            {
                lv_label_set_text_fmt(volts = lv_label_create(lv_screen_active()), "%d V", lvs_read_volts());
                lv_obj_add_flag(volts, LV_OBJ_FLAG_CLICKABLE);
                lv_obj_add_event_cb(volts, on_click, LV_EVENT_CLICKED, NULL);
            }
            """;
        using var project = new TinyFirmware();
        project.SetUp().Write("src/lvs_panel.c", Source).Database(["src/lvs_panel.c"]);
        project.Write("lvvsim.build.toml", "fakes = ['lvs_read_volts']");
        project.Write(
            "tests/test_it.py",
            "def test_it(ui):\n    assert ui.get('volts').text() == '0 V'\n    ui.get('volts').click()"
        );
        project.Lvvsim("run").Expect(1, "test_it.py:3", "at on_click (src/lvs_panel.c:4)");
    }
}
