/* The panel, after a start-up that takes 100 ms of the processor. */
#include <sys/resource.h>

void panel_create(void);
void slow_panel_create(void);

/* The other clocks are virtual. */
static long used_microseconds(void)
{
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    return (usage.ru_utime.tv_sec + usage.ru_stime.tv_sec) * 1000000 + usage.ru_utime.tv_usec +
           usage.ru_stime.tv_usec;
}

void slow_panel_create(void)
{
    long end = used_microseconds() + 100000;
    while (used_microseconds() < end) continue;
    panel_create();
}
