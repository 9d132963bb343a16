/* Tries something in a copy of the running app, which is thrown away with all that it has done. */
#ifndef LVS_REHEARSAL_H
#define LVS_REHEARSAL_H

#include "../../base/lvs_libc.h"

/* Runs `work` in a fork that has no descriptors and can open none, and copies back the `size` bytes of
 * `result` as it leaves them. False, with `result` untouched, if the copy fails or hangs. */
bool lvs_rehearse(void (*work)(void *result), void *result, size_t size);
/* True in such a copy. Nothing there may call the runner. */
bool lvs_is_rehearsal(void);
/* In the copy: drops the log, gives each question no answer, and has a failure end the copy. */
void lvs_rehearsal_hush(void);
/* In the copy: ends it as one that has failed. */
void lvs_rehearsal_fail(void) __attribute__((noreturn));

#endif
