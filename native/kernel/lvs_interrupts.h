/* Interrupts. A handler runs at once in the middle of whichever task is running, unless that is in a critical
 * section, and no task runs until it has returned. In it lvs_current is a task of its own, whose sleeps are
 * busy waits and whose other waits fail the app. */
#ifndef LVS_INTERRUPTS_H
#define LVS_INTERRUPTS_H

#include "../base/lvs_libc.h"

#ifdef __cplusplus
extern "C" {
#endif

/* The caller owns it, and sets `handle`, which may free it. */
typedef struct lvs_interrupt {
    struct lvs_interrupt *next;
    void (*handle)(struct lvs_interrupt *interrupt);
    bool is_pending;
} lvs_interrupt;

/* One that is pending already is handled once. Afterwards a more urgent task that it has woken runs. */
void lvs_interrupt_raise(lvs_interrupt *interrupt);
bool lvs_in_interrupt(void);
/* How many handlers have begun. */
uint64_t lvs_interrupt_count(void);
/* The running handler's frames lie below this address. */
uintptr_t lvs_interrupt_floor(void);

#ifdef __cplusplus
}
#endif

#endif
