#include "posix_scenes.h"

static pthread_mutex_t mutex;
static pthread_cond_t condition = PTHREAD_COND_INITIALIZER;

static void make_mutex(int type, int protocol, int robustness)
{
    pthread_mutexattr_t attributes;
    pthread_mutexattr_init(&attributes);
    pthread_mutexattr_settype(&attributes, type);
    pthread_mutexattr_setprotocol(&attributes, protocol);
    pthread_mutexattr_setrobust(&attributes, robustness);
    EXPECT_OK(pthread_mutex_init(&mutex, &attributes));
}

static void *lock_mutex(void *unused)
{
    pthread_mutex_lock(&mutex);
    return unused;
}

static void *unlock_mutex(void *expected)
{
    EXPECT_NUMBER(pthread_mutex_unlock(&mutex), *(int *)expected);
    return NULL;
}

static void expect_unlock_by_another(int type, int protocol, int expected)
{
    make_mutex(type, protocol, PTHREAD_MUTEX_STALLED);
    pthread_mutex_lock(&mutex);
    finish(start(unlock_mutex, &expected));
    if (expected) EXPECT_OK(pthread_mutex_unlock(&mutex));
}

SCENE(only_a_plain_mutex_may_be_unlocked_by_another_thread)
{
    expect_unlock_by_another(PTHREAD_MUTEX_NORMAL, PTHREAD_PRIO_NONE, 0);
    expect_unlock_by_another(PTHREAD_MUTEX_ADAPTIVE_NP, PTHREAD_PRIO_NONE, 0);
    expect_unlock_by_another(PTHREAD_MUTEX_RECURSIVE, PTHREAD_PRIO_NONE, EPERM);
    expect_unlock_by_another(PTHREAD_MUTEX_ERRORCHECK, PTHREAD_PRIO_NONE, EPERM);
    expect_unlock_by_another(PTHREAD_MUTEX_NORMAL, PTHREAD_PRIO_INHERIT, EPERM);
}

SCENE(a_checking_mutex_refuses_its_owner)
{
    make_mutex(PTHREAD_MUTEX_ERRORCHECK, PTHREAD_PRIO_NONE, PTHREAD_MUTEX_STALLED);
    EXPECT_OK(pthread_mutex_lock(&mutex));
    EXPECT_NUMBER(pthread_mutex_lock(&mutex), EDEADLK);
    EXPECT_NUMBER(pthread_mutex_trylock(&mutex), EBUSY);
    EXPECT_NUMBER(pthread_mutex_destroy(&mutex), EBUSY);
}

SCENE(a_destroyed_mutex_cannot_be_used)
{
    EXPECT_OK(pthread_mutex_destroy(&mutex));
    EXPECT_NUMBER(pthread_mutex_lock(&mutex), EINVAL);
    EXPECT_NUMBER(pthread_mutex_unlock(&mutex), EINVAL);
}

SCENE(a_mutex_looks_at_the_time_only_if_it_must_wait)
{
    EXPECT_OK(pthread_mutex_timedlock(&mutex, malformed()));
    EXPECT_NUMBER(pthread_mutex_timedlock(&mutex, malformed()), EINVAL);
    EXPECT_NUMBER(pthread_mutex_clocklock(&mutex, CLOCK_BOOTTIME, ahead(CLOCK_BOOTTIME, 1)), EINVAL);
    EXPECT_NUMBER(pthread_mutex_timedlock(&mutex, ahead(CLOCK_REALTIME, 1)), ETIMEDOUT);
    EXPECT_BEAT(1);
}

FAILING_SCENE(a_robust_mutex_is_not_recovered, "cannot recover the robust mutex")
{
    make_mutex(PTHREAD_MUTEX_NORMAL, PTHREAD_PRIO_NONE, PTHREAD_MUTEX_ROBUST);
    finish(start(lock_mutex, NULL));
    pthread_mutex_lock(&mutex);
}

/* ---- Conditions ---- */

SCENE(a_condition_refuses_a_bad_time)
{
    pthread_mutex_lock(&mutex);
    EXPECT_NUMBER(pthread_cond_timedwait(&condition, &mutex, malformed()), EINVAL);
    EXPECT_NUMBER(pthread_cond_clockwait(&condition, &mutex, CLOCK_BOOTTIME, ahead(CLOCK_BOOTTIME, 1)),
                  EINVAL);
    EXPECT_NUMBER(pthread_cond_timedwait(&condition, &mutex, &(struct timespec){-1, 0}), ETIMEDOUT);
    EXPECT_NUMBER(pthread_mutex_trylock(&mutex), EBUSY);
}

SCENE(a_condition_times_out_on_its_own_clock)
{
    pthread_condattr_t attributes;
    pthread_condattr_init(&attributes);
    pthread_condattr_setclock(&attributes, CLOCK_MONOTONIC);
    pthread_cond_init(&condition, &attributes);
    pthread_mutex_lock(&mutex);
    EXPECT_NUMBER(pthread_cond_timedwait(&condition, &mutex, ahead(CLOCK_MONOTONIC, 2)), ETIMEDOUT);
    EXPECT_BEAT(2);
}

