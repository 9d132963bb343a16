/* Mutexes and conditions. Each lives in the memory of the C library's type, whose static initializers it
 * understands. */
#include "lvs_cancel.h"

#include "lvs_rtos_port.h"

#include <pthread.h>
#include <string.h>

typedef char lvs_mutex_fits[sizeof(lvs_mutex) <= sizeof(pthread_mutex_t) &&
                                    offsetof(lvs_mutex, kind) == offsetof(pthread_mutex_t, __data.__kind)
                                ? 1
                                : -1];

/* The bits of `kind`. The C library's own flags lie between these, and stay clear. */
enum { TYPE = 3, INHERITS = 1 << 16, ROBUST = 1 << 17, DESTROYED = 1 << 18 };

static bool inherits(const lvs_mutex *mutex)
{
    return lvs_rtos_port || (mutex->kind & INHERITS);
}

static bool is_of_type(const lvs_mutex *mutex, int type)
{
    return (mutex->kind & TYPE) == type;
}

LVS_API int pthread_mutex_init(pthread_mutex_t *mutex, const pthread_mutexattr_t *attributes)
{
    int *kind = &((lvs_mutex *)mutex)->kind;
    int protocol, robustness;
    memset(mutex, 0, sizeof(pthread_mutex_t));
    if (!attributes) return 0;
    pthread_mutexattr_gettype(attributes, kind);
    pthread_mutexattr_getprotocol(attributes, &protocol);
    pthread_mutexattr_getrobust(attributes, &robustness);
    if (protocol == PTHREAD_PRIO_INHERIT) *kind |= INHERITS;
    if (robustness == PTHREAD_MUTEX_ROBUST) *kind |= ROBUST;
    return 0;
}

LVS_API int pthread_mutex_destroy(pthread_mutex_t *mutex)
{
    lvs_mutex *own = (lvs_mutex *)mutex;
    if (lvs_mutex_owner(own)) return EBUSY;
    /* On an RTOS a static mutex that was never locked outlives this. */
    if (!lvs_rtos_port) own->kind |= DESTROYED;
    return 0;
}

static int lock_until(lvs_mutex *mutex, lvs_time deadline)
{
    const lvs_task *owner = lvs_mutex_owner(mutex);
    if (mutex->kind & DESTROYED) return EINVAL;
    if (is_of_type(mutex, PTHREAD_MUTEX_ERRORCHECK) && owner == lvs_current()) return EDEADLK;
    if ((mutex->kind & ROBUST) && owner && lvs_task_state_of(owner) == LVS_TASK_ENDED)
        lvs_fail("LvvSim cannot recover the robust mutex that \"%s\" held when it ended",
                 lvs_task_name(owner));
    mutex->inherits = inherits(mutex);
    return lvs_mutex_lock(mutex, is_of_type(mutex, PTHREAD_MUTEX_RECURSIVE), deadline) ? 0 : ETIMEDOUT;
}

LVS_API int pthread_mutex_lock(pthread_mutex_t *mutex)
{
    return lock_until((lvs_mutex *)mutex, LVS_FOREVER);
}

LVS_API int pthread_mutex_trylock(pthread_mutex_t *mutex)
{
    lvs_mutex *own = (lvs_mutex *)mutex;
    int error = lock_until(own, 0);
    bool tells_of_deadlock = inherits(own) || (own->kind & ROBUST);
    return error == ETIMEDOUT || (error == EDEADLK && !tells_of_deadlock) ? EBUSY : error;
}

LVS_API int pthread_mutex_clocklock(pthread_mutex_t *mutex, clockid_t clock, const struct timespec *time)
{
    if (!lvs_is_wait_clock(clock)) return EINVAL;
    /* The time matters only if the caller must wait. */
    bool is_valid = lvs_rtos_port || lvs_is_valid_time(time);
    lvs_time deadline = is_valid ? lvs_deadline_on(clock, time) : 0;
    if (lvs_rtos_port && deadline != LVS_FOREVER)
        deadline = lvs_rtos_port->lock_deadline(lvs_time_until(deadline));
    int error = lock_until((lvs_mutex *)mutex, deadline);
    return error == ETIMEDOUT && !is_valid ? EINVAL : error;
}

