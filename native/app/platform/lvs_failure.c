#include "lvs_failure.h"

#include "../../base/lvs_feature.h"
#include "../../kernel/lvs_tasks.h"
#include "../lvs_runtime.h"

#include <dlfcn.h>
#include <execinfo.h>
#include <stdio.h>

static char context[1024];

const char *lvs_runtime_context(void)
{
    context[0] = 0;
    if (!lvs_is_foreign() && !lvs_is_host()) {
        lvs_append(context, sizeof context, "\nin the task \"");
        lvs_append(context, sizeof context, lvs_task_name(lvs_current()));
        lvs_append(context, sizeof context, "\"");
    }
    LVS_RUN_HOOKS(explain, (context, sizeof context));
    return context;
}

void lvs_failure_tell(lvs_failure kind, const char *cause)
{
    /* A foreign thread has no call to return from. */
    if (lvs_is_foreign()) return;
    /* In the form of a crash's stack, whose first frames are the signal's. */
    char stack[2048] = "\nlvvsim-stack:\n[0]\n[0]\n[0]";
    void *frames[28];
    Dl_info own, found;
    int count = dladdr(context, &own) ? backtrace(frames, (int)LVS_COUNT(frames)) : 0;
    for (int i = 0; i < count; i++) {
        char line[48];
        if (!dladdr(frames[i], &found) || found.dli_fbase != own.dli_fbase) continue;
        (void)snprintf(line, sizeof line, "\napp(+0x%zx)[0]",
                       (size_t)((char *)frames[i] - (char *)own.dli_fbase));
        lvs_append(stack, sizeof stack, line);
    }
    if (kind == LVS_FAILURE_ASSERT) lvs_host_expect_death(LVVSIM_CAUSE_ASSERT);
    if (kind == LVS_FAILURE_HANG) lvs_host_expect_death(LVVSIM_CAUSE_HANG);
    lvs_host_die(cause, stack);
}
