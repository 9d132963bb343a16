/* Puts LVGL on the virtual clock, and runs its timers or joins the app's loop that does. */
#include "lvs_host_lvgl.h"

#ifdef LVS_PLATFORM
#include "lvs_host_checks.h"

void LVS_REAL(lv_tick_inc)(uint32_t ms);
uint32_t LVS_REAL(lv_timer_handler)(void);
#endif

/* How long LVGL's tick has stood still. */
static uint32_t stopped_ms;

uint32_t lvs_time_now(void)
{
    return lv_tick_get() + stopped_ms;
}

#if LVS_CLOCK_IS_COMPILED_IN

static uint32_t ticks;

void lvs_toolkit_tick(uint32_t ms)
{
    ticks += ms;
}

#ifdef LVS_WRAP
uint32_t LVS_WRAPPED(lv_tick_get)(void)
{
    return ticks;
}

uint32_t LVS_WRAPPED(lv_tick_elaps)(uint32_t since)
{
    return ticks - since;
}
#endif

const char *lvs_time_problem(void)
{
    /* LVGL stamps this with its own call of the clock, unless the wrappers get that. */
    lv_timer_t probe = {0};
    ticks = 1;
    lv_timer_reset(&probe);
    ticks = 0;
    return probe.last_run == 1
               ? NULL
               : "with LV_TICK_CUSTOM, virtual time needs a static LVGL and a GNU-style linker";
}

#else

#ifdef LVS_PLATFORM
/* The app has called lv_tick_set_cb, so on a board its tick goes on when the tick's timer stops. */
static bool has_own_clock;
#endif

void lvs_toolkit_tick(uint32_t ms)
{
#ifdef LVS_PLATFORM
    if (lvs_tick_is_stopped() && !has_own_clock) {
        stopped_ms += ms;
    } else {
        LVS_REAL(lv_tick_inc)(ms);
    }
#else
    lv_tick_inc(ms);
#endif
}

const char *lvs_time_problem(void)
{
    return NULL;
}

#endif

#if LVS_LVGL_FROM(9, 0)

static void delay(uint32_t ms)
{
#ifdef LVS_PLATFORM
    lvs_sleep(ms * LVS_MS);
#else
    lvs_runtime_pass(ms);
#endif
}

/* With the linker's help the app's own clock and log never get in; without it they are put out again here. */
void lvs_keep_hooks(void)
{
    LV_GLOBAL_DEFAULT()->tick_state.tick_get_cb = NULL;
    LV_GLOBAL_DEFAULT()->tick_state.delay_cb = delay;
    lvs_hook_log();
}

#ifdef LVS_WRAP
void LVS_WRAPPED(lv_tick_set_cb)(lv_tick_get_cb_t callback)
{
#ifdef LVS_PLATFORM
    has_own_clock = callback != NULL;
    lvs_tick_clock_set(callback, __builtin_return_address(0));
#else
    (void)callback;
#endif
}

void LVS_WRAPPED(lv_delay_set_cb)(lv_delay_cb_t callback)
{
    (void)callback;
}
#endif

#else

void lvs_keep_hooks(void)
{
    lvs_hook_log();
}

#endif

void lvs_time_start(void)
{
    lvs_keep_hooks();
#ifdef LVS_PLATFORM
    /* Firmware compares LVGL's ticks with its own uptime. */
    lvs_toolkit_tick((uint32_t)(lvs_now() / LVS_MS) - lvs_time_now());
#endif
}

/* Returns the milliseconds until the next timer is due. */
static uint32_t run_timers(void)
{
    lvs_keep_hooks();
#ifdef LVS_PLATFORM
    lvs_turn_nest(1);
    lvs_loans_look(LVS_AT_START_OF_TURN);
    uint32_t until_next = LVS_REAL(lv_timer_handler)();
    lvs_loans_look(LVS_AT_END_OF_TURN);
    lvs_app_tick();
    lvs_turn_nest(-1);
#else
    uint32_t until_next = lv_timer_handler();
    lvs_app_tick();
#endif
    return until_next;
}

uint32_t lvs_toolkit_step(void)
{
    lvs_runtime_pass(1);
    if (lvs_runtime_app_loops()) return UINT32_MAX;
    uint32_t until_next = run_timers();
    return until_next && !lvs_app_has_tick() ? until_next - 1 : 0;
}

void lvs_toolkit_skip(uint32_t ms)
{
    lvs_runtime_jump(ms);
    /* In the app's loop, its own call of the timers comes next. */
    if (lvs_runtime_app_loops()) return;
    lvs_runtime_pass(0);
    run_timers();
    lvs_toolkit_draw(NULL);
}
