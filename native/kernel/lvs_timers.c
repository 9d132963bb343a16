#include "lvs_timers.h"

#include "lvs_waiting.h"

static void enlist(lvs_timer *timer)
{
    lvs_timer **link = &timer->service->first;
    while (*link && (*link)->due <= timer->due) link = &(*link)->next;
    timer->next = *link;
    timer->active = true;
    *link = timer;
}

void lvs_timer_stop(lvs_timer *timer)
{
    if (!timer->active) return;
    lvs_timer **link = &timer->service->first;
    while (*link != timer) link = &(*link)->next;
    *link = timer->next;
    timer->active = false;
}

/* After a skip in time it fires once, as LVGL's timers do. */
lvs_time lvs_timer_next_due(const lvs_timer *timer)
{
    lvs_time dropped_to = LVS_MAX(lvs_clock_skipped_to(), timer->due);
    return timer->due + ((dropped_to - timer->due) / timer->period + 1) * timer->period;
}

static void serve(void *argument)
{
    lvs_timer_service *service = argument;
    for (;;) {
        lvs_timer *timer = service->first;
        if (!timer || timer->due > lvs_now()) {
            lvs_wait(service, "its next timer", timer ? timer->due : LVS_FOREVER);
            continue;
        }
        lvs_timer_stop(timer);
        if (timer->period) {
            timer->due = lvs_timer_next_due(timer);
            enlist(timer);
        }
        timer->fire(timer);
        lvs_poll();
    }
}

void lvs_timer_start(lvs_timer *timer, lvs_time due, lvs_time period)
{
    lvs_timer_service *service = timer->service;
    lvs_timer_stop(timer);
    timer->due = due;
    timer->period = period;
    enlist(timer);
    if (!service->task) service->task = lvs_task_create(service->name, service->priority, serve, service);
    lvs_wake(service);
}
