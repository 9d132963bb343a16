/* Software timers. A command takes effect when the timer task reads it from its queue. */
#include "lvs_rtos_queue.h"

struct tmrTimerControl {
    lvs_timer timer;
    const char *name;
    void *id;
    TimerCallbackFunction_t callback;
    TickType_t period;
    bool reloads, is_active, is_static;
};

LVS_FITS(struct tmrTimerControl, StaticTimer_t);

typedef struct command {
    void (*obey)(const struct command *order);
    TimerHandle_t timer;
    /* The tick in which it was given. */
    lvs_time given;
    /* A new period, or the second argument of a pended function. */
    uint32_t number;
    PendedFunction_t function;
    void *argument;
} command;

static lvs_timer_service service;
static QueueHandle_t commands;

/* ---- The timer task ---- */

/* Calls back for the timer's expiry, and at once for each later one that has passed too. */
static void expire(TimerHandle_t timer)
{
    lvs_time now = lvs_now();
    lvs_timer_stop(&timer->timer);
    if (timer->reloads) {
        timer->timer.period = timer->period * LVS_TICK;
        while ((timer->timer.due = lvs_timer_next_due(&timer->timer)) <= now) timer->callback(timer);
        lvs_timer_start(&timer->timer, timer->timer.due, 0);
    } else {
        timer->is_active = false;
    }
    timer->callback(timer);
}

static void start_from(TimerHandle_t timer, lvs_time start)
{
    timer->is_active = true;
    lvs_timer_start(&timer->timer, start + timer->period * LVS_TICK, 0);
    if (timer->timer.due <= lvs_now()) expire(timer);
}

static void start(const command *order)
{
    start_from(order->timer, order->given);
}

static void change_period(const command *order)
{
    order->timer->period = order->number;
    start_from(order->timer, lvs_after_ticks(0));
}

static void stop(const command *order)
{
    order->timer->is_active = false;
    lvs_timer_stop(&order->timer->timer);
}

static void destroy(const command *order)
{
    stop(order);
    if (!order->timer->is_static) lvs_heap_free(order->timer);
}

static void call_pended(const command *order)
{
    order->function(order->argument, order->number);
}

static void serve(void *unused)
{
    (void)unused;
#if configUSE_DAEMON_TASK_STARTUP_HOOK
    vApplicationDaemonTaskStartupHook();
#endif
    for (;;) {
        lvs_time due = service.first ? service.first->due : LVS_FOREVER;
        if (due <= lvs_now()) {
            expire((TimerHandle_t)service.first);
        } else if (commands->count) {
            lvs_yield();
        } else {
            lvs_wait(&commands->count, "its next timer", due);
        }
        for (command order; xQueueReceive(commands, &order, 0);) order.obey(&order);
    }
}

/* Not at boot, so that an app which uses no timers has no such task. */
static void start_timer_task(void)
{
    static StaticQueue_t memory;
    static command storage[configTIMER_QUEUE_LENGTH];
    if (commands) return;
    commands = xQueueCreateStatic(LVS_COUNT(storage), sizeof(command), (uint8_t *)storage, &memory);
    service.task = lvs_task_create(configTIMER_SERVICE_TASK_NAME, configTIMER_TASK_PRIORITY, serve, NULL);
#ifdef configTIMER_TASK_STACK_DEPTH
    lvs_rtos_give_stack(service.task, configTIMER_TASK_STACK_DEPTH, "configTIMER_TASK_STACK_DEPTH");
#endif
    /* It must be waiting when the first command comes, as if it had been there from the start. */
    lvs_reschedule();
}

LVS_API TaskHandle_t xTimerGetTimerDaemonTaskHandle(void)
{
    start_timer_task();
    return (TaskHandle_t)service.task;
}

/* ---- Commands ---- */

/* On a device the timer task may have been running beside the caller. */
static void let_timer_task_catch_up(void)
{
    if (!commands || !commands->count || lvs_current() == service.task) return;
    if (lvs_rtos_must_share() && lvs_task_state_of(service.task) == LVS_TASK_READY) lvs_go_last();
}

static BaseType_t send(command order, TickType_t ticks)
{
    start_timer_task();
    if (commands->count == commands->length) let_timer_task_catch_up();
    order.given = lvs_after_ticks(0);
    bool may_wait = xTaskGetSchedulerState() == taskSCHEDULER_RUNNING;
    return xQueueSend(commands, &order, may_wait ? ticks : 0);
}

