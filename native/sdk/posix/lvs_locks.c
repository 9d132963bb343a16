/* Mutexes, conditions, semaphores and their like. Each lives in the memory of the C library's type, whose
 * static initializers it understands. */
#include "lvs_posix.h"

#include "../../world/flush/lvs_flush.h"

#include <pthread.h>
#include <semaphore.h>
#include <string.h>

typedef char lvs_mutex_fits[sizeof(lvs_mutex) <= sizeof(pthread_mutex_t) &&
                                    offsetof(lvs_mutex, kind) == offsetof(pthread_mutex_t, __data.__kind)
                                ? 1
                                : -1];

/* ---- Mutexes ---- */

LVS_API int pthread_mutex_init(pthread_mutex_t *mutex, const pthread_mutexattr_t *attributes)
{
    memset(mutex, 0, sizeof(pthread_mutex_t));
    return attributes ? pthread_mutexattr_gettype(attributes, &((lvs_mutex *)mutex)->kind) : 0;
}

LVS_API int pthread_mutex_destroy(pthread_mutex_t *mutex)
{
    return lvs_mutex_owner((lvs_mutex *)mutex) ? EBUSY : 0;
}

static int lock_until(lvs_mutex *mutex, lvs_time deadline)
{
    if (mutex->kind == PTHREAD_MUTEX_ERRORCHECK && lvs_mutex_owner(mutex) == lvs_current()) return EDEADLK;
    return lvs_mutex_lock(mutex, mutex->kind == PTHREAD_MUTEX_RECURSIVE, deadline) ? 0 : ETIMEDOUT;
}

LVS_API int pthread_mutex_lock(pthread_mutex_t *mutex)
{
    return lock_until((lvs_mutex *)mutex, LVS_FOREVER);
}

LVS_API int pthread_mutex_trylock(pthread_mutex_t *mutex)
{
    return lock_until((lvs_mutex *)mutex, 0) ? EBUSY : 0;
}

LVS_API int pthread_mutex_clocklock(pthread_mutex_t *mutex, clockid_t clock, const struct timespec *time)
{
    return lock_until((lvs_mutex *)mutex, lvs_deadline_on(clock, time));
}

LVS_API int pthread_mutex_timedlock(pthread_mutex_t *mutex, const struct timespec *time)
{
    return pthread_mutex_clocklock(mutex, CLOCK_REALTIME, time);
}

LVS_API int pthread_mutex_unlock(pthread_mutex_t *mutex)
{
    lvs_mutex *own = (lvs_mutex *)mutex;
    if (lvs_mutex_unlock(own)) return 0;
    if (own->kind != PTHREAD_MUTEX_NORMAL) return EPERM;
    /* The C library lets any thread unlock a plain mutex, and some programs rely on it. */
    lvs_mutex_release(own);
    return 0;
}

/* ---- Conditions: only the clock is stored ---- */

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

static int await_condition(pthread_cond_t *condition, pthread_mutex_t *mutex, lvs_time deadline)
{
    /* No task may run, and signal, between the unlock and the wait. */
    lvs_critical(1);
    int error = pthread_mutex_unlock(mutex);
    lvs_critical(-1);
    if (error) return error;
    lvs_wait(condition, "a condition", deadline);
    bool is_late = lvs_now() >= deadline;
    pthread_mutex_lock(mutex);
    return is_late ? ETIMEDOUT : 0;
}

LVS_API int pthread_cond_wait(pthread_cond_t *condition, pthread_mutex_t *mutex)
{
    return await_condition(condition, mutex, LVS_FOREVER);
}

LVS_API int pthread_cond_clockwait(pthread_cond_t *condition, pthread_mutex_t *mutex, clockid_t clock,
                                   const struct timespec *time)
{
    return await_condition(condition, mutex, lvs_deadline_on(clock, time));
}

LVS_API int pthread_cond_timedwait(pthread_cond_t *condition, pthread_mutex_t *mutex,
                                   const struct timespec *time)
{
    return pthread_cond_clockwait(condition, mutex, *(clockid_t *)condition, time);
}

LVS_API int pthread_cond_signal(pthread_cond_t *condition)
{
    lvs_wake_one(condition);
    return 0;
}

LVS_API int pthread_cond_broadcast(pthread_cond_t *condition)
{
    lvs_wake(condition);
    return 0;
}

/* ---- Counters: a semaphore's value, the readers of a lock (-1 for a writer), the state of a once ---- */

/* Adds `change` once the counter lies in the range. */
static bool change_when(int *counter, int lowest, int highest, int change, const char *name,
                        lvs_time deadline)
{
    if (deadline > lvs_now()) lvs_queue_behind(counter);
    for (;;) {
        int seen = __atomic_load_n(counter, __ATOMIC_RELAXED);
        if (seen < lowest || seen > highest) {
            if (!lvs_wait(counter, name, deadline)) return false;
        } else if (__atomic_compare_exchange_n(counter, &seen, seen + change, false, __ATOMIC_ACQ_REL,
                                               __ATOMIC_RELAXED)) {
            return true;
        }
    }
}

static int add_and_wake(int *counter, int change)
{
    __atomic_add_fetch(counter, change, __ATOMIC_ACQ_REL);
    lvs_wake(counter);
    return 0;
}

