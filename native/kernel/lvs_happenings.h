/* What the tasks do that a check wants to hear of. Each is told on the task that does it, and never on a
 * foreign thread. */
#ifndef LVS_HAPPENINGS_H
#define LVS_HAPPENINGS_H

#include "lvs_tasks.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef enum {
    /* A wait begins in which the processor is free. The object is what is awaited, or NULL. */
    LVS_WAITS,
    /* A busy wait begins, or polls make time pass. The object is the lvs_time at which that ends. */
    LVS_SPINS,
    /* The object is the mutex. */
    LVS_WANTS_MUTEX,
    LVS_HAS_TAKEN_MUTEX,
    /* All that the task has done comes before what a task does after LVS_IS_SIGNALLED with the same object. A
     * task as the object needs none. Waking tells the first, and the end of a wait the second. */
    LVS_SIGNALS,
    LVS_IS_SIGNALLED,
    /* The object is the task, which may be another than the caller. */
    LVS_SUSPENDS,
    LVS_ENDS,
    LVS_HAPPENING_COUNT
} lvs_happening;

/* The caller owns it. `hear` must not wait. */
typedef struct lvs_observer {
    struct lvs_observer *next;
    lvs_happening happening;
    void (*hear)(const void *object);
} lvs_observer;

/* Call it once for each. */
void lvs_observe(lvs_observer *observers, size_t count);
void lvs_tell_observers(lvs_happening happening, const void *object);

static inline void lvs_tell(lvs_happening happening, const void *object)
{
    if (!lvs_is_foreign()) lvs_tell_observers(happening, object);
}

#ifdef __cplusplus
}
#endif

#endif
