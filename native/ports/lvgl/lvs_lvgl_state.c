/* Reports each stock widget's own state. docs/widgets.md lists the fields. */
#include "lvs_lvgl.h"

static void write_range(int32_t value, int32_t min, int32_t max)
{
    lvs_int("value", value);
    lvs_int("min", min);
    lvs_int("max", max);
}

static void write_color(const char *key, lv_color_t color)
{
    lvs_color(key, lv_color_to_u32(color));
}

#if LV_USE_BAR
static void describe_bar(lv_obj_t *obj)
{
    write_range(lv_bar_get_value(obj), lv_bar_get_min_value(obj), lv_bar_get_max_value(obj));
    if (lv_bar_get_mode(obj) == LV_BAR_MODE_RANGE) lvs_int("start_value", lv_bar_get_start_value(obj));
}
#endif

#if LV_USE_ARC
static void describe_arc(lv_obj_t *obj)
{
    write_range(lv_arc_get_value(obj), lv_arc_get_min_value(obj), lv_arc_get_max_value(obj));
}
#endif

#if LV_USE_SCALE
static void describe_scale(lv_obj_t *obj)
{
    lvs_int("min", lv_scale_get_range_min_value(obj));
    lvs_int("max", lv_scale_get_range_max_value(obj));
}
#endif

#if LV_USE_LED
static void describe_led(lv_obj_t *obj)
{
    lvs_int("brightness", lv_led_get_brightness(obj));
    write_color("color", ((lv_led_t *)obj)->color);
}
#endif

#if LV_USE_LABEL
static void describe_label(lv_obj_t *obj)
{
    lvs_bool("truncated", ((lv_label_t *)obj)->dot_begin != UINT32_MAX);
}
#endif

#if LV_USE_TEXTAREA
static void describe_textarea(lv_obj_t *obj)
{
    lvs_string("placeholder", lv_textarea_get_placeholder_text(obj));
    lvs_bool("password", lv_textarea_get_password_mode(obj));
    lvs_unsigned("cursor", lv_textarea_get_cursor_pos(obj));
#if LV_USE_SPINBOX
    if (lvs_is_a(obj, "lv_spinbox")) {
        const lv_spinbox_t *spinbox = (lv_spinbox_t *)obj;
        write_range(spinbox->value, spinbox->range_min, spinbox->range_max);
        lvs_int("step", spinbox->step);
        return;
    }
#endif
    lvs_string("value", lv_textarea_get_text(obj));
}
#endif

static void write_line(const char *key, const char *line, size_t size)
{
    lvs_string_open(key);
    if (line) lvs_string_add(line, size);
    lvs_string_close();
}

static void describe_choice(lv_obj_t *obj)
{
    uint32_t count, selected;
    size_t size = 0;
    const char *options = lvs_options(obj, &count, &selected), *line = lvs_line(options, selected, &size);
    write_line("value", line, size);
    lvs_unsigned("selected", selected);
    lvs_open("options", '[');
    for (uint32_t i = 0; i < count && (options = lvs_line(options, i != 0, &size)) != NULL; i++) {
        write_line(NULL, options, size);
    }
    lvs_close(']');
#if LV_USE_DROPDOWN
    if (lvs_is_a(obj, "lv_dropdown")) lvs_bool("open", lv_dropdown_is_open(obj));
#endif
}

#if LV_USE_BUTTONMATRIX
static void write_buttons_with(const char *key, const lv_buttonmatrix_t *matrix, unsigned control)
{
    lvs_open(key, '[');
    for (uint32_t i = 0; i < matrix->btn_cnt; i++) {
        if (matrix->ctrl_bits[i] & control) lvs_unsigned(NULL, i);
    }
    lvs_close(']');
}

static void describe_matrix(lv_obj_t *obj)
{
    const lv_buttonmatrix_t *matrix = (lv_buttonmatrix_t *)obj;
    lvs_open("buttons", '[');
    for (uint32_t i = 0, entry = 0; i < matrix->btn_cnt; i++, entry++) {
        while (!strcmp(matrix->map_p[entry], "\n")) entry++;
        lvs_string(NULL, matrix->map_p[entry]);
    }
    lvs_close(']');
    write_buttons_with("checked_buttons", matrix, LV_BUTTONMATRIX_CTRL_CHECKED);
    write_buttons_with("disabled_buttons", matrix, LV_BUTTONMATRIX_CTRL_DISABLED);
    write_buttons_with("hidden_buttons", matrix, LV_BUTTONMATRIX_CTRL_HIDDEN);
    lvs_int("selected", matrix->btn_id_sel == LV_BUTTONMATRIX_BUTTON_NONE ? -1 : (int32_t)matrix->btn_id_sel);
}
#endif

