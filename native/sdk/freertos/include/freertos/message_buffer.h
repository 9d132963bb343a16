/* Message buffers: stream buffers that keep each message's length. */
#include "FreeRTOS.h"

#ifndef LVS_FREERTOS_MESSAGE_BUFFER_H
#define LVS_FREERTOS_MESSAGE_BUFFER_H

#include "stream_buffer.h"

typedef StreamBufferHandle_t MessageBufferHandle_t;

#define xMessageBufferCreate(size) xStreamBufferGenericCreate(size, 1, pdTRUE)
#define xMessageBufferCreateStatic(size, storage, memory)                                                    \
    ((void)(storage), (void)(memory), xMessageBufferCreate(size))
#define vMessageBufferDelete vStreamBufferDelete
#define xMessageBufferSend xStreamBufferSend
#define xMessageBufferSendFromISR xStreamBufferSendFromISR
#define xMessageBufferReceive xStreamBufferReceive
#define xMessageBufferReceiveFromISR xStreamBufferReceiveFromISR
#define xMessageBufferSpacesAvailable xStreamBufferSpacesAvailable
#define xMessageBufferIsEmpty xStreamBufferIsEmpty
#define xMessageBufferReset xStreamBufferReset

#endif
