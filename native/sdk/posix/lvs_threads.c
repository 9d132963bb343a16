/* Threads are tasks. A pthread_t is a pointer to one. */
#include "lvs_posix.h"

#include <linux/futex.h>
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <sys/syscall.h>
#include <unistd.h>

enum { MAX_KEYS = 128 };

typedef struct {
    void *(*routine)(void *);
    /* The argument, and later the result. */
    void *value;
} thread;

static struct {
    void (*destroy)(void *);
    bool in_use;
} keys[MAX_KEYS];
static pthread_key_t key_count;

static void run_thread(void *argument)
{
    thread *self = argument;
    self->value = self->routine(self->value);
}

static thread *thread_of(const lvs_task *task)
{
    return lvs_task_argument(task, run_thread);
}

LVS_API int pthread_create(pthread_t *id, const pthread_attr_t *attributes, void *(*routine)(void *),
                           void *argument)
{
    static unsigned made;
    char name[32];
    (void)attributes;
    (void)snprintf(name, sizeof name, "thread %u", ++made);
    thread *created = lvs_heap_alloc(sizeof *created, 0);
    *created = (thread){routine, argument};
    *id = (pthread_t)lvs_task_create(name, LVS_NORMAL_PRIORITY, run_thread, created);
    lvs_reschedule();
    return 0;
}

LVS_API pthread_t pthread_self(void)
{
    return (pthread_t)lvs_current();
}

LVS_API int pthread_timedjoin_np(pthread_t id, void **result, const struct timespec *time)
{
    lvs_task *task = (lvs_task *)id;
    if (task == lvs_current()) return EDEADLK;
    lvs_time deadline = lvs_deadline_on(CLOCK_REALTIME, time);
    while (lvs_task_state_of(task) != LVS_TASK_ENDED) {
        if (!lvs_wait(task, "the end of a thread", deadline)) return ETIMEDOUT;
    }
    if (result) *result = thread_of(task) ? thread_of(task)->value : NULL;
    return 0;
}

LVS_API int pthread_join(pthread_t id, void **result)
{
    return pthread_timedjoin_np(id, result, NULL);
}

LVS_API int pthread_tryjoin_np(pthread_t id, void **result)
{
    return pthread_timedjoin_np(id, result, &(struct timespec){0, 0}) ? EBUSY : 0;
}

LVS_API int pthread_detach(pthread_t id)
{
    (void)id;
    return 0;
}

static void end_thread(lvs_task *task, void *result)
{
    if (thread_of(task) && lvs_task_state_of(task) != LVS_TASK_ENDED) thread_of(task)->value = result;
    lvs_task_end(task);
}

LVS_API void pthread_exit(void *result)
{
    end_thread(lvs_current(), result);
    __builtin_unreachable();
}

/* Another task is always at a point where it waits. Its cleanup handlers do not run. */
LVS_API int pthread_cancel(pthread_t id)
{
    end_thread((lvs_task *)id, PTHREAD_CANCELED);
    return 0;
}

LVS_API int pthread_kill(pthread_t id, int number)
{
    if (number)
        lvs_fail("LvvSim cannot send signal %d to the thread \"%s\"", number, lvs_task_name((lvs_task *)id));
    return 0;
}

LVS_API int pthread_setname_np(pthread_t id, const char *name)
{
    lvs_task_rename((lvs_task *)id, name);
    return 0;
}

LVS_API int pthread_getname_np(pthread_t id, char *name, size_t size)
{
    return (size_t)snprintf(name, size, "%s", lvs_task_name((lvs_task *)id)) < size ? 0 : ERANGE;
}

LVS_API int pthread_setschedprio(pthread_t id, int priority)
{
    lvs_task_set_priority((lvs_task *)id, LVS_NORMAL_PRIORITY + LVS_MAX(priority, 0));
    lvs_reschedule();
    return 0;
}

LVS_API int pthread_setschedparam(pthread_t id, int policy, const struct sched_param *parameters)
{
    (void)policy;
    return pthread_setschedprio(id, parameters->sched_priority);
}

