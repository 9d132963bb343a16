#include "lvs_tick.h"

static bool is_stopped;

void lvs_tick_set_stopped(bool stopped)
{
    is_stopped = stopped;
}

bool lvs_tick_is_stopped(void)
{
    return is_stopped;
}
