/* The widgets that only LVGL 8 has, and those that it builds from a button matrix. */
#include "lvs_lvgl.h"

#if !LVS_LVGL_FROM(9, 0)

#if LVS_WITH(TABVIEW)
static void write_tabs(lv_obj_t *obj)
{
    const lv_obj_t *matrix = lv_tabview_get_tab_btns(obj);
    lvs_unsigned("active_tab", lv_tabview_get_tab_act(obj));
    lvs_open("tabs", '[');
    for (uint32_t i = 0; i < ((const lv_btnmatrix_t *)matrix)->btn_cnt; i++) {
        lvs_string(NULL, lvs_button_text(matrix, i));
    }
    lvs_close(']');
}
#endif

#if LVS_WITH(METER)
/* LVGL keeps scales and indicators with the newest first. */
static void write_meter(const lv_meter_t *meter)
{
    const lv_meter_indicator_t *needle = NULL;
    lvs_open("values", '[');
    const lv_meter_indicator_t *each = _lv_ll_get_tail(&meter->indicator_ll);
    for (; each; each = _lv_ll_get_prev(&meter->indicator_ll, each)) {
        bool is_needle = each->type == LV_METER_INDICATOR_TYPE_NEEDLE_LINE ||
                         each->type == LV_METER_INDICATOR_TYPE_NEEDLE_IMG;
        if (is_needle && !needle) needle = each;
        lvs_int(NULL, each->end_value);
    }
    lvs_close(']');
    const lv_meter_scale_t *scale = needle ? needle->scale : _lv_ll_get_tail(&meter->scale_ll);
    if (needle) lvs_int("value", needle->end_value);
    if (scale) lvs_ints("min max", scale->min, scale->max);
}
#endif

#if LVS_WITH(COLORWHEEL)
static void write_color_wheel(lv_obj_t *obj)
{
    lv_color_hsv_t hsv = lv_colorwheel_get_hsv(obj);
    lvs_color("color", lv_color_to32(lv_colorwheel_get_rgb(obj)));
    lvs_ints("hue saturation brightness", (int32_t)hsv.h, (int32_t)hsv.s, (int32_t)hsv.v);
}
#endif

void lvs_describe_own(lv_obj_t *obj)
{
#if LVS_WITH(TABVIEW)
    if (lvs_is_a(obj, "tabview")) write_tabs(obj);
#endif
#if LVS_WITH(METER)
    if (lvs_is_a(obj, "meter")) write_meter((lv_meter_t *)obj);
#endif
#if LVS_WITH(COLORWHEEL)
    if (lvs_is_a(obj, "colorwheel")) write_color_wheel(obj);
#endif
    (void)obj;
}

const char *lvs_widgets_of_matrix(lv_obj_t *obj)
{
#if LV_USE_BTNMATRIX
    if (obj->class_p != &lv_btnmatrix_class || !obj->parent) return NULL;
#endif
#if LV_USE_TABVIEW
    if (lvs_is_a(obj->parent, "tabview") && lv_tabview_get_tab_btns(obj->parent) == obj) return "button";
#endif
#if LV_USE_MSGBOX
    if (lvs_is_a(obj->parent, "msgbox") && lv_msgbox_get_btns(obj->parent) == obj)
        return "msgbox_footer_button";
#endif
    (void)obj;
    return NULL;
}

#endif
