/* Tasks. They are coroutines on the caller's thread, so the same input gives the same order. One runs at a
 * time, until it waits or wakes a more urgent one. Equals take turns, in the order in which they
 * became ready. */
#ifndef LVS_TASKS_H
#define LVS_TASKS_H

#include "../base/lvs_findings.h"

#ifdef __cplusplus
extern "C" {
#endif

enum { LVS_MAX_TASKS = 256, LVS_NORMAL_PRIORITY = 1, LVS_MAX_PRIORITY = 255 };

/* A pointer to one stays valid after the task's end. */
typedef struct lvs_task lvs_task;

typedef enum { LVS_TASK_READY, LVS_TASK_WAITING, LVS_TASK_SUSPENDED, LVS_TASK_ENDED } lvs_task_state;

/* ---- Who runs ---- */

/* A foreign thread gets a task of its own, which is in no list and is never scheduled. */
lvs_task *lvs_current(void);
/* LvvSim itself, which runs when all others wait, and is never interrupted. */
lvs_task *lvs_host_task(void);
bool lvs_is_host(void);
/* True on a thread that a system library has started, which runs in real time beside the tasks. */
bool lvs_is_foreign(void);
/* The living tasks follow the host in the order of their making. NULL after the last. */
lvs_task *lvs_task_after(const lvs_task *task);
/* True if that memory is part of the calling task's stack. The host's is not known. */
bool lvs_is_on_own_stack(const void *memory, size_t size);
/* True if the app has ever made a task. */
bool lvs_has_tasks(void);

/* ---- A task's life ---- */

/* Fails the app past LVS_MAX_TASKS. The task first runs at lvs_reschedule or when its maker waits. A higher
 * priority runs first; one outside 0 to LVS_MAX_PRIORITY counts as the nearest. */
lvs_task *lvs_task_create(const char *name, int priority, void (*entry)(void *), void *argument);
/* Wakes those that wait for `task`. It does not return if that is the caller. */
void lvs_task_end(lvs_task *task);
lvs_task_state lvs_task_state_of(const lvs_task *task);
/* True if it is waiting, and only another task can end that. */
bool lvs_task_waits_for_ever(const lvs_task *task);
/* The argument that it was made with if it runs `entry`, or else NULL. */
void *lvs_task_argument(const lvs_task *task, void (*entry)(void *));

/* Names are cut after 31 bytes. The host's name and priority cannot be changed. */
const char *lvs_task_name(const lvs_task *task);
void lvs_task_rename(lvs_task *task, const char *name);
/* The first counts what it inherits through a mutex, and the second does not. */
int lvs_task_priority(const lvs_task *task);
int lvs_task_own_priority(const lvs_task *task);

/* These five take effect at the caller's next lvs_reschedule or wait. */
void lvs_task_set_priority(lvs_task *task, int priority);
/* A wait of the task returns once it is resumed. */
void lvs_task_suspend(lvs_task *task);
void lvs_task_resume(lvs_task *task);
/* A ready task goes behind its equals. */
void lvs_task_to_back(lvs_task *task);
/* +1 and -1 around a section of the caller that no other task interrupts. Returns the new depth. A sleep in
 * it is a busy wait, and any other wait fails the app. */
int lvs_critical(int change);

/* True if a task is ready that is more urgent than the caller. */
bool lvs_is_outranked(void);
/* Handles the pending interrupts. Then it lets such a task run, or the equals after a yield that a critical
 * section held back. True if it did so. */
bool lvs_reschedule(void);
/* Runs `task` now if it is ready. It keeps its place among its equals. */
void lvs_switch_out_of_turn(lvs_task *task);

/* ---- A task's stack ---- */

/* That of any task. It is empty for one that has not begun or has ended, and for the host from another. */
void lvs_task_take_stack(lvs_task *task, lvs_stack *stack);
/* Its living frames lie above this. */
uintptr_t lvs_task_stack_pointer(const lvs_task *task);
/* An address that each task has for whoever watches stacks. It is 0 at first. The variable is the running
 * task's. */
extern uintptr_t lvs_stack_mark __attribute__((visibility("hidden")));
void lvs_task_set_stack_mark(lvs_task *task, uintptr_t mark);

/* ---- For the host ---- */

/* Notes that the calling thread is the tasks'. All others are foreign. */
void lvs_tasks_enter(void);
/* From now on each task notes its stack when it stops running, for a debugger. That slows a switch down. */
void lvs_tasks_note_stacks(void);
/* Runs `work` on the host's stack, and returns to the calling task. */
void lvs_run_on_host(void (*work)(void *), void *argument);

#ifdef __cplusplus
}
#endif

#endif
