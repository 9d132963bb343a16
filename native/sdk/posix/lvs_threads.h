/* What the files on threads share. A pthread_t is a pointer to a task. */
#ifndef LVS_THREADS_H
#define LVS_THREADS_H

#include "lvs_posix.h"

#include <pthread.h>

typedef struct {
    int policy, priority;
} lvs_scheduling;

/* Ends any thread, without its cleanup handlers. For the caller it runs the destructors and does not return.
 */
void lvs_thread_end(lvs_task *task, void *result);
/* Those of the caller's thread_local objects, and then those of its keys. */
void lvs_run_thread_destructors(void);

/* What a thread gets that the caller creates with `attributes`, which may be NULL. False if it is invalid. */
bool lvs_scheduling_for(const pthread_attr_t *attributes, lvs_scheduling *scheduling);
void lvs_schedule(lvs_task *task, lvs_scheduling scheduling);

#endif
