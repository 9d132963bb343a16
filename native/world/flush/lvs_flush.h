/* A transfer to the panel, which takes no time here. While a task is in a display's flush callback, its waits
 * are for the end of that transfer, and an SDK lets them succeed at once. */
#ifndef LVS_FLUSH_H
#define LVS_FLUSH_H

#include "../../kernel/lvs_tasks.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Around the app's flush callback. The first is false if the setting call_flush leaves the callback out. */
bool lvs_flush_begin(void);
void lvs_flush_end(void);

/* True between those two, on the same task. */
bool lvs_is_flushing(void);
/* A living task other than the host that is between them, or NULL. */
lvs_task *lvs_flushing_task(void);

#ifdef __cplusplus
}
#endif

#endif
