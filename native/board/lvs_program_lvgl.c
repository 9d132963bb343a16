/* The board program's display: as hard to capture as a real panel's driver. */
#include "../ports/lvgl/lvs_lvgl.h"
#include "lvs_program.h"

#include <stdlib.h>

static void flush(lv_display_t *display, const lv_area_t *area, uint8_t *pixels)
{
    /* SPI panel drivers swap the bytes in place, and nothing can be read back afterwards. */
    if (display->render_mode == LV_DISPLAY_RENDER_MODE_PARTIAL &&
        display->color_format == LV_COLOR_FORMAT_RGB565) {
        lv_draw_sw_rgb565_swap(pixels, lv_area_get_size(area));
    }
    lv_display_flush_ready(display);
}

const char *lvs_panel_start(const lvs_panel *panel)
{
    enum { PALETTE_SIZE = 8, STRIPS = 10 };
    static const lv_display_render_mode_t modes[] = {
        LV_DISPLAY_RENDER_MODE_PARTIAL, LV_DISPLAY_RENDER_MODE_DIRECT, LV_DISPLAY_RENDER_MODE_FULL};
    static void *memory;
    const char *problem = lvs_check_format(panel->format);
    if (problem) return problem;
    lv_init();
    lv_tick_set_cb(lvs_program_millis);
    lv_display_t *display = lv_display_create(panel->width, panel->height);
    lv_color_format_t format = (lv_color_format_t)panel->format;
    lv_display_set_color_format(display, format);
    lv_display_set_flush_cb(display, flush);

    /* Square, so that the app may rotate the display later. */
    uint32_t side = (uint32_t)LV_MAX(panel->width, panel->height) + 8;
    uint32_t rows = panel->mode == LVS_RENDER_PARTIAL ? (uint32_t)panel->height / STRIPS + 1 : side;
    uint32_t size = lv_draw_buf_width_to_stride(side, format) * rows + PALETTE_SIZE;
    memory = calloc(1, size + LV_DRAW_BUF_ALIGN);
    if (!memory) return "no memory for the draw buffer";
    lv_display_set_buffers(display, lv_draw_buf_align(memory, format), NULL, size, modes[panel->mode]);
    lvs_offer_display(display, NULL);
    return lvs_set_up_display(display, panel->rotation, panel->dpi, panel->theme);
}

void lvs_panel_run(void)
{
    lv_timer_handler();
    lvs_app_tick();
}
