/* The timer that drives the toolkit's tick on a board. Here the virtual clock does, but an SDK may stop the
 * timer, and the tick then stands still while time goes on. */
#ifndef LVS_TICK_H
#define LVS_TICK_H

#include "../../base/lvs_libc.h"

void lvs_tick_set_stopped(bool stopped);
bool lvs_tick_is_stopped(void);

#endif
