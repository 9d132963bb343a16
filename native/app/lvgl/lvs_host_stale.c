/* Finds pixels that the app has changed without invalidating them, by drawing everything again. */
#include "lvs_host_lvgl.h"

/* The panel as it was before the redraw. */
static struct {
    void *pixels;
    size_t size;
    bool is_filled;
} kept;

static size_t size_of(const lvvsim_host_frame *frame)
{
    return (size_t)frame->stride * (size_t)frame->height;
}

static void fit_kept(const lvvsim_host_frame *frame)
{
    if (kept.pixels && kept.size == size_of(frame)) return;
    lvs_frame_free(kept.pixels);
    kept.size = size_of(frame);
    kept.pixels = lvs_frame_alloc(kept.size);
    if (!kept.pixels) lvs_host_die("no memory for a copy of the frame buffer", "");
}

static bool redraw(lv_display_t *display)
{
    /* What is merely due is not stale. */
    lv_refr_now(display);
    lvvsim_host_frame frame = lvs_display_frame();
    fit_kept(&frame);
    memcpy(kept.pixels, frame.pixels, kept.size);
    kept.is_filled = true;
    lvs_invalidate_all(display);
    lv_refr_now(display);
    frame = lvs_display_frame();
    return size_of(&frame) == kept.size && memcmp(kept.pixels, frame.pixels, kept.size) != 0;
}

static void undo(void)
{
    lvvsim_host_frame frame = lvs_display_frame();
    if (kept.is_filled && size_of(&frame) == kept.size) memcpy((void *)frame.pixels, kept.pixels, kept.size);
}

void lvs_cmd_redraw(void)
{
    bool changed = false;
    lvs_display_follow();
    lv_display_t *display = lv_display_get_default();
    if (lvs_arg_flag("undo", false)) {
        undo();
    } else if (!lvs_panel_unreadable(display)) {
        /* The app has not asked for this drawing, so its driver does not hear of it. */
        lvs_mirror_mute(true);
        changed = redraw(display);
        lvs_mirror_mute(false);
    }
    lvs_reply_bools("changed", changed);
}

void lvs_cmd_redraw_without(void)
{
    /* What is due must be on the panel that is kept, and with the widget. */
    lvs_mirror_mute(true);
    lv_refr_now(lv_display_get_default());
    lvs_mirror_mute(false);
    lvs_draw_without(lvs_cmd_redraw);
}

#ifdef LVS_PLATFORM
const void *lvs_toolkit_scratch_frame(void)
{
    lv_display_t *display = lv_display_get_default();
    if (!display || lvs_panel_unreadable(display)) return NULL;
    lvvsim_host_frame frame = lvs_display_frame();
    fit_kept(&frame);
    return kept.pixels;
}
#endif

void lvs_stale_stop(void)
{
    lvs_frame_free(kept.pixels);
}
