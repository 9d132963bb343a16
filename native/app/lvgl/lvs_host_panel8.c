/* Displays of LVGL 8 in-process: making LvvSim's, and standing between LVGL and the callbacks of whichever is
 * under test, since a display has no events. */
#include "lvs_host_lvgl.h"

#if !LVS_LVGL_FROM(9, 0)

static struct {
    lv_disp_drv_t panel;
    lv_disp_draw_buf_t buffer;
} own;

/* An app's driver as it was, for the callbacks that are stood in for. */
typedef struct {
    const lv_disp_drv_t *panel;
    lv_disp_drv_t first, latest;
    /* On 8.1: how many of the display's invalid areas this refresh has been through. */
    size_t areas_done;
} original;

static original originals[4];

static void tell_flushed(lv_disp_drv_t *panel)
{
    const lv_disp_t *display = _lv_refr_get_disp_refreshing();
    lvs_display_flushed(display);
    if (panel->draw_buf->last_area && panel->draw_buf->last_part) lvs_display_refreshed(display);
    /* On a board, the end of a DMA transfer often says that the flush is done. Here none will come. */
    lv_disp_flush_ready(panel);
}

/* ---- LvvSim's display ---- */

static void flush_nowhere(lv_disp_drv_t *panel, const lv_area_t *area, lv_color_t *pixels)
{
    (void)area;
    (void)pixels;
    tell_flushed(panel);
}

/* LVGL draws the rotated screen into the buffer, which takes as many pixels. */
static void fit_buffer(lv_disp_drv_t *panel)
{
    uint32_t pixels = (uint32_t)panel->hor_res * (uint32_t)panel->ver_res;
    if (pixels == own.buffer.size) return;
    lvs_frame_free(own.buffer.buf1);
    void *memory = lvs_frame_alloc(pixels * sizeof(lv_color_t));
    if (!memory) lvs_host_die("no memory for the frame buffer", "");
    lv_disp_draw_buf_init(&own.buffer, memory, NULL, pixels);
}

lv_disp_t *lvs_panel_create(const lvvsim_host_config *config)
{
    lv_disp_drv_init(&own.panel);
    own.panel.hor_res = (lv_coord_t)config->width;
    own.panel.ver_res = (lv_coord_t)config->height;
    own.panel.draw_buf = &own.buffer;
    own.panel.direct_mode = 1;
    /* Before 8.3 LV_COLOR_SCREEN_TRANSP sets this, and each flush would then clear the frame. */
    own.panel.screen_transp = 0;
    own.panel.flush_cb = flush_nowhere;
    own.panel.drv_update_cb = fit_buffer;
    fit_buffer(&own.panel);
    return lv_disp_drv_register(&own.panel);
}

lvvsim_host_frame lvs_panel_frame(void)
{
    lvs_display size = lvs_describe_display(lvs_display_provided());
    int stride = size.width * (int)sizeof(lv_color_t);
    return (lvvsim_host_frame){own.buffer.buf1, size.width, size.height, stride, size.format};
}

void lvs_panel_stop(void)
{
    lvs_frame_free(own.buffer.buf1);
}

/* ---- The app's ---- */

static original *original_of(const lv_disp_drv_t *panel)
{
    for (size_t i = 0; i < LVS_COUNT(originals); i++) {
        if (originals[i].panel == panel) return &originals[i];
        if (originals[i].panel) continue;
        originals[i] = (original){panel, *panel, *panel, 0};
        return &originals[i];
    }
    lvs_host_die("the app has more than four display drivers", "");
    return originals;
}

/* With sw_rotate a driver gets the pixels as its glass wants them, so they are turned back. */
static void keep_turned(const lv_disp_drv_t *panel, const lv_area_t *area, const lv_color_t *pixels)
{
    const lv_disp_t *display = _lv_refr_get_disp_refreshing();
    int32_t right = panel->hor_res - 1, bottom = panel->ver_res - 1;
    for (int32_t y = area->y1 - panel->offset_y; y <= area->y2 - panel->offset_y; y++) {
        for (int32_t x = area->x1 - panel->offset_x; x <= area->x2 - panel->offset_x; x++, pixels++) {
            lv_color_t *kept = panel->rotated == LV_DISP_ROT_90 ? lvs_mirror_pixel(display, bottom - y, x)
                               : panel->rotated == LV_DISP_ROT_270
                                   ? lvs_mirror_pixel(display, y, right - x)
                                   : lvs_mirror_pixel(display, right - x, bottom - y);
            if (kept) *kept = *pixels;
        }
    }
}

