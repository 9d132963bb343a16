/* Making, ending and joining threads, which are tasks. */
#include "lvs_threads.h"

#include "lvs_cancel.h"
#include "lvs_rtos_port.h"

#include <signal.h>
#include <stdio.h>
#include <string.h>

/* With its terminator. */
enum { NAME_SIZE = 16 };

/* It lasts until the thread is joined, or has ended detached. */
typedef struct thread {
    struct thread *next;
    lvs_task *task, *joiner;
    void *(*routine)(void *);
    /* The argument, and later the result. */
    void *value;
    bool is_detached;
} thread;

static thread *threads;

const lvs_rtos_hooks *lvs_rtos_port;

/* The C library knows of one thread, and would tell the C++ library that nothing needs guarding. */
LVS_API char __libc_single_threaded = 0;

static bool has_ended(const lvs_task *task)
{
    return lvs_task_state_of(task) == LVS_TASK_ENDED;
}

static thread *add_thread(lvs_task *task)
{
    thread *added = lvs_heap_zeroed(sizeof *added);
    added->next = threads;
    added->task = task;
    threads = added;
    return added;
}

static thread *find(const lvs_task *task)
{
    thread *found = threads;
    while (found && found->task != task) found = found->next;
    return found;
}

/* Any living task counts as a thread. NULL for one that is gone. */
static thread *thread_of(lvs_task *task)
{
    thread *found = find(task);
    return found || !task || has_ended(task) ? found : add_thread(task);
}

static void forget(thread *gone)
{
    thread **link = &threads;
    while (*link != gone) link = &(*link)->next;
    *link = gone->next;
    lvs_heap_free(gone);
}

/* ---- A thread's life ---- */

void lvs_thread_end(lvs_task *task, void *result)
{
    if (task == lvs_current() && !lvs_is_host()) lvs_run_thread_destructors();
    thread *ending = thread_of(task);
    ending->value = result;
    if (ending->is_detached) forget(ending);
    lvs_task_end(task);
}

static void run_thread(void *argument)
{
    thread *self = argument;
    void *result = self->routine(self->value);
    /* A destructor may reach a cancellation point. */
    pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, NULL);
    lvs_thread_end(self->task, result);
}

static lvs_task *create_task(thread *created, lvs_scheduling scheduling)
{
    static unsigned made;
    char name[32];
    (void)snprintf(name, sizeof name, "thread %u", ++made);
    lvs_task *task = lvs_task_create(name, LVS_NORMAL_PRIORITY, run_thread, created);
    lvs_schedule(task, scheduling);
    return task;
}

static void give_stack(lvs_task *task, size_t size)
{
    /* From here on it is the system's default, and no choice of the app's. */
    enum { USUAL_SIZE = 1 << 20 };
    lvs_stack_kind kind = lvs_rtos_port ? LVS_STACK_OF_MICROCONTROLLER : LVS_STACK_OF_COMPUTER;
#ifdef LVS_32_BIT_TARGET
    kind = LVS_STACK_OF_MICROCONTROLLER;
#endif
    if (size < USUAL_SIZE)
        lvs_stack_give(task, size, kind, "the size that pthread_attr_setstacksize is given");
}

LVS_API int pthread_create(pthread_t *id, const pthread_attr_t *attributes, void *(*routine)(void *),
                           void *argument)
{
    lvs_scheduling scheduling;
    int detach_state = PTHREAD_CREATE_JOINABLE;
    if (!lvs_scheduling_for(attributes, &scheduling) && !lvs_rtos_port) return EINVAL;
    if (attributes) pthread_attr_getdetachstate(attributes, &detach_state);
    thread *created = add_thread(NULL);
    created->routine = routine;
    created->value = argument;
    created->is_detached = detach_state == PTHREAD_CREATE_DETACHED;
    size_t stack_size = 0;
    bool has_size = attributes && !LVS_LIBC(pthread_attr_getstacksize)(attributes, &stack_size);
    if (has_size && lvs_rtos_port) stack_size -= lvs_rtos_port->stack_surplus;
    created->task = lvs_rtos_port ? lvs_rtos_port->create_task(run_thread, created, stack_size)
                                  : create_task(created, scheduling);
    if (!created->task) {
        forget(created);
        return ENOMEM;
    }
    if (has_size) give_stack(created->task, stack_size);
    *id = (pthread_t)created->task;
    lvs_reschedule();
    return 0;
}

