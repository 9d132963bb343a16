/* Stock widgets in known states. */
#include "gallery.h"

#include <string.h>

static lv_obj_t *slider(lv_obj_t *screen, const char *name, int32_t x, int32_t y, int32_t min, int32_t max)
{
    lv_obj_t *widget = put(lv_slider_create(screen), name, x, y);
    lv_obj_set_width(widget, 200);
    lv_slider_set_range(widget, min, max);
    return widget;
}

static void values(lv_obj_t *screen)
{
    lv_slider_set_value(slider(screen, "slider", 30, 30, -20, 80), 5, LV_ANIM_OFF);
    lv_obj_set_style_base_dir(slider(screen, "rtl", 30, 80, 0, 100), LV_BASE_DIR_RTL, 0);
    slider(screen, "fine", 30, 130, 0, 100000);
    lv_obj_add_flag(slider(screen, "knob_only", 30, 180, 0, 50), LV_OBJ_FLAG_ADV_HITTEST);
    lv_obj_set_size(slider(screen, "upright", 280, 30, 0, 100), 14, 200);
    lv_obj_t *range = slider(screen, "range", 30, 230, 0, 100);
    lv_slider_set_mode(range, LV_SLIDER_MODE_RANGE);
    lv_slider_set_value(range, 70, LV_ANIM_OFF);
    lv_slider_set_start_value(range, 20, LV_ANIM_OFF);
    slider(screen, "far", 30, 1200, 0, 10);

    lv_arc_set_value(put(lv_arc_create(screen), "arc", 340, 20), 40);
    lv_obj_t *reverse = put(lv_arc_create(screen), "reverse_arc", 520, 20);
    lv_arc_set_mode(reverse, LV_ARC_MODE_REVERSE);
    lv_arc_set_rotation(reverse, 90);
    lv_arc_set_range(reverse, 0, 20);
    lv_arc_set_value(reverse, 3);
    lv_bar_set_value(put(lv_bar_create(screen), "bar", 30, 290), 33, LV_ANIM_OFF);
    lv_spinbox_set_value(put(lv_spinbox_create(screen), "spinbox", 340, 220), 42);
    lv_led_set_brightness(put(lv_led_create(screen), "led", 520, 220), 120);
    put(lv_switch_create(screen), "switch", 30, 340);
    lv_checkbox_set_text(put(lv_checkbox_create(screen), "checkbox", 130, 340), "Remember me");
#if LVGL_FROM(9, 0)
    put(lv_scale_create(screen), "scale", 340, 300);
#endif
}

static void choices(lv_obj_t *screen)
{
    static const char *keys[] = {"1", "2", "off", "\n", "ghost", "2", "OK", ""};
    char many[400] = "n0";
    for (int i = 1; i < 60; i++) lv_snprintf(many + strlen(many), 6, "\nn%d", i);
    lv_dropdown_set_options(put(lv_dropdown_create(screen), "dropdown", 20, 20), many);
    lv_roller_set_options(put(lv_roller_create(screen), "roller", 200, 20), many, LV_ROLLER_MODE_NORMAL);
    lv_roller_set_options(put(lv_roller_create(screen), "endless", 320, 20), "Mon\nTue\nWed\nThu\nFri",
                          LV_ROLLER_MODE_INFINITE);
    lv_obj_t *matrix = put(lv_buttonmatrix_create(screen), "matrix", 440, 20);
    lv_buttonmatrix_set_map(matrix, keys);
    lv_buttonmatrix_set_button_ctrl(matrix, 0, LV_BUTTONMATRIX_CTRL_CHECKABLE);
    lv_buttonmatrix_set_button_ctrl(matrix, 2, LV_BUTTONMATRIX_CTRL_DISABLED);
    lv_buttonmatrix_set_button_ctrl(matrix, 3, LV_BUTTONMATRIX_CTRL_HIDDEN);
    report_on(matrix, LV_EVENT_VALUE_CHANGED, "matrix");
}

static lv_obj_t *field(lv_obj_t *screen, const char *name, int32_t x, int32_t y)
{
    lv_obj_t *widget = put(lv_textarea_create(screen), name, x, y);
    lv_textarea_set_one_line(widget, true);
    return widget;
}

