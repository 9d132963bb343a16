/* The display under test: LvvSim's own, which draws straight into a frame buffer, or else the app's. */
#include "lvs_host_lvgl.h"

static struct {
    lv_display_t *display;
    lv_draw_buf_t buffer;
    void *memory;
    uint32_t stride_padding;
    bool claimed;
} provided;

static struct {
    lv_display_t *display;
    uint32_t refreshes;
    bool flushed, flushed_widgets;
} watched;

/* ---- LvvSim's display ---- */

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
    lv_display_t *display = provided.display;
    uint32_t width = (uint32_t)lv_display_get_horizontal_resolution(display);
    uint32_t height = (uint32_t)lv_display_get_vertical_resolution(display);
    lv_color_format_t format = lv_display_get_color_format(display);
    uint32_t stride = lv_draw_buf_width_to_stride(width, format) + provided.stride_padding;
    uint32_t bytes = stride * height + PALETTE_SIZE;
    (void)event;
    lvs_system_free(provided.memory);
    provided.memory = lvs_system_alloc(bytes + LV_DRAW_BUF_ALIGN);
    if (!provided.memory) lvs_host_die("no memory for the frame buffer", "");
    lv_draw_buf_init(&provided.buffer, width, height, format, stride,
                     lv_draw_buf_align(provided.memory, format), bytes);
    lv_obj_invalidate(lv_display_get_screen_active(display));
}

static void forget_provided(lv_event_t *event)
{
    (void)event;
    provided.display = NULL;
}

static void on_replaced(lv_display_t *replacement)
{
    (void)replacement;
    lvs_display_follow();
}

const char *lvs_display_start(const lvvsim_host_config *config)
{
    lv_display_t *display = lv_display_create(config->width, config->height);
    provided.display = display;
    provided.stride_padding = (uint32_t)config->stride_padding;
    lv_display_set_color_format(display, (lv_color_format_t)config->color_format);
    fit_buffer(NULL);
    lv_display_set_draw_buffers(display, &provided.buffer, NULL);
    lv_display_set_render_mode(display, LV_DISPLAY_RENDER_MODE_DIRECT);
    lv_display_set_flush_cb(display, flush_nowhere);
    lv_display_add_event_cb(display, fit_buffer, LV_EVENT_RESOLUTION_CHANGED, NULL);
    lv_display_add_event_cb(display, fit_buffer, LV_EVENT_COLOR_FORMAT_CHANGED, NULL);
    lv_display_add_event_cb(display, forget_provided, LV_EVENT_DELETE, NULL);
    lvs_offer_display(display, on_replaced);
    lvs_display_follow();
    return lvs_set_up_display(display, config->rotation, config->dpi, config->theme);
}

lv_display_t *lvs_display_provided(void)
{
    return provided.display;
}

void lvs_display_claim(void)
{
    provided.claimed = true;
}

bool lvs_display_is_apps(void)
{
    return provided.claimed || lv_display_get_default() != provided.display;
}

/* ---- Whichever is under test ---- */

static void on_event(lv_event_t *event)
{
    lv_display_t *display = lv_event_get_current_target(event);
    lv_event_code_t code = lv_event_get_code(event);
    if (display != watched.display) return;
    if (code == LV_EVENT_DELETE) watched.display = NULL;
    if (code == LV_EVENT_REFR_READY) watched.refreshes++;
    if (code != LV_EVENT_FLUSH_FINISH) return;
    watched.flushed = true;
    watched.flushed_widgets |=
        lv_obj_get_child_count(display->act_scr) || lv_obj_get_child_count(display->top_layer);
}

void lvs_display_follow(void)
{
    lv_display_t *display = lv_display_get_default();
    if (!display) lvs_host_die("the app has deleted its display", "");
    if (!display || display == watched.display) return;
    watched.display = display;
    lv_display_remove_event_cb_with_user_data(display, on_event, NULL);
    lv_display_add_event_cb(display, on_event, LV_EVENT_ALL, NULL);
    if (display != provided.display) lvs_mirror_start(display);
}

lvvsim_host_frame lvs_display_frame(void)
{
    if (watched.display != provided.display) return lvs_mirror_frame();
    const lv_draw_buf_t *buffer = &provided.buffer;
    return (lvvsim_host_frame){lv_draw_buf_goto_xy(buffer, 0, 0), (int)buffer->header.w,
                               (int)buffer->header.h, (int)buffer->header.stride, (int)buffer->header.cf};
}

static bool is_stale(void)
{
    const lv_display_t *display = watched.display;
    return display && (display->inv_p || (display->act_scr && display->act_scr->scr_layout_inv));
}

bool lvs_host_drawn(bool first)
{
    static uint32_t refreshes_before;
    if (first) refreshes_before = watched.refreshes;
    return !lvs_runtime_app_loops() || !is_stale() || watched.refreshes != refreshes_before;
}

#ifdef LVS_PLATFORM
lvs_screen lvs_toolkit_screen(void)
{
    return (lvs_screen){.started = lv_is_initialized(),
                        .drawn = watched.flushed,
                        .drawn_with_widgets = watched.flushed_widgets,
                        .drawing = watched.display && watched.display->rendering_in_progress,
                        .stale = is_stale()};
}
#endif

void lvs_display_stop(void)
{
    lvs_system_free(provided.memory);
    lvs_mirror_stop();
}
