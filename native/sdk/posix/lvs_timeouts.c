#include "lvs_timeouts.h"

#include "../../world/calendar/lvs_calendar.h"
#include "lvs_rtos_port.h"

/* A task has a value under this key while it waits for a reading of the calendar. */
static char follows_calendar;

bool lvs_is_calendar(clockid_t clock)
{
    return clock == CLOCK_REALTIME || clock == CLOCK_REALTIME_COARSE || clock == CLOCK_REALTIME_ALARM ||
           clock == CLOCK_TAI;
}

bool lvs_is_known_clock(clockid_t clock)
{
    return (clock >= 0 && clock <= CLOCK_BOOTTIME_ALARM) || clock == CLOCK_TAI;
}

int lvs_check_timer_clock(clockid_t clock)
{
    bool is_only_read =
        clock == CLOCK_MONOTONIC_RAW || clock == CLOCK_MONOTONIC_COARSE || clock == CLOCK_REALTIME_COARSE;
    if (is_only_read) return ENOTSUP;
    return lvs_is_known_clock(clock) ? 0 : EINVAL;
}

bool lvs_is_wait_clock(clockid_t clock)
{
    return clock == CLOCK_REALTIME || clock == CLOCK_MONOTONIC;
}

bool lvs_is_valid_time(const struct timespec *time)
{
    return !time || (time->tv_nsec >= 0 && time->tv_nsec < 1000000000);
}

bool lvs_is_valid_span(const struct timespec *time)
{
    return !time || (time->tv_sec >= 0 && lvs_is_valid_time(time));
}

/* ---- Conversions ---- */

struct timeval lvs_as_timeval(int64_t microseconds)
{
    int64_t second = (int64_t)LVS_SECOND;
    int64_t fraction = (microseconds % second + second) % second;
    return (struct timeval){(microseconds - fraction) / second, fraction};
}

struct timespec lvs_as_timespec(int64_t microseconds)
{
    struct timeval time = lvs_as_timeval(microseconds);
    return lvs_from_timeval(&time);
}

struct timespec lvs_from_timeval(const struct timeval *time)
{
    return (struct timespec){time->tv_sec, (long)((unsigned long)time->tv_usec * 1000)};
}

lvs_time lvs_span(const struct timespec *time)
{
    if (time->tv_sec < 0) return 0;
    if ((lvs_time)time->tv_sec > INT64_MAX / 2 / LVS_SECOND) return LVS_FOREVER;
    return (lvs_time)time->tv_sec * LVS_SECOND + (lvs_time)(time->tv_nsec + 999) / 1000;
}

/* ---- Timeouts ---- */

lvs_timeout lvs_timeout_on(clockid_t clock, const struct timespec *time)
{
    lvs_time reading = time ? lvs_span(time) : LVS_FOREVER;
    return (lvs_timeout){reading, reading != LVS_FOREVER && lvs_is_calendar(clock)};
}

lvs_timeout lvs_wait_timeout_on(clockid_t clock, const struct timespec *time)
{
    lvs_timeout timeout = lvs_timeout_on(clock, time);
    if (!lvs_rtos_port || timeout.reading == LVS_FOREVER) return timeout;
    return LVS_AT(lvs_rtos_port->wait_deadline(lvs_time_until(lvs_deadline_of(timeout))));
}

lvs_time lvs_deadline_of(lvs_timeout timeout)
{
    if (!timeout.is_on_calendar) return timeout.reading;
    int64_t at_start = lvs_calendar_now() - (int64_t)lvs_now();
    return (lvs_time)LVS_MAX((int64_t)timeout.reading - at_start, 0);
}

lvs_time lvs_deadline_on(clockid_t clock, const struct timespec *time)
{
    return lvs_deadline_of(lvs_timeout_on(clock, time));
}

lvs_time lvs_time_until(lvs_time deadline)
{
    return deadline > lvs_now() ? deadline - lvs_now() : 0;
}

/* ---- Waiting ---- */

void lvs_rouse(lvs_task *task)
{
    if (task == lvs_host_task() || lvs_task_state_of(task) != LVS_TASK_WAITING) return;
    lvs_task_suspend(task);
    lvs_task_resume(task);
}

static void rouse_followers(void)
{
    for (lvs_task *task = lvs_host_task(); task; task = lvs_task_after(task)) {
        if (lvs_local_value(task, &follows_calendar)) lvs_rouse(task);
    }
}

bool lvs_wait_within(const void *object, const char *name, lvs_timeout timeout)
{
    static lvs_calendar_listener listener = {.on_set = rouse_followers};
    if (!timeout.is_on_calendar) return lvs_wait(object, name, timeout.reading);
    lvs_calendar_listen(&listener);
    lvs_local *mark = lvs_local_of(lvs_current(), &follows_calendar);
    mark->value = mark;
    bool has_waited = lvs_wait(object, name, lvs_deadline_of(timeout));
    mark->value = NULL;
    return has_waited;
}
