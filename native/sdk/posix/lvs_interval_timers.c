/* POSIX timers that call a function, on the virtual clock. Those that send a signal stay the system's. */
#include "lvs_posix.h"

#include "../../world/outside/lvs_outside.h"

#include <signal.h>

typedef struct interval_timer {
    lvs_timer timer;
    struct interval_timer *next;
    clockid_t clock;
    void (*callback)(union sigval);
    union sigval argument;
} interval_timer;

static lvs_timer_service service = {.name = "POSIX timers", .priority = LVS_NORMAL_PRIORITY};
static interval_timer *timers;

static void fire(lvs_timer *timer)
{
    const interval_timer *own = (interval_timer *)timer;
    own->callback(own->argument);
}

/* The place in the list that points at the timer. It holds NULL for one of the system's. */
static interval_timer **link_to(timer_t id)
{
    interval_timer **link = &timers;
    while (*link && *link != id) link = &(*link)->next;
    return link;
}

static struct timespec as_timespec(lvs_time span)
{
    return (struct timespec){(time_t)(span / LVS_SECOND), (long)(span % LVS_SECOND * 1000)};
}

static struct itimerspec setting_of(const lvs_timer *timer)
{
    if (!timer->active) return (struct itimerspec){{0, 0}, {0, 0}};
    /* Zero would say that it is stopped. */
    lvs_time left = timer->due > lvs_now() ? timer->due - lvs_now() : 1;
    return (struct itimerspec){.it_interval = as_timespec(timer->period), .it_value = as_timespec(left)};
}

static bool is_valid(const struct timespec *time)
{
    return time->tv_sec >= 0 && time->tv_nsec >= 0 && time->tv_nsec < 1000000000;
}

LVS_API int timer_create(clockid_t clock, struct sigevent *event, timer_t *id)
{
    if (!event || event->sigev_notify != SIGEV_THREAD) {
        lvs_outside_acts("calls", "timer_create");
        return LVS_LIBC(timer_create)(clock, event, id);
    }
    interval_timer *own = lvs_heap_zeroed(sizeof *own);
    *own = (interval_timer){
        {.service = &service, .fire = fire}, timers, clock, event->sigev_notify_function, event->sigev_value};
    timers = own;
    *id = own;
    return 0;
}

LVS_API int timer_settime(timer_t id, int flags, const struct itimerspec *wanted, struct itimerspec *before)
{
    interval_timer *own = *link_to(id);
    if (!own) return LVS_LIBC(timer_settime)(id, flags, wanted, before);
    if (!is_valid(&wanted->it_value) || !is_valid(&wanted->it_interval)) return lvs_error(EINVAL);
    if (before) *before = setting_of(&own->timer);
    lvs_timer_stop(&own->timer);
    if (!wanted->it_value.tv_sec && !wanted->it_value.tv_nsec) return 0;
    lvs_time due = flags & TIMER_ABSTIME ? lvs_deadline_on(own->clock, &wanted->it_value)
                                         : lvs_after(lvs_span(&wanted->it_value));
    lvs_timer_start(&own->timer, due, lvs_span(&wanted->it_interval));
    return 0;
}

LVS_API int timer_gettime(timer_t id, struct itimerspec *setting)
{
    const interval_timer *own = *link_to(id);
    if (!own) return LVS_LIBC(timer_gettime)(id, setting);
    *setting = setting_of(&own->timer);
    return 0;
}

LVS_API int timer_getoverrun(timer_t id)
{
    return *link_to(id) ? 0 : LVS_LIBC(timer_getoverrun)(id);
}

LVS_API int timer_delete(timer_t id)
{
    interval_timer **link = link_to(id);
    interval_timer *own = *link;
    if (!own) return LVS_LIBC(timer_delete)(id);
    lvs_timer_stop(&own->timer);
    *link = own->next;
    lvs_heap_free(own);
    return 0;
}