static void texts(lv_obj_t *screen)
{
    lv_obj_t *plain = field(screen, "field", 20, 20), *digits = field(screen, "digits", 20, 140);
    lv_textarea_set_placeholder_text(plain, "Your name");
    lv_textarea_set_password_mode(field(screen, "password", 20, 80), true);
    lv_textarea_set_accepted_chars(digits, "0123456789");
    lv_obj_t *keyboard = lv_keyboard_create(screen);
    lvvsim_name(keyboard, "keyboard");
    lv_keyboard_set_textarea(keyboard, plain);

    lv_obj_t *spans = put(lv_spangroup_create(screen), "spans", 320, 20);
    lv_span_set_text(lv_spangroup_add_span(spans), "Hello, ");
    lv_span_set_text(lv_spangroup_add_span(spans), "spans");
    lv_obj_t *dots = put(label(screen, "Much too long for its box"), "dots", 320, 60);
    lv_obj_set_size(dots, 80, 18);
    lv_label_set_long_mode(dots, LV_LABEL_LONG_MODE_DOTS);
    put(label(screen, "a \"quote\" \\ <b>&\ttab \xff end"), "odd", 320, 100);
    put(label(screen, "Hello, world"), NULL, 560, 20);
    put(label(screen, "km/h"), NULL, 560, 60);
    put(label(screen, "a=b"), NULL, 560, 100);
}

static void data(lv_obj_t *screen)
{
    lv_obj_t *table = put(lv_table_create(screen), "table", 10, 10);
    lv_table_set_cell_value(table, 0, 0, "Name");
    lv_table_set_cell_value(table, 1, 1, "42");

    lv_obj_t *chart = put(lv_chart_create(screen), "chart", 300, 10);
    lv_chart_set_point_count(chart, 3);
    lv_chart_series_t *series = lv_chart_add_series(chart, lv_color_black(), LV_CHART_AXIS_PRIMARY_Y);
    lv_chart_set_next_value(chart, series, 7);
    lv_chart_set_next_value(chart, series, -9);

    lv_obj_t *image = put(lv_image_create(screen), "image", 600, 20);
    lv_image_set_src(image, LV_SYMBOL_OK);
    static const uint8_t pixels[16] = {1, 2, 3};
#if LVGL_FROM(9, 0)
    static const lv_image_dsc_t picture = {.header = {.magic = LV_IMAGE_HEADER_MAGIC,
                                                      .cf = LV_COLOR_FORMAT_XRGB8888,
                                                      .w = 2,
                                                      .h = 2,
                                                      .stride = 8},
                                           .data_size = sizeof pixels,
                                           .data = pixels};
#else
    static const lv_img_dsc_t picture = {
        .header = {.cf = LV_IMG_CF_TRUE_COLOR, .w = 2, .h = 2}, .data_size = sizeof pixels, .data = pixels};
#endif
    image = put(lv_image_create(screen), "picture", 640, 20);
    lv_image_set_src(image, &picture);
    lv_image_set_scale(image, 512);
    lv_image_set_rotation(image, 450);

    lv_obj_t *tabs = put(lv_tabview_create(screen), "tabs", 10, 240);
    lv_obj_set_size(tabs, 380, 220);
    button(lv_tabview_add_tab(tabs, "One"), "in_one", 0, 0);
    button(lv_tabview_add_tab(tabs, "Two"), "in_two", 0, 0);

    lv_obj_t *list = put(lv_list_create(screen), "list", 410, 240);
    lv_obj_set_height(list, 200);
    lv_list_add_text(list, "Heading");
    report_on(lv_list_add_button(list, LV_SYMBOL_FILE, "Open"), LV_EVENT_CLICKED, "open");
    lv_obj_set_style_bg_color(box(screen, "red", 700, 300, 50, 50), lv_color_hex(0xff0000), 0);
}

static void huge(lv_obj_t *screen)
{
    static char text[65536 + 1];
    for (size_t i = 0; i < sizeof text - 1; i += 4)
        lv_snprintf(text + i, 5, "%s", i % 64 ? "\xe2\x82\xac!" : "a\"\\\n");
    lv_obj_t *parent = box(screen, "wide", 0, 0, 300, 300);
    for (int i = 0; i < 5000; i++)
        lv_label_set_text_fmt(put(lv_label_create(parent), NULL, 0, 20 * i), "row %d", i);
    parent = box(screen, "deep", 300, 0, 300, 300);
    for (int level = 0; level < 100; level++) {
        parent = box(parent, NULL, 0, 0, 200, 200);
        lv_obj_set_style_pad_all(parent, 0, 0);
        lv_obj_set_style_border_width(parent, 0, 0);
        lv_obj_remove_flag(parent, LV_OBJ_FLAG_SCROLLABLE);
    }
    button(parent, "bottom", 0, 0);
    lv_label_set_text_static(put(lv_label_create(screen), "long_text", 600, 0), text);
}

