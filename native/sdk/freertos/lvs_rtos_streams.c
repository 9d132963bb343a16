/* Stream and message buffers. */
#include "lvs_rtos.h"

#include <string.h>

/* A message's length takes this much room on a board. */
typedef uint32_t message_length;

struct StreamBufferDef_t {
    size_t capacity, size, trigger;
    bool of_messages;
    uint8_t bytes[1];
};

LVS_API StreamBufferHandle_t xStreamBufferGenericCreate(size_t size, size_t trigger, BaseType_t of_messages)
{
    StreamBufferHandle_t buffer = lvs_heap_zeroed(sizeof *buffer + size);
    buffer->capacity = size;
    buffer->trigger = LVS_MAX(trigger, 1);
    buffer->of_messages = of_messages;
    return buffer;
}

LVS_API void vStreamBufferDelete(StreamBufferHandle_t buffer)
{
    lvs_heap_free(buffer);
}

static void put(StreamBufferHandle_t buffer, const void *data, size_t size)
{
    memcpy(buffer->bytes + buffer->size, data, size);
    buffer->size += size;
}

/* Senders wait on the buffer's size, and receivers on the buffer. */
LVS_API size_t xStreamBufferSend(StreamBufferHandle_t buffer, const void *data, size_t size, TickType_t ticks)
{
    LVS_REQUIRE(buffer);
    size_t needed = buffer->of_messages ? size + sizeof(message_length) : LVS_MIN(size, buffer->capacity);
    lvs_time deadline = lvs_after_ticks(needed > buffer->capacity ? 0 : ticks);
    while (buffer->capacity - buffer->size < needed &&
           lvs_wait(&buffer->size, "room in a stream buffer", deadline))
        continue;
    size_t room = buffer->capacity - buffer->size;
    if (buffer->of_messages && room < needed) return 0;
    if (buffer->of_messages) put(buffer, &(message_length){(message_length)size}, sizeof(message_length));
    size = LVS_MIN(size, room);
    put(buffer, data, size);
    if (buffer->size >= buffer->trigger) lvs_wake(buffer);
    return size;
}

LVS_API size_t xStreamBufferReceive(StreamBufferHandle_t buffer, void *data, size_t capacity,
                                    TickType_t ticks)
{
    LVS_REQUIRE(buffer);
    lvs_time deadline = lvs_after_ticks(ticks);
    while (!buffer->size && lvs_wait(buffer, "a stream buffer", deadline)) continue;
    size_t start = 0, size = LVS_MIN(capacity, buffer->size);
    if (buffer->of_messages && buffer->size) {
        message_length length;
        memcpy(&length, buffer->bytes, sizeof length);
        if (length > capacity) return 0;
        start = sizeof length;
        size = length;
    }
    memcpy(data, buffer->bytes + start, size);
    memmove(buffer->bytes, buffer->bytes + start + size, buffer->size -= start + size);
    lvs_wake(&buffer->size);
    return size;
}

LVS_API size_t xStreamBufferBytesAvailable(StreamBufferHandle_t buffer)
{
    lvs_poll();
    return buffer->size;
}

LVS_API size_t xStreamBufferSpacesAvailable(StreamBufferHandle_t buffer)
{
    return buffer->capacity - xStreamBufferBytesAvailable(buffer);
}

LVS_API BaseType_t xStreamBufferReset(StreamBufferHandle_t buffer)
{
    buffer->size = 0;
    lvs_wake(&buffer->size);
    return pdPASS;
}

LVS_API BaseType_t xStreamBufferSetTriggerLevel(StreamBufferHandle_t buffer, size_t trigger)
{
    if (trigger > buffer->capacity) return pdFALSE;
    buffer->trigger = LVS_MAX(trigger, 1);
    return pdTRUE;
}