LVS_API int sem_init(sem_t *semaphore, int shared, unsigned value)
{
    (void)shared;
    memset(semaphore, 0, sizeof *semaphore);
    *(int *)semaphore = (int)value;
    return 0;
}

LVS_API int sem_destroy(sem_t *semaphore)
{
    (void)semaphore;
    return 0;
}

static int take_semaphore(sem_t *semaphore, lvs_time deadline, int error)
{
    if (lvs_is_flushing() && !*(int *)semaphore && deadline) return 0;
    return change_when((int *)semaphore, 1, INT32_MAX, -1, "a semaphore", deadline) ? 0 : lvs_error(error);
}

LVS_API int sem_wait(sem_t *semaphore)
{
    return take_semaphore(semaphore, LVS_FOREVER, ETIMEDOUT);
}

LVS_API int sem_trywait(sem_t *semaphore)
{
    return take_semaphore(semaphore, 0, EAGAIN);
}

LVS_API int sem_clockwait(sem_t *semaphore, clockid_t clock, const struct timespec *time)
{
    return take_semaphore(semaphore, lvs_deadline_on(clock, time), ETIMEDOUT);
}

LVS_API int sem_timedwait(sem_t *semaphore, const struct timespec *time)
{
    return sem_clockwait(semaphore, CLOCK_REALTIME, time);
}

LVS_API int sem_post(sem_t *semaphore)
{
    return add_and_wake((int *)semaphore, 1);
}

LVS_API int sem_getvalue(sem_t *semaphore, int *value)
{
    *value = *(int *)semaphore;
    return 0;
}

static int lock_shared(pthread_rwlock_t *lock, bool writes, lvs_time deadline, int error)
{
    return change_when((int *)lock, 0, writes ? 0 : INT32_MAX, writes ? -1 : 1, "a lock", deadline) ? 0
                                                                                                    : error;
}

LVS_API int pthread_rwlock_rdlock(pthread_rwlock_t *lock)
{
    return lock_shared(lock, false, LVS_FOREVER, 0);
}

LVS_API int pthread_rwlock_wrlock(pthread_rwlock_t *lock)
{
    return lock_shared(lock, true, LVS_FOREVER, 0);
}

LVS_API int pthread_rwlock_tryrdlock(pthread_rwlock_t *lock)
{
    return lock_shared(lock, false, 0, EBUSY);
}

LVS_API int pthread_rwlock_trywrlock(pthread_rwlock_t *lock)
{
    return lock_shared(lock, true, 0, EBUSY);
}

LVS_API int pthread_rwlock_clockrdlock(pthread_rwlock_t *lock, clockid_t clock, const struct timespec *time)
{
    return lock_shared(lock, false, lvs_deadline_on(clock, time), ETIMEDOUT);
}

LVS_API int pthread_rwlock_clockwrlock(pthread_rwlock_t *lock, clockid_t clock, const struct timespec *time)
{
    return lock_shared(lock, true, lvs_deadline_on(clock, time), ETIMEDOUT);
}

LVS_API int pthread_rwlock_timedrdlock(pthread_rwlock_t *lock, const struct timespec *time)
{
    return pthread_rwlock_clockrdlock(lock, CLOCK_REALTIME, time);
}

LVS_API int pthread_rwlock_timedwrlock(pthread_rwlock_t *lock, const struct timespec *time)
{
    return pthread_rwlock_clockwrlock(lock, CLOCK_REALTIME, time);
}

LVS_API int pthread_rwlock_unlock(pthread_rwlock_t *lock)
{
    return add_and_wake((int *)lock, *(int *)lock < 0 ? 1 : -1);
}

/* ---- Once and barriers ---- */

LVS_API int pthread_once(pthread_once_t *once, void (*routine)(void))
{
    enum { NOT_BEGUN, RUNNING, DONE };
    int expected = NOT_BEGUN;
    if (__atomic_compare_exchange_n(once, &expected, RUNNING, false, __ATOMIC_ACQ_REL, __ATOMIC_ACQUIRE)) {
        routine();
        return add_and_wake(once, DONE - RUNNING);
    }
    while (__atomic_load_n(once, __ATOMIC_ACQUIRE) != DONE)
        lvs_wait(once, "another thread's set-up", LVS_FOREVER);
    return 0;
}

typedef struct {
    unsigned needed, arrived, round;
} barrier_state;

LVS_API int pthread_barrier_init(pthread_barrier_t *barrier, const pthread_barrierattr_t *attributes,
                                 unsigned count)
{
    (void)attributes;
    *(barrier_state *)barrier = (barrier_state){.needed = count};
    return count ? 0 : EINVAL;
}

LVS_API int pthread_barrier_destroy(pthread_barrier_t *barrier)
{
    (void)barrier;
    return 0;
}

LVS_API int pthread_barrier_wait(pthread_barrier_t *barrier)
{
    barrier_state *state = (barrier_state *)barrier;
    unsigned round = state->round;
    if (++state->arrived < state->needed) {
        while (state->round == round) lvs_wait(state, "a barrier", LVS_FOREVER);
        return 0;
    }
    *state = (barrier_state){state->needed, 0, round + 1};
    lvs_wake(state);
    return PTHREAD_BARRIER_SERIAL_THREAD;
}
