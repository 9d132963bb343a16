/* The timers of timer_create. */
#include "lvs_intervals.h"

#include <limits.h>

typedef struct interval_timer {
    lvs_interval interval;
    struct interval_timer *next;
    struct sigevent event;
    int number, overruns;
} interval_timer;

static interval_timer *timers;

/* ---- Each call gets a thread, so a slow one holds up no other. An idle thread is used again. ---- */

/* Further calls queue, or a quick timer whose callback waits would use up the app's tasks. */
enum { MAX_CALLERS = 32 };

typedef struct call {
    struct call *next;
    void (*callback)(union sigval);
    union sigval argument;
} call;

static call *first_call, **end_of_calls = &first_call;
static unsigned caller_count, unfinished_count;

/* A callback may end its thread. */
static void count_out(void *unused)
{
    (void)unused;
    caller_count--;
    unfinished_count--;
}

static void make_calls(void *unused)
{
    (void)unused;
    *lvs_local_of(lvs_current(), &caller_count) = (lvs_local){&caller_count, count_out};
    for (;;) {
        while (!first_call) lvs_wait(&first_call, "its next timer", LVS_FOREVER);
        call taken = *first_call;
        lvs_heap_free(first_call);
        first_call = taken.next;
        if (!first_call) end_of_calls = &first_call;
        taken.callback(taken.argument);
        unfinished_count--;
    }
}

static void call_on_thread(const struct sigevent *event)
{
    call *added = lvs_heap_alloc(sizeof *added, 0);
    *added = (call){NULL, event->sigev_notify_function, event->sigev_value};
    *end_of_calls = added;
    end_of_calls = &added->next;
    if (++unfinished_count > caller_count && caller_count < MAX_CALLERS) {
        caller_count++;
        lvs_task_create("POSIX timer", LVS_NORMAL_PRIORITY, make_calls, NULL);
    } else {
        lvs_wake_one(&first_call);
    }
}

/* ---- Timers ---- */

static void expire(lvs_interval *interval, uint64_t count)
{
    interval_timer *own = (interval_timer *)interval;
    own->overruns = (int)LVS_MIN(count - 1, INT_MAX);
    if (own->event.sigev_notify == SIGEV_THREAD) {
        call_on_thread(&own->event);
        return;
    }
    siginfo_t signal = {.si_signo = own->event.sigev_signo, .si_code = SI_TIMER};
    signal.si_value = own->event.sigev_value;
    signal.si_timerid = own->number;
    signal.si_overrun = own->overruns;
    lvs_raise(&signal, &own->overruns);
}

/* The place in the list that points at the timer. It holds NULL if there is none. */
static interval_timer **link_to(timer_t id)
{
    interval_timer **link = &timers;
    while (*link && *link != id) link = &(*link)->next;
    return link;
}

static bool is_valid(const struct sigevent *event)
{
    if (event->sigev_notify == SIGEV_NONE || event->sigev_notify == SIGEV_THREAD) return true;
    bool signals = event->sigev_notify == SIGEV_SIGNAL || event->sigev_notify == SIGEV_THREAD_ID;
    return signals && event->sigev_signo > 0 && event->sigev_signo <= SIGRTMAX;
}

LVS_API int timer_create(clockid_t clock, struct sigevent *event, timer_t *id)
{
    static int made;
    int error = lvs_check_timer_clock(clock);
    if (error) return lvs_error(error);
    if (event && !is_valid(event)) return lvs_error(EINVAL);
    interval_timer *own = lvs_heap_zeroed(sizeof *own);
    struct sigevent usual = {
        .sigev_notify = SIGEV_SIGNAL, .sigev_signo = SIGALRM, .sigev_value.sival_ptr = own};
    own->event = event ? *event : usual;
    own->number = made++;
    own->interval.clock = clock;
    own->interval.expire = own->event.sigev_notify == SIGEV_NONE ? NULL : expire;
    own->next = timers;
    timers = own;
    *id = own;
    return 0;
}

LVS_API int timer_settime(timer_t id, int flags, const struct itimerspec *wanted, struct itimerspec *before)
{
    interval_timer *own = *link_to(id);
    if (!own || !lvs_is_valid_setting(wanted)) return lvs_error(EINVAL);
    struct itimerspec setting = *wanted;
    if (before) *before = lvs_interval_get(&own->interval);
    own->overruns = 0;
    lvs_interval_set(&own->interval, flags & TIMER_ABSTIME, &setting);
    return 0;
}

LVS_API int timer_gettime(timer_t id, struct itimerspec *setting)
{
    lvs_poll();
    const interval_timer *own = *link_to(id);
    if (!own) return lvs_error(EINVAL);
    *setting = lvs_interval_get(&own->interval);
    return 0;
}

LVS_API int timer_getoverrun(timer_t id)
{
    const interval_timer *own = *link_to(id);
    return own ? own->overruns : lvs_error(EINVAL);
}

LVS_API int timer_delete(timer_t id)
{
    interval_timer **link = link_to(id);
    interval_timer *own = *link;
    if (!own) return lvs_error(EINVAL);
    lvs_interval_stop(&own->interval);
    *link = own->next;
    lvs_heap_free(own);
    return 0;
}
