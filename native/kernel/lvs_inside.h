/* The insides of a task, and what the kernel's files share. No other folder includes this. */
#ifndef LVS_INSIDE_H
#define LVS_INSIDE_H

#include "lvs_clock.h"
#include "lvs_mutex.h"
#include "lvs_tasks.h"
#include "sanitize/lvs_fibers.h"

#include <setjmp.h>

enum { LVS_NOTED_FRAMES = 48 };

typedef struct lvs_seat {
    struct lvs_seat *next, *previous;
} lvs_seat;

struct lvs_task {
    /* Its place among the ready tasks of its urgency. It is first, so a seat leads to its task. */
    lvs_seat seat;
    struct lvs_round *round;

    /* Call lvs_queues_update after changing any of this group. */
    int priority;
    bool waiting, suspended, ended;
    /* It lets every task but the host go first. */
    bool deferring;
    lvs_time deadline;
    /* The later it began to wait, the higher. */
    uint64_t turn;

    /* Set from the start of a wait until the task runs again. */
    const void *awaited;
    lvs_task *next_waiter, **waiter_link;
    /* Where it is among those with a deadline, from 1. */
    uint16_t due_place;

    bool started, is_foreign, is_spinning, is_busy, is_aborted, owes_yield;
    /* What `priority` is while it inherits none. */
    int own_priority;
    int critical;
    lvs_time critical_since;
    const char *awaited_name;
    void *thread_storage;
    jmp_buf context;
    lvs_fiber fiber;

    lvs_task *next;
    char name[32];
    lvs_mutex *held, *wanted;
    struct lvs_local_entry *locals;
    void (*entry)(void *argument);
    void *argument, *stack;
    /* Return addresses, innermost first. lvvsim_gdb.py reads these, and the state above. */
    void *frames[LVS_NOTED_FRAMES];
    int frame_count;
    uint32_t polls;
    /* Both are as of its last switch. */
    uintptr_t stack_mark, stack_pointer;
};

/* ---- lvs_queues.c: who is ready, who is due, and who waits for what ---- */

extern lvs_task lvs_the_host;

/* Files the task by what its fields now say. */
void lvs_queues_update(lvs_task *task);
/* Files it under `object`, behind those that are as urgent, or for NULL under none. */
void lvs_queues_await(lvs_task *task, const void *object);
/* Starts a wait for `object` that lasts until the task's deadline. */
void lvs_queues_begin_wait(lvs_task *task, const void *object);
/* The first task that still waits for `object`, or NULL. */
lvs_task *lvs_queues_first_waiter(const void *object);
void lvs_queues_end_wait(lvs_task *task);
void lvs_queues_wake_all(const void *object);
/* True if a task other than the host has waited for `object` and is ready. */
bool lvs_queues_has_woken(const void *object);
/* Ends the waits whose time has come. Returns the ready task that goes first, or NULL. */
lvs_task *lvs_queues_most_urgent(void);
/* Notes that the task has its turn, so its equals come before it the next time. */
void lvs_queues_choose(lvs_task *task);
/* The first deadline of a waiting task, or LVS_FOREVER. */
lvs_time lvs_queues_earliest(void);
size_t lvs_queues_ready_count(void);
int lvs_urgency(const lvs_task *task);

/* ---- lvs_locals.c ---- */

void lvs_locals_end(lvs_task *task, bool run_destructors);
/* Gives `to` its own thread_local variables and errno. */
void lvs_locals_switch(lvs_task *from, lvs_task *to);

/* ---- lvs_tasks.c ---- */

/* Runs the task that goes first, letting time pass until there is one. That may be the caller. */
void lvs_switch_to_next(void);
/* Has a living task other than the caller run `last_words`, which must not return. */
void lvs_switch_for_good(lvs_task *task, void (*last_words)(void));
/* While it is set, it is asked whenever all tasks wait. Once it says so, the host's wait is cut short. */
void lvs_set_disturber(bool (*disturbs)(void));
/* A foreign thread must not touch the queues. It has every wait return early instead. */
void lvs_wake_all_from_foreign(void);
/* True once a foreign thread has called the kernel. */
bool lvs_has_foreign(void);
/* Sets the priority that the task runs with, and leaves its own. */
void lvs_run_at(lvs_task *task, int priority);
/* A short sleep in real time. */
void lvs_sleep_really(void);

#endif
