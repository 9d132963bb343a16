/* The widgets that LVGL 8 lacks, or builds in another way. */
#include "lvs_lvgl.h"

#if LVS_LVGL_FROM(9, 0)

#if LVS_WITH(TABVIEW)
static void write_tabs(lv_obj_t *obj)
{
    lv_obj_t *bar = lv_tabview_get_tab_bar(obj), *button;
    lvs_unsigned("active_tab", lv_tabview_get_tab_active(obj));
    lvs_open("tabs", '[');
    for (uint32_t i = 0; (button = lvs_port_child(bar, i)) != NULL; i++) {
        size_t size = 0;
        lv_obj_t *label = lvs_port_child(button, 0);
        if (!lvs_is_a(button, "button")) continue;
        const char *title = label ? lvs_port_text(label, 0, &size) : NULL;
        lvs_string(NULL, title ? title : "");
    }
    lvs_close(']');
}
#endif

void lvs_describe_own(lv_obj_t *obj)
{
#if LVS_WITH(TABVIEW)
    if (lvs_is_a(obj, "tabview")) write_tabs(obj);
#endif
#if LVS_WITH(SCALE)
    if (lvs_is_a(obj, "scale")) {
        lvs_ints("min max", lv_scale_get_range_min_value(obj), lv_scale_get_range_max_value(obj));
    }
#endif
    (void)obj;
}

const char *lvs_widgets_of_matrix(lv_obj_t *obj)
{
    (void)obj;
    return NULL;
}

#endif
