/* Leaving a thread early: pthread_exit, cancellation, and the cleanup on the way out. */
#include "lvs_cancel.h"

#include "lvs_rtos_port.h"
#include "lvs_threads.h"

#include <setjmp.h>
#include <string.h>
#include <unwind.h>

/* An app without the unwinder has nothing for it to run. */
#pragma weak _Unwind_ForcedUnwind
#pragma weak _Unwind_GetCFA

/* What pthread_cleanup_push keeps on the stack where there are no exceptions. */
typedef __pthread_unwind_buf_t handler;
enum { OUTER_HANDLER, OUTER_TYPE };

typedef struct {
    bool is_requested, is_disabled, is_asynchronous, is_waiting, is_leaving;
    handler *innermost;
    void *result;
} cancel_state;

static char state_key;

static cancel_state *state_of(lvs_task *task)
{
    return lvs_local_memory(task, &state_key, sizeof(cancel_state));
}

/* ---- The way out ---- */

static __attribute__((noreturn)) void run_next_handler(cancel_state *state)
{
    handler *next = state->innermost;
    if (!next) {
        lvs_thread_end(lvs_current(), state->result);
        __builtin_unreachable();
    }
    state->innermost = next->__pad[OUTER_HANDLER];
    /* The macro keeps only the part that has no signal mask. It comes back through __pthread_unwind_next. */
    jmp_buf place = {0};
    memcpy(place, next->__cancel_jmp_buf, sizeof next->__cancel_jmp_buf);
    _longjmp(place, 1);
}

static _Unwind_Reason_Code at_frame(int version, _Unwind_Action actions, _Unwind_Exception_Class kind,
                                    struct _Unwind_Exception *exception, struct _Unwind_Context *frame,
                                    void *argument)
{
    cancel_state *state = argument;
    (void)version;
    (void)kind;
    (void)exception;
    bool is_past_handler = state->innermost && _Unwind_GetCFA(frame) > (uintptr_t)state->innermost;
    if (is_past_handler || (actions & _UA_END_OF_STACK)) run_next_handler(state);
    return _URC_NO_REASON;
}

static void on_swallowed(_Unwind_Reason_Code reason, struct _Unwind_Exception *exception)
{
    (void)reason;
    (void)exception;
    lvs_fail("a catch (...) did not throw again when its thread was cancelled or called pthread_exit");
}

/* Destructors and handlers run in the order of their frames. */
static __attribute__((noreturn)) void unwind(cancel_state *state)
{
    static __thread struct _Unwind_Exception exception;
    exception.exception_cleanup = on_swallowed;
    if (_Unwind_ForcedUnwind && _Unwind_GetCFA) _Unwind_ForcedUnwind(&exception, at_frame, state);
    run_next_handler(state);
}

LVS_API void pthread_exit(void *result)
{
    if (lvs_is_foreign()) LVS_LIBC(pthread_exit)(result);
    if (lvs_rtos_port || lvs_is_host()) lvs_thread_end(lvs_current(), result);
    cancel_state *state = state_of(lvs_current());
    state->is_leaving = true;
    state->result = result;
    unwind(state);
}

/* ---- Cancellation ---- */

bool lvs_is_cancelled(void)
{
    const cancel_state *state = lvs_local_value(lvs_current(), &state_key);
    return state && state->is_requested && !state->is_disabled && !state->is_leaving;
}

void lvs_test_cancel(void)
{
    if (lvs_is_cancelled()) pthread_exit(PTHREAD_CANCELED);
}

bool lvs_wait_cancellably(const void *object, const char *name, lvs_timeout timeout)
{
    if (lvs_is_cancelled()) return false;
    cancel_state *state = state_of(lvs_current());
    state->is_waiting = true;
    bool has_waited = lvs_wait_within(object, name, timeout);
    state->is_waiting = false;
    return has_waited && !lvs_is_cancelled();
}

static void cancel_at_once(lvs_task *task)
{
    if (task == lvs_current()) pthread_exit(PTHREAD_CANCELED);
    if (state_of(task)->innermost) {
        lvs_fail("LvvSim runs the cleanup handlers of the thread \"%s\" only at a cancellation point",
                 lvs_task_name(task));
    }
    lvs_thread_end(task, PTHREAD_CANCELED);
}

LVS_API int pthread_cancel(pthread_t id)
{
    lvs_task *task = (lvs_task *)id;
    if (lvs_rtos_port) return ENOSYS;
    if (lvs_task_state_of(task) == LVS_TASK_ENDED) return 0;
    cancel_state *state = state_of(task);
    state->is_requested = true;
    if (state->is_disabled || state->is_leaving) return 0;
    if (state->is_waiting) {
        lvs_rouse(task);
    } else if (state->is_asynchronous) {
        cancel_at_once(task);
    }
    lvs_reschedule();
    return 0;
}

LVS_API void pthread_testcancel(void)
{
    lvs_poll();
    lvs_test_cancel();
}

LVS_API int pthread_setcancelstate(int wanted, int *before)
{
    if (wanted != PTHREAD_CANCEL_ENABLE && wanted != PTHREAD_CANCEL_DISABLE) return EINVAL;
    cancel_state *state = state_of(lvs_current());
    if (before) *before = state->is_disabled ? PTHREAD_CANCEL_DISABLE : PTHREAD_CANCEL_ENABLE;
    state->is_disabled = wanted == PTHREAD_CANCEL_DISABLE;
    if (state->is_asynchronous) lvs_test_cancel();
    return 0;
}

LVS_API int pthread_setcanceltype(int wanted, int *before)
{
    if (wanted != PTHREAD_CANCEL_DEFERRED && wanted != PTHREAD_CANCEL_ASYNCHRONOUS) return EINVAL;
    cancel_state *state = state_of(lvs_current());
    if (before) *before = state->is_asynchronous ? PTHREAD_CANCEL_ASYNCHRONOUS : PTHREAD_CANCEL_DEFERRED;
    state->is_asynchronous = wanted == PTHREAD_CANCEL_ASYNCHRONOUS;
    if (state->is_asynchronous) lvs_test_cancel();
    return 0;
}

/* ---- What the macros pthread_cleanup_push and pthread_cleanup_pop call, in 32 bits by a register ---- */

LVS_API __cleanup_fct_attribute void __pthread_register_cancel(handler *pushed)
{
    cancel_state *state = state_of(lvs_current());
    pushed->__pad[OUTER_HANDLER] = state->innermost;
    state->innermost = pushed;
}

LVS_API __cleanup_fct_attribute void __pthread_unregister_cancel(handler *popped)
{
    state_of(lvs_current())->innermost = popped->__pad[OUTER_HANDLER];
}

LVS_API __cleanup_fct_attribute void __pthread_register_cancel_defer(handler *pushed)
{
    int type = PTHREAD_CANCEL_DEFERRED;
    pthread_setcanceltype(PTHREAD_CANCEL_DEFERRED, &type);
    pushed->__pad[OUTER_TYPE] = (void *)(intptr_t)type;
    __pthread_register_cancel(pushed);
}

LVS_API __cleanup_fct_attribute void __pthread_unregister_cancel_restore(handler *popped)
{
    __pthread_unregister_cancel(popped);
    pthread_setcanceltype((int)(intptr_t)popped->__pad[OUTER_TYPE], NULL);
}

LVS_API __cleanup_fct_attribute void __pthread_unwind_next(handler *done)
{
    (void)done;
    unwind(state_of(lvs_current()));
}
