/* Writes the stack of a crashed or hung app to standard error, for the runner to put names to. */
#ifndef LVS_CRASH_H
#define LVS_CRASH_H

#include "lvs_host.h"

/* Takes the process's fatal signals or exceptions, or gives them back. */
void lvs_crash_reports(bool on);
/* If it is set, says what a fault at an address means, or gives NULL. A signal handler calls it. */
extern const char *(*lvs_explain_address)(const void *address);

#endif
