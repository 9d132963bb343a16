/* Software timers. Their commands take effect at once, so none waits for room in the timer task's queue. */
#include "lvs_rtos.h"

static lvs_timer_service service = {.name = "Tmr Svc", .priority = configTIMER_TASK_PRIORITY};

struct tmrTimerControl {
    lvs_timer timer;
    const char *name;
    TickType_t period;
    bool reload;
    void *id;
    TimerCallbackFunction_t callback;
};

typedef struct {
    lvs_timer timer;
    PendedFunction_t function;
    void *first;
    uint32_t second;
} pended_call;

static void fire(lvs_timer *timer)
{
    ((TimerHandle_t)timer)->callback((TimerHandle_t)timer);
}

LVS_API TimerHandle_t xTimerCreate(const char *name, TickType_t period, BaseType_t reload, void *id,
                                   TimerCallbackFunction_t callback)
{
    configASSERT(period > 0);
    TimerHandle_t timer = lvs_heap_alloc(sizeof *timer, 0);
    *timer =
        (struct tmrTimerControl){{.service = &service, .fire = fire}, name, period, reload, id, callback};
    return timer;
}

LVS_API BaseType_t xTimerStart(TimerHandle_t timer, TickType_t ticks)
{
    LVS_REQUIRE(timer);
    (void)ticks;
    lvs_timer_start(&timer->timer, lvs_after_ticks(timer->period),
                    timer->reload ? timer->period * LVS_TICK : 0);
    return pdPASS;
}

LVS_API BaseType_t xTimerStop(TimerHandle_t timer, TickType_t ticks)
{
    LVS_REQUIRE(timer);
    (void)ticks;
    lvs_timer_stop(&timer->timer);
    return pdPASS;
}

LVS_API BaseType_t xTimerChangePeriod(TimerHandle_t timer, TickType_t period, TickType_t ticks)
{
    LVS_REQUIRE(timer);
    configASSERT(period > 0);
    timer->period = period;
    return xTimerStart(timer, ticks);
}

static void free_timer(void *timer, uint32_t unused)
{
    (void)unused;
    lvs_heap_free(timer);
}

LVS_API BaseType_t xTimerDelete(TimerHandle_t timer, TickType_t ticks)
{
    xTimerStop(timer, ticks);
    /* Later, because its own callback may delete it and go on using it. */
    return xTimerPendFunctionCall(free_timer, timer, 0, ticks);
}

LVS_API BaseType_t xTimerIsTimerActive(TimerHandle_t timer)
{
    LVS_REQUIRE(timer);
    lvs_poll();
    return timer->timer.active;
}

LVS_API void *pvTimerGetTimerID(TimerHandle_t timer)
{
    return timer->id;
}

LVS_API void vTimerSetTimerID(TimerHandle_t timer, void *id)
{
    timer->id = id;
}

LVS_API void vTimerSetReloadMode(TimerHandle_t timer, BaseType_t reload)
{
    timer->reload = reload;
    timer->timer.period = reload ? timer->period * LVS_TICK : 0;
}

LVS_API const char *pcTimerGetName(TimerHandle_t timer)
{
    return timer->name;
}

LVS_API TickType_t xTimerGetPeriod(TimerHandle_t timer)
{
    return timer->period;
}

LVS_API TickType_t xTimerGetExpiryTime(TimerHandle_t timer)
{
    return (TickType_t)(timer->timer.due / LVS_TICK);
}

static void run_pended(lvs_timer *timer)
{
    pended_call call = *(pended_call *)timer;
    lvs_heap_free(timer);
    call.function(call.first, call.second);
}

LVS_API BaseType_t xTimerPendFunctionCall(PendedFunction_t function, void *first, uint32_t second,
                                          TickType_t ticks)
{
    pended_call *call = lvs_heap_alloc(sizeof *call, 0);
    (void)ticks;
    *call = (pended_call){{.service = &service, .fire = run_pended}, function, first, second};
    lvs_timer_start(&call->timer, lvs_now(), 0);
    return pdPASS;
}
