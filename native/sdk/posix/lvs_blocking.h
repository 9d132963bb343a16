/* Waiting for what only the system can tell: a task looks once a virtual millisecond. */
#ifndef LVS_BLOCKING_H
#define LVS_BLOCKING_H

#include "lvs_cancel.h"

/* Waits until it is time to look again. False once the deadline has come. It is a cancellation point. */
bool lvs_nap(const char *name, lvs_time deadline);
/* Has all look now. */
void lvs_end_naps(void);
/* Waits until a file of the computer can be read; `flags` are those of recv. False, with errno set, if a
 * socket's own timeout came first. */
bool lvs_await_input(int file, int flags);

/* True, once, for a timerfd whose reader is to hear that the calendar was set. */
bool lvs_take_calendar_notice(int file);
/* For any file that is being closed. */
void lvs_forget_timer_file(int file);

#endif
