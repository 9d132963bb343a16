/* The mutex under every layer's locks. It knows its owner, so a deadlock can name the tasks. */
#include "lvs_platform.h"

#include <stdio.h>

static void check_for_deadlock(const lvs_task *waiter)
{
    char chain[1024] = "";
    size_t used = 0;
    const lvs_task *task = waiter;
    for (int links = 0; links <= LVS_MAX_TASKS && task->wanted && task->wanted->owner; links++) {
        if (task != waiter && task->deadline != LVS_FOREVER && task != lvs_tasks()) return;
        if (used < sizeof chain) {
            used += (size_t)snprintf(chain + used, sizeof chain - used, "%s%s", links ? "; " : "",
                                     lvs_describe(task));
        }
        task = task->wanted->owner;
        if (task == waiter || task->ended) lvs_fail_in(NULL, "deadlock: %s", chain);
    }
}

/* Atomic, because a thread of a system library may call the app. */
static bool take(lvs_mutex *mutex, lvs_task *task)
{
    lvs_task *nobody = NULL;
    if (!__atomic_compare_exchange_n(&mutex->owner, &nobody, task, false, __ATOMIC_ACQUIRE,
                                     __ATOMIC_RELAXED)) {
        return false;
    }
    mutex->depth = 1;
    mutex->next_held = task->held;
    task->held = mutex;
    return true;
}

bool lvs_mutex_lock(lvs_mutex *mutex, bool recursive, lvs_time deadline)
{
    lvs_task *task = lvs_current();
    if (recursive && mutex->owner == task) {
        mutex->depth++;
        return true;
    }
    if (deadline > lvs_now() && !mutex->owner) lvs_queue_behind(mutex);
    bool in_time = true;
    while (in_time && !take(mutex, task)) {
        task->wanted = mutex;
        if (deadline == LVS_FOREVER && !lvs_is_foreign()) check_for_deadlock(task);
        in_time = lvs_wait(mutex, "a lock", deadline);
        task->wanted = NULL;
    }
    return in_time;
}

void lvs_mutex_release(lvs_mutex *mutex)
{
    if (!mutex->owner) return;
    lvs_mutex **link = &mutex->owner->held;
    while (*link && *link != mutex) link = &(*link)->next_held;
    if (*link) *link = mutex->next_held;
    __atomic_store_n(&mutex->owner, NULL, __ATOMIC_RELEASE);
    lvs_wake(mutex);
}

bool lvs_mutex_unlock(lvs_mutex *mutex)
{
    if (mutex->owner != lvs_current()) return false;
    if (!--mutex->depth) lvs_mutex_release(mutex);
    return true;
}
