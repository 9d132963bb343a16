/* What the host and the runtime need of the toolkit: `lvgl`, or `standin`. */
#ifndef LVS_TOOLKIT_H
#define LVS_TOOLKIT_H

#include "lvs_host.h"

/* Sets up the toolkit and its display. Returns why it cannot, or NULL. */
const char *lvs_toolkit_start(const lvvsim_host_config *config);
/* A toolkit that died in the middle of a call cannot be shut down in order. */
void lvs_toolkit_stop(bool dead);

/* The clock has moved. */
void lvs_toolkit_tick(uint32_t ms);
/* One millisecond of virtual time and, unless the app runs them, one pass of the timers. Returns how many of
 * the following steps would find nothing to do, unless a task or a request changes that. */
uint32_t lvs_toolkit_step(void);
/* Jumps ahead and runs the timers once. */
void lvs_toolkit_skip(uint32_t ms);
/* Draws what is due, unless the app does, and says where the pixels are if `frame` is not NULL. */
void lvs_toolkit_draw(lvvsim_host_frame *frame);

/* As the members of lvs_hosting. The table ends with an entry without a name. */
void lvs_toolkit_introduce(void);
bool lvs_toolkit_drawn(bool first);
extern const lvs_command lvs_toolkit_commands[];

#ifdef LVS_PLATFORM
typedef struct {
    /* `stale`: a widget has changed since the last drawing. */
    bool started, drawn, drawn_with_widgets, stale;
} lvs_screen;

lvs_screen lvs_toolkit_screen(void);
/* Wakes a loop that sleeps until the toolkit has work. */
void lvs_toolkit_rouse(void);
/* Allocates the frame that a test writes before it reads, or gives NULL. */
const void *lvs_toolkit_scratch_frame(void);
#endif

#endif
