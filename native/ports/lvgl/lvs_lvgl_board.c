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
