/* Queues and their sets. Each item or free place wakes one task. */
#include "lvs_rtos_queue.h"

#include <string.h>

LVS_FITS(struct QueueDefinition, StaticQueue_t);

static QueueHandle_t set_up(void *memory, UBaseType_t length, UBaseType_t item_size, uint8_t *items)
{
    LVS_ASSERT(length, "a queue or a semaphore was made with a length of 0");
    QueueHandle_t queue = memory;
    *queue = (struct QueueDefinition){.length = length, .item_size = item_size, .items = items};
    return queue;
}

LVS_API QueueHandle_t xQueueCreate(UBaseType_t length, UBaseType_t item_size)
{
    const char *call = item_size ? __func__ : "xSemaphoreCreate";
    QueueHandle_t queue = lvs_rtos_new(call, sizeof *queue + (size_t)length * item_size);
    return queue ? set_up(queue, length, item_size, (uint8_t *)(queue + 1)) : NULL;
}

LVS_API QueueHandle_t xQueueCreateStatic(UBaseType_t length, UBaseType_t item_size, uint8_t *storage,
                                         StaticQueue_t *memory)
{
    LVS_REQUIRE(memory);
    LVS_ASSERT(!storage == !item_size,
               "a static queue needs storage if its items have a size, and only then");
    QueueHandle_t queue = set_up(memory, length, item_size, storage);
    queue->is_static = true;
    return queue;
}

LVS_API BaseType_t xQueueGetStaticBuffers(QueueHandle_t queue, uint8_t **storage, StaticQueue_t **memory)
{
    LVS_REQUIRE(queue);
    if (!queue->is_static) return pdFALSE;
    if (storage) *storage = queue->items;
    *memory = (StaticQueue_t *)queue;
    return pdTRUE;
}

LVS_API void vQueueDelete(QueueHandle_t queue)
{
    LVS_REQUIRE(queue);
    lvs_mutex_release(&queue->mutex);
    if (!queue->is_static) lvs_heap_free(queue);
}

static void wake_first(const void *object)
{
    lvs_rtos_has_woken(lvs_wake_one(object));
}

LVS_API BaseType_t xQueueReset(QueueHandle_t queue)
{
    LVS_REQUIRE(queue);
    queue->count = 0;
    wake_first(&queue->length);
    return pdPASS;
}

static uint8_t *item_at(QueueHandle_t queue, UBaseType_t place)
{
    return &queue->items[(size_t)((queue->first + place) % queue->length) * queue->item_size];
}

static void check_call(QueueHandle_t queue, const void *item, TickType_t ticks)
{
    LVS_ASSERT(item || !queue->item_size, "a queue was given NULL for its item, or taken as a semaphore");
    lvs_rtos_may_block(ticks, "a timeout");
}

/* NOLINTNEXTLINE(misc-no-recursion): once, to tell the queue's set */
LVS_API BaseType_t xQueueGenericSend(QueueHandle_t queue, const void *item, TickType_t ticks,
                                     BaseType_t position)
{
    LVS_REQUIRE(queue);
    if (queue->item_size) LVS_ONLY_IN_TASKS("xQueueSend");
    if (!queue->item_size && !lvs_is_mutex(queue)) LVS_ONLY_IN_TASKS("xSemaphoreGive");
    check_call(queue, item, ticks);
    LVS_ASSERT(position != queueOVERWRITE || queue->length == 1,
               "xQueueOverwrite was given a queue of %u items; it is only for a queue of 1", queue->length);
    if (lvs_is_mutex(queue)) return lvs_rtos_give_mutex(queue);
    lvs_time deadline = lvs_after_ticks(ticks);
    bool replaces = position == queueOVERWRITE && queue->count;
    if (replaces) queue->count--;
    while (queue->count == queue->length && lvs_wait(&queue->length, "room in a queue", deadline)) continue;
    if (queue->count == queue->length) return errQUEUE_FULL;

    if (position == queueSEND_TO_FRONT) queue->first = (queue->first + queue->length - 1) % queue->length;
    if (queue->item_size) {
        memcpy(item_at(queue, position == queueSEND_TO_FRONT ? 0 : queue->count), item, queue->item_size);
    }
    queue->count++;
    if (!queue->set) {
        wake_first(&queue->count);
    } else if (!replaces) {
        BaseType_t is_noted = xQueueSend(queue->set, (const void *)&queue, 0);
        LVS_ASSERT(is_noted, "a queue set is full; it needs the length of all its members together");
    }
    return pdPASS;
}

