/* Reading the time, waiting, and holding other tasks off. */
#include "../posix/lvs_posix.h"

#include <Arduino.h>

LVS_API unsigned long millis(void)
{
    lvs_poll();
    return (uint32_t)(lvs_now() / LVS_MS);
}

LVS_API unsigned long micros(void)
{
    lvs_poll();
    return (uint32_t)lvs_now();
}

LVS_API void delay(uint32_t ms)
{
#ifdef LVS_LAYER_ESP_IDF
    /* It ends on a tick, and so may be shorter than asked. */
    vTaskDelay(ms / portTICK_PERIOD_MS);
#else
    lvs_sleep(ms * LVS_MS);
#endif
}

LVS_API void delayMicroseconds(uint32_t microseconds)
{
    lvs_spin(microseconds);
    /* A wait of no length may be all that a loop does. */
    if (!microseconds) lvs_poll();
}

LVS_API void yield(void)
{
    lvs_yield();
}

void lvs_arduino_hold_interrupts(bool holds)
{
    static const char key = 0;
    bool *is_holding = lvs_local_memory(lvs_current(), &key, sizeof *is_holding);
    if (*is_holding == holds) return;
    *is_holding = holds;
    if (!lvs_critical(holds ? 1 : -1)) lvs_reschedule();
}
