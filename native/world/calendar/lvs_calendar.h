/* The app's date and time, which run with the virtual clock and outlive a restart. They begin at noon UTC on
 * 1 January 2026. Readings are microseconds since 1970. */
#ifndef LVS_CALENDAR_H
#define LVS_CALENDAR_H

#include "../../base/lvs_libc.h"

#ifdef __cplusplus
extern "C" {
#endif

int64_t lvs_calendar_now(void);
void lvs_calendar_set(int64_t reading);

#ifdef __cplusplus
}
#endif

#endif