/* Four corners of known colours that take clicks, and a middle with every shade. */
static void corners(lv_obj_t *screen)
{
    static const char *const names[] = {"top_left", "top_right", "bottom_left", "bottom_right"};
    static const lv_align_t places[] = {LV_ALIGN_TOP_LEFT, LV_ALIGN_TOP_RIGHT, LV_ALIGN_BOTTOM_LEFT,
                                        LV_ALIGN_BOTTOM_RIGHT};
    static const uint32_t colors[] = {0xffffff, 0xff0000, 0x00ff00, 0x0000ff};
    lv_obj_set_style_bg_color(screen, lv_color_black(), 0);
    for (int i = 0; i < 4; i++) {
        lv_obj_t *corner = lv_obj_create(screen);
        lv_obj_remove_style_all(corner);
        lv_obj_set_size(put(corner, names[i], 0, 0), 11, 7);
        lv_obj_set_align(corner, places[i]);
        lv_obj_set_style_bg_opa(corner, LV_OPA_COVER, 0);
        lv_obj_set_style_bg_color(corner, lv_color_hex(colors[i]), 0);
        report_on(corner, LV_EVENT_CLICKED, names[i]);
    }
    lv_obj_center(button(screen, "middle", 0, 0));
}

static void answer(lv_event_t *event)
{
#if LVGL_FROM(9, 0)
    report(lv_event_get_user_data(event));
#else
    report(lv_msgbox_get_active_btn_text(lv_event_get_current_target(event)));
#endif
}

/* LVGL 8 builds its buttons from a matrix. */
static void question(lv_obj_t *screen)
{
    static const char *answers[] = {"Yes", "No", "Later", ""};
#if LVGL_FROM(9, 0)
    lv_obj_t *dialog = lv_msgbox_create(screen), *last = NULL;
    lv_msgbox_add_text(dialog, "Sure?");
    for (const char **text = answers; **text; text++) {
        last = lv_msgbox_add_footer_button(dialog, *text);
        lv_obj_add_event_cb(last, answer, LV_EVENT_CLICKED, (void *)*text);
    }
    lv_obj_add_state(last, LV_STATE_DISABLED);
#else
    lv_obj_t *dialog = lv_msgbox_create(screen, NULL, "Sure?", answers, false);
    lv_obj_add_event_cb(dialog, answer, LV_EVENT_VALUE_CHANGED, NULL);
    lv_btnmatrix_set_btn_ctrl(lv_msgbox_get_btns(dialog), 2, LV_BTNMATRIX_CTRL_DISABLED);
#endif
    lv_obj_set_width(dialog, 400);
    lvvsim_name(dialog, "question");
}

/* The widgets that only LVGL 8 has. */
static void dials(lv_obj_t *screen)
{
#if LVGL_FROM(9, 0)
    (void)screen;
#else
    lv_obj_t *meter = put(lv_meter_create(screen), "meter", 10, 10);
    lv_meter_scale_t *scale = lv_meter_add_scale(meter);
    lv_meter_set_scale_range(meter, scale, 20, 180, 270, 135);
    lv_meter_set_indicator_end_value(meter, lv_meter_add_arc(meter, scale, 4, lv_color_black(), 0), 60);
    lv_meter_set_indicator_value(meter, lv_meter_add_needle_line(meter, scale, 2, lv_color_black(), 0), 95);
    lv_colorwheel_set_hsv(put(lv_colorwheel_create(screen, true), "wheel", 300, 10),
                          (lv_color_hsv_t){120, 100, 100});
#endif
}

const gallery_page widget_pages[] = {{"values", values},     {"choices", choices}, {"texts", texts},
                                     {"data", data},         {"huge", huge},       {"corners", corners},
                                     {"question", question}, {"dials", dials},     {NULL, NULL}};