/* False if there is none in time. */
static bool copy_first(QueueHandle_t queue, void *item, TickType_t ticks)
{
    if (queue->item_size) LVS_ONLY_IN_TASKS("xQueueReceive");
    if (!queue->item_size) LVS_ONLY_IN_TASKS("xSemaphoreTake");
    check_call(queue, item, ticks);
    lvs_time deadline = lvs_after_ticks(ticks);
    if (ticks && lvs_rtos_must_share()) lvs_queue_behind(&queue->count);
    const char *name = queue->item_size ? "a queue" : "a semaphore";
    while (!queue->count && lvs_wait(&queue->count, name, deadline)) continue;
    if (queue->count && queue->item_size) memcpy(item, item_at(queue, 0), queue->item_size);
    if (queue->count) lvs_tell(LVS_IS_SIGNALLED, &queue->count);
    return queue->count;
}

LVS_API BaseType_t xQueuePeek(QueueHandle_t queue, void *item, TickType_t ticks)
{
    LVS_REQUIRE(queue);
    if (!copy_first(queue, item, ticks)) return errQUEUE_EMPTY;
    wake_first(&queue->count);
    return pdPASS;
}

LVS_API BaseType_t xQueueReceive(QueueHandle_t queue, void *item, TickType_t ticks)
{
    LVS_REQUIRE(queue);
    if (lvs_is_mutex(queue)) return lvs_rtos_take_mutex(queue, ticks);
    if (!copy_first(queue, item, ticks)) return errQUEUE_EMPTY;
    queue->first = (queue->first + 1) % queue->length;
    queue->count--;
    wake_first(&queue->length);
    return pdPASS;
}

LVS_API UBaseType_t uxQueueMessagesWaiting(QueueHandle_t queue)
{
    LVS_REQUIRE(queue);
    lvs_poll();
    return lvs_is_mutex(queue) ? !lvs_mutex_owner(&queue->mutex) : queue->count;
}

LVS_API UBaseType_t uxQueueSpacesAvailable(QueueHandle_t queue)
{
    UBaseType_t waiting = uxQueueMessagesWaiting(queue);
    return queue->length - waiting;
}

LVS_API UBaseType_t uxQueueGetQueueLength(QueueHandle_t queue)
{
    return queue->length;
}

LVS_API UBaseType_t uxQueueGetQueueItemSize(QueueHandle_t queue)
{
    return queue->item_size;
}

LVS_API void vQueueAddToRegistry(QueueHandle_t queue, const char *name)
{
    if (queue) queue->name = name;
}

LVS_API const char *pcQueueGetName(QueueHandle_t queue)
{
    LVS_REQUIRE(queue);
    return queue->name;
}

/* ---- Sets ---- */

LVS_API BaseType_t xQueueAddToSet(QueueSetMemberHandle_t member, QueueSetHandle_t set)
{
    LVS_REQUIRE(member);
    if (member->set || member->count || lvs_is_mutex(member)) return pdFAIL;
    member->set = set;
    return pdPASS;
}

LVS_API BaseType_t xQueueRemoveFromSet(QueueSetMemberHandle_t member, QueueSetHandle_t set)
{
    LVS_REQUIRE(member);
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

LVS_API QueueSetMemberHandle_t xQueueSelectFromSetFromISR(QueueSetHandle_t set)
{
    QueueSetMemberHandle_t member = NULL;
    xQueueReceiveFromISR(set, (void *)&member, NULL);
    return member;
}
