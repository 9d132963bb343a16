/* An 800x480 RGB565 panel with a 24-row draw buffer. The emulated board has no glass, so flushes go nowhere.
 */
#include "board.h"

#include "../thermostat/src/thermostat.h"

static void flush(lv_display_t *display, const lv_area_t *area, uint8_t *pixels)
{
    lv_draw_sw_rgb565_swap(pixels, lv_area_get_size(area));
    lv_display_flush_ready(display);
}

void display_start(void)
{
    static uint32_t buffer[800 * 24 / 2];
    lv_init();
    lv_tick_set_cb(board_millis);
    lv_display_t *display = lv_display_create(800, 480);
    lv_display_set_color_format(display, LV_COLOR_FORMAT_RGB565);
    lv_display_set_buffers(display, buffer, NULL, sizeof buffer, LV_DISPLAY_RENDER_MODE_PARTIAL);
    lv_display_set_flush_cb(display, flush);
}

void display_build_ui(void)
{
    thermostat_create();
}

void display_run(void)
{
    lv_timer_handler();
}
