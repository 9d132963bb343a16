/* What the board program needs of the computer's system: lvs_system_posix.c or lvs_system_windows.c. */
#ifndef LVS_SYSTEM_H
#define LVS_SYSTEM_H

#include "../include/lvvsim_agent.h"

#include <stdint.h>

/* The variable in which a reboot hands a number to the next run, so that the link comes back at the same
 * place. */
#define LVS_KEPT_LINK "LVVSIM_KEPT_LINK"

void lvs_program_quit(const char *what, const char *why);

/* Comes before all else. */
void lvs_system_begin(char **arguments);
uint32_t lvs_system_millis(void);
/* Sleeps for about a millisecond. */
void lvs_system_nap(void);
/* Takes a number from 0 to 65535 for LVS_KEPT_LINK. */
void lvs_system_keep(int number);
void lvs_system_reboot(void);
/* `kept` is LVS_KEPT_LINK, or -1 in the first run. */
lvvsim_link lvs_system_open_serial(const char *device, int baud, int kept);

#endif