static void *await_signal(void *unused)
{
    pthread_mutex_lock(&mutex);
    mark(pthread_cond_timedwait(&condition, &mutex, ahead(CLOCK_REALTIME, 3)) ? "late" : "woken");
    pthread_mutex_unlock(&mutex);
    return unused;
}

SCENE(a_signal_wakes_one_waiter)
{
    start(await_signal, NULL);
    start(await_signal, NULL);
    rest(1);
    pthread_cond_signal(&condition);
    rest(3);
    EXPECT_NOTES("woken@1 late@3");
}

/* ---- Read-write locks ---- */

static pthread_rwlock_t shared = PTHREAD_RWLOCK_INITIALIZER;

static void *write_within_two_beats(void *unused)
{
    mark(pthread_rwlock_timedwrlock(&shared, ahead(CLOCK_REALTIME, 2)) ? "late" : "writes");
    return unused;
}

SCENE(a_writer_cannot_lock_again)
{
    EXPECT_OK(pthread_rwlock_wrlock(&shared));
    EXPECT_NUMBER(pthread_rwlock_tryrdlock(&shared), EBUSY);
    EXPECT_NUMBER(pthread_rwlock_timedwrlock(&shared, ahead(CLOCK_REALTIME, 1)), EDEADLK);
    EXPECT_NUMBER(pthread_rwlock_rdlock(&shared), EDEADLK);
    EXPECT_OK(pthread_rwlock_unlock(&shared));
    EXPECT_NUMBER(pthread_rwlock_timedrdlock(&shared, malformed()), EINVAL);
}

SCENE(readers_pass_a_waiting_writer)
{
    EXPECT_OK(pthread_rwlock_rdlock(&shared));
    pthread_t writer = start(write_within_two_beats, NULL);
    rest(1);
    EXPECT_OK(pthread_rwlock_tryrdlock(&shared));
    pthread_rwlock_unlock(&shared);
    pthread_rwlock_unlock(&shared);
    finish(writer);
    EXPECT_NOTES("writes@1");
}

SCENE(a_lock_may_prefer_writers)
{
    pthread_rwlockattr_t attributes;
    pthread_rwlockattr_init(&attributes);
    pthread_rwlockattr_setkind_np(&attributes, PTHREAD_RWLOCK_PREFER_WRITER_NONRECURSIVE_NP);
    pthread_rwlock_init(&shared, &attributes);
    EXPECT_OK(pthread_rwlock_rdlock(&shared));
    start(write_within_two_beats, NULL);
    rest(1);
    EXPECT_NUMBER(pthread_rwlock_tryrdlock(&shared), EBUSY);
    EXPECT_OK(pthread_rwlock_rdlock(&shared));
    EXPECT_BEAT(2);
}

FAILING_SCENE(a_free_lock_cannot_be_unlocked, "does not hold the lock")
{
    pthread_rwlock_unlock(&shared);
}

/* ---- Spin locks, barriers and once ---- */

static pthread_spinlock_t spin_lock;

static void *spin(void *unused)
{
    EXPECT_NUMBER(pthread_spin_trylock(&spin_lock), EBUSY);
    EXPECT_OK(pthread_spin_lock(&spin_lock));
    mark("locked");
    return unused;
}

SCENE(a_spin_lock_lets_its_holder_run)
{
    pthread_spin_init(&spin_lock, PTHREAD_PROCESS_PRIVATE);
    pthread_spin_lock(&spin_lock);
    pthread_t thread = start(spin, NULL);
    rest(1);
    pthread_spin_unlock(&spin_lock);
    finish(thread);
    EXPECT_NOTES("locked@1");
}

static void *meet(void *barrier)
{
    EXPECT_OK(pthread_barrier_wait(barrier));
    return NULL;
}

SCENE(the_last_at_a_barrier_may_make_it_anew_at_once)
{
    pthread_barrier_t barrier;
    EXPECT_NUMBER(pthread_barrier_init(&barrier, NULL, 0), EINVAL);
    EXPECT_OK(pthread_barrier_init(&barrier, NULL, 2));
    pthread_t thread = start(meet, &barrier);
    rest(1);
    EXPECT_NUMBER(pthread_barrier_wait(&barrier), PTHREAD_BARRIER_SERIAL_THREAD);
    EXPECT_OK(pthread_barrier_destroy(&barrier));
    EXPECT_OK(pthread_barrier_init(&barrier, NULL, 2));
    finish(thread);
}

static void set_up_slowly(void)
{
    rest(2);
    mark("set-up");
}

static void *need_set_up(void *once)
{
    EXPECT_OK(pthread_once(once, set_up_slowly));
    return NULL;
}

SCENE(a_second_caller_of_once_waits_for_the_first)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    start(need_set_up, &once);
    rest(1);
    need_set_up(&once);
    EXPECT_NOTES("set-up@2");
}
