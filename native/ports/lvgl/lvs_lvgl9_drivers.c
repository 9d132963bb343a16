/* LVGL 9's side of the hardware: making an input device, and seeing the strips that a display flushes. */
#include "lvs_lvgl.h"

#if LVS_LVGL_FROM(9, 0)

/* Its address also marks the agent's own devices. */
static lvs_strip_cb strip_receiver;

bool lvs_is_own_device(const lv_indev_t *device)
{
    return device->driver_data == &strip_receiver;
}

void lvs_mark_own_device(lv_indev_t *device)
{
    device->driver_data = (void *)&strip_receiver;
}

#ifdef LVS_IN_PROCESS
/* How many LVGL itself gives a new device. */
static uint32_t usual_listeners;

/* The timer of a device that neither a test nor the app has used. Reading those would be a quarter of a
 * firmware's idle time, so a read is left out where it could change nothing. */
static void read_unused(lv_timer_t *timer)
{
    lv_indev_t *device = timer->user_data;
    bool is_used = device->read_cb != lvs_read_nothing || lv_indev_get_event_count(device) != usual_listeners;
    bool has_request = device->reset_query || device->wait_until_release;
    /* A read that LVGL breaks off leaves lv_indev_active set, and a whole one clears it. */
    bool breaks_off = !lvs_is_enabled(device) || !device->disp || device->disp->prev_scr;
    if (is_used) lvs_mark_used_device(device);
    if (is_used || has_request || breaks_off || lv_indev_active()) lv_indev_read(device);
}

void lvs_mark_used_device(lv_indev_t *device)
{
    lv_timer_t *timer = device->read_timer;
    if (timer && timer->timer_cb == read_unused) timer->timer_cb = lv_indev_read_timer_cb;
}
#endif

lv_indev_t *lvs_make_device(lv_indev_type_t type)
{
    lv_indev_t *device = lv_indev_create();
    lv_indev_set_type(device, type);
    device->disp = lvs_shown();
    device->read_cb = lvs_read_nothing;
    lvs_mark_own_device(device);
#ifdef LVS_IN_PROCESS
    usual_listeners = lv_indev_get_event_count(device);
    device->read_timer->timer_cb = read_unused;
#endif
    return device;
}

/* LVGL sends this before it or the driver swaps any bytes. */
static void on_flush_start(lv_event_t *event)
{
    lv_display_t *display = lv_event_get_current_target(event);
    const lv_layer_t *layer = display->layer_head;
    lv_area_t area = display->refreshed_area;
    int32_t last = LV_MIN(area.y2, lv_display_get_vertical_resolution(display) - 1);
    if (area.x1 != 0 || area.y1 < 0 || area.y1 > last) return;
    const uint8_t *pixels = lv_draw_buf_goto_xy(layer->draw_buf, 0, (uint32_t)(area.y1 - layer->buf_area.y1));
    strip_receiver(area.y1, last - area.y1 + 1, pixels, layer->draw_buf->header.stride);
}

const char *lvs_port_capture_blocked(void)
{
    lv_display_t *display = lvs_shown();
    if (!lvs_port_display().format_name) return "this colour format cannot be captured";
    if (!lv_display_is_invalidation_enabled(display)) return "the app has turned drawing off";
    return lvs_turns_by_matrix(display) ? "matrix rotation cannot be captured" : NULL;
}

void lvs_port_capture(lvs_strip_cb on_strip)
{
    lv_display_t *display = lvs_shown();
    lvs_invalidate_all(display);
    strip_receiver = on_strip;
    lv_display_add_event_cb(display, on_flush_start, LV_EVENT_FLUSH_START, NULL);
    lv_display_refr_timer(display->refr_timer);
    lv_display_remove_event_cb_with_user_data(display, on_flush_start, NULL);
}

#endif
