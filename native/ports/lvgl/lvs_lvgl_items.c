/* The texts that a widget draws without a label: a matrix's buttons, a table's cells and a scale's labels. */
#include "lvs_lvgl.h"

#if LVS_WITH(BUTTONMATRIX)
static bool matrix_button(lv_obj_t *obj, uint32_t index, lvs_item *item)
{
    const lv_buttonmatrix_t *matrix = (lv_buttonmatrix_t *)obj;
    if (!lvs_port_part(obj, (int32_t)index, &item->box)) return false;
    item->id = &matrix->button_areas[index];
    item->text = lvs_button_text(obj, index);
    item->hidden = matrix->ctrl_bits[index] & LV_BUTTONMATRIX_CTRL_HIDDEN;
    item->disabled = matrix->ctrl_bits[index] & LV_BUTTONMATRIX_CTRL_DISABLED;
    item->checked = matrix->ctrl_bits[index] & LV_BUTTONMATRIX_CTRL_CHECKED;
    item->recolored = matrix->ctrl_bits[index] & LVS_MATRIX_RECOLOR;
    return true;
}
#endif

#if LVS_WITH(TABLE)
static bool table_cell(lv_obj_t *obj, uint32_t index, lvs_item *item)
{
    const lv_table_t *table = (lv_table_t *)obj;
    if (!lvs_port_part(obj, (int32_t)index, &item->box)) return false;
    uint32_t row = index / table->col_cnt, column = index % table->col_cnt;
    item->type = "table_cell";
    item->id = (const void *)&table->cell_data[index];
    item->text = lv_table_get_cell_value(obj, row, column);
    item->hidden = !*item->text ||
                   (column && lv_table_has_cell_ctrl(obj, row, column - 1, LV_TABLE_CELL_CTRL_MERGE_RIGHT));
    return true;
}
#endif

#if LVS_WITH(SCALE)
/* LVGL does not tell where a label is, so its box is its tick's share of a straight scale, or all of a round
 * one. */
static bool scale_label(lv_obj_t *obj, uint32_t index, lvs_item *item)
{
    static char number[sizeof "-2147483648"];
    const lv_scale_t *scale = (lv_scale_t *)obj;
    int32_t last = (int32_t)scale->total_tick_count - 1, every = (int32_t)scale->major_tick_every;
    int32_t tick = (int32_t)index * every;
    if (!scale->label_enabled || !every || last < 1 || tick > last) return false;
    if (scale->txt_src && (int32_t)index >= (int32_t)scale->custom_label_cnt) return false;
    lv_snprintf(number, sizeof number, "%d", (int)lv_map(tick, 0, last, scale->range_min, scale->range_max));
    item->type = "scale_label";
    item->id = (const char *)obj + 1 + 2 * (size_t)index;
    item->text = scale->txt_src ? scale->txt_src[index] : number;
    item->hidden = lv_obj_get_style_text_opa(obj, LV_PART_INDICATOR) <= LV_OPA_MIN;
    lvs_rect box = item->box = lvs_port_box(obj);
    if (scale->mode == LV_SCALE_MODE_HORIZONTAL_TOP || scale->mode == LV_SCALE_MODE_HORIZONTAL_BOTTOM) {
        item->box.x1 = lv_map(2 * tick - every, 0, 2 * last, box.x1, box.x2);
        item->box.x2 = lv_map(2 * tick + every, 0, 2 * last, box.x1, box.x2);
    } else if (scale->mode == LV_SCALE_MODE_VERTICAL_LEFT || scale->mode == LV_SCALE_MODE_VERTICAL_RIGHT) {
        item->box.y1 = lv_map(2 * (last - tick) - every, 0, 2 * last, box.y1, box.y2);
        item->box.y2 = lv_map(2 * (last - tick) + every, 0, 2 * last, box.y1, box.y2);
    }
    return true;
}
#endif

bool lvs_port_item(lvs_widget widget, uint32_t index, bool extras, lvs_item *item)
{
    const char *type = lvs_widgets_of_matrix(widget);
    if (!type && !extras) return false;
    *item = (lvs_item){.type = type ? type : "matrix_button", .extra = !type};
#if LVS_WITH(BUTTONMATRIX)
    if (lvs_is_a(widget, "buttonmatrix")) return matrix_button(widget, index, item);
#endif
#if LVS_WITH(TABLE)
    if (lvs_is_a(widget, "table")) return table_cell(widget, index, item);
#endif
#if LVS_WITH(SCALE)
    if (lvs_is_a(widget, "scale")) return scale_label(widget, index, item);
#endif
    (void)index;
    return false;
}

int32_t lvs_port_pressed_part(lvs_widget widget)
{
#if LVS_WITH(BUTTONMATRIX)
    if (lvs_is_a(widget, "buttonmatrix")) return (int32_t)((lv_buttonmatrix_t *)widget)->btn_id_sel;
#endif
#if LVS_WITH(TABLE)
    const lv_table_t *table = widget;
    if (lvs_is_a(widget, "table")) return (int32_t)(table->row_act * table->col_cnt + table->col_act);
#endif
#if LVS_WITH(CHART)
    if (lvs_is_a(widget, "chart")) return (int32_t)((lv_chart_t *)widget)->pressed_point_id;
#endif
    (void)widget;
    return -1;
}
