/* esp_timer. */
#include "lvs_esp.h"

#include "../../kernel/lvs_interrupts.h"

#include "fallback/esp_timer.h"
#include "lvs_esp_stacks.h"

enum { SHORTEST_PERIOD = 50 };

/* The second stands in for the interrupt, so it goes before every task. */
static lvs_timer_service services[ESP_TIMER_MAX] = {
    [ESP_TIMER_TASK] = {.name = "esp_timer", .priority = 22},
    [ESP_TIMER_ISR] = {.name = "esp_timer_isr", .priority = configMAX_PRIORITIES}};

/* ESP-IDF starts it before the app. */
static bool is_initialised = true;

struct esp_timer {
    lvs_timer timer;
    esp_timer_cb_t callback;
    void *argument;
    bool skips;
};

LVS_API int64_t esp_timer_get_time(void)
{
    lvs_poll();
    return (int64_t)lvs_now();
}

/* ---- Firing ---- */

/* One that skips still makes up for a single period. When it is later than that, it counts anew from now. */
static void skip_missed(lvs_timer *timer)
{
    bool is_far_behind = timer->period && timer->due + timer->period <= lvs_now();
    if (is_far_behind) lvs_timer_start(timer, lvs_after(timer->period), timer->period);
}

static esp_timer_handle_t interrupting;

static void handle(lvs_interrupt *interrupt)
{
    (void)interrupt;
    interrupting->callback(interrupting->argument);
}

/* The kernel makes the task, with the first timer. */
static void give_stack(void)
{
    static bool is_given;
    if (!is_given) lvs_rtos_give_stack(lvs_current(), LVS_TIMER_STACK, "CONFIG_ESP_TIMER_TASK_STACK_SIZE");
    is_given = true;
}

static void fire(lvs_timer *timer)
{
    static lvs_interrupt alarm = {.handle = handle};
    esp_timer_handle_t own = (esp_timer_handle_t)timer;
    if (own->skips) skip_missed(timer);
    if (timer->service == &services[ESP_TIMER_ISR]) {
        interrupting = own;
        lvs_interrupt_raise(&alarm);
    } else {
        give_stack();
        own->callback(own->argument);
    }
}

/* Whatever the callback has woken runs next in any case. */
LVS_API void esp_timer_isr_dispatch_need_yield(void)
{
    if (!lvs_in_interrupt())
        lvs_fail_as(LVS_FAILURE_ASSERT, "%s is only for callbacks with ESP_TIMER_ISR", __func__);
}

/* ---- A timer's life ---- */

LVS_API esp_err_t esp_timer_create(const esp_timer_create_args_t *arguments, esp_timer_handle_t *created)
{
    if (!is_initialised) return ESP_ERR_INVALID_STATE;
    if (!arguments || !arguments->callback || !created) return ESP_ERR_INVALID_ARG;
    if ((unsigned)arguments->dispatch_method >= ESP_TIMER_MAX) return ESP_ERR_INVALID_ARG;
    esp_timer_handle_t timer = lvs_rtos_new(__func__, sizeof *timer);
    if (!timer) return ESP_ERR_NO_MEM;
    *created = timer;
    **created = (struct esp_timer){.timer = {.service = &services[arguments->dispatch_method], .fire = fire},
                                   .callback = arguments->callback,
                                   .argument = arguments->arg,
                                   .skips = arguments->skip_unhandled_events};
    return ESP_OK;
}

static esp_err_t check(esp_timer_handle_t timer, bool active)
{
    if (!timer) return ESP_ERR_INVALID_ARG;
    return is_initialised && timer->timer.active == active ? ESP_OK : ESP_ERR_INVALID_STATE;
}

static esp_err_t start(esp_timer_handle_t timer, bool active, uint64_t microseconds, bool repeats)
{
    esp_err_t error = check(timer, active);
    if (error) return error;
    if (repeats) microseconds = LVS_MAX(microseconds, SHORTEST_PERIOD);
    /* A negative time wraps round, and gives an alarm in the past. */
    lvs_time due = lvs_now() + microseconds;
    lvs_timer_start(&timer->timer, due > INT64_MAX ? LVS_FOREVER : due, repeats ? microseconds : 0);
    return ESP_OK;
}

