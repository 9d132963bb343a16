/* The check `stack`: how much of its stack each task would use on the device. The frames of the firmware and
 * of its toolkit count, and LvvSim's own do not. */
#ifndef LVS_STACK_USE_H
#define LVS_STACK_USE_H

#include "../../kernel/lvs_tasks.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef enum {
    /* The device's pointers and frames are like this computer's. */
    LVS_STACK_OF_COMPUTER,
    LVS_STACK_OF_MICROCONTROLLER
} lvs_stack_kind;

/* Gives the task its size in bytes; with 0 it is not watched. `source` says what sets that size, for the fix,
 * and must stay valid. */
void lvs_stack_give(lvs_task *task, size_t size, lvs_stack_kind kind, const char *source);

/* One call for each name that a task with a size has had. */
void lvs_stack_use_visit(void (*visit)(const char *task, uint32_t size, uint32_t peak, void *context),
                         void *context);

/* Measures the caller's stack. The firmware's functions come here through mcount, when they are deeper than
 * before or have a large frame. */
void lvs_stack_measure(void *code, uintptr_t low);

/* For calls that the toolkit makes deep down, since it is not compiled to call mcount. */
#define LVS_STACK_PROBE()                                                                                    \
    do {                                                                                                     \
        char here;                                                                                           \
        if ((uintptr_t)&here < lvs_stack_mark) lvs_stack_measure(NULL, (uintptr_t)&here);                    \
    } while (0)

/* A frame of this size is mostly data, which is as large on the device. A macro, since assembly uses it. */
#define LVS_LARGE_FRAME 768

#ifdef __cplusplus
}
#endif

#endif
