/* The schedule screen: a list too long to fit. */
#include "thermostat.h"

static lv_obj_t *wake_time;

static void choose_hour(lv_event_t *event)
{
    lv_obj_t *button = lv_event_get_current_target(event);
    lv_label_set_text(wake_time, lv_label_get_text(lv_obj_get_child(button, 0)));
}

lv_obj_t *schedule_create(void)
{
    lv_obj_t *screen = kit_page("schedule", "Schedule");
    lv_obj_t *list = kit_card(screen, 24, 84, 380, 372);
    lvvsim_name(list, "hours");
    lv_obj_set_flex_flow(list, LV_FLEX_FLOW_COLUMN);
    for (int hour = 0; hour < 24; hour++) {
        char text[8];
        lv_snprintf(text, sizeof text, "%02d:00", hour);
        lv_obj_set_width(kit_button(list, NULL, text, choose_hour), lv_pct(100));
    }

    lv_obj_t *card = kit_card(screen, 420, 84, 356, 128);
    kit_label(card, NULL, "WARM UP AT", TEXT_SMALL);
    wake_time = kit_label(card, "wake_time", "Never", TEXT_HUGE);
    lv_obj_align(wake_time, LV_ALIGN_BOTTOM_LEFT, 0, 0);
    return screen;
}
