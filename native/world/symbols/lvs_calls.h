/* Calls that a test makes into the app: on a task of their own, or as an interrupt. */
#ifndef LVS_CALLS_H
#define LVS_CALLS_H

#include "../../base/lvs_libc.h"

/* While a fake waits for the test's answer nothing can run, so the test's calls are kept. The first begins
 * that, the second ends it and returns those calls, and the third makes them on the caller's task. */
void lvs_calls_hold(void);
struct lvs_call *lvs_calls_release(void);
void lvs_calls_make(struct lvs_call *held);

#endif
