/* Clocks and sleeps, on the virtual clock. */
#include "lvs_posix.h"

#include "../../world/calendar/lvs_calendar.h"

#include <sched.h>
#include <sys/time.h>
#include <unistd.h>

static bool is_calendar(clockid_t clock)
{
    return clock == CLOCK_REALTIME || clock == CLOCK_REALTIME_COARSE || clock == CLOCK_TAI;
}

static struct timespec read_clock(clockid_t clock)
{
    lvs_poll();
    int64_t second = (int64_t)LVS_SECOND;
    int64_t time = is_calendar(clock) ? lvs_calendar_now() : (int64_t)lvs_now();
    int64_t fraction = (time % second + second) % second;
    return (struct timespec){(time - fraction) / second, fraction * 1000};
}

lvs_time lvs_span(const struct timespec *time)
{
    if (time->tv_sec < 0) return 0;
    if ((lvs_time)time->tv_sec > INT64_MAX / 2 / LVS_SECOND) return LVS_FOREVER;
    return (lvs_time)time->tv_sec * LVS_SECOND + (lvs_time)(time->tv_nsec + 999) / 1000;
}

lvs_time lvs_deadline_on(clockid_t clock, const struct timespec *time)
{
    lvs_time reading = time ? lvs_span(time) : LVS_FOREVER;
    if (reading == LVS_FOREVER || !is_calendar(clock)) return reading;
    int64_t at_start = lvs_calendar_now() - (int64_t)lvs_now();
    return (lvs_time)LVS_MAX((int64_t)reading - at_start, 0);
}

LVS_API int clock_gettime(clockid_t clock, struct timespec *time)
{
    *time = read_clock(clock);
    return 0;
}

LVS_API int timespec_get(struct timespec *time, int base)
{
    *time = read_clock(CLOCK_REALTIME);
    return base;
}

LVS_API time_t time(time_t *copy)
{
    time_t seconds = read_clock(CLOCK_REALTIME).tv_sec;
    if (copy) *copy = seconds;
    return seconds;
}

LVS_API int gettimeofday(struct timeval *time, void *zone)
{
    struct timespec now = read_clock(CLOCK_REALTIME);
    (void)zone;
    *time = (struct timeval){now.tv_sec, now.tv_nsec / 1000};
    return 0;
}

LVS_API clock_t clock(void)
{
    lvs_poll();
    return (clock_t)lvs_now();
}

/* The app sets its own calendar, never the computer's. */
LVS_API int clock_settime(clockid_t clock, const struct timespec *time)
{
    if (clock != CLOCK_REALTIME) return lvs_error(EINVAL);
    lvs_calendar_set(time->tv_sec * (int64_t)LVS_SECOND + time->tv_nsec / 1000);
    return 0;
}

LVS_API int settimeofday(const struct timeval *time, const struct timezone *zone)
{
    (void)zone;
    return time ? clock_settime(CLOCK_REALTIME, &(struct timespec){time->tv_sec, time->tv_usec * 1000}) : 0;
}

LVS_API int adjtime(const struct timeval *change, struct timeval *outstanding)
{
    if (change) lvs_calendar_set(lvs_calendar_now() + change->tv_sec * (int64_t)LVS_SECOND + change->tv_usec);
    if (outstanding) *outstanding = (struct timeval){0, 0};
    return 0;
}

LVS_API int clock_nanosleep(clockid_t clock, int flags, const struct timespec *time, struct timespec *left)
{
    (void)left;
    if (time->tv_nsec < 0 || time->tv_nsec > 999999999) return EINVAL;
    lvs_sleep_until(flags & TIMER_ABSTIME ? lvs_deadline_on(clock, time) : lvs_after(lvs_span(time)));
    return 0;
}

LVS_API int nanosleep(const struct timespec *time, struct timespec *left)
{
    int error = clock_nanosleep(CLOCK_MONOTONIC, 0, time, left);
    return error ? lvs_error(error) : 0;
}

LVS_API int usleep(useconds_t microseconds)
{
    lvs_sleep(microseconds);
    return 0;
}

LVS_API unsigned sleep(unsigned seconds)
{
    lvs_sleep(seconds * LVS_SECOND);
    return 0;
}

LVS_API int pause(void)
{
    static char any_signal;
    while (lvs_wait(&any_signal, "a signal", LVS_FOREVER)) continue;
    return lvs_error(EINTR);
}

LVS_API int sched_yield(void)
{
    lvs_yield();
    return 0;
}
