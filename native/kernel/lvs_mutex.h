/* The mutex under every layer's locks. It knows its owner, so a deadlock can name the tasks. */
#ifndef LVS_MUTEX_H
#define LVS_MUTEX_H

#include "lvs_clock.h"
#include "lvs_tasks.h"

#ifdef __cplusplus
extern "C" {
#endif

/* All zero is a free mutex. Its fields are shown so that it can lie in an SDK's own type: it fits in a
 * pthread_mutex_t, whose initializers set `kind`. Only `kind` and `inherits` are the layer's. */
typedef struct lvs_mutex {
    lvs_task *owner;
    struct lvs_mutex *next_held;
#if __SIZEOF_POINTER__ == 4
    uint32_t depth;
    int kind;
#else
    int kind;
    uint32_t depth;
#endif
    bool is_marked;
    /* Its owner runs at the priority of a more urgent waiter, until it holds no such mutex. */
    bool inherits;
} lvs_mutex;

/* False if the deadline came first. Waiting for ever in a circle fails the app. */
bool lvs_mutex_lock(lvs_mutex *mutex, bool recursive, lvs_time deadline);
/* The same, but a free mutex is taken at once, even if a task that has waited for it is about to run. */
bool lvs_mutex_grab(lvs_mutex *mutex, lvs_time deadline);
/* False if another task holds it, or none. */
bool lvs_mutex_unlock(lvs_mutex *mutex);
/* Frees it whoever holds it. One that inherits wakes a single waiter, which is returned; else NULL is. */
lvs_task *lvs_mutex_release(lvs_mutex *mutex);
/* NULL if it is free. */
lvs_task *lvs_mutex_owner(const lvs_mutex *mutex);

/* Of those that the caller holds, or NULL. `next_held` leads to the others. */
const lvs_mutex *lvs_mutex_last_taken(void);

/* Marks, for good, the mutexes that the caller holds. */
void lvs_mutex_mark_held(void);
/* A living task that holds a marked mutex, other than the host and `except`, or NULL. */
lvs_task *lvs_mutex_marked_holder(const lvs_task *except);

#ifdef __cplusplus
}
#endif

#endif
