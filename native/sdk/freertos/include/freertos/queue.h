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
#define queueQUEUE_TYPE_BASE 0
#define queueQUEUE_TYPE_SET 0

QueueHandle_t xQueueCreate(UBaseType_t length, UBaseType_t item_size);
QueueHandle_t xQueueCreateStatic(UBaseType_t length, UBaseType_t item_size, uint8_t *storage,
                                 StaticQueue_t *memory);
BaseType_t xQueueGetStaticBuffers(QueueHandle_t queue, uint8_t **storage, StaticQueue_t **memory);
void vQueueDelete(QueueHandle_t queue);
BaseType_t xQueueReset(QueueHandle_t queue);
BaseType_t xQueueGenericSend(QueueHandle_t queue, const void *item, TickType_t ticks, BaseType_t position);
BaseType_t xQueueReceive(QueueHandle_t queue, void *item, TickType_t ticks);
BaseType_t xQueuePeek(QueueHandle_t queue, void *item, TickType_t ticks);
UBaseType_t uxQueueMessagesWaiting(QueueHandle_t queue);
UBaseType_t uxQueueSpacesAvailable(QueueHandle_t queue);
UBaseType_t uxQueueGetQueueLength(QueueHandle_t queue);
UBaseType_t uxQueueGetQueueItemSize(QueueHandle_t queue);
void vQueueAddToRegistry(QueueHandle_t queue, const char *name);
const char *pcQueueGetName(QueueHandle_t queue);
BaseType_t xQueueAddToSet(QueueSetMemberHandle_t member, QueueSetHandle_t set);
BaseType_t xQueueRemoveFromSet(QueueSetMemberHandle_t member, QueueSetHandle_t set);
QueueSetMemberHandle_t xQueueSelectFromSet(QueueSetHandle_t set, TickType_t ticks);

/* The type is only for tracing. */
#define xQueueGenericCreate(length, item_size, type) ((void)(type), xQueueCreate(length, item_size))
#define xQueueGenericCreateStatic(length, item_size, storage, memory, type)                                  \
    ((void)(type), xQueueCreateStatic(length, item_size, storage, memory))
#define xQueueCreateSet(length) xQueueCreate(length, sizeof(QueueHandle_t))
#define xQueueCreateSetStatic(length, storage, memory)                                                       \
    xQueueCreateStatic(length, sizeof(QueueHandle_t), storage, memory)
QueueSetMemberHandle_t xQueueSelectFromSetFromISR(QueueSetHandle_t set);
#define xQueueSendToBack(queue, item, ticks) xQueueGenericSend(queue, item, ticks, queueSEND_TO_BACK)
#define xQueueSendToFront(queue, item, ticks) xQueueGenericSend(queue, item, ticks, queueSEND_TO_FRONT)
#define xQueueOverwrite(queue, item) xQueueGenericSend(queue, item, 0, queueOVERWRITE)
#define xQueueSend xQueueSendToBack
#define xQueueGenericSendFromISR(queue, item, woken, position)                                               \
    LVS_FROM_ISR(xQueueGenericSend(queue, item, 0, position), woken)
#define xQueueSendToBackFromISR(queue, item, woken) LVS_FROM_ISR(xQueueSendToBack(queue, item, 0), woken)
#define xQueueSendToFrontFromISR(queue, item, woken) LVS_FROM_ISR(xQueueSendToFront(queue, item, 0), woken)
#define xQueueOverwriteFromISR(queue, item, woken) LVS_FROM_ISR(xQueueOverwrite(queue, item), woken)
#define xQueueSendFromISR xQueueSendToBackFromISR
#define xQueueReceiveFromISR(queue, item, woken) LVS_FROM_ISR(xQueueReceive(queue, item, 0), woken)
#define xQueuePeekFromISR(queue, item) LVS_FROM_ISR(xQueuePeek(queue, item, 0), NULL)
#define uxQueueMessagesWaitingFromISR uxQueueMessagesWaiting
#define xQueueIsQueueEmptyFromISR(queue) (uxQueueMessagesWaiting(queue) == 0)
#define xQueueIsQueueFullFromISR(queue) (uxQueueSpacesAvailable(queue) == 0)
#define vQueueUnregisterQueue(queue) vQueueAddToRegistry(queue, NULL)

/* Tracing is not modelled. */
UBaseType_t uxQueueGetQueueNumber(QueueHandle_t queue);
void vQueueSetQueueNumber(QueueHandle_t queue, UBaseType_t number);
uint8_t ucQueueGetQueueType(QueueHandle_t queue);

#ifdef __cplusplus
}
#endif

#endif
