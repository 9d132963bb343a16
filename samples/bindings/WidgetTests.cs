namespace Bindings.Tests;

public class WidgetTests : LvglTest
{
    [Fact]
    public async Task A_child_is_aligned_in_its_parent_and_moves_with_it()
    {
        var parent = Lv.lv_obj_create(Screen);
        Lv.lv_obj_set_size(parent, 200, 200);
        var child = Lv.lv_button_create(parent);
        Lv.lv_obj_set_size(child, Lv.lv_pct(50), 40);
        Lv.lv_obj_align(child, LV_ALIGN_CENTER, 10, 20);
        Lv.lv_obj_set_y(parent, 100);

        await Expect(Ui.Get(type: "button")).ToHavePropertyAsync("y", 100 + 80 + 20);
        Assert.Equal(child, Lv.lv_obj_get_child(parent, -1));
        Lv.lv_obj_add_flag(parent, LV_OBJ_FLAG_HIDDEN);
        await Expect(Ui.Get(type: "button")).ToBeHiddenAsync();
    }

    [Fact]
    public async Task A_style_applies_in_its_state()
    {
        var style = Lv.New<lv_style_t>();
        Lv.lv_style_init(style);
        Lv.lv_style_set_bg_color(style, Lv.lv_color_hex(0x112233));
        var box = Lv.lv_button_create(Screen);
        Lv.lv_obj_add_style(box, style, (uint)LV_STATE_USER_1);

        await Expect(Ui.Get(type: "button")).NotToHavePropertyAsync("styles.bg_color", "#112233");
        Lv.lv_obj_add_state(box, LV_STATE_USER_1);
        await Expect(Ui.Get(type: "button")).ToHavePropertyAsync("styles.bg_color", "#112233");
        Assert.Equal(0x22, Lv.lv_obj_get_style_bg_color(box, 0).green);
    }

    [Fact]
    public async Task A_label_wraps_and_keeps_its_text()
    {
        const string Words = LV_SYMBOL_OK + " 24 °C in the living room";
        var label = Lv.lv_label_create(Screen);
        Lv.lv_label_set_text(label, Words);
        Lv.lv_label_set_long_mode(label, LV_LABEL_LONG_MODE_WRAP);
        Lv.lv_obj_set_width(label, 60);

        await Expect(Ui.Get(type: "label"))
            .ToHavePropertyBetweenAsync("height", 3 * Lv.lv_font_montserrat_14.Value.line_height, 200);
        Assert.Equal(Words, Lv.lv_label_get_text(label));
    }

    [Fact]
    public async Task An_image_is_scaled_and_rotated_about_its_pivot()
    {
        var pixels = Lv.New<ushort>(20 * 10);
        for (var index = 0; index < 200; index++)
            pixels[index] = 0xf800;
        var source = Lv.New<lv_image_dsc_t>();
        source.Value.header = new()
        {
            magic = LV_IMAGE_HEADER_MAGIC,
            cf = (uint)LV_COLOR_FORMAT_RGB565,
            w = 20,
            h = 10,
            stride = 40,
        };
        (source.Value.data, source.Value.data_size) = (new(pixels), 400);
        var image = Lv.lv_image_create(Screen);
        Lv.lv_image_set_src(image, source);
        Lv.lv_obj_center(image);
        Lv.lv_image_set_scale(image, 2 * LV_SCALE_NONE);
        Lv.lv_image_set_rotation(image, 900);

        await Expect(Ui.Get(type: "image")).ToHavePropertyAsync("width", 20);
        await Expect(Ui.Get(type: "image")).ToHavePropertyAsync("rotation", 900);
        Assert.InRange(Lv.lv_image_get_transformed_height(image), 39, 42);
    }

    [Fact]
    public async Task A_screenshot_notices_a_change()
    {
        var checkbox = Lv.lv_checkbox_create(Screen);
        await Expect(Ui).ToMatchScreenshotAsync("checkbox");
        Lv.lv_obj_add_state(checkbox, LV_STATE_CHECKED);
        await Assert.ThrowsAsync<UiAssertionException>(() => Expect(Ui).ToMatchScreenshotAsync("checkbox"));
    }

    [Fact]
    public async Task Our_own_widget_takes_a_struct_of_bit_fields()
    {
        var reading = new gauge_reading
        {
            warn = 1,
            trim = -7,
            level = 100,
            unit = Lv.Text("kPa"),
        };
        Lv.gauge_show(Lv.gauge_create(Screen), reading);
        await Expect(Ui.Get(type: "label")).ToHaveTextAsync("93 kPa!");
        Assert.Equal((-7, 120), (reading.trim, GAUGE_MAX));
    }
}
