/* The check `tick`. Here the virtual clock drives the toolkit whatever the app feeds it, so only this shows
 * that the toolkit's time would run at another rate on the device. */
#ifndef LVS_TICK_RATE_H
#define LVS_TICK_RATE_H

#include "../../base/lvs_libc.h"

/* The app has added to the tick. `caller` is the return address. */
void lvs_tick_fed(uint32_t ms, void *caller);
/* A component of the SDK feeds it at the right rate. `name` must stay valid. */
void lvs_tick_fed_by(const char *name);
/* The app has set a clock, which takes the place of all feeding; or NULL. */
void lvs_tick_clock_set(uint32_t (*clock)(void), void *caller);
/* Reads that clock now and then. Call it where the toolkit would. */
void lvs_tick_look_at_clock(void);

#endif
