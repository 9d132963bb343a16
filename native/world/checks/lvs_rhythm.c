#include "lvs_rhythm.h"

#include "../../base/lvs_stacks.h"

/* A touch panel is read, and a frame flushed, only in some of the rounds. */
enum { REMEMBERED_ROUNDS = 64 };

typedef struct lvs_rhythm_place place;

void lvs_rhythm_begin_round(lvs_rhythm *rhythm)
{
    for (place *each = rhythm->places; each < rhythm->places + LVS_RHYTHM_PLACES && each->stack; each++) {
        if (each->waits && !rhythm->has_given_way) {
            each->usual_waits = each->waits;
            each->usual_round = rhythm->round;
        }
        each->waits = 0;
    }
    rhythm->has_given_way = false;
    rhythm->round++;
}

/* A new one takes the entry that has been unused for longest. */
static place *place_of(lvs_rhythm *rhythm, const lvs_stack *stack)
{
    place *oldest = rhythm->places;
    for (place *each = rhythm->places; each < rhythm->places + LVS_RHYTHM_PLACES; each++) {
        if (each->stack == stack) return each;
        if (!each->stack || each->usual_round < oldest->usual_round) oldest = each;
        if (!each->stack) break;
    }
    *oldest = (place){.stack = stack};
    return oldest;
}

bool lvs_rhythm_wait(lvs_rhythm *rhythm)
{
    place *here = place_of(rhythm, lvs_stack_kept());
    here->waits++;
    if (rhythm->round == 1) return here->waits == 1;
    if (rhythm->round - here->usual_round > REMEMBERED_ROUNDS) return false;
    /* A loop that takes its turns by the clock goes round a varying number of times. */
    uint32_t slack = here->usual_waits > 1 ? 1 : 0;
    return here->waits <= here->usual_waits + slack;
}
