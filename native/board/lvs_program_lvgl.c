/* The board program's display: as hard to capture as a real panel's driver. */
#include "../ports/lvgl/lvs_lvgl.h"
#include "lvs_program.h"

#include <stdlib.h>

enum { STRIPS = 10, PAGE_ROWS = 8 };

/* Square, so that the app may rotate the display later. */
static uint32_t buffer_width(const lvs_panel *panel)
{
    return (uint32_t)LV_MAX(panel->width, panel->height) + 8;
}

static uint32_t buffer_rows(const lvs_panel *panel)
{
    if (panel->mode != LVS_RENDER_PARTIAL) return buffer_width(panel);
    /* An app may round each area to its controller's pages, and LVGL never draws one that is over the buffer.
     */
    uint32_t rows = (uint32_t)panel->height / STRIPS + 1;
    return LV_MAX(rows, 2 * PAGE_ROWS);
}

#if LVS_LVGL_FROM(9, 0)

static void flush(lv_display_t *display, const lv_area_t *area, uint8_t *pixels)
{
    /* SPI panel drivers swap the bytes in place, and nothing can be read back afterwards. */
    if (display->render_mode == LV_DISPLAY_RENDER_MODE_PARTIAL &&
        display->color_format == LV_COLOR_FORMAT_RGB565) {
        lv_draw_sw_rgb565_swap(pixels, lv_area_get_size(area));
    }
    lv_display_flush_ready(display);
}

/* NULL if there is no memory for its buffer. */
static lv_display_t *make_display(const lvs_panel *panel, int format_number)
{
    enum { PALETTE_SIZE = 8 };
    static const lv_display_render_mode_t modes[] = {
        LV_DISPLAY_RENDER_MODE_PARTIAL, LV_DISPLAY_RENDER_MODE_DIRECT, LV_DISPLAY_RENDER_MODE_FULL};
    static void *memory;
    lv_tick_set_cb(lvs_program_millis);
    lv_display_t *display = lv_display_create(panel->width, panel->height);
    lv_color_format_t format = (lv_color_format_t)format_number;
    lv_display_set_color_format(display, format);
    lv_display_set_flush_cb(display, flush);

    uint32_t size =
        lv_draw_buf_width_to_stride(buffer_width(panel), format) * buffer_rows(panel) + PALETTE_SIZE;
    memory = calloc(1, size + LV_DRAW_BUF_ALIGN);
    if (!memory) return NULL;
    lv_display_set_buffers(display, lv_draw_buf_align(memory, format), NULL, size, modes[panel->mode]);
    return display;
}

#else

static void flush(lv_disp_drv_t *driver, const lv_area_t *area, lv_color_t *pixels)
{
    (void)area;
    (void)pixels;
    lv_disp_flush_ready(driver);
}

static lv_disp_t *make_display(const lvs_panel *panel, int format)
{
    static lv_disp_draw_buf_t buffer;
    static lv_disp_drv_t driver;
    uint32_t pixels = buffer_width(panel) * buffer_rows(panel);
    (void)format;
    lv_disp_draw_buf_init(&buffer, calloc(pixels, sizeof(lv_color_t)), NULL, pixels);
    if (!buffer.buf1) return NULL;
    lv_disp_drv_init(&driver);
    driver.hor_res = (lv_coord_t)panel->width;
    driver.ver_res = (lv_coord_t)panel->height;
    driver.draw_buf = &buffer;
    driver.flush_cb = flush;
    driver.direct_mode = panel->mode == LVS_RENDER_DIRECT;
    driver.full_refresh = panel->mode == LVS_RENDER_FULL;
    /* LVGL then turns each strip in place. */
    driver.sw_rotate = panel->mode == LVS_RENDER_PARTIAL;
    return lv_disp_drv_register(&driver);
}

#endif

const char *lvs_panel_start(const lvs_panel *panel)
{
    int format = panel->format ? panel->format : LVS_USUAL_FORMAT;
    const char *problem = lvs_check_format(format);
    if (problem) return problem;
    lv_init();
    lv_display_t *display = make_display(panel, format);
    if (!display) return "no memory for the draw buffer";
    lvs_offer_display(display, NULL);
    return lvs_set_up_display(display, panel->rotation, panel->dpi, panel->theme);
}

void lvs_panel_run(void)
{
#if !LVS_LVGL_FROM(9, 0) && !LVS_CLOCK_IS_COMPILED_IN
    lv_tick_inc(lvs_program_millis() - lv_tick_get());
#endif
    lv_timer_handler();
    lvs_app_tick();
}
