/* Puts a misuse of memory into words, as a finding of the check `memory`. */
#ifndef LVS_MISUSE_H
#define LVS_MISUSE_H

#include "../../base/lvs_findings.h"

typedef enum { LVS_ALIVE, LVS_FREED, LVS_DELETED, LVS_RETURNED, LVS_OUT_OF_SCOPE } lvs_life;

typedef struct {
    /* Such as "a heap block". It is empty if no object is known. */
    char name[96];
    const uint8_t *start;
    size_t size;
    lvs_life life;
    /* Each may be NULL. */
    const lvs_stack *allocated, *freed;
    /* The function that a local belongs to. */
    void *function;
} lvs_object;

/* A use is a read or a write of unknown size. */
typedef enum { LVS_READ, LVS_WRITE, LVS_USE, LVS_FREE } lvs_deed;

typedef struct {
    lvs_deed deed;
    const uint8_t *start;
    size_t size;
    /* `start` is the first byte that was forbidden, and the access may have begun before it. */
    bool may_start_earlier;
    /* The toolkit did it in its own time, so the object's history says more than the stack. */
    bool is_belated;
    /* NULL if only the damage was seen. */
    const lvs_stack *stack;
} lvs_access;

void lvs_misuse_tell(const lvs_access *access, const lvs_object *object);

#endif
