/* Message buffers: stream buffers that keep each message's length. */
#include "FreeRTOS.h"

#ifndef LVS_FREERTOS_MESSAGE_BUFFER_H
#define LVS_FREERTOS_MESSAGE_BUFFER_H

#include "stream_buffer.h"

typedef StreamBufferHandle_t MessageBufferHandle_t;

#define xMessageBufferCreate(size) xStreamBufferGenericCreate(size, 1, pdTRUE)
#define xMessageBufferCreateStatic(size, storage, memory)                                                    \
    xStreamBufferGenericCreateStatic(size, 1, pdTRUE, storage, memory)
#define xMessageBufferGetStaticBuffers xStreamBufferGetStaticBuffers
#define vMessageBufferDelete vStreamBufferDelete
#define xMessageBufferSend xStreamBufferSend
#define xMessageBufferSendFromISR xStreamBufferSendFromISR
#define xMessageBufferReceive xStreamBufferReceive
#define xMessageBufferReceiveFromISR xStreamBufferReceiveFromISR
#define xMessageBufferSpacesAvailable xStreamBufferSpacesAvailable
#define xMessageBufferSpaceAvailable xStreamBufferSpacesAvailable
#define xMessageBufferNextLengthBytes xStreamBufferNextMessageLengthBytes
#define xMessageBufferIsEmpty xStreamBufferIsEmpty
#define xMessageBufferIsFull xStreamBufferIsFull
#define xMessageBufferReset xStreamBufferReset
#define xMessageBufferResetFromISR xStreamBufferReset
#define xMessageBufferSendCompletedFromISR xStreamBufferSendCompletedFromISR
#define xMessageBufferReceiveCompletedFromISR xStreamBufferReceiveCompletedFromISR

#endif
