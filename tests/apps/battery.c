/* An app that reads its world only as it starts. */
#include "any_lvgl.h"

#include <stdlib.h>

int battery_percent(void);

static int percent;
static lv_obj_t *level, *charge;

static void start_charging(lv_event_t *event)
{
    (void)event;
    if (percent == 100) abort();
    lv_label_set_text(level, "charging");
}

void battery_create(void)
{
    percent = battery_percent();
    if (percent < 0) abort();
    level = lv_label_create(lv_screen_active());
    lv_label_set_text_fmt(level, "%d%%", percent);
    charge = lv_button_create(lv_screen_active());
    lv_obj_set_size(charge, 100, 60);
    lv_obj_center(charge);
    lv_obj_add_event_cb(charge, start_charging, LV_EVENT_CLICKED, NULL);
}
