/* The frames on the caller's stack, with where each lies. */
#ifndef LVS_UNWIND_H
#define LVS_UNWIND_H

#include "../../base/lvs_findings.h"

typedef struct {
    /* Where its function goes on. */
    void *code;
    /* Its bytes are those from `low` to before `high`. */
    uintptr_t low, high;
} lvs_frame;

/* Innermost first, until `visit` returns false. In an interrupt it ends with the handler. */
void lvs_unwind(bool (*visit)(const lvs_frame *frame, void *context), void *context);
/* As lvs_stack_take, but without the frames of a task that a handler has interrupted. */
void lvs_unwind_into(lvs_stack *stack);

#endif
