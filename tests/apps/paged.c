/* An app for a one-bit controller that takes rows in pages of eight. */
#include "any_lvgl.h"

#if LVGL_FROM(9, 0)
static void round_to_pages(lv_event_t *event)
{
    lv_area_t *area = lv_event_get_param(event);
    area->y1 &= ~7;
    area->y2 |= 7;
}
#endif

void paged_create(void)
{
#if LVGL_FROM(9, 0)
    lv_display_add_event_cb(lv_display_get_default(), round_to_pages, LV_EVENT_INVALIDATE_AREA, NULL);
#endif
    lv_label_set_text(lv_label_create(lv_screen_active()), "Paged");
}
