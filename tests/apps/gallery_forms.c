/* Fields with labels beside them in the usual layouts, keyboards that come and go, and charts to press. */
#include "gallery.h"

static lv_obj_t *flowing(lv_obj_t *parent, const char *name, int32_t x, int32_t y, lv_flex_flow_t flow)
{
    lv_obj_t *widget = box(parent, name, x, y, LV_SIZE_CONTENT, LV_SIZE_CONTENT);
    lv_obj_set_style_pad_all(widget, 6, 0);
    lv_obj_set_flex_flow(widget, flow);
    lv_obj_set_flex_align(widget, LV_FLEX_ALIGN_START,
                          flow == LV_FLEX_FLOW_ROW ? LV_FLEX_ALIGN_CENTER : LV_FLEX_ALIGN_START,
                          LV_FLEX_ALIGN_START);
    return widget;
}

static lv_obj_t *entry(lv_obj_t *parent, const char *name, const char *placeholder)
{
    lv_obj_t *widget = put(lv_textarea_create(parent), name, 0, 0);
    lv_textarea_set_one_line(widget, true);
    lv_textarea_set_placeholder_text(widget, placeholder);
    lv_obj_set_width(widget, 160);
    return widget;
}

static lv_obj_t *toggle(lv_obj_t *parent, const char *name)
{
    return put(lv_switch_create(parent), name, 0, 0);
}

static void labels_above(lv_obj_t *screen)
{
    lv_obj_t *form = flowing(screen, "stack", 0, 0, LV_FLEX_FLOW_COLUMN);
    label(form, "Account");
    label(form, "User name");
    entry(form, "user", "Your name");
    label(form, "Password");
    entry(form, "secret", "8 letters");
    label(form, "Repeat password");
    entry(form, "again", "8 letters again");
    label(form, "All are required");
    lv_checkbox_set_text(put(lv_checkbox_create(form), "remember", 0, 0), "Remember me");
}

static void labels_in_rows(lv_obj_t *screen)
{
    static const char *const texts[] = {"Wi-Fi", "Bluetooth"}, *const names[] = {"sw_wifi", "sw_bluetooth"};
    lv_obj_t *rows = flowing(screen, "rows", 200, 0, LV_FLEX_FLOW_COLUMN);
    for (int i = 0; i < 2; i++) {
        lv_obj_t *row = flowing(rows, i ? "row_2" : "row_1", 0, 0, LV_FLEX_FLOW_ROW);
        label(row, i ? LV_SYMBOL_BLUETOOTH : LV_SYMBOL_WIFI);
        label(row, texts[i]);
        toggle(row, names[i]);
    }
    lv_obj_t *pairs = flowing(screen, "pairs", 420, 0, LV_FLEX_FLOW_ROW);
    label(pairs, "Fan");
    toggle(pairs, "fan");
    label(pairs, "Pump");
    toggle(pairs, "pump");

    lv_obj_t *doubt = flowing(screen, "doubt", 420, 60, LV_FLEX_FLOW_ROW);
    toggle(doubt, "west");
    label(doubt, "Between");
    toggle(doubt, "east");

    lv_obj_t *folded = flowing(screen, "folded", 420, 120, LV_FLEX_FLOW_ROW);
    label(folded, "Expert");
    toggle(folded, "expert");
    lv_obj_update_layout(folded);
    lv_obj_add_flag(folded, LV_OBJ_FLAG_HIDDEN);
}

/* As an editor writes it: by coordinates, and in no particular order. */
static void labels_placed(lv_obj_t *screen)
{
    lv_obj_t *panel = box(screen, "placed", 200, 200, 500, 260);
    lv_obj_set_pos(toggle(panel, "light"), 140, 50);
    lv_obj_set_pos(toggle(panel, "heat"), 140, 0);
    put(label(panel, "Heating of the floor"), NULL, 0, 5);
    put(label(panel, "Light"), NULL, 0, 55);
    put(label(panel, "Humidity"), NULL, 0, 105);
    put(label(panel, "40 %"), "humidity", 140, 105);
    lv_obj_set_pos(toggle(panel, "dry"), 0, 170);
    put(label(panel, "Dry"), NULL, 70, 175);
    put(label(panel, "Reset"), NULL, 280, 180);
    button(panel, "now", 340, 170);
}

