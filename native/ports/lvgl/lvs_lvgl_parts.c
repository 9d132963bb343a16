/* Where to touch the parts that LVGL draws without a widget of their own: knobs, options, keys and points. */
#include "lvs_lvgl.h"

#if LVS_WITH(SLIDER) || LVS_WITH(ARC)
static lvs_rect around(int32_t x, int32_t y)
{
    return (lvs_rect){x, y, x, y};
}

/* offset * size / range, rounded, without 64-bit arithmetic. */
static int32_t portion(int32_t value, int32_t min, int32_t max, int32_t size)
{
    uint32_t range = (uint32_t)max - (uint32_t)min,
             offset = (uint32_t)LV_CLAMP(min, value, max) - (uint32_t)min;
    for (; range > 0xffff; range /= 2) offset /= 2;
    return range && size > 0 ? (int32_t)((offset * (uint32_t)size + range / 2) / range) : 0;
}

#endif

#if LVS_WITH(SLIDER)
static lvs_rect slider_knob(lv_obj_t *obj, int32_t value)
{
    const lv_bar_t *bar = (lv_bar_t *)obj;
    lvs_rect box = lvs_port_box(obj);
    lvs_point centre = lvs_centre(&box);
    bool horizontal = lvs_bar_is_level(bar, lv_obj_get_width(obj) >= lv_obj_get_height(obj));
    if (horizontal) {
        int32_t start = box.x1 + lv_obj_get_style_pad_left(obj, LV_PART_MAIN);
        int32_t end = box.x2 - lv_obj_get_style_pad_right(obj, LV_PART_MAIN);
        int32_t along = portion(value, bar->min_value, bar->max_value, end - start + 1);
        bool reversed =
            lvs_bar_is_reversed(bar) != (lv_obj_get_style_base_dir(obj, LV_PART_MAIN) == LV_BASE_DIR_RTL);
        return around(reversed ? end - along : start + along, centre.y);
    }
    int32_t top = lv_obj_get_style_pad_top(obj, LV_PART_MAIN);
    int32_t bottom = lv_obj_get_style_pad_bottom(obj, LV_PART_MAIN);
    int32_t along = portion(value, bar->min_value, bar->max_value, lv_obj_get_height(obj) - top - bottom);
    /* LVGL reads an upright slider from below its bottom padding, not above it. */
    return around(centre.x, lvs_bar_is_reversed(bar) ? box.y1 + top + along : box.y2 + bottom - along);
}
#endif

#if LVS_WITH(ARC)
/* The value that LVGL gives an arc for a touch at x, y from its centre. */
static int32_t arc_value_at(const lv_arc_t *arc, int32_t sweep, int32_t x, int32_t y)
{
    int32_t along = (lv_atan2(y, x) - arc->rotation - (int32_t)arc->bg_angle_start) % 360;
    int32_t half_step = (sweep * 8 / LV_MAX(1, arc->max_value - arc->min_value) + 4) / 16;
    int32_t value = lv_map((along + 360) % 360 + half_step, 0, sweep, arc->min_value, arc->max_value);
    return arc->type == LV_ARC_MODE_REVERSE ? arc->max_value - value + arc->min_value : value;
}

lvs_point lvs_arc_centre(lv_obj_t *obj, int32_t *radius)
{
    int32_t left = lv_obj_get_style_pad_left(obj, LV_PART_MAIN),
            top = lv_obj_get_style_pad_top(obj, LV_PART_MAIN);
    int32_t width = lv_obj_get_width(obj) - left - lv_obj_get_style_pad_right(obj, LV_PART_MAIN);
    int32_t height = lv_obj_get_height(obj) - top - lv_obj_get_style_pad_bottom(obj, LV_PART_MAIN);
    *radius = LV_MIN(width, height) / 2;
    return (lvs_point){obj->coords.x1 + left + *radius, obj->coords.y1 + top + *radius};
}

static lvs_rect arc_knob(lv_obj_t *obj, int32_t value)
{
    const lv_arc_t *arc = (lv_arc_t *)obj;
    int32_t radius;
    lvs_point centre = lvs_arc_centre(obj, &radius);
    int32_t ring = radius - lv_obj_get_style_arc_width(obj, LV_PART_INDICATOR) / 2;
    int32_t start = (int32_t)arc->bg_angle_start, sweep = (int32_t)arc->bg_angle_end - start;
    if (sweep < 0) sweep += 360;
    int32_t along = portion(value, arc->min_value, arc->max_value, sweep);
    int32_t angle =
        (arc->rotation + start + (arc->type == LV_ARC_MODE_REVERSE ? sweep - along : along)) % 360;
    if (angle < 0) angle += 360;

    /* LVGL measures a touch with a coarse arctangent; take the nearest pixel that gives the value. */
    int32_t x = lv_trigo_cos((int16_t)angle) * ring / LV_TRIGO_SIN_MAX;
    int32_t y = lv_trigo_sin((int16_t)angle) * ring / LV_TRIGO_SIN_MAX;
    static const int8_t nudges[] = {0, 1, -1, 2, -2, 3, -3};
    for (size_t i = 0; ring > 6 && sweep > 0 && i < LVS_COUNT(nudges) * LVS_COUNT(nudges); i++) {
        int32_t near_x = x + nudges[i % LVS_COUNT(nudges)], near_y = y + nudges[i / LVS_COUNT(nudges)];
        if (arc_value_at(arc, sweep, near_x, near_y) != value) continue;
        x = near_x;
        y = near_y;
        break;
    }
    return around(centre.x + x, centre.y + y);
}
#endif