LVS_API esp_err_t esp_timer_start_once(esp_timer_handle_t timer, uint64_t microseconds)
{
    return start(timer, false, microseconds, false);
}

LVS_API esp_err_t esp_timer_start_periodic(esp_timer_handle_t timer, uint64_t microseconds)
{
    return start(timer, false, microseconds, true);
}

LVS_API esp_err_t esp_timer_restart(esp_timer_handle_t timer, uint64_t microseconds)
{
    return start(timer, true, microseconds, timer && timer->timer.period);
}

LVS_API esp_err_t esp_timer_stop(esp_timer_handle_t timer)
{
    esp_err_t error = check(timer, true);
    if (!error) lvs_timer_stop(&timer->timer);
    return error;
}

static void release(lvs_timer *timer)
{
    lvs_heap_free(timer);
}

/* The timers' task frees it, so a callback that deletes its timer may still use the handle. */
LVS_API esp_err_t esp_timer_delete(esp_timer_handle_t timer)
{
    if (!timer) return ESP_ERR_INVALID_ARG;
    if (timer->timer.active) return ESP_ERR_INVALID_STATE;
    timer->timer.service = &services[ESP_TIMER_TASK];
    timer->timer.fire = release;
    lvs_timer_start(&timer->timer, lvs_now(), 0);
    return ESP_OK;
}

/* ---- Asking ---- */

static uint64_t period_of(esp_timer_handle_t timer)
{
    return timer->timer.active ? timer->timer.period : 0;
}

LVS_API bool esp_timer_is_active(esp_timer_handle_t timer)
{
    lvs_poll();
    return timer && timer->timer.active;
}

LVS_API esp_err_t esp_timer_get_period(esp_timer_handle_t timer, uint64_t *period)
{
    if (!timer || !period) return ESP_ERR_INVALID_ARG;
    *period = period_of(timer);
    return ESP_OK;
}

LVS_API esp_err_t esp_timer_get_expiry_time(esp_timer_handle_t timer, uint64_t *expiry)
{
    if (!timer || !expiry) return ESP_ERR_INVALID_ARG;
    if (period_of(timer)) return ESP_ERR_NOT_SUPPORTED;
    *expiry = timer->timer.active ? timer->timer.due : 0;
    return ESP_OK;
}

static int64_t next_alarm(bool counts_skipping)
{
    lvs_time next = INT64_MAX;
    for (size_t i = 0; i < LVS_COUNT(services); i++) {
        for (const lvs_timer *timer = services[i].first; timer; timer = timer->next) {
            if (counts_skipping || !((const struct esp_timer *)timer)->skips)
                next = LVS_MIN(next, timer->due);
        }
    }
    return (int64_t)next;
}

LVS_API int64_t esp_timer_get_next_alarm(void)
{
    return next_alarm(true);
}

LVS_API int64_t esp_timer_get_next_alarm_for_wake_up(void)
{
    return next_alarm(false);
}

LVS_API esp_err_t esp_timer_dump(FILE *stream)
{
    if (!stream) return ESP_OK;
    (void)fprintf(stream, "Timer stats:\n%-22s%-12s%s\n", "Name", "Period", "Alarm");
    for (size_t i = 0; i < LVS_COUNT(services); i++) {
        for (const lvs_timer *timer = services[i].first; timer; timer = timer->next) {
            (void)fprintf(stream, "timer@%-16p%-12llu%llu\n", (const void *)timer,
                          (unsigned long long)timer->period, (unsigned long long)timer->due);
        }
    }
    return ESP_OK;
}

/* ---- The whole ---- */

LVS_API esp_err_t esp_timer_early_init(void)
{
    return ESP_OK;
}

LVS_API esp_err_t esp_timer_init(void)
{
    if (is_initialised) return ESP_ERR_INVALID_STATE;
    is_initialised = true;
    return ESP_OK;
}

LVS_API esp_err_t esp_timer_deinit(void)
{
    bool is_in_use = services[ESP_TIMER_TASK].first || services[ESP_TIMER_ISR].first;
    if (!is_initialised || is_in_use) return ESP_ERR_INVALID_STATE;
    is_initialised = false;
    return ESP_OK;
}
