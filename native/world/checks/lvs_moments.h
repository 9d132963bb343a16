/* Which tasks are known to have come after a moment, through the signals that they have passed on. A mutex
 * that was free orders nothing: the tasks could as well have taken it the other way round. */
#ifndef LVS_MOMENTS_H
#define LVS_MOMENTS_H

#include "../../base/lvs_libc.h"

enum { LVS_MOMENT_REACH = 32 };

typedef struct {
    /* The tasks and the objects that it has reached. Past the limit it counts as having reached all. */
    const void *reached[LVS_MOMENT_REACH];
    size_t count;
} lvs_moment;

/* Makes it now, on `task`. */
void lvs_moment_set(lvs_moment *moment, const void *task);
bool lvs_moment_has_reached(const lvs_moment *moment, const void *task);
/* A signal goes from a task to an object, or the other way. */
void lvs_moment_pass(lvs_moment *moment, const void *from, const void *to);

#endif
