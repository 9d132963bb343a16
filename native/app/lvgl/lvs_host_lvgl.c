/* The life of LVGL in-process: its start, whether LvvSim or the firmware calls lv_init, and its end. */
#include "lvs_host_lvgl.h"
#ifdef LVS_PLATFORM
#include "../../world/memory/lvs_peaks.h"
#include "lvs_host_checks.h"
#include "lvs_host_touch.h"
#endif

static lvvsim_host_config asked;

static bool needs_lock(void)
{
#ifdef LVS_PLATFORM
    /* Beside an app's own loop the host waits for a safe moment instead: the loop may sleep with the lock. */
    return !lvs_runtime_app_loops() || !lvs_is_host();
#else
    return true;
#endif
}

static void take_log(const char *text, bool is_assert)
{
#ifdef LVS_PLATFORM
    if (lvs_is_rehearsal() && is_assert) lvs_rehearsal_fail();
    if (lvs_is_rehearsal()) return;
#endif
    lvs_host_log(text);
    if (!is_assert) return;
    lvs_host_expect_death(LVVSIM_CAUSE_ASSERT);
    lvs_host_die("an LVGL assert failed: ", strstr(text, "Asserted at expression"));
}

static const lvs_lvgl_hosting hosting = {.needs_lock = needs_lock,
                                         .free_memory = lvs_memory_free,
                                         .log = take_log,
                                         .lacks = lvs_firmware_lacks,
#ifdef LVS_PLATFORM
                                         .fingers = &lvs_hosted_fingers,
#endif
                                         .now = lvs_time_now};

static const char *set_up(void)
{
    lvs_time_start();
    lvs_memory_start();
#ifdef LVS_PLATFORM
    lvs_uses_start();
    lvs_lending_start();
#endif
    const char *problem = lvs_display_start(&asked);
    if (!problem && !LVS_WHOLE_FIRMWARE) lvs_devices_start();
    return problem;
}

#ifdef LVS_WRAP
void LVS_REAL(lv_init)(void);

void LVS_WRAPPED(lv_init)(void)
{
    bool is_first = !lv_is_initialized();
    LVS_REAL(lv_init)();
    const char *problem = is_first && LVS_WHOLE_FIRMWARE ? set_up() : NULL;
    if (problem) lvs_host_die(problem, "");
}
#endif

#ifdef LVS_PLATFORM
static lvs_ram_usage pool_usage(void)
{
    lvs_ram_usage usage = {LVS_NO_BUDGET, LVS_NO_BUDGET, lvs_memory_used(), lvs_memory_peak()};
#if LVS_BUILT_IN_MALLOC
    usage.size = (size_t)(LV_MEM_SIZE);
#ifdef LV_MEM_POOL_EXPAND_SIZE
    usage.size += (size_t)(LV_MEM_POOL_EXPAND_SIZE);
#endif
    usage.limit = usage.size;
#ifdef LVS_32_BIT_TARGET
    /* As lvs_memory_start adds for wider pointers. */
    if (sizeof(void *) > 4) usage.limit += (size_t)(LV_MEM_SIZE);
#endif
#endif
    return usage;
}
#endif

const char *lvs_toolkit_start(const lvvsim_host_config *config)
{
    asked = *config;
    lvs_lvgl_hosted = &hosting;
#ifdef LVS_PLATFORM
    lvs_touch_start();
    lvs_peaks_watch_toolkit(pool_usage);
#endif
    /* A firmware rarely keeps LvvSim's display, so a format that its LVGL lacks must not stop it. LVGL 8 has
     * only one; the host refuses that if the user asked for another. */
    bool has_no_choice = LVS_WHOLE_FIRMWARE || !LVS_LVGL_FROM(9, 0);
    if (has_no_choice && lvs_check_format(asked.color_format)) asked.color_format = LVS_NATIVE_FORMAT;
    lvs_shared_divert(true);
    const char *problem = lvs_check_format(asked.color_format);
    if (!problem) problem = lvs_time_problem();
    if (!problem) problem = lvs_memory_reserve();
    if (problem || LVS_WHOLE_FIRMWARE) return problem;
    lv_init();
    return set_up();
}

void lvs_toolkit_draw(lvvsim_host_frame *frame)
{
    lvs_display_follow();
    if (!lvs_runtime_app_loops()) {
        lv_lock();
        lvs_keep_hooks();
        lv_refr_now(NULL);
        lv_unlock();
    }
    lvs_widgets_check();
    if (frame) *frame = lvs_display_frame();
}

#ifdef LVS_PLATFORM
static void count_timers(void)
{
    uint32_t count = 0;
    for (lv_timer_t *timer = lv_timer_get_next(NULL); timer; timer = lv_timer_get_next(timer)) count++;
    lvs_reply_open();
    lvs_unsigned("count", count);
    lvs_reply_close();
}
#endif

const lvs_command lvs_toolkit_commands[] = {{.name = "redraw_without", .run = lvs_cmd_redraw_without},
                                            {.name = "redraw", .run = lvs_cmd_redraw},
#ifdef LVS_PLATFORM
                                            {.name = "devices", .run = lvs_cmd_devices},
                                            {.name = "touch_route", .run = lvs_cmd_touch_route, .acts = true},
                                            {.name = "timers", .run = count_timers},
#endif
                                            {0}};

static const char *theme_in_use(void)
{
#if LV_USE_THEME_DEFAULT
    /* The default theme's only flag. */
    enum { DARK = 1 };
    const lv_theme_t *theme = lv_display_get_default()->theme;
    while (theme && theme != lv_theme_default_get()) theme = theme->parent;
    if (theme) return theme->flags & DARK ? "dark_theme" : "light_theme";
#endif
    return "other_theme";
}

void lvs_toolkit_introduce(void)
{
    lvs_string(NULL, theme_in_use());
    lvs_string(NULL, "break");
    if (lvs_display_is_apps()) lvs_string(NULL, "own_display");
    if (!lvs_memory_is_watched()) lvs_string(NULL, "unwatched");
#ifdef LVS_PLATFORM
    lvs_string(NULL, "platform");
    lvs_string(NULL, "counts_memory");
    lvs_string(NULL, "checks");
    /* The layers log too, whatever LVGL does. */
    if (LVS_WHOLE_FIRMWARE && !LV_USE_LOG) lvs_string(NULL, "logs");
#endif
}

static void release(void)
{
    lvs_shared_divert(false);
    lvs_display_stop();
    lvs_memory_stop();
    lvs_widgets_stop();
    lvs_stale_stop();
}

#ifdef __GLIBC__
static bool is_stopped;

/* The widgets lie in LvvSim's memory here, and the app's destructors, which run before this, may use them. */
static __attribute__((destructor(102))) void release_on_unload(void)
{
    if (is_stopped) release();
}
#endif

void lvs_toolkit_stop(bool dead)
{
    /* If all that LVGL holds goes with the library, it is not shut down. That spares the app's delete
     * callbacks, which firmware never runs and so rarely gets right. */
    bool self_contained = LVS_BUILT_IN_MALLOC;
#ifdef LVS_PLATFORM
    self_contained |= lvs_heap_is_own() || lvs_has_tasks();
#else
    self_contained &= LV_USE_OS == LV_OS_NONE;
#endif
    if (!dead && !self_contained && lv_is_initialized()) lvs_shut_down();
#ifdef __GLIBC__
    is_stopped = true;
#else
    release();
#endif
}
