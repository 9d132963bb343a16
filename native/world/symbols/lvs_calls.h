/* Calls that a test makes into the app: on a task of their own, or as an interrupt. */
#ifndef LVS_CALLS_H
#define LVS_CALLS_H

#include "../../base/lvs_libc.h"

/* Stops the app while the test answers `question` for the fake or the device that `index` stands for, and
 * that `name` is. Nothing can run meanwhile, so the test's calls are kept and returned. */
struct lvs_call *lvs_calls_ask(int64_t index, const char *name, const void *question, size_t size);
/* Makes those calls on the caller's task. */
void lvs_calls_make(struct lvs_call *held);

#endif
