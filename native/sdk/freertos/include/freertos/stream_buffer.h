/* Stream buffers. */
#include "FreeRTOS.h"

#ifndef LVS_FREERTOS_STREAM_BUFFER_H
#define LVS_FREERTOS_STREAM_BUFFER_H

#include "task.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct StreamBufferDef_t *StreamBufferHandle_t;

StreamBufferHandle_t xStreamBufferGenericCreate(size_t size, size_t trigger, BaseType_t of_messages);
void vStreamBufferDelete(StreamBufferHandle_t buffer);
size_t xStreamBufferSend(StreamBufferHandle_t buffer, const void *data, size_t size, TickType_t ticks);
size_t xStreamBufferReceive(StreamBufferHandle_t buffer, void *data, size_t capacity, TickType_t ticks);
size_t xStreamBufferBytesAvailable(StreamBufferHandle_t buffer);
size_t xStreamBufferSpacesAvailable(StreamBufferHandle_t buffer);
BaseType_t xStreamBufferReset(StreamBufferHandle_t buffer);
BaseType_t xStreamBufferSetTriggerLevel(StreamBufferHandle_t buffer, size_t trigger);

#define xStreamBufferCreate(size, trigger) xStreamBufferGenericCreate(size, trigger, pdFALSE)
#define xStreamBufferCreateStatic(size, trigger, storage, memory)                                            \
    ((void)(storage), (void)(memory), xStreamBufferCreate(size, trigger))
#define xStreamBufferSendFromISR(buffer, data, size, woken)                                                  \
    ((void)(woken), xStreamBufferSend(buffer, data, size, 0))
#define xStreamBufferReceiveFromISR(buffer, data, capacity, woken)                                           \
    ((void)(woken), xStreamBufferReceive(buffer, data, capacity, 0))
#define xStreamBufferIsEmpty(buffer) (xStreamBufferBytesAvailable(buffer) == 0)
#define xStreamBufferIsFull(buffer) (xStreamBufferSpacesAvailable(buffer) == 0)

#ifdef __cplusplus
}
#endif

#endif
