/* What differs on a board: other threads run beside the agent, and logs wait to be fetched. */
#include "lvs_lvgl.h"

void lvs_port_lock(bool on)
{
    if (LV_USE_OS == LV_OS_NONE) return;
    if (on) {
        lv_lock();
    } else {
        lv_unlock();
    }
}

bool lvs_port_free_memory(uint32_t *bytes)
{
#if LVS_BUILT_IN_MALLOC
    lv_mem_monitor_t monitor;
    lv_mem_monitor(&monitor);
    *bytes = (uint32_t)monitor.free_size;
    return true;
#else
    *bytes = 0;
    return false;
#endif
}

void lvs_device_log(const char *text, bool is_assert)
{
    lvs_log(text);
    /* The firmware halts next, so nobody could fetch this line. */
    if (is_assert) lvs_send_aside(text);
}

static void on_timer(lv_timer_t *timer)
{
    (void)timer;
    lvvsim_poll();
}

void lvvsim_start_timer(void)
{
    /* Looked for rather than remembered, because lv_deinit deletes it. */
    lvs_port_lock(true);
    lv_timer_t *timer = lv_timer_get_next(NULL);
    while (timer && timer->timer_cb != on_timer) timer = lv_timer_get_next(timer);
    if (!timer) lv_timer_create(on_timer, LVVSIM_POLL_MS, NULL);
    lvs_port_lock(false);
}
