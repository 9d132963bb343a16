/* C11's threads. The C library's would call its own pthreads, whose types these share. */
#include "lvs_posix.h"

#include <pthread.h>
#include <threads.h>

static int outcome(int error)
{
    if (error == EBUSY) return thrd_busy;
    if (error == ETIMEDOUT) return thrd_timedout;
    return error ? thrd_error : thrd_success;
}

/* ---- Threads ---- */

typedef struct {
    thrd_start_t routine;
    void *argument;
} start;

static void *run(void *argument)
{
    start own = *(start *)argument;
    lvs_heap_free(argument);
    return (void *)(intptr_t)own.routine(own.argument);
}

LVS_API int thrd_create(thrd_t *id, thrd_start_t routine, void *argument)
{
    start *wanted = lvs_heap_alloc(sizeof *wanted, 0);
    *wanted = (start){routine, argument};
    return outcome(pthread_create(id, NULL, run, wanted));
}

LVS_API thrd_t thrd_current(void)
{
    return pthread_self();
}

LVS_API int thrd_detach(thrd_t id)
{
    return outcome(pthread_detach(id));
}

LVS_API int thrd_join(thrd_t id, int *result)
{
    void *value = NULL;
    int error = pthread_join(id, &value);
    if (result && !error) *result = (int)(intptr_t)value;
    return outcome(error);
}

LVS_API void thrd_exit(int result)
{
    pthread_exit((void *)(intptr_t)result);
}

LVS_API int thrd_sleep(const struct timespec *time, struct timespec *left)
{
    /* -1 would mean a signal. */
    return clock_nanosleep(CLOCK_REALTIME, 0, time, left) ? -2 : 0;
}

LVS_API void thrd_yield(void)
{
    lvs_yield();
}

LVS_API void call_once(once_flag *once, void (*routine)(void))
{
    pthread_once((pthread_once_t *)once, routine);
}

/* ---- Mutexes ---- */

LVS_API int mtx_init(mtx_t *mutex, int type)
{
    pthread_mutexattr_t attributes;
    pthread_mutexattr_init(&attributes);
    if (type & mtx_recursive) pthread_mutexattr_settype(&attributes, PTHREAD_MUTEX_RECURSIVE);
    return outcome(pthread_mutex_init((pthread_mutex_t *)mutex, &attributes));
}

LVS_API void mtx_destroy(mtx_t *mutex)
{
    pthread_mutex_destroy((pthread_mutex_t *)mutex);
}

LVS_API int mtx_lock(mtx_t *mutex)
{
    return outcome(pthread_mutex_lock((pthread_mutex_t *)mutex));
}

LVS_API int mtx_trylock(mtx_t *mutex)
{
    return outcome(pthread_mutex_trylock((pthread_mutex_t *)mutex));
}

LVS_API int mtx_timedlock(mtx_t *mutex, const struct timespec *time)
{
    return outcome(pthread_mutex_timedlock((pthread_mutex_t *)mutex, time));
}

LVS_API int mtx_unlock(mtx_t *mutex)
{
    return outcome(pthread_mutex_unlock((pthread_mutex_t *)mutex));
}

/* ---- Conditions ---- */

LVS_API int cnd_init(cnd_t *condition)
{
    return outcome(pthread_cond_init((pthread_cond_t *)condition, NULL));
}

LVS_API void cnd_destroy(cnd_t *condition)
{
    pthread_cond_destroy((pthread_cond_t *)condition);
}

LVS_API int cnd_wait(cnd_t *condition, mtx_t *mutex)
{
    return outcome(pthread_cond_wait((pthread_cond_t *)condition, (pthread_mutex_t *)mutex));
}

LVS_API int cnd_timedwait(cnd_t *condition, mtx_t *mutex, const struct timespec *time)
{
    return outcome(pthread_cond_timedwait((pthread_cond_t *)condition, (pthread_mutex_t *)mutex, time));
}

LVS_API int cnd_signal(cnd_t *condition)
{
    return outcome(pthread_cond_signal((pthread_cond_t *)condition));
}

LVS_API int cnd_broadcast(cnd_t *condition)
{
    return outcome(pthread_cond_broadcast((pthread_cond_t *)condition));
}

/* ---- Values of a thread's own ---- */

LVS_API int tss_create(tss_t *key, tss_dtor_t destroy)
{
    return outcome(pthread_key_create(key, destroy));
}

LVS_API void tss_delete(tss_t key)
{
    pthread_key_delete(key);
}

LVS_API void *tss_get(tss_t key)
{
    return pthread_getspecific(key);
}

LVS_API int tss_set(tss_t key, void *value)
{
    return outcome(pthread_setspecific(key, value));
}
