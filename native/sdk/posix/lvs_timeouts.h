/* The times that POSIX calls are given, and waiting for them. */
#ifndef LVS_TIMEOUTS_H
#define LVS_TIMEOUTS_H

#include "lvs_posix.h"

#include <sys/time.h>

/* A reading of the calendar or of the uptime. One of the calendar comes sooner or later when that is set. */
typedef struct {
    lvs_time reading;
    bool is_on_calendar;
} lvs_timeout;

#define LVS_AT(deadline) ((lvs_timeout){deadline, false})

bool lvs_is_calendar(clockid_t clock);
bool lvs_is_known_clock(clockid_t clock);
/* The error of a sleep or a timer on it, or 0. */
int lvs_check_timer_clock(clockid_t clock);
/* True for the two clocks by which a lock or a thread can be awaited. */
bool lvs_is_wait_clock(clockid_t clock);
/* Each is true for NULL. A span must also not be negative. */
bool lvs_is_valid_time(const struct timespec *time);
bool lvs_is_valid_span(const struct timespec *time);

struct timespec lvs_as_timespec(int64_t microseconds);
struct timeval lvs_as_timeval(int64_t microseconds);
/* It reads the microseconds as a long. The rest of them is padding to a firmware with lvs_newlib_sizes.h. */
struct timespec lvs_from_timeval(const struct timeval *time);

/* When `clock` will read `time`. NULL is never. */
lvs_timeout lvs_timeout_on(clockid_t clock, const struct timespec *time);
/* The same for a condition or a semaphore, whose timeouts an RTOS rounds. */
lvs_timeout lvs_wait_timeout_on(clockid_t clock, const struct timespec *time);
/* When it will come, as things stand. */
lvs_time lvs_deadline_of(lvs_timeout timeout);
/* 0 once it has come. */
lvs_time lvs_time_until(lvs_time deadline);

/* As lvs_wait. */
bool lvs_wait_within(const void *object, const char *name, lvs_timeout timeout);
/* Has the wait of another task return early. It takes effect at the caller's next lvs_reschedule. */
void lvs_rouse(lvs_task *task);

#endif
