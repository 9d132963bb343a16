/* Puts LVGL on the virtual clock, and runs its timers or joins the app's loop that does. */
#include "lvs_host_lvgl.h"

#ifdef LVS_PLATFORM
void LVS_REAL(lv_tick_inc)(uint32_t ms);
uint32_t LVS_REAL(lv_timer_handler)(void);
#define ADVANCE_TICK LVS_REAL(lv_tick_inc)
#else
#define ADVANCE_TICK lv_tick_inc
#endif

void lvs_toolkit_tick(uint32_t ms)
{
    ADVANCE_TICK(ms);
}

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

void lvs_time_start(void)
{
    lvs_keep_hooks();
#ifdef LVS_PLATFORM
    /* Firmware compares LVGL's ticks with its own uptime. */
    ADVANCE_TICK((uint32_t)(lvs_now() / LVS_MS) - lv_tick_get());
#endif
}

static void run_timers(void)
{
    lvs_keep_hooks();
#ifdef LVS_PLATFORM
    lvs_turn_nest(1);
    LVS_REAL(lv_timer_handler)();
    lvs_app_tick();
    lvs_turn_nest(-1);
#else
    lv_timer_handler();
    lvs_app_tick();
#endif
}

void lvs_toolkit_step(void)
{
    lvs_runtime_pass(1);
    if (!lvs_runtime_app_loops()) run_timers();
}

void lvs_port_skip(uint32_t ms)
{
    lvs_runtime_jump(ms);
    /* In the app's loop, its own call of the timers comes next. */
    if (lvs_runtime_app_loops()) return;
    lvs_runtime_pass(0);
    run_timers();
    lvs_toolkit_draw(NULL);
}

#ifdef LVS_WRAP

void LVS_WRAPPED(lv_tick_set_cb)(lv_tick_get_cb_t callback)
{
    (void)callback;
}

void LVS_WRAPPED(lv_delay_set_cb)(lv_delay_cb_t callback)
{
    (void)callback;
}

#if LV_USE_LOG
void LVS_WRAPPED(lv_log_register_print_cb)(lv_log_print_g_cb_t printer)
{
    LV_GLOBAL_DEFAULT()->custom_log_print_cb = printer;
    lvs_hook_log();
}
#endif

#endif
