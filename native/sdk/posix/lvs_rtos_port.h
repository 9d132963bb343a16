/* The layer behaves as glibc on Linux. An SDK that builds its threads on an RTOS sets lvs_rtos_port at boot.
 * Then also mutexes lend priority and only their owner may unlock them, priorities are the tasks' own, no
 * thread is cancelled or unwound, and a timeout is fixed when the wait begins. */
#ifndef LVS_RTOS_PORT_H
#define LVS_RTOS_PORT_H

#include "lvs_posix.h"

typedef struct {
    /* Makes the task of a thread that the caller creates, or gives NULL for lack of memory. `stack_size` is
     * that of its attributes, or 0. */
    lvs_task *(*create_task)(void (*entry)(void *), void *argument, size_t stack_size);
    int highest_priority;
    /* What it adds to the stack size in a thread's attributes. */
    size_t stack_surplus;

    void (*sleep)(lvs_time time);
    /* When a wait of `time` ends: for a mutex, and for a condition or a semaphore. */
    lvs_time (*lock_deadline)(lvs_time time);
    lvs_time (*wait_deadline)(lvs_time time);
    /* Of adjtime, as lvs_calendar_slew takes it. */
    int slew_pace;
} lvs_rtos_hooks;

/* NULL on Linux. */
extern const lvs_rtos_hooks *lvs_rtos_port;

#endif
