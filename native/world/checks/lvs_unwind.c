#include "lvs_unwind.h"

#include "../../kernel/lvs_interrupts.h"

#include <unwind.h>

typedef struct {
    bool (*visit)(const lvs_frame *frame, void *context);
    void *context;
    lvs_frame frame;
} walk;

/* The unwinder tells where a frame begins, and so only the next one tells where it ends. */
static _Unwind_Reason_Code step(struct _Unwind_Context *unwinder, void *argument)
{
    walk *state = argument;
    state->frame.high = _Unwind_GetCFA(unwinder);
    if (lvs_in_interrupt() && state->frame.high > lvs_interrupt_floor()) return _URC_END_OF_STACK;
    if (state->frame.code && !state->visit(&state->frame, state->context)) return _URC_END_OF_STACK;
    /* NOLINTNEXTLINE(performance-no-int-to-ptr) */
    state->frame = (lvs_frame){.code = (void *)_Unwind_GetIP(unwinder), .low = state->frame.high};
    return _URC_NO_REASON;
}

void lvs_unwind(bool (*visit)(const lvs_frame *frame, void *context), void *context)
{
    _Unwind_Backtrace(step, &(walk){.visit = visit, .context = context});
}

static bool add_frame(const lvs_frame *frame, void *context)
{
    lvs_stack *stack = context;
    stack->frames[stack->count++] = frame->code;
    return stack->count < LVS_STACK_DEPTH;
}

void lvs_unwind_into(lvs_stack *stack)
{
    *stack = (lvs_stack){0};
    lvs_unwind(add_frame, stack);
}