LVS_API int pthread_getschedparam(pthread_t id, int *policy, struct sched_param *parameters)
{
    int priority = lvs_task_priority((lvs_task *)id);
    parameters->sched_priority = LVS_MAX(priority, LVS_NORMAL_PRIORITY) - LVS_NORMAL_PRIORITY;
    *policy = parameters->sched_priority ? SCHED_FIFO : SCHED_OTHER;
    return 0;
}

LVS_API int pthread_setaffinity_np(pthread_t id, size_t size, const cpu_set_t *processors)
{
    (void)id;
    (void)size;
    (void)processors;
    return 0;
}

/* ---- Values of a thread's own ---- */

LVS_API int pthread_key_create(pthread_key_t *key, void (*destroy)(void *))
{
    *key = 0;
    while (*key < key_count && keys[*key].in_use) ++*key;
    if (*key == MAX_KEYS) lvs_fail("pthread_key_create: LvvSim holds at most %d keys at once", MAX_KEYS);
    if (*key == key_count) key_count++;
    keys[*key].destroy = destroy;
    keys[*key].in_use = true;
    return 0;
}

LVS_API int pthread_key_delete(pthread_key_t key)
{
    if (key >= key_count || !keys[key].in_use) return EINVAL;
    keys[key].in_use = false;
    for (lvs_task *task = lvs_host_task(); task; task = lvs_task_after(task))
        lvs_local_of(task, &keys[key])->value = NULL;
    return 0;
}

LVS_API void *pthread_getspecific(pthread_key_t key)
{
    return key < key_count ? lvs_local_of(lvs_current(), &keys[key])->value : NULL;
}

LVS_API int pthread_setspecific(pthread_key_t key, const void *value)
{
    if (key >= key_count || !keys[key].in_use) return EINVAL;
    lvs_local *local = lvs_local_of(lvs_current(), &keys[key]);
    local->value = (void *)value;
    local->destroy = keys[key].destroy;
    return 0;
}

/* The destructor of a thread_local object. The C library's version would keep the app from being unloaded. */
LVS_API int __cxa_thread_atexit_impl(void (*destroy)(void *), void *object, void *library)
{
    lvs_local *local = lvs_local_of(lvs_current(), object);
    (void)library;
    local->value = object;
    local->destroy = destroy;
    return 0;
}

/* ---- Futexes, on which the C++ library builds futures, atomic waits and the guards of statics ---- */

static long futex(const uint32_t *word, int operation, uint32_t expected, const struct timespec *time)
{
    int command = operation & FUTEX_CMD_MASK;
    if (command == FUTEX_WAKE || command == FUTEX_WAKE_BITSET) {
        lvs_wake(word);
        return 0;
    }
    if (command != FUTEX_WAIT && command != FUTEX_WAIT_BITSET) return lvs_error(ENOSYS);
    if (*word != expected) return lvs_error(EAGAIN);
    lvs_time deadline =
        lvs_deadline_on(operation & FUTEX_CLOCK_REALTIME ? CLOCK_REALTIME : CLOCK_MONOTONIC, time);
    if (command == FUTEX_WAIT) deadline = lvs_after(deadline);
    lvs_wait(word, "another thread", deadline);
    return lvs_now() < deadline ? 0 : lvs_error(ETIMEDOUT);
}

LVS_API long syscall(long number, ...)
{
    long words[6];
    va_list arguments;
    va_start(arguments, number);
    for (size_t i = 0; i < LVS_COUNT(words); i++) words[i] = va_arg(arguments, long);
    va_end(arguments);
    if (number == SYS_futex) {
        return futex((const uint32_t *)words[0], (int)words[1], (uint32_t)words[2],
                     (const struct timespec *)words[3]);
    }
    if (number == SYS_clock_gettime) return clock_gettime((clockid_t)words[0], (struct timespec *)words[1]);
    return LVS_LIBC(syscall)(number, words[0], words[1], words[2], words[3], words[4], words[5]);
}
