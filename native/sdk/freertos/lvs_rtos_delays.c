/* The tick count, delays and timeouts. */
#include "lvs_rtos.h"

LVS_API TickType_t xTaskGetTickCount(void)
{
    lvs_poll();
    return lvs_tick_count_at(lvs_now());
}

LVS_API void vTaskDelay(TickType_t ticks)
{
    lvs_rtos_may_block(ticks, "a delay");
    if (!ticks) {
        lvs_yield();
    } else if (lvs_critical(0) && !lvs_is_foreign()) {
        /* The switch is an interrupt, so the task runs on to the end of the section. */
        lvs_rtos_task_of(NULL)->owed_delay = lvs_after_ticks(ticks);
        lvs_poll();
    } else {
        lvs_wait(NULL, NULL, lvs_after_ticks(ticks));
    }
}

LVS_API BaseType_t xTaskDelayUntil(TickType_t *previous, TickType_t period)
{
    LVS_REQUIRE(previous);
    LVS_ASSERT(period, "xTaskDelayUntil was given a period of 0 ticks; a tick is %u ms",
               (unsigned)portTICK_PERIOD_MS);
    lvs_rtos_may_block(true, "a delay");
    TickType_t elapsed = xTaskGetTickCount() - *previous;
    *previous += period;
    vTaskDelay(elapsed < period ? period - elapsed : 0);
    return elapsed < period;
}

LVS_API BaseType_t xTaskAbortDelay(TaskHandle_t task)
{
    LVS_REQUIRE(task);
    if (!lvs_abort_wait(lvs_task_of(task))) return pdFAIL;
    lvs_rtos_task_of(task)->is_disturbed = true;
    lvs_reschedule();
    return pdPASS;
}

LVS_API void vTaskSetTimeOutState(TimeOut_t *timeout)
{
    timeout->xTimeOnEntering = xTaskGetTickCount();
}

LVS_API BaseType_t xTaskCheckForTimeOut(TimeOut_t *timeout, TickType_t *ticks_left)
{
    if (*ticks_left == portMAX_DELAY) return pdFALSE;
    TickType_t elapsed = xTaskGetTickCount() - timeout->xTimeOnEntering;
    *ticks_left -= LVS_MIN(elapsed, *ticks_left);
    timeout->xTimeOnEntering += elapsed;
    return *ticks_left == 0;
}
