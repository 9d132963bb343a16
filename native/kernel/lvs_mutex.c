#include "lvs_mutex.h"

#include "../base/lvs_report.h"
#include "lvs_blame.h"
#include "lvs_happenings.h"
#include "lvs_inside.h"
#include "lvs_waiting.h"

/* How many marked mutexes are held, which spares a look at every task. */
static int marked_held;

static void count_marked(const lvs_mutex *mutex, int change)
{
    if (mutex->is_marked) __atomic_add_fetch(&marked_held, change, __ATOMIC_RELAXED);
}

static void check_for_deadlock(const lvs_task *waiter)
{
    char chain[1024] = "";
    const lvs_task *task = waiter;
    for (int links = 0; links <= LVS_MAX_TASKS && task->wanted && task->wanted->owner; links++) {
        if (task != waiter && task->deadline != LVS_FOREVER && task != &lvs_the_host) return;
        if (links) lvs_append(chain, sizeof chain, "; ");
        lvs_append(chain, sizeof chain, lvs_describe(task));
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
    count_marked(mutex, 1);
    lvs_tell(LVS_HAS_TAKEN_MUTEX, mutex);
    return true;
}

static int inheriting_held_by(const lvs_task *task)
{
    int count = 0;
    for (const lvs_mutex *mutex = task->held; mutex; mutex = mutex->next_held) count += mutex->inherits;
    return count;
}

/* Another mutex of the owner may be why it runs as it does, so then it keeps its priority. */
static void withdraw_priority(const lvs_mutex *mutex)
{
    lvs_task *owner = mutex->owner;
    if (!owner || inheriting_held_by(owner) != 1) return;
    const lvs_task *waiter = lvs_queues_first_waiter(mutex);
    lvs_run_at(owner, LVS_MAX(owner->own_priority, waiter ? waiter->priority : 0));
}

bool lvs_mutex_grab(lvs_mutex *mutex, lvs_time deadline)
{
    lvs_task *task = lvs_current();
    bool in_time = true, has_lent = false;
    lvs_tell(LVS_WANTS_MUTEX, mutex);
    while (!take(mutex, task)) {
        if (!in_time) {
            if (has_lent) withdraw_priority(mutex);
            return false;
        }
        lvs_task *owner = mutex->owner;
        if (owner && mutex->inherits && deadline > lvs_now() && !lvs_is_foreign()) {
            has_lent = owner->own_priority < task->priority || owner->priority < task->priority;
            if (owner->priority < task->priority) lvs_run_at(owner, task->priority);
        }
        task->wanted = mutex;
        if (deadline == LVS_FOREVER && !lvs_is_foreign()) check_for_deadlock(task);
        in_time = lvs_wait(mutex, "a lock", deadline);
        task->wanted = NULL;
    }
    return true;
}

bool lvs_mutex_lock(lvs_mutex *mutex, bool recursive, lvs_time deadline)
{
    if (recursive && mutex->owner == lvs_current()) {
        mutex->depth++;
        return true;
    }
    if (deadline > lvs_now() && !mutex->owner) lvs_queue_behind(mutex);
    return lvs_mutex_grab(mutex, deadline);
}

lvs_task *lvs_mutex_release(lvs_mutex *mutex)
{
    lvs_task *owner = mutex->owner;
    if (!owner) return NULL;
    lvs_mutex **link = &owner->held;
    while (*link && *link != mutex) link = &(*link)->next_held;
    if (*link) *link = mutex->next_held;
    count_marked(mutex, -1);
    __atomic_store_n(&mutex->owner, NULL, __ATOMIC_RELEASE);
    if (!mutex->inherits) {
        lvs_wake(mutex);
        return NULL;
    }
    bool steps_down = owner->priority != owner->own_priority && !inheriting_held_by(owner);
    if (steps_down) lvs_run_at(owner, owner->own_priority);
    lvs_task *woken = lvs_wake_one(mutex);
    if (!woken && steps_down) lvs_yield();
    return woken;
}

bool lvs_mutex_unlock(lvs_mutex *mutex)
{
    if (mutex->owner != lvs_current()) return false;
    if (!--mutex->depth) lvs_mutex_release(mutex);
    return true;
}

lvs_task *lvs_mutex_owner(const lvs_mutex *mutex)
{
    return mutex->owner;
}

const lvs_mutex *lvs_mutex_last_taken(void)
{
    return lvs_current()->held;
}

void lvs_mutex_mark_held(void)
{
    for (lvs_mutex *mutex = lvs_current()->held; mutex; mutex = mutex->next_held) {
        if (mutex->is_marked) continue;
        mutex->is_marked = true;
        count_marked(mutex, 1);
    }
}

static int marked_of(const lvs_task *task)
{
    int count = 0;
    for (const lvs_mutex *mutex = task->held; mutex; mutex = mutex->next_held) count += mutex->is_marked;
    return count;
}

lvs_task *lvs_mutex_marked_holder(const lvs_task *except)
{
    bool is_living = except && !except->ended;
    if (marked_held == (is_living ? marked_of(except) : 0)) return NULL;
    lvs_task *task = lvs_the_host.next;
    while (task && (task == except || !marked_of(task))) task = task->next;
    return task;
}
