/* Clocks, dates and timers, for code with a 32-bit time_t. */
#include "lvs_narrow.h"

#ifdef __i386__

#include <sys/timerfd.h>
#include <sys/timex.h>

/* ---- Clocks ---- */

LVS_NARROW(int, clock_gettime, (clockid_t clock, struct timespec *time))
{
    lvs_wide_time wide;
    if (LVS_WIDE(clock_gettime, __clock_gettime64)(clock, (void *)&wide)) return -1;
    *time = lvs_narrow_spec(wide);
    return 0;
}

LVS_NARROW(int, timespec_get, (struct timespec * time, int base))
{
    return base == TIME_UTC && !lvs_narrow_clock_gettime(CLOCK_REALTIME, time) ? base : 0;
}

LVS_NARROW(int, gettimeofday, (struct timeval * time, void *zone))
{
    lvs_wide_time wide;
    if (LVS_WIDE(gettimeofday, __gettimeofday64)((void *)&wide, zone)) return -1;
    if (time) *time = lvs_narrow_val(wide);
    return 0;
}

LVS_NARROW(time_t, time, (time_t * copy))
{
    extern int64_t lvs_wide_now(int64_t * wide) __asm__("__time64");
    time_t seconds = (time_t)lvs_wide_now(NULL);
    if (copy) *copy = seconds;
    return seconds;
}

LVS_WIDENED(int, clock_settime, __clock_settime64, (clockid_t clock, const struct timespec *time),
            (clock, LVS_WIDE_COPY(time)));
LVS_WIDENED(int, settimeofday, __settimeofday64, (const struct timeval *time, const struct timezone *zone),
            (LVS_WIDE_COPY(time), zone));

LVS_NARROW(int, adjtime, (const struct timeval *change, struct timeval *outstanding))
{
    lvs_wide_time left;
    if (LVS_WIDE(adjtime, __adjtime64)(LVS_WIDE_COPY(change), (void *)&left)) return -1;
    if (outstanding) *outstanding = lvs_narrow_val(left);
    return 0;
}

LVS_NARROW(int, clock_adjtime, (clockid_t clock, struct timex *state))
{
    /* The wide struct is smaller than this, and begins with its modes too. It refuses any. */
    unsigned wide[64] = {state->modes};
    struct timespec now;
    int result = LVS_WIDE(clock_adjtime, __clock_adjtime64)(clock, (void *)wide);
    if (lvs_narrow_clock_gettime(clock, &now)) return -1;
    *state = (struct timex){.status = STA_UNSYNC, .time = {now.tv_sec, now.tv_nsec / 1000}};
    return result;
}

LVS_NARROW(int, adjtimex, (struct timex * state))
{
    return lvs_narrow_clock_adjtime(CLOCK_REALTIME, state);
}

LVS_ALSO_NAMED(adjtimex, ntp_adjtime);

/* ---- Dates ---- */

LVS_WIDENED(struct tm *, localtime, __localtime64, (const time_t *time), (LVS_WIDE_COPY(time)));
LVS_WIDENED(struct tm *, localtime_r, __localtime64_r, (const time_t *time, struct tm *parts),
            (LVS_WIDE_COPY(time), parts));
LVS_WIDENED(char *, ctime, __ctime64, (const time_t *time), (LVS_WIDE_COPY(time)));
LVS_WIDENED(char *, ctime_r, __ctime64_r, (const time_t *time, char *text), (LVS_WIDE_COPY(time), text));

LVS_NARROW(time_t, mktime, (struct tm * parts))
{
    extern int64_t lvs_wide_mktime(struct tm * wide) __asm__("__mktime64");
    int64_t seconds = lvs_wide_mktime(parts);
    return seconds == (time_t)seconds ? (time_t)seconds : lvs_error(EOVERFLOW);
}

LVS_ALSO_NAMED(mktime, timelocal);

/* ---- Timers ---- */

typedef struct {
    lvs_wide_time interval, value;
} wide_setting;

/* The body of a function whose last argument, `told`, receives a setting. */
#define TELL_SETTING(narrow, name, symbol, ...)                                                              \
    wide_setting wide;                                                                                       \
    if (LVS_WIDE(name, symbol)(__VA_ARGS__, (void *)&wide)) return -1;                                       \
    if (told) *told = (__typeof__(*told)){narrow(wide.interval), narrow(wide.value)};                        \
    return 0

LVS_NARROW(int, timer_gettime, (timer_t id, struct itimerspec *told))
{
    TELL_SETTING(lvs_narrow_spec, timer_gettime, __timer_gettime64, id);
}

LVS_NARROW(int, timer_settime,
           (timer_t id, int flags, const struct itimerspec *wanted, struct itimerspec *told))
{
    TELL_SETTING(lvs_narrow_spec, timer_settime, __timer_settime64, id, flags, LVS_WIDE_COPY(wanted));
}

LVS_NARROW(int, timerfd_gettime, (int file, struct itimerspec *told))
{
    TELL_SETTING(lvs_narrow_spec, timerfd_gettime, __timerfd_gettime64, file);
}

LVS_NARROW(int, timerfd_settime,
           (int file, int flags, const struct itimerspec *wanted, struct itimerspec *told))
{
    TELL_SETTING(lvs_narrow_spec, timerfd_settime, __timerfd_settime64, file, flags, LVS_WIDE_COPY(wanted));
}

LVS_NARROW(int, getitimer, (__itimer_which_t which, struct itimerval *told))
{
    TELL_SETTING(lvs_narrow_val, getitimer, __getitimer64, which);
}

LVS_NARROW(int, setitimer, (__itimer_which_t which, const struct itimerval *wanted, struct itimerval *told))
{
    TELL_SETTING(lvs_narrow_val, setitimer, __setitimer64, which, LVS_WIDE_COPY(wanted));
}

#endif