LVS_API BaseType_t xTimerStart(TimerHandle_t timer, TickType_t ticks)
{
    LVS_REQUIRE(timer);
    LVS_ONLY_IN_TASKS("xTimerStart");
    return send((command){.obey = start, .timer = timer}, ticks);
}

LVS_API BaseType_t xTimerStop(TimerHandle_t timer, TickType_t ticks)
{
    LVS_REQUIRE(timer);
    LVS_ONLY_IN_TASKS("xTimerStop");
    return send((command){.obey = stop, .timer = timer}, ticks);
}

static void check_period(TickType_t period)
{
    LVS_ASSERT(period, "a timer was given a period of 0 ticks; a tick is %u ms",
               (unsigned)portTICK_PERIOD_MS);
}

LVS_API BaseType_t xTimerChangePeriod(TimerHandle_t timer, TickType_t period, TickType_t ticks)
{
    LVS_REQUIRE(timer);
    check_period(period);
    LVS_ONLY_IN_TASKS("xTimerChangePeriod");
    return send((command){.obey = change_period, .timer = timer, .number = period}, ticks);
}

LVS_API BaseType_t xTimerDelete(TimerHandle_t timer, TickType_t ticks)
{
    LVS_REQUIRE(timer);
    return send((command){.obey = destroy, .timer = timer}, ticks);
}

LVS_API BaseType_t xTimerPendFunctionCall(PendedFunction_t function, void *first, uint32_t second,
                                          TickType_t ticks)
{
    LVS_ONLY_IN_TASKS("xTimerPendFunctionCall");
    lvs_rtos_may_block(ticks, "a timeout");
    return send((command){.obey = call_pended, .function = function, .argument = first, .number = second},
                ticks);
}

/* ---- A timer's properties ---- */

static TimerHandle_t set_up(void *memory, const char *name, TickType_t period, bool reloads, void *id,
                            TimerCallbackFunction_t callback)
{
    check_period(period);
    TimerHandle_t timer = memory;
    *timer = (struct tmrTimerControl){.timer.service = &service,
                                      .name = name,
                                      .id = id,
                                      .callback = callback,
                                      .period = period,
                                      .reloads = reloads};
    return timer;
}

LVS_API TimerHandle_t xTimerCreate(const char *name, TickType_t period, BaseType_t reload, void *id,
                                   TimerCallbackFunction_t callback)
{
    void *memory = lvs_rtos_new(__func__, sizeof(struct tmrTimerControl));
    return memory ? set_up(memory, name, period, reload, id, callback) : NULL;
}

LVS_API TimerHandle_t xTimerCreateStatic(const char *name, TickType_t period, BaseType_t reload, void *id,
                                         TimerCallbackFunction_t callback, StaticTimer_t *memory)
{
    LVS_REQUIRE(memory);
    TimerHandle_t timer = set_up(memory, name, period, reload, id, callback);
    timer->is_static = true;
    return timer;
}

LVS_API BaseType_t xTimerGetStaticBuffer(TimerHandle_t timer, StaticTimer_t **memory)
{
    if (timer->is_static) *memory = (StaticTimer_t *)timer;
    return timer->is_static;
}

LVS_API BaseType_t xTimerIsTimerActive(TimerHandle_t timer)
{
    LVS_REQUIRE(timer);
    lvs_poll();
    let_timer_task_catch_up();
    return timer->is_active;
}

LVS_API void *pvTimerGetTimerID(TimerHandle_t timer)
{
    LVS_REQUIRE(timer);
    return timer->id;
}

LVS_API void vTimerSetTimerID(TimerHandle_t timer, void *id)
{
    LVS_REQUIRE(timer);
    timer->id = id;
}

LVS_API void vTimerSetReloadMode(TimerHandle_t timer, BaseType_t reload)
{
    LVS_REQUIRE(timer);
    timer->reloads = reload;
}

LVS_API BaseType_t xTimerGetReloadMode(TimerHandle_t timer)
{
    LVS_REQUIRE(timer);
    return timer->reloads;
}

LVS_API const char *pcTimerGetName(TimerHandle_t timer)
{
    LVS_REQUIRE(timer);
    return timer->name;
}

LVS_API TickType_t xTimerGetPeriod(TimerHandle_t timer)
{
    LVS_REQUIRE(timer);
    let_timer_task_catch_up();
    return timer->period;
}

LVS_API TickType_t xTimerGetExpiryTime(TimerHandle_t timer)
{
    LVS_REQUIRE(timer);
    let_timer_task_catch_up();
    return lvs_tick_count_at(timer->timer.due);
}
