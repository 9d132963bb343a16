/* Stands in for the panel behind an app's own display: keeps what is flushed, and ends each transfer. */
#include "lvs_host_lvgl.h"

static struct {
    lv_display_t *display;
    uint8_t *pixels;
    lvvsim_host_frame frame;
    lv_display_flush_cb_t displaced;
} mirror;

static void fit(void)
{
    lvs_display size = lvs_port_display();
    const lvvsim_host_frame *old = &mirror.frame;
    if (mirror.pixels && old->width == size.width && old->height == size.height &&
        old->color_format == size.format) {
        return;
    }
    int stride = (size.width * size.bits + 7) / 8;
    lvs_system_free(mirror.pixels);
    mirror.pixels = lvs_system_alloc((size_t)stride * (size_t)size.height);
    if (!mirror.pixels) lvs_host_die("no memory for the frame buffer", "");
    mirror.frame = (lvvsim_host_frame){mirror.pixels, size.width, size.height, stride, size.format};
}

static void copy_bits(uint8_t *to, size_t to_bit, const uint8_t *from, size_t from_bit, size_t count)
{
    if (!((to_bit | from_bit | count) % 8)) {
        memcpy(to + to_bit / 8, from + from_bit / 8, count / 8);
        return;
    }
    for (; count--; to_bit++, from_bit++) {
        uint8_t mask = (uint8_t)(0x80 >> to_bit % 8);
        bool is_set = from[from_bit / 8] & (0x80 >> from_bit % 8);
        to[to_bit / 8] = (uint8_t)(is_set ? to[to_bit / 8] | mask : to[to_bit / 8] & ~mask);
    }
}

static void keep_area(const lv_display_t *display)
{
    const lv_layer_t *layer = display->layer_head;
    size_t bits = lv_color_format_get_bpp(display->color_format);
    lv_area_t area;
    fit();
    lv_area_t screen = {0, 0, mirror.frame.width - 1, mirror.frame.height - 1};
    if (display->matrix_rotation || !lv_area_intersect(&area, &display->refreshed_area, &screen)) return;
    for (int32_t y = area.y1; y <= area.y2; y++) {
        const uint8_t *row = lv_draw_buf_goto_xy(layer->draw_buf, 0, (uint32_t)(y - layer->buf_area.y1));
        copy_bits(mirror.pixels + (size_t)y * (size_t)mirror.frame.stride, (size_t)area.x1 * bits, row,
                  (size_t)(area.x1 - layer->buf_area.x1) * bits, (size_t)lv_area_get_width(&area) * bits);
    }
}

#ifdef LVS_PLATFORM
static void skip_flush(lv_display_t *display, const lv_area_t *area, uint8_t *pixels)
{
    (void)area;
    (void)pixels;
    display->flush_cb = mirror.displaced;
}
#endif

/* LVGL sends this before it or the driver swaps or turns any bytes. */
static void on_flush_start(lv_event_t *event)
{
    lv_display_t *display = lv_event_get_current_target(event);
    if (display == mirror.display) keep_area(display);
#ifdef LVS_PLATFORM
    lvs_current()->flushing = true;
    if (lvs_settings.call_flush) return;
    mirror.displaced = display->flush_cb;
    display->flush_cb = skip_flush;
#endif
}

/* On a board, the end of a DMA transfer often says that the flush is done. Here none will come. */
static void on_flush_finish(lv_event_t *event)
{
    lv_display_t *display = lv_event_get_current_target(event);
    display->flushing = 0;
#ifdef LVS_PLATFORM
    lvs_current()->flushing = false;
#endif
}

void lvs_mirror_start(lv_display_t *display)
{
    mirror.display = display;
    lv_display_remove_event_cb_with_user_data(display, on_flush_start, NULL);
    lv_display_remove_event_cb_with_user_data(display, on_flush_finish, NULL);
    lv_display_add_event_cb(display, on_flush_start, LV_EVENT_FLUSH_START, NULL);
    lv_display_add_event_cb(display, on_flush_finish, LV_EVENT_FLUSH_FINISH, NULL);
    if (display->act_scr) lv_obj_invalidate(display->act_scr);
}

lvvsim_host_frame lvs_mirror_frame(void)
{
    const char *problem =
        lvs_format_name(mirror.display->color_format) ? NULL : "its colour format is unknown";
    if (mirror.display->matrix_rotation) problem = "it is turned by a matrix";
    if (!mirror.display->flush_cb || !mirror.display->buf_act)
        problem = "it has no flush callback or no buffer";
    if (problem) lvs_host_die("the app's display cannot be captured: ", problem);
    fit();
    return mirror.frame;
}

void lvs_mirror_stop(void)
{
    lvs_system_free(mirror.pixels);
}