bool lvs_port_knob(lvs_widget widget, int32_t value, lvs_rect *area)
{
#if LVS_WITH(SLIDER)
    if (lvs_is_a(widget, "slider")) {
        *area = slider_knob(widget, value);
        return true;
    }
#endif
#if LVS_WITH(ARC)
    if (lvs_is_a(widget, "arc")) {
        *area = arc_knob(widget, value);
        return true;
    }
#endif
    (void)widget;
    (void)value;
    (void)area;
    return false;
}

/* Options are the lines of one label. */
static lv_obj_t *option_row(lv_obj_t *holder, int32_t row, lvs_rect *area)
{
    lv_obj_t *label = holder ? lvs_port_child(holder, 0) : NULL;
    if (!label) return NULL;
    int32_t height = lv_font_get_line_height(lv_obj_get_style_text_font(label, LV_PART_MAIN));
    int32_t top = label->coords.y1 + row * (height + lv_obj_get_style_text_line_space(label, LV_PART_MAIN));
    *area = (lvs_rect){holder->coords.x1, top, holder->coords.x2, top + height - 1};
    return label;
}

#if LVS_WITH(TABLE)
static lvs_rect cell_area(lv_obj_t *obj, uint32_t row, uint32_t column)
{
    const lv_table_t *table = (lv_table_t *)obj;
    int32_t across = 0,
            top = obj->coords.y1 + lv_obj_get_style_pad_top(obj, LV_PART_MAIN) - lv_obj_get_scroll_y(obj);
    for (uint32_t i = 0; i < column; i++) across += table->col_w[i];
    for (uint32_t i = 0; i < row; i++) top += table->row_h[i];
    int32_t left = obj->coords.x1 + lv_obj_get_style_pad_left(obj, LV_PART_MAIN) + across;
    if (lv_obj_get_style_base_dir(obj, LV_PART_MAIN) == LV_BASE_DIR_RTL)
        left = obj->coords.x2 - lv_obj_get_style_pad_right(obj, LV_PART_MAIN) - across -
               table->col_w[column] + 1;
    left -= lv_obj_get_scroll_x(obj);
    return (lvs_rect){left, top, left + table->col_w[column] - 1, top + table->row_h[row] - 1};
}
#endif

#if LVS_WITH(CHART)
/* Points are counted from the left, one series after another. */
static lv_obj_t *chart_point(lv_obj_t *obj, uint32_t index, lvs_rect *area)
{
    const lv_chart_t *chart = (lv_chart_t *)obj;
    uint32_t count = chart->point_cnt;
    lv_chart_series_t *series = lv_chart_get_series_next(obj, NULL);
    for (; series && index >= count; index -= count) series = lv_chart_get_series_next(obj, series);
    if (!series) return NULL;
    uint32_t first = chart->update_mode == LV_CHART_UPDATE_MODE_SHIFT ? series->start_point : 0;
    uint32_t stored = (first + index) % count;
    lv_area_t content;
    lv_obj_get_content_coords(obj, &content);
    lv_point_t place = {lv_obj_get_width(obj) / 2, 0};
    /* LVGL 8 divides by zero for a single point. */
    if (count > 1) {
        uint32_t id = chart->type == LV_CHART_TYPE_SCATTER ? stored : index;
        lv_chart_get_point_pos_by_id(obj, series, (uint16_t)id, &place);
    }
    /* LVGL leaves the border out when it reads a press, and 9.5 gives another point's height once a series
     * has shifted. */
    int32_t x = obj->coords.x1 + place.x - lv_obj_get_style_border_width(obj, LV_PART_MAIN);
    int32_t y = lv_map(series->y_points[stored], chart->ymin[series->y_axis_sec],
                       chart->ymax[series->y_axis_sec], content.y2, content.y1);
    if (x == obj->coords.x2 + 1) x--;
    *area = (lvs_rect){x, y, x, y};
    return obj;
}
#endif

lvs_widget lvs_port_part(lvs_widget widget, int32_t index, lvs_rect *area)
{
    lv_obj_t *obj = widget;
    uint32_t count, selected;
#if LVS_WITH(BUTTONMATRIX)
    const lv_buttonmatrix_t *matrix = (lv_buttonmatrix_t *)obj;
    if (lvs_is_a(obj, "buttonmatrix") && (uint32_t)index < matrix->btn_cnt) {
        lv_area_t button = matrix->button_areas[index];
        lv_area_move(&button, obj->coords.x1, obj->coords.y1);
        *area = lvs_rect_of(button);
        return obj;
    }
#endif
#if LVS_WITH(TABLE)
    const lv_table_t *table = (lv_table_t *)obj;
    if (lvs_is_a(obj, "table") && (uint32_t)index < (uint32_t)table->row_cnt * table->col_cnt) {
        *area = cell_area(obj, (uint32_t)index / table->col_cnt, (uint32_t)index % table->col_cnt);
        return obj;
    }
#endif
#if LVS_WITH(CHART)
    if (lvs_is_a(obj, "chart")) return chart_point(obj, (uint32_t)index, area);
#endif
    if (!LVVSIM_CHOICES || !lvs_options(obj, &count, &selected) || (uint32_t)index >= count) return NULL;
#if LV_USE_ROLLER
    /* An endless roller repeats its options; take the copy on the page that shows. */
    if (lvs_is_a(obj, "roller")) {
        return option_row(obj, (int32_t)(((lv_roller_t *)obj)->sel_opt_id - selected) + index, area);
    }
#endif
#if LV_USE_DROPDOWN
    return option_row(((lv_dropdown_t *)obj)->list, index, area);
#else
    return NULL;
#endif
}
