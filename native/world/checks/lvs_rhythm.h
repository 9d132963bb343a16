/* Tells when a task has stopped serving the toolkit. A firmware may hand the toolkit to another task by a
 * plain flag, which nothing here can see. But the task that gives it up then waits where it does not usually
 * wait between two of its turns, or more often. */
#ifndef LVS_RHYTHM_H
#define LVS_RHYTHM_H

#include "../../base/lvs_findings.h"

enum { LVS_RHYTHM_PLACES = 16 };

/* All zero before the first turn. A round lasts from the start of one turn to that of the next. */
typedef struct {
    uint32_t round;
    /* Another task has used the toolkit since this one broke its rhythm, so nothing is learnt from the round.
     */
    bool has_given_way;
    struct lvs_rhythm_place {
        const lvs_stack *stack;
        /* How often it has waited here in this round, and in the last that it learnt from, which was that. */
        uint32_t waits, usual_waits, usual_round;
    } places[LVS_RHYTHM_PLACES];
} lvs_rhythm;

void lvs_rhythm_begin_round(lvs_rhythm *rhythm);
/* The task is about to wait. False if that breaks its rhythm. */
bool lvs_rhythm_wait(lvs_rhythm *rhythm);

#endif
