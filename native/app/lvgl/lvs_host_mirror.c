/* Stands in for the panel behind an app's own display: keeps what is flushed. */
#include "lvs_host_lvgl.h"

static struct {
    lv_display_t *display;
    uint8_t *pixels;
    lvvsim_host_frame frame;
    bool muted;
} mirror;

static void fit(void)
{
    lvs_display size = lvs_describe_display(mirror.display);
    const lvvsim_host_frame *old = &mirror.frame;
    if (mirror.pixels && old->width == size.width && old->height == size.height &&
        old->color_format == size.format) {
        return;
    }
    int stride = (size.width * size.bits + 7) / 8;
    lvs_frame_free(mirror.pixels);
    mirror.pixels = lvs_frame_alloc((size_t)stride * (size_t)size.height);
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

void lvs_mirror_keep(const lv_display_t *display, const lv_area_t *area, const uint8_t *buffer,
                     const lv_area_t *held, size_t stride)
{
    if (display != mirror.display) return;
    fit();
    size_t bits = lvs_bits_of(mirror.frame.color_format);
    lv_area_t shown, screen = {0, 0, mirror.frame.width - 1, mirror.frame.height - 1};
    if (!lv_area_intersect(&shown, area, &screen)) return;
    for (int32_t y = shown.y1; y <= shown.y2; y++) {
        copy_bits(mirror.pixels + (size_t)y * (size_t)mirror.frame.stride, (size_t)shown.x1 * bits,
                  buffer + (size_t)(y - held->y1) * stride, (size_t)(shown.x1 - held->x1) * bits,
                  (size_t)lv_area_get_width(&shown) * bits);
    }
}

void *lvs_mirror_pixel(const lv_display_t *display, int32_t x, int32_t y)
{
    if (display != mirror.display) return NULL;
    fit();
    if (x < 0 || y < 0 || x >= mirror.frame.width || y >= mirror.frame.height) return NULL;
    size_t bytes = lvs_bits_of(mirror.frame.color_format) / 8U;
    return mirror.pixels + (size_t)y * (size_t)mirror.frame.stride + (size_t)x * bytes;
}

void lvs_mirror_mute(bool on)
{
    mirror.muted = on;
}

bool lvs_mirror_begin_flush(void)
{
#ifdef LVS_PLATFORM
    return lvs_flush_begin() && !mirror.muted;
#else
    return !mirror.muted;
#endif
}

void lvs_mirror_end_flush(void)
{
#ifdef LVS_PLATFORM
    lvs_flush_end();
#endif
}

void lvs_mirror_start(lv_display_t *display)
{
    mirror.display = display;
    if (display->act_scr) lv_obj_invalidate(display->act_scr);
}

lvvsim_host_frame lvs_mirror_frame(void)
{
    const char *problem = lvs_panel_unreadable(mirror.display);
    if (problem) lvs_host_die("the app's display cannot be captured: ", problem);
    fit();
    return mirror.frame;
}

void lvs_mirror_stop(void)
{
    lvs_frame_free(mirror.pixels);
}
