#include "lvs_flush.h"

#include "../../base/lvs_feature.h"
#include "../../kernel/lvs_locals.h"
#include "../checks/lvs_watchdog.h"

static int32_t calls_flush = 1;
/* Nearly always 0, which spares a look at the tasks. Its address is the key of each task's own mark. */
static int under_way;

static void set_flushing(bool on)
{
    lvs_local *mark = lvs_local_of(lvs_current(), &under_way);
    if (on == (mark->value != NULL)) return;
    mark->value = on ? &under_way : NULL;
    __atomic_add_fetch(&under_way, on ? 1 : -1, __ATOMIC_RELAXED);
}

bool lvs_flush_begin(void)
{
    lvs_watchdog_may_rest();
    set_flushing(true);
    return calls_flush;
}

void lvs_flush_end(void)
{
    set_flushing(false);
}

bool lvs_is_flushing(void)
{
    return under_way && lvs_local_value(lvs_current(), &under_way);
}

lvs_task *lvs_flushing_task(void)
{
    if (!under_way) return NULL;
    lvs_task *task = lvs_task_after(lvs_host_task());
    while (task && !lvs_local_value(task, &under_way)) task = lvs_task_after(task);
    return task;
}

static const lvs_setting settings[] = {{.name = "call_flush", .number = &calls_flush, .max = 1}, {0}};

LVS_FEATURE(flush) = {.settings = settings};
