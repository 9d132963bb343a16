/* Reports each stock widget's own state. docs/widgets.md lists the fields. */
#include "lvs_lvgl.h"

void lvs_write_range(int32_t value, int32_t min, int32_t max)
{
    lvs_ints("value min max", value, min, max);
}

static void write_color(const char *key, lv_color_t color)
{
    lvs_color(key, lv_color_to_u32(color));
}

#if LVS_WITH(BAR)
static void describe_bar(lv_obj_t *obj)
{
    lvs_write_range(lv_bar_get_value(obj), lv_bar_get_min_value(obj), lv_bar_get_max_value(obj));
    if (lv_bar_get_mode(obj) == LV_BAR_MODE_RANGE) lvs_int("start_value", lv_bar_get_start_value(obj));
}
#endif

#if LVS_WITH(ARC)
static void describe_arc(lv_obj_t *obj)
{
    lvs_write_range(lv_arc_get_value(obj), lv_arc_get_min_value(obj), lv_arc_get_max_value(obj));
}
#endif

#if LVS_WITH(LED)
static void describe_led(lv_obj_t *obj)
{
    lvs_int("brightness", lv_led_get_brightness(obj));
    write_color("color", ((lv_led_t *)obj)->color);
}
#endif

#if LV_USE_LABEL
static void describe_label(lv_obj_t *obj)
{
    lvs_bool("truncated", lvs_has_dots((lv_label_t *)obj));
}
#endif

#if LVS_WITH(TEXTAREA)
static void describe_textarea(lv_obj_t *obj)
{
    lvs_string("placeholder", lv_textarea_get_placeholder_text(obj));
    lvs_bool("password", lv_textarea_get_password_mode(obj));
    lvs_unsigned("cursor", lv_textarea_get_cursor_pos(obj));
#if LV_USE_SPINBOX
    if (lvs_is_a(obj, "spinbox")) {
        const lv_spinbox_t *spinbox = (lv_spinbox_t *)obj;
        lvs_write_range(spinbox->value, spinbox->range_min, spinbox->range_max);
        lvs_int("step", spinbox->step);
        return;
    }
#endif
    lvs_string("value", lv_textarea_get_text(obj));
}
#endif

#if LVVSIM_CHOICES
static void describe_choice(lv_obj_t *obj)
{
    uint32_t count, selected;
    size_t size = 0;
    const char *options = lvs_options(obj, &count, &selected), *line = lvs_line(options, selected, &size);
    lvs_sized_string("value", line, line ? size : 0);
    lvs_unsigned("selected", selected);
    lvs_open("options", '[');
    for (uint32_t i = 0; i < count && (options = lvs_line(options, i != 0, &size)) != NULL; i++) {
        lvs_sized_string(NULL, options, size);
    }
    lvs_close(']');
#if LV_USE_DROPDOWN
    if (lvs_is_a(obj, "dropdown")) lvs_bool("open", lv_dropdown_is_open(obj));
#endif
}

#endif

#if LVS_WITH(BUTTONMATRIX)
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
    for (uint32_t i = 0; i < matrix->btn_cnt; i++) lvs_string(NULL, lvs_button_text(obj, i));
    lvs_close(']');
    write_buttons_with("checked_buttons", matrix, LV_BUTTONMATRIX_CTRL_CHECKED);
    write_buttons_with("disabled_buttons", matrix, LV_BUTTONMATRIX_CTRL_DISABLED);
    write_buttons_with("hidden_buttons", matrix, LV_BUTTONMATRIX_CTRL_HIDDEN);
    write_buttons_with("recolor_buttons", matrix, LVS_MATRIX_RECOLOR);
    lvs_int("selected", matrix->btn_id_sel == LV_BUTTONMATRIX_BUTTON_NONE ? -1 : (int32_t)matrix->btn_id_sel);
}
#endif

#if LVS_WITH(TABLE)
static void describe_table(lv_obj_t *obj)
{
    const lv_table_t *table = (lv_table_t *)obj;
    lvs_ints("rows columns", (int32_t)table->row_cnt, (int32_t)table->col_cnt);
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

#if LVS_WITH(TILEVIEW)
static void describe_tileview(lv_obj_t *obj)
{
    lv_obj_t *tile = ((lv_tileview_t *)obj)->tile_act;
    lvs_int("active_tile", tile ? lv_obj_get_index(tile) : 0);
}
#endif

#if LVS_WITH(CHART)
/* In the order drawn, from left to right. */
static void write_points(const char *key, const lv_chart_t *chart, bool along_x)
{
    lvs_open(key, '[');
    const lv_chart_series_t *series = lv_chart_get_series_next(&chart->obj, NULL);
    for (; series; series = lv_chart_get_series_next(&chart->obj, series)) {
        const lvs_coordinate *points = along_x ? series->x_points : series->y_points;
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
    lvs_ints("min max", (int32_t)chart->ymin[0], (int32_t)chart->ymax[0]);
    write_points("series", chart, false);
    if (chart->type == LV_CHART_TYPE_SCATTER) write_points("series_x", chart, true);
}
#endif

#if LVS_WITH(IMAGE)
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
        lvs_string_add_text("memory:");
        lvs_string_add_number(hash);
        lvs_string_close();
    } else {
        lvs_string("source", image->src);
    }
    lvs_ints("source_width source_height scale scale_y rotation", (int32_t)image->w, (int32_t)image->h,
             (int32_t)lv_image_get_scale_x(obj), (int32_t)lv_image_get_scale_y(obj),
             (int32_t)lv_image_get_rotation(obj));
}
#endif

