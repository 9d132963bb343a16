/* Cancellation points. Such a call tests on entry, and again after a wait that returned false. */
#ifndef LVS_CANCEL_H
#define LVS_CANCEL_H

#include "lvs_timeouts.h"

/* True if the caller has been cancelled, and lets that happen. */
bool lvs_is_cancelled(void);
/* It then does not return. */
void lvs_test_cancel(void);
/* As lvs_wait_within, and also false once lvs_is_cancelled. */
bool lvs_wait_cancellably(const void *object, const char *name, lvs_timeout timeout);

#endif
