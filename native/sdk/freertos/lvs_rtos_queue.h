/* A queue, which is also what the handle of a semaphore or a mutex points at. */
#ifndef LVS_RTOS_QUEUE_H
#define LVS_RTOS_QUEUE_H

#include "lvs_rtos.h"

/* Senders wait on `length`, and receivers on `count`. */
struct QueueDefinition {
    UBaseType_t length, item_size, first, count;
    uint8_t *items;
    QueueSetHandle_t set;
    /* In the registry. */
    const char *name;
    bool is_static;
    /* With `inherits` set it is a mutex, and the count goes unused. */
    lvs_mutex mutex;
    /* Only the recursive calls count this, so mixing them with the plain ones goes wrong as on a device. */
    UBaseType_t recursions;
};

static inline bool lvs_is_mutex(QueueHandle_t queue)
{
    return queue->mutex.inherits;
}

BaseType_t lvs_rtos_take_mutex(SemaphoreHandle_t mutex, TickType_t ticks);
BaseType_t lvs_rtos_give_mutex(SemaphoreHandle_t mutex);

#endif