#if LVS_WITH(LINE)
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

#if LVS_WITH(CALENDAR)
static void describe_calendar(lv_obj_t *obj)
{
    const lv_calendar_date_t *shown = lv_calendar_get_showed_date(obj);
    lvs_ints("year month", (int32_t)shown->year, (int32_t)shown->month);
}
#endif

static const struct {
    const char *type;
    void (*describe)(lv_obj_t *obj);
} describers[] = {
#if LVVSIM_CHOICES
    {"dropdown", describe_choice},
    {"roller", describe_choice},
#endif
#if LVS_WITH(BAR)
    {"bar", describe_bar},
#endif
#if LVS_WITH(ARC)
    {"arc", describe_arc},
#endif
#if LVS_WITH(LED)
    {"led", describe_led},
#endif
#if LV_USE_LABEL
    {"label", describe_label},
#endif
#if LVS_WITH(TEXTAREA)
    {"textarea", describe_textarea},
#endif
#if LVS_WITH(BUTTONMATRIX)
    {"buttonmatrix", describe_matrix},
#endif
#if LVS_WITH(TABLE)
    {"table", describe_table},
#endif
#if LVS_WITH(TILEVIEW)
    {"tileview", describe_tileview},
#endif
#if LVS_WITH(CHART)
    {"chart", describe_chart},
#endif
#if LVS_WITH(IMAGE)
    {"image", describe_image},
#endif
#if LVS_WITH(LINE)
    {"line", describe_line},
#endif
#if LVS_WITH(CALENDAR)
    {"calendar", describe_calendar},
#endif
};

/* clang-format off */
#define FLAGS(X) \
    X(hidden, HIDDEN) X(clickable, CLICKABLE) X(checkable, CHECKABLE) X(scrollable, SCROLLABLE) \
    X(click_focusable, CLICK_FOCUSABLE) X(event_bubble, EVENT_BUBBLE) X(gesture_bubble, GESTURE_BUBBLE) \
    X(adv_hittest, ADV_HITTEST) X(ignore_layout, IGNORE_LAYOUT) X(floating, FLOATING) \
    X(overflow_visible, OVERFLOW_VISIBLE)
/* clang-format on */
#define FLAG_WORD(lower, upper) #lower " "
#define FLAG_BIT(lower, upper) bits |= (uint32_t)LVS_FLAG(obj, lower, upper) << place++;

static void write_flags(lv_obj_t *obj)
{
    uint32_t bits = 0, place = 0;
    FLAGS(FLAG_BIT)
    lvs_words("flags", FLAGS(FLAG_WORD), bits);
}

static void write_styles(lv_obj_t *obj)
{
    enum { COLORS = 3 };
    static const lv_style_prop_t properties[] = {
        LV_STYLE_BG_COLOR, LV_STYLE_TEXT_COLOR, LV_STYLE_BORDER_COLOR, LV_STYLE_OPA,
        LV_STYLE_BG_OPA,   LV_STYLE_TEXT_OPA,   LV_STYLE_BORDER_WIDTH, LV_STYLE_RADIUS,
        LV_STYLE_PAD_LEFT, LV_STYLE_PAD_TOP,    LV_STYLE_PAD_RIGHT,    LV_STYLE_PAD_BOTTOM};
    const char *keys = "bg_color text_color border_color opa bg_opa text_opa border_width radius "
                       "pad_left pad_top pad_right pad_bottom";
    lvs_open("styles", '{');
    for (size_t i = 0; i < LVS_COUNT(properties); i++, keys = lvs_next_word(keys)) {
        lv_style_value_t value = lv_obj_get_style_prop(obj, LV_PART_MAIN, properties[i]);
        if (i < COLORS) {
            write_color(keys, value.color);
        } else {
            lvs_int(keys, value.num);
        }
    }
    lvs_int("font_height", lv_font_get_line_height(lv_obj_get_style_text_font(obj, LV_PART_MAIN)));
    lvs_close('}');
}

void lvs_port_describe(lvs_widget widget, bool styles)
{
    lv_obj_t *obj = widget;
    lv_state_t state = lv_obj_get_state(obj);
    lvs_bool("checked", state & LV_STATE_CHECKED);
    lvs_bool("focused", state & LV_STATE_FOCUSED);
    lvs_bool("pressed", state & LV_STATE_PRESSED);
    lvs_bool("edited", state & LV_STATE_EDITED);
    lvs_ints("scroll_x scroll_y overhang", (int32_t)lv_obj_get_scroll_x(obj),
             (int32_t)lv_obj_get_scroll_y(obj), (int32_t)lv_obj_get_ext_draw_size(obj));
    write_flags(obj);
    for (size_t i = 0; i < LVS_COUNT(describers); i++) {
        if (lvs_is_a(obj, describers[i].type)) describers[i].describe(obj);
    }
    lvs_describe_own(obj);
    if (styles && LVVSIM_STYLES) write_styles(obj);
#if LVVSIM_DEBUG
    if (styles) lvs_describe_for_audit(obj);
#endif
}