/* What has just been drawn. In direct mode that is less than the buffer holds, and the rest may be older than
 * what the other buffer has shown. */
static const lv_area_t *drawn_area(const lv_disp_drv_t *panel)
{
    if (!panel->direct_mode || panel->full_refresh) return lvs_buffer_area(panel);
#if LVS_LVGL_FROM(8, 2)
    return panel->draw_ctx->clip_area;
#else
    /* Nothing tells the area, but there is one flush for each that was not joined to another. */
    const lv_disp_t *display = _lv_refr_get_disp_refreshing();
    original *was = original_of(panel);
    size_t at = was->areas_done;
    while (at < display->inv_p && display->inv_area_joined[at]) at++;
    was->areas_done = panel->draw_buf->last_area ? 0 : at + 1;
    return panel->draw_buf->buf2 && at < display->inv_p ? &display->inv_areas[at] : lvs_buffer_area(panel);
#endif
}

static void keep(const lv_disp_drv_t *panel, const lv_area_t *area, const lv_color_t *pixels)
{
    const lv_area_t *held = lvs_buffer_area(panel);
    if (panel->rotated && panel->sw_rotate) {
        keep_turned(panel, area, pixels);
    } else {
        lvs_mirror_keep(_lv_refr_get_disp_refreshing(), drawn_area(panel), (const uint8_t *)pixels, held,
                        (size_t)lv_area_get_width(held) * sizeof *pixels);
    }
}

static void on_flush(lv_disp_drv_t *panel, const lv_area_t *area, lv_color_t *pixels)
{
    static const lv_disp_drv_t *flushing;
    const original *was = original_of(panel);
    /* The app has put a callback in front of this one, and that one passes the flush on. */
    if (flushing == panel) {
        was->first.flush_cb(panel, area, pixels);
        return;
    }
    if (!panel->set_px_cb) keep(panel, area, pixels);
    flushing = panel;
    if (lvs_mirror_begin_flush()) was->latest.flush_cb(panel, area, pixels);
    lvs_mirror_end_flush();
    flushing = NULL;
    tell_flushed(panel);
}

/* Such a driver packs its buffer in a way of its own, so the pixels are kept as they are drawn. */
static void on_pixel(lv_disp_drv_t *panel, uint8_t *buffer, lv_coord_t width, lv_coord_t x, lv_coord_t y,
                     lv_color_t color, lv_opa_t opacity)
{
    const lv_area_t *held = lvs_buffer_area(panel);
    lv_color_t *kept = lvs_mirror_pixel(_lv_refr_get_disp_refreshing(), held->x1 + x, held->y1 + y);
    if (kept) *kept = lv_color_mix(color, *kept, opacity);
    original_of(panel)->latest.set_px_cb(panel, buffer, width, x, y, color, opacity);
}

void lvs_panel_keep_watch(lv_disp_t *display)
{
    lv_disp_drv_t *panel = display->driver;
    if (panel == &own.panel) return;
    if (panel->flush_cb && panel->flush_cb != on_flush) {
        original_of(panel)->latest.flush_cb = panel->flush_cb;
        panel->flush_cb = on_flush;
    }
    if (panel->set_px_cb && panel->set_px_cb != on_pixel) {
        original_of(panel)->latest.set_px_cb = panel->set_px_cb;
        panel->set_px_cb = on_pixel;
    }
}

void lvs_panel_watch(lv_disp_t *display, bool is_apps)
{
    (void)is_apps;
    lvs_panel_keep_watch(display);
}

const char *lvs_panel_unreadable(lv_disp_t *display)
{
    const lv_disp_drv_t *panel = display->driver;
    if (!panel->flush_cb || !panel->draw_buf->buf_act) return "it has no flush callback or no buffer";
    return panel->screen_transp && LV_COLOR_DEPTH != 32 ? "its pixels have an alpha byte" : NULL;
}

#ifdef LVS_WRAP
void LVS_REAL(lv_disp_remove)(lv_disp_t *display);

void LVS_WRAPPED(lv_disp_remove)(lv_disp_t *display)
{
    lvs_display_deleted(display);
    LVS_REAL(lv_disp_remove)(display);
}
#endif

#endif
