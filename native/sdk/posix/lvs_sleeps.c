/* Sleeps, on the virtual clock. Nothing cuts one short, so no time is ever left. */
#include "lvs_cancel.h"

#include "lvs_rtos_port.h"

#include <sched.h>
#include <unistd.h>

static void sleep_until(lvs_timeout timeout)
{
    lvs_test_cancel();
    lvs_time deadline = lvs_deadline_of(timeout);
    if (lvs_is_foreign() || deadline <= lvs_now()) {
        lvs_sleep_until(deadline);
    } else {
        while (lvs_now() < lvs_deadline_of(timeout) && lvs_wait_cancellably(NULL, NULL, timeout)) continue;
    }
    lvs_test_cancel();
}

static void sleep_for(lvs_time time)
{
    lvs_time deadline = lvs_after(time);
    if (lvs_rtos_port && !lvs_is_foreign() && deadline != LVS_FOREVER) {
        lvs_rtos_port->sleep(time);
    } else {
        sleep_until(LVS_AT(deadline));
    }
}

LVS_API int clock_nanosleep(clockid_t clock, int flags, const struct timespec *time, struct timespec *left)
{
    (void)left;
    int error = clock == CLOCK_THREAD_CPUTIME_ID ? EINVAL : lvs_check_timer_clock(clock);
    if (error) return error;
    if (!time) return EFAULT;
    if (!lvs_is_valid_span(time)) return EINVAL;
    if (flags & TIMER_ABSTIME) {
        sleep_until(lvs_timeout_on(clock, time));
    } else {
        sleep_for(lvs_span(time));
    }
    return 0;
}

LVS_API int nanosleep(const struct timespec *time, struct timespec *left)
{
    int error = clock_nanosleep(CLOCK_MONOTONIC, 0, time, left);
    return error ? lvs_error(error) : 0;
}

LVS_API int usleep(useconds_t microseconds)
{
    sleep_for(microseconds);
    return 0;
}

LVS_API unsigned sleep(unsigned seconds)
{
    sleep_for(seconds * LVS_SECOND);
    return 0;
}

LVS_API int sched_yield(void)
{
    lvs_yield();
    return 0;
}

/* Later headers turn it into sched_yield. */
#if !__GLIBC_PREREQ(2, 34)
LVS_API int pthread_yield(void)
{
    return sched_yield();
}
#endif
