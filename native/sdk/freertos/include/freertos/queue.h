/* Queues. */
#include "FreeRTOS.h"

#ifndef LVS_FREERTOS_QUEUE_H
#define LVS_FREERTOS_QUEUE_H

#include "task.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct QueueDefinition *QueueHandle_t;
typedef QueueHandle_t xQueueHandle, QueueSetHandle_t, QueueSetMemberHandle_t;

#define queueSEND_TO_BACK 0
#define queueSEND_TO_FRONT 1
#define queueOVERWRITE 2

QueueHandle_t xQueueCreate(UBaseType_t length, UBaseType_t item_size);
void vQueueDelete(QueueHandle_t queue);
BaseType_t xQueueReset(QueueHandle_t queue);
BaseType_t xQueueGenericSend(QueueHandle_t queue, const void *item, TickType_t ticks, BaseType_t position);
BaseType_t xQueueReceive(QueueHandle_t queue, void *item, TickType_t ticks);
BaseType_t xQueuePeek(QueueHandle_t queue, void *item, TickType_t ticks);
UBaseType_t uxQueueMessagesWaiting(QueueHandle_t queue);
UBaseType_t uxQueueSpacesAvailable(QueueHandle_t queue);
BaseType_t xQueueAddToSet(QueueSetMemberHandle_t member, QueueSetHandle_t set);
BaseType_t xQueueRemoveFromSet(QueueSetMemberHandle_t member, QueueSetHandle_t set);
QueueSetMemberHandle_t xQueueSelectFromSet(QueueSetHandle_t set, TickType_t ticks);

#define xQueueCreateStatic(length, item_size, storage, memory)                                               \
    ((void)(storage), (void)(memory), xQueueCreate(length, item_size))
#define xQueueCreateSet(length) xQueueCreate(length, sizeof(QueueHandle_t))
#define xQueueSendToBack(queue, item, ticks) xQueueGenericSend(queue, item, ticks, queueSEND_TO_BACK)
#define xQueueSendToFront(queue, item, ticks) xQueueGenericSend(queue, item, ticks, queueSEND_TO_FRONT)
#define xQueueOverwrite(queue, item) xQueueGenericSend(queue, item, 0, queueOVERWRITE)
#define xQueueSend xQueueSendToBack
#define xQueueSendToBackFromISR(queue, item, woken) ((void)(woken), xQueueSendToBack(queue, item, 0))
#define xQueueSendToFrontFromISR(queue, item, woken) ((void)(woken), xQueueSendToFront(queue, item, 0))
#define xQueueOverwriteFromISR(queue, item, woken) ((void)(woken), xQueueOverwrite(queue, item))
#define xQueueSendFromISR xQueueSendToBackFromISR
#define xQueueReceiveFromISR(queue, item, woken) ((void)(woken), xQueueReceive(queue, item, 0))
#define xQueuePeekFromISR(queue, item) xQueuePeek(queue, item, 0)
#define uxQueueMessagesWaitingFromISR uxQueueMessagesWaiting
#define xQueueIsQueueEmptyFromISR(queue) (uxQueueMessagesWaiting(queue) == 0)
#define xQueueIsQueueFullFromISR(queue) (uxQueueSpacesAvailable(queue) == 0)
#define vQueueAddToRegistry(queue, name) ((void)(queue), (void)(name))
#define vQueueUnregisterQueue(queue) ((void)(queue))

#ifdef __cplusplus
}
#endif

#endif
