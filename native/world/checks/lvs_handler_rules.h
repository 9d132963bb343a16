/* The check `interrupt`: what a handler must not do. Waiting, mutexes and the heap are seen here, and an SDK
 * tells of its other calls. */
#ifndef LVS_HANDLER_RULES_H
#define LVS_HANDLER_RULES_H

#include "../../base/lvs_libc.h"

#ifdef __cplusplus
extern "C" {
#endif

/* In a handler this is a finding. `deed` completes "an interrupt handler ...", and `instead` is the call that
 * it may make, or NULL. */
void lvs_not_in_handler(const char *deed, const char *instead);
/* +1 and -1 around a call that is meant for handlers, in which that is no finding and the heap may be used.
 */
void lvs_handler_may(int change);

#ifdef __cplusplus
}
#endif

#endif
