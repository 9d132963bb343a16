/* LVGL 8's side of the hardware: making an input device, and seeing the strips that a display draws. */
#include "lvs_lvgl.h"

#if !LVS_LVGL_FROM(9, 0)

/* A device's driver must outlive it. One for each type. */
static lv_indev_drv_t own_readers[LV_INDEV_TYPE_ENCODER];
static lvs_strip_cb strip_receiver;

bool lvs_is_own_device(const lv_indev_t *device)
{
    return (uintptr_t)device->driver - (uintptr_t)own_readers < sizeof own_readers;
}

lv_indev_t *lvs_make_device(lv_indev_type_t type)
{
    lv_indev_drv_t *reader = &own_readers[type - LV_INDEV_TYPE_POINTER];
    for (lv_indev_t *device = lv_indev_get_next(NULL); device; device = lv_indev_get_next(device)) {
        if (device->driver != reader) continue;
        /* It was made for another display. */
        reader->disp = lvs_shown();
        return device;
    }
    lv_indev_drv_init(reader);
    reader->type = type;
    reader->disp = lvs_shown();
    reader->read_cb = lvs_read_nothing;
    return lv_indev_drv_register(reader);
}

static void on_flush_start(lv_disp_drv_t *panel, const lv_area_t *flushed, lv_color_t *pixels)
{
    /* The flushed area is shifted by the panel's offset. */
    const lv_area_t *area = lvs_buffer_area(panel);
    uint32_t stride = (uint32_t)lv_area_get_width(area) * sizeof *pixels;
    (void)flushed;
    strip_receiver(area->y1, lv_area_get_height(area), (const uint8_t *)pixels, stride);
    lv_disp_flush_ready(panel);
}

/* How many pixels fit the draw buffer. A driver that packs them itself may have only a bit for each. */
static uint32_t buffer_capacity(const lv_disp_drv_t *panel)
{
    return panel->set_px_cb ? panel->draw_buf->size / 8 / sizeof(lv_color_t) : panel->draw_buf->size;
}

const char *lvs_port_capture_blocked(void)
{
    lv_disp_t *display = lvs_shown();
    if (!lv_display_is_invalidation_enabled(display)) return "the app has turned drawing off";
    if (display->driver->screen_transp && LV_COLOR_DEPTH != 32)
        return "this colour format cannot be captured";
    bool holds_a_row = buffer_capacity(display->driver) >= (uint32_t)lv_disp_get_hor_res(display);
    return holds_a_row ? NULL : "the draw buffer holds less than a row";
}

/* There is no flush event, and a driver's flush gets pixels that are turned, rounded off or packed. So this
 * draws without any of that and without the panel, which is drawn afresh afterwards. */
void lvs_port_capture(lvs_strip_cb on_strip)
{
    lv_disp_t *display = lvs_shown();
    lv_disp_drv_t *panel = display->driver, as_it_was = *panel;
    while (panel->draw_buf->flushing) {
        if (panel->wait_cb) panel->wait_cb(panel);
    }
    lv_disp_draw_buf_t buffer = {.size = buffer_capacity(panel)};
    buffer.buf1 = buffer.buf_act = panel->draw_buf->buf_act;
    panel->draw_buf = &buffer;
    panel->sw_rotate = panel->direct_mode = panel->full_refresh = 0;
    panel->set_px_cb = NULL;
    panel->rounder_cb = NULL;
    panel->flush_cb = on_flush_start;
    strip_receiver = on_strip;
    lvs_invalidate_all(display);
    _lv_disp_refr_timer(display->refr_timer);
    *panel = as_it_was;
    lvs_invalidate_all(display);
}

#endif
