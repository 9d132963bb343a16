/* Says which task a hang is due to. */
#ifndef LVS_BLAME_H
#define LVS_BLAME_H

#include "lvs_tasks.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Such as: the task "ui" waits for a queue. Valid until the next call. */
const char *lvs_describe(const lvs_task *task);
/* Fails the app as hung, with the stack of `task`. For NULL or one that has ended, with the caller's. */
void lvs_fail_in(lvs_task *task, const char *format, ...) __attribute__((noreturn, format(printf, 2, 3)));

#ifdef __cplusplus
}
#endif

#endif
