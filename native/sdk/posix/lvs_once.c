/* pthread_once. A routine that throws, as that of std::call_once may, counts as not run. */
#include "lvs_posix.h"

#include <pthread.h>
#include <unwind.h>

enum { NOT_BEGUN, RUNNING, DONE };

typedef struct attempt {
    struct attempt *outer;
    pthread_once_t *once;
} attempt;

static __thread attempt *innermost;

static void end_attempt(int outcome)
{
    pthread_once_t *once = innermost->once;
    innermost = innermost->outer;
    __atomic_store_n(once, outcome, __ATOMIC_RELEASE);
    lvs_wake(once);
}

/* The unwinder calls this as it passes `run`. A cleanup attribute would need -fexceptions, and would link
 * every app to the unwinder. */
static __attribute__((used)) _Unwind_Reason_Code lvs_once_personality(int version, _Unwind_Action actions)
{
    (void)version;
    if (actions & _UA_CLEANUP_PHASE) end_attempt(NOT_BEGUN);
    return _URC_CONTINUE_UNWIND;
}

static __attribute__((noinline)) void run(void (*routine)(void))
{
#ifdef __GCC_HAVE_DWARF2_CFI_ASM
    /* 0x1b: the address is given as four bytes, relative to their place. */
    __asm__(".cfi_personality 0x1b, lvs_once_personality");
#endif
    routine();
    /* A call at the very end could leave this frame early. */
    __asm__ volatile("");
}

LVS_API int pthread_once(pthread_once_t *once, void (*routine)(void))
{
    for (;;) {
        int seen = NOT_BEGUN;
        if (__atomic_compare_exchange_n(once, &seen, RUNNING, false, __ATOMIC_ACQ_REL, __ATOMIC_ACQUIRE))
            break;
        if (seen == DONE) return 0;
        lvs_wait(once, "another thread's set-up", LVS_FOREVER);
    }
    attempt own = {innermost, once};
    innermost = &own;
    run(routine);
    end_attempt(DONE);
    return 0;
}
