/* Tells ASan of the tasks' stacks, and of each switch between them. */
#ifndef LVS_FIBERS_H
#define LVS_FIBERS_H

#include "../../base/lvs_libc.h"

#include <setjmp.h>

typedef struct {
    /* The host's are learnt when it is first left. */
    const void *bottom;
    size_t size;
    /* How far down it was in use when it was last left. */
    const void *tip;
    /* Where ASan keeps its locals, so that they can be forbidden after a return. */
    void *fake_stack;
} lvs_fiber;

#ifdef LVS_SANITIZE

/* Just before a switch, and first after it. */
void lvs_fiber_leave(lvs_fiber *from, const lvs_fiber *to);
void lvs_fiber_arrive(lvs_fiber *at);
/* As _longjmp, without ASan's taking the frames that are left for dead. */
void lvs_fiber_jump(jmp_buf place) __attribute__((noreturn));
/* For one that is not running, before its stack is unmapped. Its locals stay forbidden for a while. */
void lvs_fiber_end(lvs_fiber *fiber);
/* Frees what is kept of those that have ended. */
void lvs_fibers_stop(void);

#else

#define lvs_fiber_leave(from, to) (void)0
#define lvs_fiber_arrive(at) (void)0
#define lvs_fiber_jump(place) _longjmp(place, 1)
#define lvs_fiber_end(fiber) (void)0
#define lvs_fibers_stop() (void)0

#endif

#endif
