/* Joins the loop in which an app runs LVGL's timers. Input reaches the app there, on its own task and under
 * its own locks. */
#include "lvs_host_checks.h"

uint32_t LVS_REAL(lv_timer_handler)(void);

/* On FreeRTOS, LVGL 9.2 takes its lock in a way that does not nest, and the agent and the timers take it. */
#if LVGL_VERSION_MAJOR == 9 && LVGL_VERSION_MINOR == 2 && LV_USE_OS == LV_OS_FREERTOS
#define LOCK_NESTS false
#else
#define LOCK_NESTS true
#endif

#define HAS_LOCK (LVS_LVGL_FROM(9, 2) && LV_USE_OS != LV_OS_NONE)

#if !LVS_CLOCK_IS_COMPILED_IN
void LVS_WRAPPED(lv_tick_inc)(uint32_t ms)
{
    lvs_tick_fed(ms, __builtin_return_address(0));
    lvs_turn_tick(ms);
}
#endif

static void note_turn(int change)
{
    if (!LOCK_NESTS) lv_lock();
    if (HAS_LOCK && change > 0) lvs_sharing_name_lock(LVS_TOOLKIT_LOCK);
    lvs_sharing_turn(change);
    if (!LOCK_NESTS) lv_unlock();
}

uint32_t LVS_WRAPPED(lv_timer_handler)(void)
{
    if (lvs_is_foreign() || !lv_is_initialized()) return LVS_REAL(lv_timer_handler)();
    lvs_turn_idle();
    lvs_tick_look_at_clock();
    if (LOCK_NESTS) lv_lock();
    note_turn(1);
    lvs_turn_nest(1);
    lvs_loans_look(LVS_AT_START_OF_TURN);
    lvs_display_follow();
    bool is_acting = lvs_turn_serve();
    uint32_t until_next = LVS_REAL(lv_timer_handler)();
    lvs_loans_look(LVS_AT_END_OF_TURN);
    lvs_turn_nest(-1);
    note_turn(-1);
    if (LOCK_NESTS) lv_unlock();
    /* A loop that sleeps for as long as LVGL says then keeps a gesture's timing. */
    return is_acting ? LV_MIN(until_next, 1) : until_next;
}

#if !LVS_PERIOD_HELPERS_ARE_INLINE
/* The next two call lv_timer_handler from within its own file, where the linker cannot come between. */
uint32_t LVS_WRAPPED(lv_timer_handler_run_in_period)(uint32_t period)
{
    static uint32_t last;
    lvs_turn_idle();
    if (lv_tick_elaps(last) < period) return 1;
    last = lv_tick_get();
    lvs_turn_begin_anew();
    return lv_timer_handler();
}

void LVS_WRAPPED(lv_timer_periodic_handler)(void)
{
    /* Running the timers early does nothing that was not due. */
    lv_timer_handler();
}
#endif

void lvs_toolkit_rouse(void)
{
#if LVS_LVGL_FROM(9, 0)
    const lv_timer_state_t *timers = &LV_GLOBAL_DEFAULT()->timer_state;
    if (timers->resume_cb) timers->resume_cb(timers->resume_data);
#endif
}
