/* Critical sections, the suspended scheduler, and the calls for interrupts. */
#include "actors.h"

#include <unistd.h>

static SemaphoreHandle_t signal_of_scene;

static void tick_then_say(const char *name)
{
    vTaskDelay(1);
    say_when(name);
}

static void take_then_say(const char *name)
{
    xSemaphoreTake(signal_of_scene, portMAX_DELAY);
    say(name);
}

static void start_taker(const char *name, UBaseType_t priority)
{
    signal_of_scene = xSemaphoreCreateBinary();
    start(take_then_say, name, priority);
    vTaskDelay(1);
}

SCENE(polling_in_a_critical_section_lets_no_task_in)
{
    start(tick_then_say, "urgent", 3);
    taskENTER_CRITICAL();
    while (xTaskGetTickCount() < 3) continue;
    usleep(1000);
    say_when("main");
    taskEXIT_CRITICAL();
    EXPECT_NOTES("main@4 urgent@4");
}

SCENE(disabled_interrupts_hold_tasks_off_and_do_not_nest)
{
    taskDISABLE_INTERRUPTS();
    taskDISABLE_INTERRUPTS();
    UBaseType_t mask = taskENTER_CRITICAL_FROM_ISR();
    start(say, "urgent", 3);
    taskEXIT_CRITICAL_FROM_ISR(mask);
    say("main");
    taskENABLE_INTERRUPTS();
    EXPECT_NOTES("main urgent");
}

SCENE(a_yield_or_a_delay_waits_for_the_end_of_the_section)
{
    start(say, "equal", 1);
    taskENTER_CRITICAL();
    taskYIELD();
    say("main");
    taskEXIT_CRITICAL();
    taskENTER_CRITICAL();
    vTaskDelay(5);
    say_when("inside");
    taskEXIT_CRITICAL();
    say_when("after");
    EXPECT_NOTES("main equal inside@0 after@5");
}

static void delete_in_section(const char *name)
{
    taskENTER_CRITICAL();
    vTaskDelete(NULL);
    say(name);
    taskEXIT_CRITICAL();
    say("survived");
}

SCENE(a_task_that_deletes_itself_in_a_section_runs_to_its_end)
{
    start(delete_in_section, "inside", 2);
    EXPECT_NOTES("inside");
}

SCENE(resuming_the_scheduler_says_whether_it_switched)
{
    start_taker("equal", 1);
    vTaskSuspendAll();
    EXPECT_NUMBER(xTaskGetSchedulerState(), taskSCHEDULER_SUSPENDED);
    EXPECT_NUMBER(xTaskResumeAll(), pdFALSE);
    vTaskSuspendAll();
    xSemaphoreGive(signal_of_scene);
    say("main");
    EXPECT_NUMBER(xTaskResumeAll(), pdTRUE);
    EXPECT_NOTES("main equal");
}

SCENE(a_call_for_interrupts_switches_only_when_told)
{
    start_taker("urgent", 3);
    BaseType_t woken = pdFALSE;
    xSemaphoreGiveFromISR(signal_of_scene, &woken);
    note("woken=%d", woken);
    portYIELD_FROM_ISR(woken);
    EXPECT_NOTES("woken=1 urgent");
}

SCENE(an_interrupt_that_wakes_an_equal_asks_for_no_switch)
{
    start_taker("equal", 1);
    long woken = pdFALSE;
    EXPECT_NUMBER(xSemaphoreGiveFromISR(signal_of_scene, &woken), pdPASS);
    EXPECT_NUMBER(woken, pdFALSE);
}

FAILING_SCENE(a_delay_under_suspension_asserts, "a delay is not allowed after vTaskSuspendAll")
{
    vTaskSuspendAll();
    vTaskDelay(1);
}

FAILING_SCENE(a_timeout_under_suspension_asserts_even_if_it_need_not_wait, "a timeout is not allowed")
{
    SemaphoreHandle_t mutex = xSemaphoreCreateMutex();
    vTaskSuspendAll();
    xSemaphoreTake(mutex, 1);
}

FAILING_SCENE(resuming_what_is_not_suspended_asserts, "without vTaskSuspendAll")
{
    xTaskResumeAll();
}

FAILING_SCENE(leaving_a_section_twice_asserts, "that it had not entered")
{
    taskEXIT_CRITICAL();
}

FAILING_SCENE(a_wait_in_a_section_can_never_end, "waits for a semaphore in a critical section")
{
    taskENTER_CRITICAL();
    xSemaphoreTake(xSemaphoreCreateBinary(), 10);
}

FAILING_SCENE(a_section_that_never_ends_fails, "has not left a critical section for 60 s")
{
    taskENTER_CRITICAL();
    for (;;) usleep(1000);
}
