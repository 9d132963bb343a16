/* The check `lock`: two tasks use the toolkit while one of them serves it, with no mutex in common and no
 * signal between them. */
#ifndef LVS_SHARING_H
#define LVS_SHARING_H

#include "../../kernel/lvs_tasks.h"

/* The caller changes something of the toolkit's. In an interrupt that is a finding by itself. */
void lvs_sharing_use(void);
/* +1 and -1 around the toolkit's timers, inside the locks that the caller takes for them. */
void lvs_sharing_turn(int change);
/* Says by which call one takes the mutex that the caller has just taken. */
void lvs_sharing_name_lock(const char *call);
#define LVS_TOOLKIT_LOCK "lv_lock"
/* What that task does is the test's doing, and not the firmware's. */
void lvs_sharing_excuse(lvs_task *task);

#endif
