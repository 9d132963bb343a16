/* Stream and message buffers. Each has one sender and one receiver, who wait for their first notification. */
#include "lvs_rtos.h"

#include <string.h>

/* A message's length takes this much room on a board. */
typedef uint32_t message_length;

struct StreamBufferDef_t {
    size_t capacity, size, trigger;
    /* What goes before each message, or 0 in a stream. */
    size_t header_size;
    bool is_static;
    TaskHandle_t sender, receiver;
    uint8_t *bytes;
};

LVS_FITS(struct StreamBufferDef_t, StaticStreamBuffer_t);

static StreamBufferHandle_t set_up(void *memory, size_t size, size_t trigger, bool of_messages,
                                   uint8_t *bytes)
{
    size_t header_size = of_messages ? sizeof(message_length) : 0;
    LVS_ASSERT(size > header_size, "a stream or message buffer of %zu bytes holds nothing", size);
    LVS_ASSERT(trigger <= size, "a stream buffer of %zu bytes has a trigger level of %zu", size, trigger);
    StreamBufferHandle_t buffer = memory;
    *buffer = (struct StreamBufferDef_t){
        .capacity = size, .trigger = LVS_MAX(trigger, 1), .header_size = header_size, .bytes = bytes};
    return buffer;
}

LVS_API StreamBufferHandle_t xStreamBufferGenericCreate(size_t size, size_t trigger, BaseType_t of_messages)
{
    StreamBufferHandle_t buffer =
        lvs_rtos_new(of_messages ? "xMessageBufferCreate" : "xStreamBufferCreate", sizeof *buffer + size);
    return buffer ? set_up(buffer, size, trigger, of_messages, (uint8_t *)(buffer + 1)) : NULL;
}

LVS_API StreamBufferHandle_t xStreamBufferGenericCreateStatic(size_t size, size_t trigger,
                                                              BaseType_t of_messages, uint8_t *storage,
                                                              StaticStreamBuffer_t *memory)
{
    LVS_REQUIRE(storage);
    LVS_REQUIRE(memory);
    StreamBufferHandle_t buffer = set_up(memory, size, trigger, of_messages, storage);
    /* The kernel keeps a byte free, which it can add only to memory of its own. */
    buffer->capacity--;
    buffer->is_static = true;
    return buffer;
}

LVS_API BaseType_t xStreamBufferGetStaticBuffers(StreamBufferHandle_t buffer, uint8_t **storage,
                                                 StaticStreamBuffer_t **memory)
{
    LVS_REQUIRE(buffer);
    if (!buffer->is_static) return pdFALSE;
    *storage = buffer->bytes;
    *memory = (StaticStreamBuffer_t *)buffer;
    return pdTRUE;
}

LVS_API void vStreamBufferDelete(StreamBufferHandle_t buffer)
{
    LVS_REQUIRE(buffer);
    if (!buffer->is_static) lvs_heap_free(buffer);
}

static void wait_as(TaskHandle_t *role, const char *name, lvs_time deadline)
{
    LVS_ASSERT(!*role, "two tasks wait for %s; it takes one sender and one receiver at a time", name);
    *role = xTaskGetCurrentTaskHandle();
    lvs_rtos_await_notification(name, deadline);
    *role = NULL;
}

/* False if nobody waits in that role. */
static bool tell(TaskHandle_t *role)
{
    TaskHandle_t task = *role;
    *role = NULL;
    lvs_handler_may(1);
    bool is_told = task && xTaskNotify(task, 0, eNoAction);
    lvs_handler_may(-1);
    return is_told;
}

static size_t room_in(StreamBufferHandle_t buffer)
{
    return buffer->capacity - buffer->size;
}

static void put(StreamBufferHandle_t buffer, const void *data, size_t size)
{
    LVS_ONLY_IN_TASKS("xStreamBufferSend");
    lvs_tell(LVS_SIGNALS, buffer);
    memcpy(buffer->bytes + buffer->size, data, size);
    buffer->size += size;
}

