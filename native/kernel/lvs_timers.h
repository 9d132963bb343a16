/* Callbacks that one task runs in order of time. */
#ifndef LVS_TIMERS_H
#define LVS_TIMERS_H

#include "lvs_clock.h"
#include "lvs_tasks.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct lvs_timer lvs_timer;

/* The caller sets the name and the priority of its task, which is made when the first timer starts. If it
 * sets `task` instead, that one must fire the timers itself. */
typedef struct {
    const char *name;
    int priority;
    lvs_task *task;
    lvs_timer *first;
} lvs_timer_service;

/* The caller owns it, sets `service` and `fire`, and may read the rest. `fire` may wait, and may free a timer
 * that is not active. One that was held up fires once for each period. */
struct lvs_timer {
    lvs_timer *next;
    lvs_timer_service *service;
    void (*fire)(lvs_timer *timer);
    /* A period of 0 fires once. */
    lvs_time due, period;
    bool active;
};

/* An active timer starts anew. It may switch to the service's task. */
void lvs_timer_start(lvs_timer *timer, lvs_time due, lvs_time period);
void lvs_timer_stop(lvs_timer *timer);
/* When a periodic timer is due after `due`, which has come. */
lvs_time lvs_timer_next_due(const lvs_timer *timer);

#ifdef __cplusplus
}
#endif

#endif
