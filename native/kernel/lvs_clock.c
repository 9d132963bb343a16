#include "lvs_clock.h"

static lvs_time now, skipped_to;
static void (*listener)(uint32_t ms);

lvs_time lvs_now(void)
{
    return now;
}

lvs_time lvs_after(lvs_time time)
{
    return time > INT64_MAX - now ? LVS_FOREVER : now + time;
}

void lvs_clock_jump(lvs_time time)
{
    lvs_time ms = (now + time) / LVS_MS - now / LVS_MS;
    now += time;
    if (ms && listener) listener((uint32_t)ms);
}

void lvs_clock_skip(lvs_time time)
{
    lvs_clock_jump(time);
    skipped_to = now;
}

lvs_time lvs_clock_skipped_to(void)
{
    return skipped_to;
}

void lvs_clock_listen(void (*on_tick)(uint32_t ms))
{
    listener = on_tick;
}