LVS_API int pthread_mutex_timedlock(pthread_mutex_t *mutex, const struct timespec *time)
{
    return pthread_mutex_clocklock(mutex, CLOCK_REALTIME, time);
}

LVS_API int pthread_mutex_unlock(pthread_mutex_t *mutex)
{
    lvs_mutex *own = (lvs_mutex *)mutex;
    if (own->kind & DESTROYED) return EINVAL;
    if (lvs_mutex_unlock(own)) return 0;
    if (is_of_type(own, PTHREAD_MUTEX_RECURSIVE) || is_of_type(own, PTHREAD_MUTEX_ERRORCHECK)) return EPERM;
    if (lvs_rtos_port)
        lvs_fail_as(LVS_FAILURE_ASSERT, "pthread_mutex_unlock: the caller does not hold the mutex");
    if (own->kind & (INHERITS | ROBUST)) return EPERM;
    /* The C library lets any thread unlock a plain mutex, and some programs rely on it. */
    lvs_mutex_release(own);
    return 0;
}

/* ---- Conditions: only the clock is stored ---- */

/* Of all conditions, because one may be destroyed before those that it woke have run. */
static unsigned signal_count;

static unsigned count_signals(unsigned more)
{
    return __atomic_add_fetch(&signal_count, more, __ATOMIC_ACQ_REL);
}

LVS_API int pthread_cond_init(pthread_cond_t *condition, const pthread_condattr_t *attributes)
{
    memset(condition, 0, sizeof(pthread_cond_t));
    return attributes ? pthread_condattr_getclock(attributes, (clockid_t *)condition) : 0;
}

LVS_API int pthread_cond_destroy(pthread_cond_t *condition)
{
    (void)condition;
    return 0;
}

static int await_condition(pthread_cond_t *condition, pthread_mutex_t *mutex, lvs_timeout timeout)
{
    unsigned signals = count_signals(0);
    /* No task may run, and signal, between the unlock and the wait. */
    lvs_critical(1);
    int error = pthread_mutex_unlock(mutex);
    lvs_critical(-1);
    if (error) return error;
    while (lvs_wait_cancellably(condition, "a condition", timeout) && count_signals(0) == signals) continue;
    bool is_late = lvs_now() >= lvs_deadline_of(timeout);
    bool is_cancelled = lvs_is_cancelled();
    /* A cancelled thread must not use up a signal. */
    if (is_cancelled && count_signals(0) != signals) lvs_wake_one(condition);
    /* Its cleanup handlers expect the mutex too. */
    pthread_mutex_lock(mutex);
    if (is_cancelled) lvs_test_cancel();
    return is_late ? ETIMEDOUT : 0;
}

LVS_API int pthread_cond_wait(pthread_cond_t *condition, pthread_mutex_t *mutex)
{
    return await_condition(condition, mutex, LVS_AT(LVS_FOREVER));
}

LVS_API int pthread_cond_clockwait(pthread_cond_t *condition, pthread_mutex_t *mutex, clockid_t clock,
                                   const struct timespec *time)
{
    bool is_valid = lvs_rtos_port || lvs_is_valid_time(time);
    if (!lvs_is_wait_clock(clock) || !is_valid) return EINVAL;
    return await_condition(condition, mutex, lvs_wait_timeout_on(clock, time));
}

LVS_API int pthread_cond_timedwait(pthread_cond_t *condition, pthread_mutex_t *mutex,
                                   const struct timespec *time)
{
    return pthread_cond_clockwait(condition, mutex, *(clockid_t *)condition, time);
}

LVS_API int pthread_cond_signal(pthread_cond_t *condition)
{
    count_signals(1);
    lvs_wake_one(condition);
    return 0;
}

LVS_API int pthread_cond_broadcast(pthread_cond_t *condition)
{
    count_signals(1);
    lvs_wake(condition);
    return 0;
}
