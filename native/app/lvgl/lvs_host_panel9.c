/* Displays of LVGL 9 in-process: making LvvSim's, and hearing the events of whichever is under test. */
#include "lvs_host_lvgl.h"

#if LVS_LVGL_FROM(9, 0)

static struct {
    lv_display_t *display;
    lv_draw_buf_t buffer;
    void *memory;
    uint32_t stride_padding;
} own;

/* The app's callback, while one flush goes without it. */
static lv_display_flush_cb_t displaced;

static void flush_nowhere(lv_display_t *display, const lv_area_t *area, uint8_t *pixels)
{
    (void)area;
    (void)pixels;
    lv_display_flush_ready(display);
}

/* LVGL draws the rotated screen into the buffer. */
static void fit_buffer(lv_event_t *event)
{
    enum { PALETTE_SIZE = 1024 };
    uint32_t width = (uint32_t)lv_display_get_horizontal_resolution(own.display);
    uint32_t height = (uint32_t)lv_display_get_vertical_resolution(own.display);
    lv_color_format_t format = lv_display_get_color_format(own.display);
    uint32_t stride = lv_draw_buf_width_to_stride(width, format) + own.stride_padding;
    uint32_t bytes = stride * height + PALETTE_SIZE;
    (void)event;
    lvs_frame_free(own.memory);
    own.memory = lvs_frame_alloc(bytes + LV_DRAW_BUF_ALIGN);
    if (!own.memory) lvs_host_die("no memory for the frame buffer", "");
    lv_draw_buf_init(&own.buffer, width, height, format, stride, lv_draw_buf_align(own.memory, format),
                     bytes);
    lv_obj_invalidate(lv_display_get_screen_active(own.display));
}

lv_display_t *lvs_panel_create(const lvvsim_host_config *config)
{
    lv_display_t *display = own.display = lv_display_create(config->width, config->height);
    own.stride_padding = (uint32_t)config->stride_padding;
    lv_display_set_color_format(display, (lv_color_format_t)config->color_format);
    fit_buffer(NULL);
    lv_display_set_draw_buffers(display, &own.buffer, NULL);
    lv_display_set_render_mode(display, LV_DISPLAY_RENDER_MODE_DIRECT);
    lv_display_set_flush_cb(display, flush_nowhere);
    lv_display_add_event_cb(display, fit_buffer, LV_EVENT_RESOLUTION_CHANGED, NULL);
    lv_display_add_event_cb(display, fit_buffer, LV_EVENT_COLOR_FORMAT_CHANGED, NULL);
    return display;
}

lvvsim_host_frame lvs_panel_frame(void)
{
    const lv_image_header_t *header = &own.buffer.header;
    return (lvvsim_host_frame){lv_draw_buf_goto_xy(&own.buffer, 0, 0), (int)header->w, (int)header->h,
                               (int)header->stride, (int)header->cf};
}

void lvs_panel_stop(void)
{
    lvs_frame_free(own.memory);
}

static void tell(lv_event_t *event)
{
    const lv_display_t *display = lv_event_get_current_target(event);
    lv_event_code_t code = lv_event_get_code(event);
    if (code == LV_EVENT_DELETE) lvs_display_deleted(display);
    if (code == LV_EVENT_REFR_READY) lvs_display_refreshed(display);
    if (code == LV_EVENT_FLUSH_FINISH) lvs_display_flushed(display);
}

static void skip_flush(lv_display_t *display, const lv_area_t *area, uint8_t *pixels)
{
    (void)area;
    (void)pixels;
    display->flush_cb = displaced;
}

/* LVGL sends this before it or the driver swaps or turns any bytes. */
static void on_flush_start(lv_event_t *event)
{
    lv_display_t *display = lv_event_get_current_target(event);
    lv_layer_t *layer = display->layer_head;
    if (!lvs_turns_by_matrix(display)) {
        lvs_mirror_keep(display, &display->refreshed_area, lv_draw_buf_goto_xy(layer->draw_buf, 0, 0),
                        &layer->buf_area, layer->draw_buf->header.stride);
    }
    if (lvs_mirror_begin_flush()) return;
    displaced = display->flush_cb;
    display->flush_cb = skip_flush;
}

/* On a board, the end of a DMA transfer often says that the flush is done. Here none will come. */
static void on_flush_finish(lv_event_t *event)
{
    lv_display_t *display = lv_event_get_current_target(event);
    display->flushing = 0;
    lvs_mirror_end_flush();
}

static void listen_once(lv_display_t *display, lv_event_cb_t listener, lv_event_code_t code)
{
    lv_display_remove_event_cb_with_user_data(display, listener, NULL);
    lv_display_add_event_cb(display, listener, code, NULL);
}

void lvs_panel_watch(lv_display_t *display, bool is_apps)
{
    listen_once(display, tell, LV_EVENT_ALL);
    if (!is_apps) return;
    listen_once(display, on_flush_start, LV_EVENT_FLUSH_START);
    listen_once(display, on_flush_finish, LV_EVENT_FLUSH_FINISH);
}

void lvs_panel_keep_watch(lv_display_t *display)
{
    (void)display;
}

const char *lvs_panel_unreadable(lv_display_t *display)
{
    if (!display->flush_cb || !display->buf_act) return "it has no flush callback or no buffer";
    if (lvs_turns_by_matrix(display)) return "it is turned by a matrix";
    return lvs_format_name(lvs_format_of(display)) ? NULL : "its colour format is unknown";
}

#endif
