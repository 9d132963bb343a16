#include "lvs_blame.h"

#include "../base/lvs_report.h"
#include "lvs_inside.h"

#include <stdarg.h>
#include <stdio.h>

static char cause[LVS_CAUSE_SIZE];

const char *lvs_describe(const lvs_task *task)
{
    static char text[192];
    __typeof__(snprintf) *print = LVS_LIBC(snprintf);
    const lvs_task *owner = task->wanted ? task->wanted->owner : NULL;
    char who[48] = "the UI's own code";
    if (task != &lvs_the_host) (void)print(who, sizeof who, "the task \"%s\"", task->name);
    if (owner == task) {
        (void)print(text, sizeof text, "%s waits for a lock that it holds itself", who);
    } else if (owner == &lvs_the_host) {
        (void)print(text, sizeof text, "%s waits for a lock that the UI's own code holds", who);
    } else if (owner) {
        (void)print(text, sizeof text, "%s waits for a lock that \"%s\" %s", who, owner->name,
                    owner->ended ? "held when it ended" : "holds");
    } else if (task->ended || task->suspended) {
        (void)print(text, sizeof text, "%s %s", who, task->ended ? "has ended" : "is suspended");
    } else if (task->awaited_name) {
        (void)print(text, sizeof text, "%s waits for %s", who, task->awaited_name);
    } else {
        (void)print(text, sizeof text, "%s sleeps or polls", who);
    }
    return text;
}

static __attribute__((noreturn)) void fail_here(void)
{
    lvs_fail_as(LVS_FAILURE_HANG, "%s", cause);
}

void lvs_fail_in(lvs_task *task, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    (void)LVS_LIBC(vsnprintf)(cause, sizeof cause, format, arguments);
    va_end(arguments);
    if (task && !task->ended) lvs_switch_for_good(task, fail_here);
    fail_here();
}