#if LV_USE_TABLE
static void describe_table(lv_obj_t *obj)
{
    const lv_table_t *table = (lv_table_t *)obj;
    lvs_unsigned("rows", table->row_cnt);
    lvs_unsigned("columns", table->col_cnt);
    lvs_open("cells", '[');
    for (uint32_t row = 0; row < table->row_cnt; row++) {
        lvs_open(NULL, '[');
        for (uint32_t column = 0; column < table->col_cnt; column++) {
            lvs_string(NULL, lv_table_get_cell_value(obj, row, column));
        }
        lvs_close(']');
    }
    lvs_close(']');
}
#endif

#if LV_USE_TABVIEW
static void describe_tabview(lv_obj_t *obj)
{
    lv_obj_t *bar = lv_tabview_get_tab_bar(obj), *button;
    lvs_unsigned("active_tab", lv_tabview_get_tab_active(obj));
    lvs_open("tabs", '[');
    for (uint32_t i = 0; (button = lvs_port_child(bar, i)) != NULL; i++) {
        size_t size = 0;
        lv_obj_t *label = lvs_port_child(button, 0);
        if (!lvs_is_a(button, "lv_button")) continue;
        const char *title = label ? lvs_port_text(label, 0, &size) : NULL;
        write_line(NULL, title, size);
    }
    lvs_close(']');
}
#endif

#if LV_USE_TILEVIEW
static void describe_tileview(lv_obj_t *obj)
{
    lv_obj_t *tile = ((lv_tileview_t *)obj)->tile_act;
    lvs_int("active_tile", tile ? lv_obj_get_index(tile) : 0);
}
#endif

#if LV_USE_CHART
/* In the order drawn, from left to right. */
static void write_points(const char *key, const lv_chart_t *chart, bool along_x)
{
    lvs_open(key, '[');
    const lv_chart_series_t *series = lv_chart_get_series_next(&chart->obj, NULL);
    for (; series; series = lv_chart_get_series_next(&chart->obj, series)) {
        const int32_t *points = along_x ? series->x_points : series->y_points;
        uint32_t first = chart->update_mode == LV_CHART_UPDATE_MODE_SHIFT ? series->start_point : 0;
        lvs_open(NULL, '[');
        for (uint32_t i = 0; points && i < chart->point_cnt; i++) {
            int32_t point = points[(first + i) % chart->point_cnt];
            if (point == LV_CHART_POINT_NONE) {
                lvs_null(NULL);
            } else {
                lvs_int(NULL, point);
            }
        }
        lvs_close(']');
    }
    lvs_close(']');
}

static void describe_chart(lv_obj_t *obj)
{
    const lv_chart_t *chart = (lv_chart_t *)obj;
    lvs_int("min", chart->ymin[0]);
    lvs_int("max", chart->ymax[0]);
    write_points("series", chart, false);
    if (chart->type == LV_CHART_TYPE_SCATTER) write_points("series_x", chart, true);
}
#endif

#if LV_USE_IMAGE
static void describe_image(lv_obj_t *obj)
{
    const lv_image_t *image = (lv_image_t *)obj;
    if (image->src && image->src_type == LV_IMAGE_SRC_VARIABLE) {
        /* An address differs from run to run, so a picture in memory goes by a hash of its bytes. */
        const lv_image_dsc_t *picture = image->src;
        uint32_t hash = 2166136261U;
        for (uint32_t i = 0; picture->data && i < picture->data_size; i++) {
            hash = (hash ^ picture->data[i]) * 16777619U;
        }
        lvs_string_open("source");
        lvs_string_add("memory:", 7);
        lvs_string_add_number(hash);
        lvs_string_close();
    } else {
        lvs_string("source", image->src);
    }
    lvs_int("source_width", image->w);
    lvs_int("source_height", image->h);
    lvs_unsigned("scale", image->scale_x);
    lvs_unsigned("scale_y", image->scale_y);
    lvs_unsigned("rotation", image->rotation);
}
#endif

#if LV_USE_LINE
static void describe_line(lv_obj_t *obj)
{
    const lv_point_precise_t *points = lv_line_get_points(obj);
    lvs_open("points", '[');
    for (uint32_t i = 0; points && i < lv_line_get_point_count(obj); i++) {
        lvs_open(NULL, '[');
        lvs_int(NULL, (int32_t)points[i].x);
        lvs_int(NULL, (int32_t)points[i].y);
        lvs_close(']');
    }
    lvs_close(']');
}
#endif

#if LV_USE_CALENDAR
static void describe_calendar(lv_obj_t *obj)
{
    const lv_calendar_date_t *shown = lv_calendar_get_showed_date(obj);
    lvs_int("year", shown->year);
    lvs_int("month", shown->month);
}
#endif

