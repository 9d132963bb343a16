/* Semaphores. A sem_t holds only its value. Names are the app's own, so that no test sees another's. */
#include "lvs_cancel.h"

#include "../../world/flush/lvs_flush.h"

#include <fcntl.h>
#include <limits.h>
#include <semaphore.h>
#include <string.h>

static int value_of(const sem_t *semaphore)
{
    return __atomic_load_n((const int *)semaphore, __ATOMIC_RELAXED);
}

/* False if the value is at `limit`. Atomic, because a thread of a system library may call the app. */
static bool change_unless(sem_t *semaphore, int limit, int change)
{
    int seen = value_of(semaphore);
    while (seen != limit && !__atomic_compare_exchange_n((int *)semaphore, &seen, seen + change, false,
                                                         __ATOMIC_ACQ_REL, __ATOMIC_RELAXED))
        continue;
    return seen != limit;
}

LVS_API int sem_init(sem_t *semaphore, int shared, unsigned value)
{
    (void)shared;
    if (value > SEM_VALUE_MAX) return lvs_error(EINVAL);
    memset(semaphore, 0, sizeof *semaphore);
    *(int *)semaphore = (int)value;
    return 0;
}

LVS_API int sem_destroy(sem_t *semaphore)
{
    (void)semaphore;
    return 0;
}

static int take(sem_t *semaphore, lvs_timeout timeout)
{
    lvs_test_cancel();
    if (lvs_is_flushing() && !value_of(semaphore)) return 0;
    if (lvs_deadline_of(timeout) > lvs_now()) lvs_queue_behind(semaphore);
    while (!change_unless(semaphore, 0, -1)) {
        if (lvs_wait_cancellably(semaphore, "a semaphore", timeout)) continue;
        lvs_test_cancel();
        return lvs_error(ETIMEDOUT);
    }
    lvs_tell(LVS_IS_SIGNALLED, semaphore);
    return 0;
}

LVS_API int sem_wait(sem_t *semaphore)
{
    return take(semaphore, LVS_AT(LVS_FOREVER));
}

LVS_API int sem_trywait(sem_t *semaphore)
{
    if (change_unless(semaphore, 0, -1)) return 0;
    lvs_poll();
    return lvs_error(EAGAIN);
}

LVS_API int sem_clockwait(sem_t *semaphore, clockid_t clock, const struct timespec *time)
{
    if (!lvs_is_wait_clock(clock) || !lvs_is_valid_time(time)) return lvs_error(EINVAL);
    return take(semaphore, lvs_wait_timeout_on(clock, time));
}

LVS_API int sem_timedwait(sem_t *semaphore, const struct timespec *time)
{
    return sem_clockwait(semaphore, CLOCK_REALTIME, time);
}

LVS_API int sem_post(sem_t *semaphore)
{
    if (!change_unless(semaphore, SEM_VALUE_MAX, 1)) return lvs_error(EOVERFLOW);
    lvs_wake(semaphore);
    return 0;
}

LVS_API int sem_getvalue(sem_t *semaphore, int *value)
{
    lvs_poll();
    *value = value_of(semaphore);
    return 0;
}

/* ---- Named semaphores ---- */

typedef struct named {
    sem_t semaphore;
    struct named *next;
    unsigned open_count;
    /* Without its slash. Empty once it is unlinked. */
    char name[NAME_MAX + 1 - (sizeof "sem." - 1)];
} named;

static named *all_named;

static const char *without_slashes(const char *name)
{
    return name + strspn(name, "/");
}

static named *find(const char *name)
{
    named *found = *name ? all_named : NULL;
    while (found && strcmp(found->name, name) != 0) found = found->next;
    return found;
}

static void drop_unused(void)
{
    named **link = &all_named;
    while (*link && ((*link)->open_count || (*link)->name[0])) link = &(*link)->next;
    named *unused = *link;
    if (unused) *link = unused->next;
    lvs_heap_free(unused);
}

static sem_t *refuse(int error)
{
    errno = error;
    return SEM_FAILED;
}

static sem_t *create(const char *name, unsigned value)
{
    if (value > SEM_VALUE_MAX) return refuse(EINVAL);
    named *added = lvs_heap_zeroed(sizeof *added);
    sem_init(&added->semaphore, 0, value);
    memcpy(added->name, name, strlen(name) + 1);
    added->open_count = 1;
    added->next = all_named;
    all_named = added;
    return &added->semaphore;
}

LVS_API sem_t *sem_open(const char *name, int flags, ...)
{
    name = without_slashes(name);
    if (!*name || strchr(name, '/')) return refuse(EINVAL);
    if (strlen(name) >= sizeof all_named->name) return refuse(ENAMETOOLONG);
    named *found = find(name);
    if (found && (flags & O_CREAT) && (flags & O_EXCL)) return refuse(EEXIST);
    if (found) {
        found->open_count++;
        return &found->semaphore;
    }
    if (!(flags & O_CREAT)) return refuse(ENOENT);
    va_list arguments;
    va_start(arguments, flags);
    (void)va_arg(arguments, mode_t);
    unsigned value = va_arg(arguments, unsigned);
    va_end(arguments);
    return create(name, value);
}

LVS_API int sem_close(sem_t *semaphore)
{
    named *found = all_named;
    while (found && &found->semaphore != semaphore) found = found->next;
    if (!found || !found->open_count) return lvs_error(EINVAL);
    found->open_count--;
    drop_unused();
    return 0;
}

LVS_API int sem_unlink(const char *name)
{
    named *found = find(without_slashes(name));
    if (!found) return lvs_error(ENOENT);
    found->name[0] = 0;
    drop_unused();
    return 0;
}
