/* Queues, semaphores and their sets. */
#include "actors.h"

static QueueHandle_t queue;

static void receive(const char *name)
{
    int item = 0;
    if (xQueueReceive(queue, &item, 10)) {
        note("%s=%d", name, item);
    } else {
        say_when(name);
    }
}

static void peek(const char *name)
{
    int item = 0;
    xQueuePeek(queue, &item, 10);
    note("%s=%d", name, item);
}

static void send(const char *name)
{
    note("%s=%d", name, xQueueSend(queue, &(int){0}, 10));
}

SCENE(an_item_wakes_only_the_most_urgent_waiter)
{
    queue = xQueueCreate(2, sizeof(int));
    TaskHandle_t low = start(receive, "low", 2);
    start(receive, "high", 3);
    vTaskPrioritySet(NULL, 5);
    xQueueSend(queue, &(int){7}, 0);
    EXPECT_NUMBER(eTaskGetState(low), eBlocked);
    vTaskDelay(20);
    EXPECT_NOTES("high=7 low@10");
}

SCENE(a_suspended_waiter_is_passed_over)
{
    queue = xQueueCreate(2, sizeof(int));
    vTaskSuspend(start(receive, "high", 3));
    start(receive, "low", 2);
    xQueueSend(queue, &(int){7}, 0);
    EXPECT_NOTES("low=7");
}

SCENE(a_peek_wakes_the_next_waiter)
{
    queue = xQueueCreate(2, sizeof(int));
    start(peek, "peeker", 3);
    start(receive, "receiver", 2);
    xQueueSend(queue, &(int){7}, 0);
    EXPECT_NOTES("peeker=7 receiver=7");
}

SCENE(a_reset_wakes_one_sender)
{
    queue = xQueueCreate(2, sizeof(int));
    send("main");
    send("main");
    start(send, "a", 2);
    start(send, "b", 2);
    xQueueReset(queue);
    EXPECT_NOTES("main=1 main=1 a=1");
}

SCENE(an_aborted_wait_gives_up)
{
    queue = xQueueCreate(2, sizeof(int));
    TaskHandle_t task = start(receive, "aborted", 2);
    vTaskDelay(3);
    xTaskAbortDelay(task);
    EXPECT_NOTES("aborted@3");
}

SCENE(a_sender_can_take_its_own_item_back_from_a_less_urgent_waiter)
{
    queue = xQueueCreate(2, sizeof(int));
    start(receive, "low", 2);
    vTaskPrioritySet(NULL, 3);
    xQueueSend(queue, &(int){7}, 0);
    receive("main");
    vTaskDelay(20);
    EXPECT_NOTES("main=7 low@10");
}

SCENE(a_static_queue_lies_in_the_memory_that_it_was_given)
{
    static StaticQueue_t memory;
    static int items[2];
    size_t before = xPortGetFreeHeapSize();
    queue = xQueueCreateStatic(2, sizeof(int), (uint8_t *)items, &memory);
    xQueueSend(queue, &(int){7}, 0);
    EXPECT(queue == (QueueHandle_t)&memory);
    EXPECT_NUMBER(items[0], 7);
    EXPECT_NUMBER(xPortGetFreeHeapSize(), before);
    vQueueAddToRegistry(queue, "readings");
    EXPECT_TEXT(pcQueueGetName(queue), "readings");
    vQueueDelete(queue);
}

FAILING_SCENE(only_a_queue_of_one_can_be_overwritten, "xQueueOverwrite was given a queue of 2 items")
{
    xQueueOverwrite(xQueueCreate(2, sizeof(int)), &(int){0});
}

FAILING_SCENE(a_queue_is_no_semaphore, "or taken as a semaphore")
{
    xSemaphoreTake(xQueueCreate(2, sizeof(int)), 0);
}

FAILING_SCENE(a_count_cannot_start_above_its_maximum, "at most 1 was made with a count of 2")
{
    xSemaphoreCreateCounting(1, 2);
}

FAILING_SCENE(a_set_needs_room_for_all_its_members, "a queue set is full")
{
    queue = xQueueCreate(2, sizeof(int));
    xQueueAddToSet(queue, xQueueCreateSet(1));
    send("first");
    send("second");
}

SCENE(a_queue_can_be_made_by_its_generic_name)
{
    int item = 7;
    queue = xQueueGenericCreate(2, sizeof item, queueQUEUE_TYPE_BASE);
    xQueueSend(queue, &item, 0);
    EXPECT_NUMBER(uxQueueSpacesAvailable(queue), 1);
}
