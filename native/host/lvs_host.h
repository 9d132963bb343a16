/* What the in-process host needs from a toolkit, and gives to it. */
#ifndef LVS_HOST_H
#define LVS_HOST_H

#include "../agent/lvs_agent.h"
#include "lvvsim_host.h"

/* Defined by the file that lvvsim_add_app generates; calls the user's ENTRY. */
void lvs_app_entry(void);

/* Sets up the toolkit and its display. Returns why it cannot, or NULL. */
const char *lvs_toolkit_start(const lvvsim_host_config *config);
/* One millisecond of virtual time and one pass of the timers. */
void lvs_toolkit_step(void);
/* Draws what is due and, unless `frame` is NULL, says where the pixels are. */
void lvs_toolkit_draw(lvvsim_host_frame *frame);
/* A toolkit that died in the middle of a call cannot be shut down in order. */
void lvs_toolkit_stop(bool dead);

/* Every way into the app's code goes through here. */
lvvsim_host_status lvs_host_guard(void (*work)(void *), void *argument);
void lvs_host_log(const char *text);
/* Leaves the app's code for good and makes the running call return LVVSIM_HOST_DEAD. */
void lvs_host_die(const char *cause, const char *detail);

/* Prints where the app was when a fatal signal came. Does nothing on systems without POSIX signals. */
void lvs_crash_reports(bool on);

#endif