LVS_API size_t xStreamBufferSend(StreamBufferHandle_t buffer, const void *data, size_t size, TickType_t ticks)
{
    LVS_REQUIRE(buffer);
    LVS_REQUIRE(data);
    lvs_poll();
    size_t needed = buffer->header_size ? size + buffer->header_size : LVS_MIN(size, buffer->capacity);
    lvs_time deadline = lvs_after_ticks(needed > buffer->capacity ? 0 : ticks);
    size_t room = room_in(buffer);
    while (room < needed && lvs_now() < deadline) {
        wait_as(&buffer->sender, "room in a stream buffer", deadline);
        /* After a timeout the kernel goes by the room that it saw before, if there was any. */
        if (lvs_now() < deadline || !room) room = room_in(buffer);
    }
    size = buffer->header_size && room < needed ? 0 : LVS_MIN(size, room);
    if (!size) return 0;
    put(buffer, &(message_length){(message_length)size}, buffer->header_size);
    put(buffer, data, size);
    if (buffer->size >= buffer->trigger) tell(&buffer->receiver);
    return size;
}

LVS_API size_t xStreamBufferNextMessageLengthBytes(StreamBufferHandle_t buffer)
{
    LVS_REQUIRE(buffer);
    lvs_poll();
    message_length length = 0;
    if (buffer->size) memcpy(&length, buffer->bytes, buffer->header_size);
    return length;
}

LVS_API size_t xStreamBufferReceive(StreamBufferHandle_t buffer, void *data, size_t capacity,
                                    TickType_t ticks)
{
    LVS_REQUIRE(buffer);
    LVS_REQUIRE(data);
    lvs_poll();
    if (ticks && !buffer->size) wait_as(&buffer->receiver, "a stream buffer", lvs_after_ticks(ticks));
    size_t size =
        buffer->header_size ? xStreamBufferNextMessageLengthBytes(buffer) : LVS_MIN(capacity, buffer->size);
    if (!size || size > capacity) return 0;
    lvs_tell(LVS_IS_SIGNALLED, buffer);
    size_t used = buffer->header_size + size;
    memcpy(data, buffer->bytes + buffer->header_size, size);
    buffer->size -= used;
    memmove(buffer->bytes, buffer->bytes + used, buffer->size);
    tell(&buffer->sender);
    return size;
}

size_t lvs_rtos_stream_isr_end(size_t size, BaseType_t *woken)
{
    lvs_rtos_isr_end(pdPASS, woken);
    return size;
}

LVS_API BaseType_t xStreamBufferSendCompletedFromISR(StreamBufferHandle_t buffer, BaseType_t *woken)
{
    return LVS_FROM_ISR(tell(&buffer->receiver), woken);
}

LVS_API BaseType_t xStreamBufferReceiveCompletedFromISR(StreamBufferHandle_t buffer, BaseType_t *woken)
{
    return LVS_FROM_ISR(tell(&buffer->sender), woken);
}

LVS_API size_t xStreamBufferBytesAvailable(StreamBufferHandle_t buffer)
{
    LVS_REQUIRE(buffer);
    lvs_poll();
    return buffer->size;
}

LVS_API size_t xStreamBufferSpacesAvailable(StreamBufferHandle_t buffer)
{
    LVS_REQUIRE(buffer);
    lvs_poll();
    return room_in(buffer);
}

LVS_API BaseType_t xStreamBufferIsFull(StreamBufferHandle_t buffer)
{
    size_t room = xStreamBufferSpacesAvailable(buffer);
    return room <= buffer->header_size;
}

LVS_API BaseType_t xStreamBufferReset(StreamBufferHandle_t buffer)
{
    LVS_REQUIRE(buffer);
    if (buffer->sender || buffer->receiver) return pdFAIL;
    buffer->size = 0;
    return pdPASS;
}

LVS_API BaseType_t xStreamBufferSetTriggerLevel(StreamBufferHandle_t buffer, size_t trigger)
{
    LVS_REQUIRE(buffer);
    if (trigger > buffer->capacity) return pdFALSE;
    buffer->trigger = LVS_MAX(trigger, 1);
    return pdTRUE;
}
