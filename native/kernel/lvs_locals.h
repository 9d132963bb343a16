/* What a feature keeps for each task. A key is any address that is the feature's own. */
#ifndef LVS_LOCALS_H
#define LVS_LOCALS_H

#include "lvs_tasks.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct {
    void *value;
    /* Called with a value other than NULL when the task ends itself. */
    void (*destroy)(void *value);
} lvs_local;

/* The task's entry for `key`, made empty if need be. It is valid until the task's end. */
lvs_local *lvs_local_of(lvs_task *task, const void *key);
/* The same, but its value starts as `size` bytes of zeroes, which go with the task. */
void *lvs_local_memory(lvs_task *task, const void *key, size_t size);
/* The value, or NULL if there is none. It makes nothing, so a signal handler may call it. */
void *lvs_local_value(const lvs_task *task, const void *key);

#ifdef __cplusplus
}
#endif

#endif
