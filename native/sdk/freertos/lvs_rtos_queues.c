/* Queues, and the semaphores and mutexes that share their handle. */
#include "lvs_rtos.h"

#include <string.h>

struct QueueDefinition {
    UBaseType_t length, item_size, first, count;
    bool is_mutex;
    lvs_mutex mutex;
    QueueSetHandle_t set;
    uint8_t items[1];
};

LVS_API QueueHandle_t xQueueCreate(UBaseType_t length, UBaseType_t item_size)
{
    configASSERT(length > 0);
    QueueHandle_t queue = lvs_heap_zeroed(sizeof *queue + (size_t)length * item_size);
    queue->length = length;
    queue->item_size = item_size;
    return queue;
}

LVS_API void vQueueDelete(QueueHandle_t queue)
{
    LVS_REQUIRE(queue);
    lvs_mutex_release(&queue->mutex);
    lvs_heap_free(queue);
}

LVS_API BaseType_t xQueueReset(QueueHandle_t queue)
{
    LVS_REQUIRE(queue);
    queue->count = 0;
    lvs_wake(&queue->length);
    return pdPASS;
}

static uint8_t *item_at(QueueHandle_t queue, UBaseType_t place)
{
    return &queue->items[(size_t)((queue->first + place) % queue->length) * queue->item_size];
}

/* Senders wait on the queue's length, and receivers on the queue. */
/* NOLINTNEXTLINE(misc-no-recursion): once, to tell the queue's set */
LVS_API BaseType_t xQueueGenericSend(QueueHandle_t queue, const void *item, TickType_t ticks,
                                     BaseType_t position)
{
    LVS_REQUIRE(queue);
    lvs_time deadline = lvs_after_ticks(ticks);
    bool replaces = position == queueOVERWRITE && queue->count;
    if (replaces) queue->count--;
    while (queue->count == queue->length) {
        if (!lvs_wait(&queue->length, "room in a queue", deadline)) return errQUEUE_FULL;
    }
    if (position == queueSEND_TO_FRONT) queue->first = (queue->first + queue->length - 1) % queue->length;
    if (queue->item_size && item)
        memcpy(item_at(queue, position == queueSEND_TO_FRONT ? 0 : queue->count), item, queue->item_size);
    queue->count++;
    if (queue->set) return replaces || xQueueSend(queue->set, (const void *)&queue, 0);
    lvs_wake(queue);
    return pdPASS;
}

LVS_API BaseType_t xQueuePeek(QueueHandle_t queue, void *item, TickType_t ticks)
{
    LVS_REQUIRE(queue);
    lvs_time deadline = lvs_after_ticks(ticks);
    if (ticks) lvs_queue_behind(queue);
    while (!queue->count) {
        if (!lvs_wait(queue, queue->item_size ? "a queue" : "a semaphore", deadline)) return errQUEUE_EMPTY;
    }
    if (queue->item_size && item) memcpy(item, item_at(queue, 0), queue->item_size);
    return pdPASS;
}

LVS_API BaseType_t xQueueReceive(QueueHandle_t queue, void *item, TickType_t ticks)
{
    if (!xQueuePeek(queue, item, ticks)) return errQUEUE_EMPTY;
    queue->first = (queue->first + 1) % queue->length;
    queue->count--;
    lvs_wake(&queue->length);
    return pdPASS;
}

LVS_API UBaseType_t uxQueueMessagesWaiting(QueueHandle_t queue)
{
    LVS_REQUIRE(queue);
    lvs_poll();
    return queue->is_mutex ? !lvs_mutex_owner(&queue->mutex) : queue->count;
}

LVS_API UBaseType_t uxQueueSpacesAvailable(QueueHandle_t queue)
{
    UBaseType_t waiting = uxQueueMessagesWaiting(queue);
    return queue->length - waiting;
}

LVS_API BaseType_t xQueueAddToSet(QueueSetMemberHandle_t member, QueueSetHandle_t set)
{
    if (member->set || member->count || member->is_mutex) return pdFAIL;
    member->set = set;
    return pdPASS;
}

LVS_API BaseType_t xQueueRemoveFromSet(QueueSetMemberHandle_t member, QueueSetHandle_t set)
{
    if (member->set != set || member->count) return pdFAIL;
    member->set = NULL;
    return pdPASS;
}

LVS_API QueueSetMemberHandle_t xQueueSelectFromSet(QueueSetHandle_t set, TickType_t ticks)
{
    QueueSetMemberHandle_t member = NULL;
    xQueueReceive(set, (void *)&member, ticks);
    return member;
}

/* ---- Semaphores ---- */

LVS_API SemaphoreHandle_t xSemaphoreCreateCounting(UBaseType_t maximum, UBaseType_t initial)
{
    SemaphoreHandle_t semaphore = xQueueCreate(maximum, 0);
    semaphore->count = initial;
    return semaphore;
}

LVS_API SemaphoreHandle_t xSemaphoreCreateMutex(void)
{
    SemaphoreHandle_t mutex = xQueueCreate(1, 0);
    mutex->is_mutex = true;
    return mutex;
}

LVS_API BaseType_t xSemaphoreTake(SemaphoreHandle_t semaphore, TickType_t ticks)
{
    LVS_REQUIRE(semaphore);
    if (semaphore->is_mutex) return lvs_mutex_lock(&semaphore->mutex, false, lvs_after_ticks(ticks));
    if (!semaphore->count && lvs_awaits_panel(ticks)) return pdPASS;
    return xQueueReceive(semaphore, NULL, ticks);
}

LVS_API BaseType_t xSemaphoreTakeRecursive(SemaphoreHandle_t mutex, TickType_t ticks)
{
    LVS_REQUIRE(mutex);
    return lvs_mutex_lock(&mutex->mutex, true, lvs_after_ticks(ticks));
}

LVS_API BaseType_t xSemaphoreGive(SemaphoreHandle_t semaphore)
{
    LVS_REQUIRE(semaphore);
    return semaphore->is_mutex ? lvs_mutex_unlock(&semaphore->mutex) : xQueueSend(semaphore, NULL, 0);
}

LVS_API TaskHandle_t xSemaphoreGetMutexHolder(SemaphoreHandle_t mutex)
{
    LVS_REQUIRE(mutex);
    return (TaskHandle_t)lvs_mutex_owner(&mutex->mutex);
}
