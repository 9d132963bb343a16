#include "drivers.h"

#include <stdlib.h>
#include <string.h>

#if LVGL_FROM(9, 0)

static void flush(lv_display_t *display, const lv_area_t *area, uint8_t *pixels)
{
    /* What reaches the panel is not what LVGL drew. */
    memset(pixels, 0, lv_area_get_size(area));
    lv_display_flush_ready(display);
}

lv_display_t *add_display(void)
{
    static uint8_t strip[320 * 20 * 4] __attribute__((aligned(64)));
    lv_display_t *display = lv_display_create(320, 240);
    lv_display_set_buffers(display, strip, NULL, sizeof strip, LV_DISPLAY_RENDER_MODE_PARTIAL);
    lv_display_set_flush_cb(display, flush);
    return display;
}

static void read_nothing(lv_indev_t *device, lv_indev_data_t *data)
{
    (void)device;
    (void)data;
}

lv_indev_t *add_device(lv_indev_type_t type, uint16_t long_press_ms)
{
    lv_indev_t *device = lv_indev_create();
    lv_indev_set_type(device, type);
    lv_indev_set_read_cb(device, read_nothing);
#if LVGL_FROM(9, 2)
    lv_indev_set_long_press_time(device, long_press_ms);
#else
    (void)long_press_ms;
#endif
    return device;
}

#else

static void flush(lv_disp_drv_t *panel, const lv_area_t *area, lv_color_t *pixels)
{
    if (!panel->direct_mode && !panel->full_refresh) memset(pixels, 0, lv_area_get_size(area));
    lv_disp_flush_ready(panel);
}

static void set_bit(lv_disp_drv_t *panel, uint8_t *buffer, lv_coord_t width, lv_coord_t x, lv_coord_t y,
                    lv_color_t color, lv_opa_t opacity)
{
    uint8_t *page = &buffer[x + width * (y / 8)], bit = (uint8_t)(1U << y % 8);
    (void)panel;
    (void)opacity;
    *page = lv_color_brightness(color) > 127 ? *page | bit : *page & ~bit;
}

static void round_to_pages(lv_disp_drv_t *panel, lv_area_t *area)
{
    (void)panel;
    area->y1 &= ~7;
    area->y2 |= 7;
}

lv_display_t *add_display(void)
{
    static lv_color_t pixels[320 * 240], second[320 * 240];
    static lv_disp_draw_buf_t buffer;
    static lv_disp_drv_t panels[2];
    static int made;
    lv_disp_drv_t panel;
    const char *kind = getenv("PANEL") ? getenv("PANEL") : "";
    bool is_double = !strcmp(kind, "double");
    lv_disp_drv_init(&panel);
    panel.direct_mode = is_double || !strcmp(kind, "direct");
    panel.full_refresh = !strcmp(kind, "full");
    panel.sw_rotate = !strcmp(kind, "turned");
    panel.rotated = panel.sw_rotate ? LV_DISP_ROT_90 : LV_DISP_ROT_NONE;
    panel.hor_res = panel.sw_rotate ? 240 : 320;
    panel.ver_res = panel.sw_rotate ? 320 : 240;
    if (!strcmp(kind, "packed")) {
        panel.set_px_cb = set_bit;
        panel.rounder_cb = round_to_pages;
    }
    uint32_t rows = panel.direct_mode || panel.full_refresh ? 240 : 24;
    lv_disp_draw_buf_init(&buffer, pixels, is_double ? second : NULL, 320 * rows);
    panel.draw_buf = &buffer;
    panel.flush_cb = flush;
    panels[made] = panel;
    return lv_disp_drv_register(&panels[made++]);
}

static void read_nothing(lv_indev_drv_t *driver, lv_indev_data_t *data)
{
    (void)driver;
    (void)data;
}

lv_indev_t *add_device(lv_indev_type_t type, uint16_t long_press_ms)
{
    static lv_indev_drv_t drivers[LV_INDEV_TYPE_ENCODER + 1];
    lv_indev_drv_t *driver = &drivers[type];
    lv_indev_drv_init(driver);
    driver->type = type;
    driver->read_cb = read_nothing;
    driver->long_press_time = long_press_ms;
    return lv_indev_drv_register(driver);
}

#endif
