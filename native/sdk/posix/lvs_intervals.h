/* What timer_create, timerfd_create and setitimer share. As on Linux, a timer that was held up expires once
 * and tells how many periods that stands for. */
#ifndef LVS_INTERVALS_H
#define LVS_INTERVALS_H

#include "lvs_timeouts.h"

#include <signal.h>

/* The caller owns it, zeroes it, and sets the first group. Neither function may wait. */
typedef struct lvs_interval {
    lvs_timer timer;

    clockid_t clock;
    /* NULL for one that is only read. */
    void (*expire)(struct lvs_interval *interval, uint64_t count);
    /* If not NULL, it hears when the calendar is set under a time that was given as a date. */
    void (*on_calendar_set)(struct lvs_interval *interval);

    struct lvs_interval *next_armed;
    bool is_armed;
    lvs_timeout due;
    lvs_time period;
} lvs_interval;

bool lvs_is_valid_setting(const struct itimerspec *setting);
/* `wanted` must be valid. It may switch tasks. */
void lvs_interval_set(lvs_interval *interval, bool is_absolute, const struct itimerspec *wanted);
struct itimerspec lvs_interval_get(const lvs_interval *interval);
void lvs_interval_stop(lvs_interval *interval);

/* For an `expire`: runs the signal's handler, or leaves it for sigwait. Otherwise the app fails. If that
 * timer's last signal is still pending, the two become one, and `overruns` gets their count. */
void lvs_raise(siginfo_t *signal, int *overruns);

#endif