LVS_API pthread_t pthread_self(void)
{
    return (pthread_t)lvs_current();
}

/* ---- Joining ---- */

static int check_joinable(const thread *joined)
{
    if (!joined) return ESRCH;
    if (joined->is_detached) return EINVAL;
    const thread *self = find(lvs_current());
    if (joined == self || (self && self->joiner == joined->task)) return EDEADLK;
    return joined->joiner ? EINVAL : 0;
}

LVS_API int pthread_clockjoin_np(pthread_t id, void **result, clockid_t clock, const struct timespec *time)
{
    if (!lvs_is_wait_clock(clock)) return EINVAL;
    thread *joined = thread_of((lvs_task *)id);
    int error = check_joinable(joined);
    if (error) return error;
    if (!has_ended(joined->task) && !lvs_is_valid_time(time)) return EINVAL;

    lvs_timeout timeout = lvs_timeout_on(clock, time);
    joined->joiner = lvs_current();
    while (!has_ended(joined->task) && lvs_wait_cancellably(joined->task, "the end of a thread", timeout))
        continue;
    joined->joiner = NULL;
    if (!has_ended(joined->task)) {
        lvs_test_cancel();
        return ETIMEDOUT;
    }
    lvs_tell(LVS_IS_SIGNALLED, joined->task);
    if (result) *result = joined->value;
    forget(joined);
    return 0;
}

LVS_API int pthread_timedjoin_np(pthread_t id, void **result, const struct timespec *time)
{
    return pthread_clockjoin_np(id, result, CLOCK_REALTIME, time);
}

LVS_API int pthread_join(pthread_t id, void **result)
{
    return pthread_clockjoin_np(id, result, CLOCK_REALTIME, NULL);
}

LVS_API int pthread_tryjoin_np(pthread_t id, void **result)
{
    lvs_poll();
    return has_ended((lvs_task *)id) ? pthread_join(id, result) : EBUSY;
}

LVS_API int pthread_detach(pthread_t id)
{
    thread *detached = thread_of((lvs_task *)id);
    if (!detached) return ESRCH;
    if (detached->is_detached) return EINVAL;
    /* The join that has begun takes it. */
    if (detached->joiner) return 0;
    detached->is_detached = true;
    if (has_ended(detached->task)) forget(detached);
    return 0;
}

/* ---- Properties ---- */

LVS_API int pthread_setname_np(pthread_t id, const char *name)
{
    if (strlen(name) >= NAME_SIZE) return ERANGE;
    lvs_task_rename((lvs_task *)id, name);
    return 0;
}

LVS_API int pthread_getname_np(pthread_t id, char *name, size_t size)
{
    if (size < NAME_SIZE) return ERANGE;
    (void)snprintf(name, NAME_SIZE, "%s", lvs_task_name((lvs_task *)id));
    return 0;
}

/* Of all attributes it tells only whether the thread is detached. */
LVS_API int pthread_getattr_np(pthread_t id, pthread_attr_t *attributes)
{
    const thread *asked = thread_of((lvs_task *)id);
    if (!asked) return ESRCH;
    LVS_LIBC(pthread_attr_init)(attributes);
    return asked->is_detached ? pthread_attr_setdetachstate(attributes, PTHREAD_CREATE_DETACHED) : 0;
}

LVS_API int pthread_getcpuclockid(pthread_t id, clockid_t *clock)
{
    *clock = CLOCK_THREAD_CPUTIME_ID;
    return has_ended((lvs_task *)id) ? ESRCH : 0;
}

LVS_API int pthread_kill(pthread_t id, int number)
{
    if (number < 0 || number > SIGRTMAX) return EINVAL;
    if (!number || has_ended((lvs_task *)id)) return 0;
    lvs_fail("LvvSim cannot send signal %d to the thread \"%s\"", number, lvs_task_name((lvs_task *)id));
}

LVS_API int pthread_sigqueue(pthread_t id, int number, const union sigval value)
{
    (void)value;
    return pthread_kill(id, number);
}
