/* The app's date and time, which run with the virtual clock and outlive a restart. They begin at noon UTC on
 * 1 January 2026. Readings are microseconds since 1970. */
#ifndef LVS_CALENDAR_H
#define LVS_CALENDAR_H

#include "../../base/lvs_libc.h"

#ifdef __cplusplus
extern "C" {
#endif

int64_t lvs_calendar_now(void);
/* It ends a slew, and may switch to a task that a listener wakes. */
void lvs_calendar_set(int64_t reading);

/* Gains or loses `change` by one microsecond in every `pace`, instead of what was left of the last slew. */
void lvs_calendar_slew(int64_t change, int64_t pace);
int64_t lvs_calendar_slew_left(void);

/* The caller owns it for good, and sets `on_set`, which must not wait. */
typedef struct lvs_calendar_listener {
    void (*on_set)(void);
    struct lvs_calendar_listener *next;
} lvs_calendar_listener;

/* Adding a listener again changes nothing. */
void lvs_calendar_listen(lvs_calendar_listener *listener);

#ifdef __cplusplus
}
#endif

#endif
