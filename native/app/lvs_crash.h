/* Tells the stack of a crashed or hung app, for the runner to put names to: on standard error if the process
 * is the app's own, and else as the error of the call that crashed. */
#ifndef LVS_CRASH_H
#define LVS_CRASH_H

#include "lvs_host.h"

/* Takes the process's fatal signals or exceptions, or gives them back. */
void lvs_crash_reports(bool on);
/* Says that this thread begins or ends running the app, so that a crash on it may be the app's. */
void lvs_crash_expect(bool runs);
/* If it is set, says what a fault at an address means, or gives NULL. A signal handler calls it. */
extern const char *(*lvs_explain_address)(const void *address);

#endif
