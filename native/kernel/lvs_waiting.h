/* Waiting and waking. Any address but NULL may stand for what is awaited. */
#ifndef LVS_WAITING_H
#define LVS_WAITING_H

#include "lvs_clock.h"
#include "lvs_tasks.h"

#ifdef __cplusplus
extern "C" {
#endif

/* How long the UI may be out of reach before that fails the test. */
#define LVS_STALL_LIMIT (60 * LVS_SECOND)

/* Waits for lvs_wake of `object`, whose kind `name` tells in errors; with NULL, only for the deadline. False
 * if that had come already, or after lvs_abort_wait. It may return early, so call it in a loop. The host's
 * wait for ever fails the app after LVS_STALL_LIMIT. */
bool lvs_wait(const void *object, const char *name, lvs_time deadline);
/* Each may switch to a task that it wakes. The second wakes the waiter that was most urgent when it came, and
 * returns it, or NULL. */
void lvs_wake(const void *object);
lvs_task *lvs_wake_one(const void *object);
/* Has the task's lvs_wait give up, from the caller's next lvs_reschedule. False if it is not waiting. */
bool lvs_abort_wait(lvs_task *task);
/* Lets every ready task run first, whatever its priority, unless the caller is in a critical section. */
void lvs_go_last(void);
/* The same if `object` has woken one, so that a loop which gives and takes starves nobody. */
void lvs_queue_behind(const void *object);

/* A sleep of no length yields. */
void lvs_sleep(lvs_time time);
void lvs_sleep_until(lvs_time deadline);
/* A busy wait. In a critical section no other task runs. Elsewhere it is a sleep, as if the others had a
 * second core. */
void lvs_spin(lvs_time time);
/* True if the caller's last time passed in a busy wait or in polls, and not in a real wait. */
bool lvs_is_busy(void);
/* Lets the ready tasks of the same priority run, at the end of a critical section if it is in one. */
void lvs_yield(void);
/* For calls that a busy loop may make. When a task makes many without waiting, time passes. */
void lvs_poll(void);

/* ---- For the host ---- */

/* When the first task other than the host will want to run, as things stand. */
lvs_time lvs_tasks_next_due(void);
/* The host sleeps until `deadline`, or until the first whole millisecond after `disturbs`, which is asked
 * whenever all tasks wait, has said so. */
void lvs_tasks_doze(lvs_time deadline, bool (*disturbs)(void));

#ifdef __cplusplus
}
#endif

#endif
