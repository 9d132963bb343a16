/* Notifications, event groups, and the buffers that wait for notifications. */
#include "actors.h"

static EventGroupHandle_t group;
static StreamBufferHandle_t buffer;

static void take(const char *name)
{
    note("%u", (unsigned)ulTaskNotifyTake(pdTRUE, 100));
    say_when(name);
}

SCENE(any_notification_ends_a_take)
{
    xTaskNotify(start(take, "no_action", 2), 0, eNoAction);
    xTaskNotify(start(take, "zero", 2), 0, eSetValueWithOverwrite);
    EXPECT_NOTES("0 no_action@0 0 zero@0");
}

SCENE(a_take_ends_though_its_notification_was_cleared)
{
    TaskHandle_t task = start(take, "cleared", 2);
    vTaskPrioritySet(NULL, 3);
    xTaskNotifyGive(task);
    xTaskNotifyStateClear(task);
    vTaskDelay(1);
    EXPECT_NOTES("1 cleared@0");
}

SCENE(a_take_ends_when_its_task_is_resumed)
{
    TaskHandle_t task = start(take, "resumed", 2);
    vTaskSuspend(task);
    vTaskResume(task);
    EXPECT_NOTES("0 resumed@0");
}

FAILING_SCENE(a_task_has_as_many_notifications_as_configured, "there is no notification 1")
{
    ulTaskNotifyTakeIndexed(1, pdTRUE, 0);
}

static void consume_bit(const char *name)
{
    note("%s=%u", name, (unsigned)xEventGroupWaitBits(group, 1, pdTRUE, pdTRUE, 10));
}

static void consume_twice(const char *name)
{
    consume_bit(name);
    xEventGroupClearBits(group, 2);
}

SCENE(setting_bits_returns_what_the_woken_have_left)
{
    group = xEventGroupCreate();
    start(consume_twice, "waiter", 2);
    EXPECT_NUMBER(xEventGroupSetBits(group, 7), 4);
    EXPECT_NOTES("waiter=7");
}

SCENE(a_suspended_waiter_consumes_its_bits_only_when_it_is_resumed)
{
    group = xEventGroupCreate();
    TaskHandle_t task = start(consume_bit, "waiter", 2);
    vTaskSuspend(task);
    EXPECT_NUMBER(xEventGroupSetBits(group, 1), 1);
    vTaskResume(task);
    EXPECT_NUMBER(xEventGroupGetBits(group), 0);
}

SCENE(bits_from_an_interrupt_are_set_by_the_timer_task)
{
    group = xEventGroupCreate();
    vTaskPrioritySet(NULL, 3);
    xEventGroupSetBitsFromISR(group, 1, NULL);
    EXPECT_NUMBER(xEventGroupGetBits(group), 0);
    vTaskDelay(1);
    EXPECT_NUMBER(xEventGroupGetBits(group), 1);
}

FAILING_SCENE(an_event_group_has_24_bits, "has 24 bits, and was given 0x1000000")
{
    xEventGroupSetBits(xEventGroupCreate(), 1 << 24);
}

FAILING_SCENE(waiting_for_no_bits_asserts, "none of an event group's bits")
{
    xEventGroupWaitBits(xEventGroupCreate(), 0, pdFALSE, pdFALSE, 0);
}

static void read_stream(const char *name)
{
    char bytes[8];
    note("%zu", xStreamBufferReceive(buffer, bytes, sizeof bytes, 10));
    say_when(name);
}

SCENE(a_stream_wakes_its_reader_at_the_trigger_level)
{
    buffer = xStreamBufferCreate(8, 3);
    start(read_stream, "reader", 2);
    xStreamBufferSend(buffer, "ab", 2, 0);
    EXPECT_NUMBER(xStreamBufferReset(buffer), pdFAIL);
    vTaskDelay(4);
    xStreamBufferSend(buffer, "c", 1, 0);
    EXPECT_NOTES("3 reader@4");
}

SCENE(a_notification_ends_the_wait_for_a_stream)
{
    buffer = xStreamBufferCreate(8, 1);
    xTaskNotifyGive(start(read_stream, "reader", 2));
    EXPECT_NOTES("0 reader@0");
}

SCENE(a_static_stream_holds_a_byte_less)
{
    static StaticStreamBuffer_t memory;
    static uint8_t bytes[8];
    EXPECT_NUMBER(xStreamBufferSpacesAvailable(xStreamBufferCreateStatic(8, 1, bytes, &memory)), 7);
}

SCENE(a_message_buffer_is_full_when_only_a_length_would_fit)
{
    buffer = xMessageBufferCreate(12);
    EXPECT_NUMBER(xMessageBufferSend(buffer, "abcd", 4, 0), 4);
    EXPECT(xMessageBufferIsFull(buffer));
    EXPECT_NUMBER(xMessageBufferNextLengthBytes(buffer), 4);
}

FAILING_SCENE(a_stream_has_one_reader, "two tasks wait for a stream buffer")
{
    buffer = xStreamBufferCreate(8, 1);
    start(read_stream, "first", 2);
    start(read_stream, "second", 2);
}
