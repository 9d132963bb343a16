/* An app with a second display, on which an alarm can be muted. */
#include "drivers.h"
#include "lvvsim.h"

static lv_obj_t *add_label(lv_obj_t *screen, const char *name, const char *text, int32_t y)
{
    lv_obj_t *label = lv_label_create(screen);
    lvvsim_name(label, name);
    lv_label_set_text(label, text);
    lv_obj_set_y(label, y);
    return label;
}

static void mute(lv_event_t *event)
{
    lv_obj_add_flag(lv_event_get_user_data(event), LV_OBJ_FLAG_HIDDEN);
}

void two_panels_create(void)
{
    lv_obj_t *main_screen = lv_display_get_screen_active(add_display());
    lv_obj_t *side = lv_display_get_screen_active(add_display());
    lv_obj_set_style_bg_color(side, lv_color_hex(0xff0000), 0);
    add_label(main_screen, "title", "Main", 0);
    add_label(side, "title", "Side", 0);
    lv_obj_t *button = lv_button_create(side);
    lvvsim_name(button, "mute");
    lv_obj_set_size(button, 100, 50);
    lv_obj_set_y(button, 600);
    lv_obj_add_event_cb(button, mute, LV_EVENT_CLICKED, add_label(side, "alarm", "ALARM", 590));
}
