/* Read-write locks, spin locks and barriers. Each lives in the memory of the C library's type. What a thread
 * of a system library may take too is changed atomically. */
#include "lvs_timeouts.h"

#include <limits.h>
#include <pthread.h>

static bool exchange(int *word, int expected, int wanted)
{
    return __atomic_compare_exchange_n(word, &expected, wanted, false, __ATOMIC_ACQ_REL, __ATOMIC_RELAXED);
}

/* ---- Read-write locks. The C library's initializers clear this much, and keep the kind further on. ---- */

enum { WRITTEN = -1 };

typedef struct {
    /* How many read, or WRITTEN. */
    int holders;
    int waiting_writers;
    lvs_task *writer;
} shared_lock;

static bool try_to_take(pthread_rwlock_t *lock, bool writes)
{
    shared_lock *own = (shared_lock *)lock;
    lvs_tell(LVS_IS_SIGNALLED, lock);
    if (writes) {
        if (!exchange(&own->holders, 0, WRITTEN)) return false;
        own->writer = lvs_current();
        return true;
    }
    if (own->waiting_writers && lock->__data.__flags == PTHREAD_RWLOCK_PREFER_WRITER_NONRECURSIVE_NP)
        return false;
    for (;;) {
        int seen = __atomic_load_n(&own->holders, __ATOMIC_RELAXED);
        if (seen == WRITTEN) return false;
        if (exchange(&own->holders, seen, seen + 1)) return true;
    }
}

static int take_if_free(pthread_rwlock_t *lock, bool writes)
{
    if (try_to_take(lock, writes)) return 0;
    lvs_poll();
    return EBUSY;
}

static int take(pthread_rwlock_t *lock, bool writes, clockid_t clock, const struct timespec *time)
{
    shared_lock *own = (shared_lock *)lock;
    if (!lvs_is_wait_clock(clock) || !lvs_is_valid_time(time)) return EINVAL;
    if (own->writer == lvs_current()) return EDEADLK;
    lvs_timeout timeout = lvs_timeout_on(clock, time);
    if (lvs_deadline_of(timeout) > lvs_now()) lvs_queue_behind(lock);
    bool in_time = true;
    __atomic_add_fetch(&own->waiting_writers, writes, __ATOMIC_RELAXED);
    while (in_time && !try_to_take(lock, writes)) in_time = lvs_wait_within(lock, "a lock", timeout);
    __atomic_sub_fetch(&own->waiting_writers, writes, __ATOMIC_RELAXED);
    /* Readers may have stood back for this writer. */
    if (writes && !in_time) lvs_wake(lock);
    return in_time ? 0 : ETIMEDOUT;
}

LVS_API int pthread_rwlock_rdlock(pthread_rwlock_t *lock)
{
    return take(lock, false, CLOCK_REALTIME, NULL);
}

LVS_API int pthread_rwlock_wrlock(pthread_rwlock_t *lock)
{
    return take(lock, true, CLOCK_REALTIME, NULL);
}

LVS_API int pthread_rwlock_tryrdlock(pthread_rwlock_t *lock)
{
    return take_if_free(lock, false);
}

LVS_API int pthread_rwlock_trywrlock(pthread_rwlock_t *lock)
{
    return take_if_free(lock, true);
}

LVS_API int pthread_rwlock_clockrdlock(pthread_rwlock_t *lock, clockid_t clock, const struct timespec *time)
{
    return take(lock, false, clock, time);
}

LVS_API int pthread_rwlock_clockwrlock(pthread_rwlock_t *lock, clockid_t clock, const struct timespec *time)
{
    return take(lock, true, clock, time);
}

LVS_API int pthread_rwlock_timedrdlock(pthread_rwlock_t *lock, const struct timespec *time)
{
    return take(lock, false, CLOCK_REALTIME, time);
}

LVS_API int pthread_rwlock_timedwrlock(pthread_rwlock_t *lock, const struct timespec *time)
{
    return take(lock, true, CLOCK_REALTIME, time);
}

LVS_API int pthread_rwlock_unlock(pthread_rwlock_t *lock)
{
    shared_lock *own = (shared_lock *)lock;
    bool is_written = own->holders == WRITTEN;
    /* The C library would take the caller for a reader, and spoil the lock. */
    if (!own->holders || (is_written && own->writer != lvs_current()))
        lvs_fail("pthread_rwlock_unlock: the caller does not hold the lock");
    own->writer = NULL;
    __atomic_add_fetch(&own->holders, is_written ? 1 : -1, __ATOMIC_ACQ_REL);
    lvs_wake(lock);
    return 0;
}

/* ---- Spin locks. A task waits, since the holder could not run while it spun. ---- */

LVS_API int pthread_spin_init(pthread_spinlock_t *lock, int shared)
{
    (void)shared;
    *lock = 0;
    return 0;
}

LVS_API int pthread_spin_lock(pthread_spinlock_t *lock)
{
    lvs_queue_behind((int *)lock);
    lvs_tell(LVS_IS_SIGNALLED, (int *)lock);
    while (!exchange((int *)lock, 0, 1)) lvs_wait((int *)lock, "a spin lock", LVS_FOREVER);
    return 0;
}

LVS_API int pthread_spin_trylock(pthread_spinlock_t *lock)
{
    lvs_tell(LVS_IS_SIGNALLED, (int *)lock);
    if (exchange((int *)lock, 0, 1)) return 0;
    lvs_poll();
    return EBUSY;
}

LVS_API int pthread_spin_unlock(pthread_spinlock_t *lock)
{
    __atomic_store_n(lock, 0, __ATOMIC_RELEASE);
    lvs_wake((int *)lock);
    return 0;
}

/* ---- Barriers ---- */

typedef struct {
    unsigned needed, arrived, round;
    /* Those that have been let through and have not yet run. */
    unsigned leaving;
} barrier_state;

LVS_API int pthread_barrier_init(pthread_barrier_t *barrier, const pthread_barrierattr_t *attributes,
                                 unsigned count)
{
    (void)attributes;
    if (!count || count >= INT_MAX) return EINVAL;
    *(barrier_state *)barrier = (barrier_state){.needed = count};
    return 0;
}

LVS_API int pthread_barrier_destroy(pthread_barrier_t *barrier)
{
    barrier_state *state = (barrier_state *)barrier;
    while (state->leaving) lvs_wait(&state->leaving, "the others to leave a barrier", LVS_FOREVER);
    return 0;
}

LVS_API int pthread_barrier_wait(pthread_barrier_t *barrier)
{
    barrier_state *state = (barrier_state *)barrier;
    unsigned round = state->round;
    if (++state->arrived < state->needed) {
        while (state->round == round) lvs_wait(state, "a barrier", LVS_FOREVER);
        if (!--state->leaving) lvs_wake(&state->leaving);
        return 0;
    }
    state->leaving += state->needed - 1;
    state->arrived = 0;
    state->round++;
    lvs_wake(state);
    return PTHREAD_BARRIER_SERIAL_THREAD;
}
