/* Numbers LVGL's displays, and knows which one a request is about. */
#include "lvs_lvgl.h"

static int chosen_display;

/* The default display comes first, and then the others from the oldest. NULL past the last. */
static lv_display_t *display_at(int number)
{
    lv_display_t *usual = lv_display_get_default(), *found = NULL;
    if (!number) return usual;
    /* LVGL lists the newest first, so `found` trails `each` by the number. */
    for (lv_display_t *each = lv_display_get_next(NULL); each; each = lv_display_get_next(each)) {
        if (each == usual || --number > 0) continue;
        found = lv_display_get_next(found);
        if (found == usual) found = lv_display_get_next(found);
    }
    return found;
}

bool lvs_port_has_display(int display)
{
    return display_at(display) != NULL;
}

void lvs_port_select(int display)
{
    chosen_display = display;
}

lv_display_t *lvs_shown(void)
{
    lv_display_t *display = display_at(chosen_display);
    return display ? display : lv_display_get_default();
}

int lvs_port_display_of(lvs_widget widget)
{
    const lv_display_t *other;
    for (int number = 1; (other = display_at(number)) != NULL; number++) {
        if (other == lv_obj_get_display(widget)) return number;
    }
    return 0;
}

static lvs_widget root_on(const lv_display_t *display, int which)
{
    if (!display) return NULL;
    lv_obj_t *roots[] = {display->act_scr, display->top_layer, display->sys_layer, lvs_bottom_layer(display)};
    return roots[which];
}

lvs_widget lvs_port_root_of(int display, int which)
{
    return root_on(display_at(display), which);
}

lvs_widget lvs_port_root(int which)
{
    return root_on(lvs_shown(), which);
}
