#include "lvs_moments.h"

void lvs_moment_set(lvs_moment *moment, const void *task)
{
    moment->reached[0] = task;
    moment->count = 1;
}

bool lvs_moment_has_reached(const lvs_moment *moment, const void *task)
{
    for (size_t i = 0; i < moment->count; i++) {
        if (moment->reached[i] == task) return true;
    }
    return moment->count == LVS_MOMENT_REACH;
}

void lvs_moment_pass(lvs_moment *moment, const void *from, const void *to)
{
    if (lvs_moment_has_reached(moment, from) && !lvs_moment_has_reached(moment, to))
        moment->reached[moment->count++] = to;
}