static const struct {
    const char *class_name;
    void (*describe)(lv_obj_t *obj);
} describers[] = {
    {"lv_dropdown", describe_choice},
    {"lv_roller", describe_choice},
#if LV_USE_BAR
    {"lv_bar", describe_bar},
#endif
#if LV_USE_ARC
    {"lv_arc", describe_arc},
#endif
#if LV_USE_SCALE
    {"lv_scale", describe_scale},
#endif
#if LV_USE_LED
    {"lv_led", describe_led},
#endif
#if LV_USE_LABEL
    {"lv_label", describe_label},
#endif
#if LV_USE_TEXTAREA
    {"lv_textarea", describe_textarea},
#endif
#if LV_USE_BUTTONMATRIX
    {"lv_buttonmatrix", describe_matrix},
#endif
#if LV_USE_TABLE
    {"lv_table", describe_table},
#endif
#if LV_USE_TABVIEW
    {"lv_tabview", describe_tabview},
#endif
#if LV_USE_TILEVIEW
    {"lv_tileview", describe_tileview},
#endif
#if LV_USE_CHART
    {"lv_chart", describe_chart},
#endif
#if LV_USE_IMAGE
    {"lv_image", describe_image},
#endif
#if LV_USE_LINE
    {"lv_line", describe_line},
#endif
#if LV_USE_CALENDAR
    {"lv_calendar", describe_calendar},
#endif
};

static void write_flags(lv_obj_t *obj)
{
#define WRITE_FLAG(lower, upper)                                                                             \
    if (LVS_FLAG(obj, lower, upper)) lvs_string(NULL, #lower)
    lvs_open("flags", '[');
    WRITE_FLAG(hidden, HIDDEN);
    WRITE_FLAG(clickable, CLICKABLE);
    WRITE_FLAG(checkable, CHECKABLE);
    WRITE_FLAG(scrollable, SCROLLABLE);
    WRITE_FLAG(click_focusable, CLICK_FOCUSABLE);
    WRITE_FLAG(event_bubble, EVENT_BUBBLE);
    WRITE_FLAG(gesture_bubble, GESTURE_BUBBLE);
    WRITE_FLAG(adv_hittest, ADV_HITTEST);
    WRITE_FLAG(ignore_layout, IGNORE_LAYOUT);
    WRITE_FLAG(floating, FLOATING);
    WRITE_FLAG(overflow_visible, OVERFLOW_VISIBLE);
    lvs_close(']');
#undef WRITE_FLAG
}

static void write_styles(lv_obj_t *obj)
{
    static const struct {
        const char *key;
        lv_style_prop_t property;
    } colors[] = {{"bg_color", LV_STYLE_BG_COLOR},
                  {"text_color", LV_STYLE_TEXT_COLOR},
                  {"border_color", LV_STYLE_BORDER_COLOR}},
      numbers[] = {{"opa", LV_STYLE_OPA},
                   {"bg_opa", LV_STYLE_BG_OPA},
                   {"text_opa", LV_STYLE_TEXT_OPA},
                   {"border_width", LV_STYLE_BORDER_WIDTH},
                   {"radius", LV_STYLE_RADIUS},
                   {"pad_left", LV_STYLE_PAD_LEFT},
                   {"pad_top", LV_STYLE_PAD_TOP},
                   {"pad_right", LV_STYLE_PAD_RIGHT},
                   {"pad_bottom", LV_STYLE_PAD_BOTTOM}};
    lvs_open("styles", '{');
    for (size_t i = 0; i < LVS_COUNT(colors); i++) {
        write_color(colors[i].key, lv_obj_get_style_prop(obj, LV_PART_MAIN, colors[i].property).color);
    }
    for (size_t i = 0; i < LVS_COUNT(numbers); i++) {
        lvs_int(numbers[i].key, lv_obj_get_style_prop(obj, LV_PART_MAIN, numbers[i].property).num);
    }
    lvs_int("font_height", lv_font_get_line_height(lv_obj_get_style_text_font(obj, LV_PART_MAIN)));
    lvs_close('}');
}

void lvs_port_describe(lvs_widget widget, bool styles)
{
    lv_obj_t *obj = widget;
    lvs_bool("checked", lv_obj_has_state(obj, LV_STATE_CHECKED));
    lvs_bool("focused", lv_obj_has_state(obj, LV_STATE_FOCUSED));
    lvs_bool("pressed", lv_obj_has_state(obj, LV_STATE_PRESSED));
    lvs_bool("edited", lv_obj_has_state(obj, LV_STATE_EDITED));
    lvs_int("scroll_x", lv_obj_get_scroll_x(obj));
    lvs_int("scroll_y", lv_obj_get_scroll_y(obj));
    lvs_int("overhang", lv_obj_get_ext_draw_size(obj));
    write_flags(obj);
    for (size_t i = 0; i < LVS_COUNT(describers); i++) {
        if (lvs_is_a(obj, describers[i].class_name)) describers[i].describe(obj);
    }
    if (styles) write_styles(obj);
#if LVVSIM_DEBUG
    if (styles) lvs_describe_for_audit(obj);
#endif
}
