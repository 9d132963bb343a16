/* The UI that every contender drives: five buttons, a counter and a slider. */
#include <lvgl.h>
#include <lvvsim.h>
#include <stdlib.h>

void panel_create(void);

static lv_obj_t *counter;
static int clicks;

static void count(lv_event_t *event)
{
    (void)event;
    lv_label_set_text_fmt(counter, "%d", ++clicks);
}

/* Hidden, so that the time is LvvSim's and not that of LVGL's drawing. */
static bool grow(const char *widgets)
{
    lv_obj_t *group = NULL;
    lv_obj_t *shelf = lv_obj_create(lv_screen_active());
    lv_obj_add_flag(shelf, LV_OBJ_FLAG_HIDDEN);
    for (long i = 0; i < strtol(widgets, NULL, 10); i++) {
        lv_obj_t *widget = lv_obj_create(i % 100 ? group : shelf);
        if (i % 100 == 0) group = widget;
    }
    return true;
}

void panel_create(void)
{
    static const char *const names[] = {"one", "two", "three", "four", "five"};
    for (int i = 0; i < 5; i++) {
        lv_obj_t *button = lv_button_create(lv_screen_active());
        lv_obj_set_name(button, names[i]);
        lv_obj_set_pos(button, 50 + 140 * i, 50);
        lv_obj_set_size(button, 120, 60);
        lv_label_set_text(lv_label_create(button), names[i]);
        lv_obj_add_event_cb(button, count, LV_EVENT_CLICKED, NULL);
    }
    clicks = 0;
    counter = lv_label_create(lv_screen_active());
    lv_obj_set_name(counter, "counter");
    lv_obj_set_pos(counter, 50, 150);
    lv_label_set_text(counter, "0");
    lv_obj_t *slider = lv_slider_create(lv_screen_active());
    lv_obj_set_name(slider, "level");
    lv_obj_set_pos(slider, 100, 300);
    lv_obj_set_width(slider, 600);
    lvvsim_action("grow", grow);
}