static void form(lv_obj_t *screen)
{
    labels_above(screen);
    labels_in_rows(screen);
    labels_placed(screen);
}

static void attach(lv_event_t *event)
{
    lv_obj_t *keyboard = lv_event_get_user_data(event);
    lv_keyboard_set_textarea(keyboard, lv_event_get_target(event));
    lv_obj_remove_flag(keyboard, LV_OBJ_FLAG_HIDDEN);
}

static void dismiss(lv_event_t *event)
{
    lv_obj_add_flag(lv_event_get_user_data(event), LV_OBJ_FLAG_HIDDEN);
    /* As in LVGL's examples. The press that took the focus away goes no further. */
    lv_indev_reset(NULL, lv_event_get_target(event));
}

static void popup_keyboard(lv_obj_t *screen)
{
    lv_obj_t *keyboard = put(lv_keyboard_create(screen), "keyboard", 0, 0);
    lv_obj_add_flag(keyboard, LV_OBJ_FLAG_HIDDEN);
    report_on(keyboard, LV_EVENT_READY, "ready");
    lv_obj_t *fields = flowing(screen, NULL, 0, 0, LV_FLEX_FLOW_ROW);
    lv_obj_t *city = entry(fields, "city", ""), *pin = entry(fields, "pin", "");
    entry(fields, "unserved", "");
    lv_textarea_set_text(city, "Frankfurt am");
    lv_textarea_set_password_mode(pin, true);
    lv_textarea_set_max_length(pin, 4);
    lv_obj_add_event_cb(city, attach, LV_EVENT_FOCUSED, keyboard);
    lv_obj_add_event_cb(city, dismiss, LV_EVENT_DEFOCUSED, keyboard);
    lv_obj_add_event_cb(pin, attach, LV_EVENT_FOCUSED, keyboard);
}

static void report_point(lv_event_t *event)
{
    char word[16];
    lv_snprintf(word, sizeof word, "%d", (int)lv_chart_get_pressed_point(lv_event_get_target(event)));
    report(word);
}

static lv_obj_t *chart(lv_obj_t *screen, const char *name, lv_chart_type_t type, int count, int32_t y)
{
    lv_obj_t *widget = put(lv_chart_create(screen), name, 10, y);
    lv_obj_set_size(widget, 300, 100);
    lv_chart_set_type(widget, type);
    lv_chart_set_point_count(widget, (uint16_t)count);
    for (int values = count + 2; values > 0; values -= count) {
        lv_chart_series_t *series = lv_chart_add_series(widget, lv_color_black(), LV_CHART_AXIS_PRIMARY_Y);
        for (int i = 0; i < values; i++) lv_chart_set_next_value(widget, series, (int16_t)(i * 37 % 101));
    }
    lv_obj_add_event_cb(widget, report_point, LV_EVENT_VALUE_CHANGED, NULL);
    return widget;
}

/* Each has a series that has shifted, and one with only its last two points. */
static void charts(lv_obj_t *screen)
{
    lv_obj_t *line = chart(screen, "line", LV_CHART_TYPE_LINE, 100, 10);
    lv_obj_set_style_pad_all(line, 0, 0);
    lv_obj_set_style_border_width(line, 0, 0);
    chart(screen, "bars", LV_CHART_TYPE_BAR, 6, 120);
    chart(screen, "dense", LV_CHART_TYPE_LINE, 1000, 230);
    chart(screen, "below", LV_CHART_TYPE_LINE, 100, 900);
}

const gallery_page form_pages[] = {
    {"form", form}, {"popup_keyboard", popup_keyboard}, {"charts", charts}, {NULL, NULL}};
