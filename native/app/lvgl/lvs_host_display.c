/* The display under test: LvvSim's own, or else the app's. */
#include "lvs_host_lvgl.h"
#ifdef LVS_PLATFORM
#include "lvs_host_checks.h"
#endif

static struct {
    lv_display_t *display;
    bool claimed;
} provided;

static struct {
    lv_display_t *display;
    uint32_t refreshes;
    bool flushed, flushed_widgets;
} watched;

/* ---- LvvSim's display ---- */

static void on_replaced(lv_display_t *replacement)
{
#ifdef LVS_PLATFORM
    lvs_lend_to_display(replacement);
#else
    (void)replacement;
#endif
    lvs_display_follow();
}

const char *lvs_display_start(const lvvsim_host_config *config)
{
    lv_display_t *display = provided.display = lvs_panel_create(config);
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

void lvs_display_flushed(const lv_display_t *display)
{
    if (display != watched.display) return;
    watched.flushed = true;
    watched.flushed_widgets |=
        lv_obj_get_child_count(display->act_scr) || lv_obj_get_child_count(display->top_layer);
}

void lvs_display_refreshed(const lv_display_t *display)
{
    watched.refreshes += display == watched.display;
}

void lvs_display_deleted(const lv_display_t *display)
{
    if (display == watched.display) watched.display = NULL;
    if (display == provided.display) provided.display = NULL;
}

/* Their flushes must be completed too. */
static void watch_others(void)
{
    static const lv_display_t *newest;
    lv_display_t *first = lv_display_get_next(NULL);
    if (!lv_display_get_next(first) || (first == newest && LVS_LVGL_FROM(9, 0))) return;
    newest = first;
    for (lv_display_t *each = first; each; each = lv_display_get_next(each)) {
        if (each != provided.display) lvs_panel_watch(each, true);
    }
}

void lvs_display_follow(void)
{
    lv_display_t *display = lv_display_get_default();
    if (!display) lvs_host_die("the app has deleted its display", "");
    if (!display) return;
    watch_others();
    if (display == watched.display) {
        lvs_panel_keep_watch(display);
        return;
    }
    watched.display = display;
    lvs_panel_watch(display, display != provided.display);
    if (display != provided.display) lvs_mirror_start(display);
}

lvvsim_host_frame lvs_display_frame(void)
{
    return watched.display == provided.display ? lvs_panel_frame() : lvs_mirror_frame();
}

static bool is_stale(void)
{
    const lv_display_t *display = watched.display;
    return display && (display->inv_p || (display->act_scr && display->act_scr->scr_layout_inv));
}

bool lvs_toolkit_drawn(bool first)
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
                        .stale = is_stale()};
}
#endif

void lvs_display_stop(void)
{
    lvs_panel_stop();
    lvs_mirror_stop();
}
