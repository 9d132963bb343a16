#include "screen.h"

#include "esp_lvgl_port.h"

lv_obj_t *heat, *level, *map;
int clicks, long_presses, swipes, pinches;
lv_point_t landed;
static lv_indev_t *touch;

static void count(lv_event_t *event)
{
    ++*(int *)lv_event_get_user_data(event);
}

static void note_press(lv_event_t *event)
{
    (void)event;
    lv_indev_get_point(touch, &landed);
}

static void count_gesture(lv_event_t *event)
{
    (void)event;
#if LVGL_FROM(9, 3) && LV_USE_GESTURE_RECOGNITION
    if (lv_event_get_gesture_type(event) == LV_INDEV_GESTURE_PINCH) {
        pinches++;
        return;
    }
#endif
    swipes++;
}

void screen_turn(int quarters)
{
    lvgl_port_lock(0);
    lv_display_set_rotation(lv_obj_get_disp(heat), (lv_display_rotation_t)quarters);
    lvgl_port_unlock();
}

static void make_widgets(void)
{
    lv_obj_add_event_cb(lv_screen_active(), note_press, LV_EVENT_PRESSED, NULL);
    heat = lv_button_create(lv_screen_active());
    lv_obj_set_size(heat, 60, 30);
    lv_obj_align(heat, LV_ALIGN_TOP_RIGHT, -10, 10);
    lv_obj_add_event_cb(heat, count, LV_EVENT_CLICKED, &clicks);
    lv_obj_add_event_cb(heat, count, LV_EVENT_LONG_PRESSED, &long_presses);
    lv_obj_add_event_cb(heat, note_press, LV_EVENT_PRESSED, NULL);
    level = lv_slider_create(lv_screen_active());
    lv_obj_set_width(level, 200);
    lv_obj_align(level, LV_ALIGN_BOTTOM_MID, 0, -20);
    map = lv_obj_create(lv_screen_active());
    lv_obj_set_size(map, 200, 100);
    lv_obj_center(map);
    lv_obj_add_event_cb(map, note_press, LV_EVENT_PRESSED, NULL);
    lv_obj_add_event_cb(lv_screen_active(), count_gesture, LV_EVENT_GESTURE, NULL);
}

touch_callback screen_start(touch_callback read)
{
    static const lvgl_port_cfg_t port = ESP_LVGL_PORT_INIT_CONFIG();
    static int panel;
    lvgl_port_display_cfg_t display = {.panel_handle = &panel, .buffer_size = 3200, .hres = 320, .vres = 240};
    lvgl_port_init(&port);
    lvgl_port_lock(0);
    touch = lvgl_port_add_touch(&(lvgl_port_touch_cfg_t){.disp = lvgl_port_add_disp(&display)});
#if LVGL_VERSION_MAJOR > 8
    touch_callback of_port = lv_indev_get_read_cb(touch);
    lv_indev_set_read_cb(touch, read);
#else
    touch_callback of_port = touch->driver->read_cb;
    touch->driver->read_cb = read;
#endif
    make_widgets();
    lvgl_port_unlock();
    return of_port;
}
