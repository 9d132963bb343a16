/* Reading and setting the clocks. Work takes no time here, so those of the processor count the uptime. */
#include "lvs_timeouts.h"

#include "../../world/calendar/lvs_calendar.h"
#include "lvs_rtos_port.h"

#include <sys/sysinfo.h>
#include <sys/timeb.h>
#include <sys/times.h>
#include <sys/timex.h>
#include <unistd.h>

static int64_t read_clock(clockid_t clock)
{
    lvs_poll();
    return lvs_is_calendar(clock) ? lvs_calendar_now() : (int64_t)lvs_now();
}

LVS_API int clock_gettime(clockid_t clock, struct timespec *time)
{
    /* Other clocks are those of other processes and of devices, if they exist. */
    if (!lvs_is_known_clock(clock) && LVS_LIBC(clock_getres)(clock, NULL)) return -1;
    *time = lvs_as_timespec(read_clock(clock));
    return 0;
}

LVS_API int timespec_get(struct timespec *time, int base)
{
    if (base != TIME_UTC) return 0;
    *time = lvs_as_timespec(read_clock(CLOCK_REALTIME));
    return base;
}

LVS_API time_t time(time_t *copy)
{
    time_t seconds = lvs_as_timeval(read_clock(CLOCK_REALTIME)).tv_sec;
    if (copy) *copy = seconds;
    return seconds;
}

/* Under another name, because the C library's header promises a `time` that callers may leave out. */
#ifdef __i386__
LVS_API int lvs_gettimeofday(struct timeval *time, struct timezone *zone) __asm__("__gettimeofday64");
#else
LVS_API int lvs_gettimeofday(struct timeval *time, struct timezone *zone) __asm__("gettimeofday");
#endif

int lvs_gettimeofday(struct timeval *time, struct timezone *zone)
{
    if (time) *time = lvs_as_timeval(read_clock(CLOCK_REALTIME));
    if (zone) *zone = (struct timezone){0, 0};
    return 0;
}

LVS_API int ftime(struct timeb *time)
{
    struct timeval now = lvs_as_timeval(read_clock(CLOCK_REALTIME));
    *time = (struct timeb){.time = now.tv_sec, .millitm = (unsigned short)(now.tv_usec / 1000)};
    return 0;
}

LVS_API clock_t clock(void)
{
    return read_clock(CLOCK_PROCESS_CPUTIME_ID);
}

LVS_API clock_t times(struct tms *used)
{
    clock_t ticks = read_clock(CLOCK_MONOTONIC) / ((clock_t)LVS_SECOND / sysconf(_SC_CLK_TCK));
    if (used) *used = (struct tms){.tms_utime = ticks};
    return ticks;
}

LVS_API int sysinfo(struct sysinfo *facts)
{
    if (LVS_LIBC(sysinfo)(facts)) return -1;
    /* Linux rounds it up. */
    facts->uptime = (read_clock(CLOCK_BOOTTIME) + (long)LVS_SECOND - 1) / (long)LVS_SECOND;
    return 0;
}

/* ---- The app sets its own calendar, never the computer's ---- */

LVS_API int clock_settime(clockid_t clock, const struct timespec *time)
{
    if (clock != CLOCK_REALTIME || lvs_span(time) == LVS_FOREVER) return lvs_error(EINVAL);
    if (!lvs_rtos_port && !lvs_is_valid_span(time)) return lvs_error(EINVAL);
    lvs_calendar_set(time->tv_sec * (int64_t)LVS_SECOND + time->tv_nsec / 1000);
    return 0;
}

LVS_API int settimeofday(const struct timeval *time, const struct timezone *zone)
{
    if (!time) return 0;
    if (zone && !lvs_rtos_port) return lvs_error(EINVAL);
    struct timespec wanted = lvs_from_timeval(time);
    return clock_settime(CLOCK_REALTIME, &wanted);
}

LVS_API int adjtime(const struct timeval *change, struct timeval *outstanding)
{
    enum { MOST_SECONDS = 2145, PACE_OF_LINUX = 2000 };
    int64_t second = (int64_t)LVS_SECOND;
    int64_t left = lvs_calendar_slew_left();
    if (change) {
        long fraction = (long)change->tv_usec;
        time_t seconds = change->tv_sec + fraction / second;
        if (seconds < -MOST_SECONDS || seconds > MOST_SECONDS) return lvs_error(EINVAL);
        int pace = lvs_rtos_port ? lvs_rtos_port->slew_pace : PACE_OF_LINUX;
        lvs_calendar_slew(seconds * second + fraction % second, pace);
    }
    if (outstanding) *outstanding = (struct timeval){left / second, left % second};
    return 0;
}

/* It tells of a clock that nothing tunes. */
LVS_API int clock_adjtime(clockid_t clock, struct timex *state)
{
    if (state->modes) lvs_fail("LvvSim cannot tune the clock as adjtimex does; use adjtime or clock_settime");
    *state = (struct timex){.status = STA_UNSYNC, .time = lvs_as_timeval(read_clock(clock))};
    return TIME_ERROR;
}

LVS_API int adjtimex(struct timex *state)
{
    return clock_adjtime(CLOCK_REALTIME, state);
}

/* In 32 bits the headers make it the same symbol. */
#ifndef __i386__
LVS_ALSO_NAMED(adjtimex, ntp_adjtime);
#endif
