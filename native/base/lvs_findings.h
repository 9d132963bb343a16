/* What a check has found: a fault that would crash or cripple a device, though the app can go on here. The
 * runner names it, and fails the step unless the project lists it as known. */
#ifndef LVS_FINDINGS_H
#define LVS_FINDINGS_H

#include "lvs_libc.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef enum {
    LVS_CHECK_LOCK,
    LVS_CHECK_INTERRUPT,
    LVS_CHECK_STACK,
    LVS_CHECK_WATCHDOG,
    LVS_CHECK_TICK,
    LVS_CHECK_DANGLING,
    LVS_CHECK_MEMORY,
    LVS_CHECK_UNDEFINED,
    LVS_CHECK_COUNT
} lvs_check;

enum { LVS_STACK_DEPTH = 40, LVS_MAX_PARTIES = 3 };

typedef struct {
    /* Return addresses, innermost first. For the address of an instruction itself, add 1. */
    void *frames[LVS_STACK_DEPTH];
    /* The bytes that each frame takes, or zeroes. */
    uint32_t sizes[LVS_STACK_DEPTH];
    int count;
} lvs_stack;

/* One of the places that a finding is about. */
typedef struct {
    /* What leads up to its stack, such as "it was freed". NULL ends the list. */
    const char *role;
    const lvs_stack *stack;
} lvs_party;

typedef struct {
    lvs_check check;
    /* What happened, and the usual fix. Neither begins with a capital or ends with a full stop. */
    const char *what, *fix;
    /* What it is named after. NULL takes the user's innermost function in the first party's stack. */
    const char *subject;
    /* With sizes in the first stack: the bytes that those frames may take on the device. */
    uint32_t room;
    lvs_party parties[LVS_MAX_PARTIES];
} lvs_finding;

/* False if the project has turned it off. */
bool lvs_check_is_on(lvs_check check);

/* The caller's stack. It takes some microseconds. */
void lvs_stack_take(lvs_stack *stack);
/* A stack of only that return address. */
void lvs_stack_of(lvs_stack *stack, void *return_address);

/* Tells the runner at once, unless the check is off or has found the same at the same stack before. It
 * never waits, and uses none of the app's heap. */
void lvs_find(const lvs_finding *finding);

#ifdef __cplusplus
}
#endif

#endif
