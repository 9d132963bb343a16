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
StreamBufferHandle_t xStreamBufferGenericCreateStatic(size_t size, size_t trigger, BaseType_t of_messages,
                                                      uint8_t *storage, StaticStreamBuffer_t *memory);
BaseType_t xStreamBufferGetStaticBuffers(StreamBufferHandle_t buffer, uint8_t **storage,
                                         StaticStreamBuffer_t **memory);
void vStreamBufferDelete(StreamBufferHandle_t buffer);
size_t xStreamBufferSend(StreamBufferHandle_t buffer, const void *data, size_t size, TickType_t ticks);
size_t xStreamBufferReceive(StreamBufferHandle_t buffer, void *data, size_t capacity, TickType_t ticks);
size_t xStreamBufferBytesAvailable(StreamBufferHandle_t buffer);
size_t xStreamBufferSpacesAvailable(StreamBufferHandle_t buffer);
size_t xStreamBufferNextMessageLengthBytes(StreamBufferHandle_t buffer);
BaseType_t xStreamBufferIsFull(StreamBufferHandle_t buffer);
BaseType_t xStreamBufferSendCompletedFromISR(StreamBufferHandle_t buffer, BaseType_t *woken);
BaseType_t xStreamBufferReceiveCompletedFromISR(StreamBufferHandle_t buffer, BaseType_t *woken);
size_t lvs_rtos_stream_isr_end(size_t size, BaseType_t *woken);
BaseType_t xStreamBufferReset(StreamBufferHandle_t buffer);
BaseType_t xStreamBufferSetTriggerLevel(StreamBufferHandle_t buffer, size_t trigger);

#define xStreamBufferCreate(size, trigger) xStreamBufferGenericCreate(size, trigger, pdFALSE)
#define xStreamBufferCreateStatic(size, trigger, storage, memory)                                            \
    xStreamBufferGenericCreateStatic(size, trigger, pdFALSE, storage, memory)
#define xStreamBufferSendFromISR(buffer, data, size, woken)                                                  \
    (lvs_rtos_isr_begin(),                                                                                   \
     lvs_rtos_stream_isr_end(xStreamBufferSend(buffer, data, size, 0), (BaseType_t *)(woken)))
#define xStreamBufferReceiveFromISR(buffer, data, capacity, woken)                                           \
    (lvs_rtos_isr_begin(),                                                                                   \
     lvs_rtos_stream_isr_end(xStreamBufferReceive(buffer, data, capacity, 0), (BaseType_t *)(woken)))
#define xStreamBufferResetFromISR xStreamBufferReset
#define xStreamBufferIsEmpty(buffer) (xStreamBufferBytesAvailable(buffer) == 0)

#ifdef __cplusplus
}
#endif

#endif
