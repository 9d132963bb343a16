/* When the widgets may be touched. The toolkit calls these around each run of its timers. */
#ifndef LVS_TURNS_H
#define LVS_TURNS_H

#include "../../kernel/lvs_tasks.h"

/* Before the app runs the timers: a loop that has not slept since the last time sleeps now. */
void lvs_turn_idle(void);
/* Makes the next lvs_turn_idle count as the first of its instant. */
void lvs_turn_begin_anew(void);
/* +1 and -1 around the timers. */
void lvs_turn_nest(int change);
/* Inside that: does the agent's work that must be done in the app's loop. True if more will follow. */
bool lvs_turn_serve(void);
/* The app says that time has passed. */
void lvs_turn_tick(uint32_t ms);
/* The task that last ran the timers, or NULL. */
lvs_task *lvs_turn_task(void);

#endif
