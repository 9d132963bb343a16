/* Tasks, their order and their delays. */
#include "actors.h"

SCENE(a_delay_ends_with_a_tick)
{
    vTaskDelay(3);
    EXPECT_NUMBER(scene_now(), 3000);
}

SCENE(a_task_that_was_preempted_loses_its_turn)
{
    start(say, "equal", 1);
    start(say, "urgent", 3);
    say("main");
    EXPECT_NOTES("urgent equal main");
}

static void take_then_say(const char *name)
{
    ulTaskNotifyTake(pdTRUE, portMAX_DELAY);
    say(name);
}

SCENE(equals_run_in_the_order_in_which_they_were_woken)
{
    TaskHandle_t first = start(take_then_say, "a", 2);
    TaskHandle_t second = start(take_then_say, "b", 2);
    vTaskPrioritySet(NULL, 3);
    xTaskNotifyGive(second);
    xTaskNotifyGive(first);
    vTaskDelay(1);
    EXPECT_NOTES("b a");
}

SCENE(the_last_made_of_the_most_urgent_starts_first)
{
    static const char *const names[] = {"a", "b", "c"};
    vTaskPrioritySet(NULL, 7);
    for (size_t i = 0; i < 3; i++) start(say, names[i], 4);
    start(scene_finish, "c a b", 1);
    taskDISABLE_INTERRUPTS();
    vTaskStartScheduler();
}

SCENE(resuming_an_equal_gives_way_to_it)
{
    TaskHandle_t equal = start(say, "equal", 1);
    vTaskSuspend(equal);
    vTaskResume(equal);
    say("main");
    EXPECT_NOTES("equal main");
}

SCENE(raising_a_task_to_ones_own_priority_gives_way_to_it)
{
    vTaskPrioritySet(NULL, 3);
    vTaskDelay(1);
    vTaskPrioritySet(start(say, "raised", 1), 3);
    say("main");
    EXPECT_NOTES("raised main");
}

static void delay_then_say(const char *name)
{
    vTaskDelay(100);
    say_when(name);
}

SCENE(a_delay_ends_when_it_is_aborted_or_resumed)
{
    TaskHandle_t aborted = start(delay_then_say, "aborted", 2);
    TaskHandle_t resumed = start(delay_then_say, "resumed", 2);
    vTaskDelay(5);
    EXPECT_NUMBER(xTaskAbortDelay(aborted), pdPASS);
    vTaskSuspend(resumed);
    EXPECT_NUMBER(xTaskAbortDelay(resumed), pdFAIL);
    vTaskResume(resumed);
    EXPECT_NOTES("aborted@5 resumed@5");
}

SCENE(a_name_is_cut_to_the_configured_length)
{
    TaskHandle_t task = start(delay_then_say, "temperature", 2);
    EXPECT_TEXT(pcTaskGetName(task), "tempera");
    EXPECT(xTaskGetHandle("tempera") == task);
}

static void note_deletion(int index, void *text)
{
    note("%d:%s", index, (const char *)text);
}

SCENE(local_pointers_past_the_last_are_ignored)
{
    TaskHandle_t task = start(delay_then_say, "t", 2);
    vTaskSetThreadLocalStoragePointer(task, 2, "lost");
    EXPECT(!pvTaskGetThreadLocalStoragePointer(task, 2));
    vTaskSetThreadLocalStoragePointerAndDelCallback(task, 1, "kept", note_deletion);
    EXPECT_TEXT(pvTaskGetThreadLocalStoragePointer(task, 1), "kept");
    vTaskDelete(task);
    EXPECT_NOTES("1:kept");
}

SCENE(the_heap_gives_nothing_for_no_bytes)
{
    EXPECT(!pvPortMalloc(0));
}

FAILING_SCENE(a_new_task_cannot_have_config_max_priorities, "\"top\" was given the priority 8")
{
    start(say, "top", configMAX_PRIORITIES);
}

FAILING_SCENE(a_task_cannot_be_raised_to_config_max_priorities,
              "the highest is configMAX_PRIORITIES - 1, which is 7")
{
    vTaskPrioritySet(NULL, configMAX_PRIORITIES);
}

FAILING_SCENE(a_period_of_no_ticks_asserts, "xTaskDelayUntil was given a period of 0")
{
    TickType_t last = 0;
    vTaskDelayUntil(&last, 0);
}

FAILING_SCENE(a_name_that_is_too_long_cannot_be_looked_up, "too long for a task's name")
{
    xTaskGetHandle("temperature");
}
