/* Mutexes, and the priorities that their holders inherit. */
#include "actors.h"

static SemaphoreHandle_t mutex;

static void use(const char *name)
{
    BaseType_t is_taken = xSemaphoreTake(mutex, 10);
    note("%s=%d", name, is_taken);
    if (is_taken) xSemaphoreGive(mutex);
}

static void hold(void)
{
    mutex = xSemaphoreCreateMutex();
    xSemaphoreTake(mutex, 0);
}

SCENE(a_holder_runs_at_the_priority_of_its_waiter)
{
    hold();
    start(use, "high", 5);
    start(say, "middle", 3);
    note("main/%u/%u", uxTaskPriorityGet(NULL), uxTaskBasePriorityGet(NULL));
    xSemaphoreGive(mutex);
    note("main/%u", uxTaskPriorityGet(NULL));
    EXPECT_NOTES("main/5/1 high=1 middle main/1");
}

SCENE(a_waiter_that_gives_up_takes_its_priority_back)
{
    hold();
    start(use, "high", 5);
    vTaskDelay(5);
    start(use, "middle", 3);
    vTaskDelay(6);
    EXPECT_NUMBER(uxTaskPriorityGet(NULL), 3);
    vTaskDelay(6);
    EXPECT_NUMBER(uxTaskPriorityGet(NULL), 1);
}

SCENE(an_inherited_priority_lasts_until_the_last_mutex_is_given)
{
    SemaphoreHandle_t other = xSemaphoreCreateMutex();
    xSemaphoreTake(other, 0);
    hold();
    start(use, "high", 5);
    xSemaphoreGive(mutex);
    vTaskPrioritySet(NULL, 2);
    EXPECT_NUMBER(uxTaskPriorityGet(NULL), 5);
    xSemaphoreGive(other);
    EXPECT_NUMBER(uxTaskPriorityGet(NULL), 2);
}

SCENE(a_binary_semaphore_lends_no_priority)
{
    mutex = xSemaphoreCreateBinary();
    start(use, "high", 5);
    EXPECT_NUMBER(uxTaskPriorityGet(NULL), 1);
}

SCENE(a_loop_that_sleeps_with_the_mutex_starves_a_less_urgent_task)
{
    vTaskPrioritySet(NULL, 3);
    hold();
    start(use, "low", 2);
    for (int i = 0; i < 20; i++) {
        vTaskDelay(1);
        xSemaphoreGive(mutex);
        xSemaphoreTake(mutex, portMAX_DELAY);
    }
    EXPECT_NOTES("low=0");
}

SCENE(a_busy_loop_shares_the_mutex_as_time_slices_would)
{
    hold();
    start(use, "equal", 1);
    while (xTaskGetTickCount() < 20) {
        for (TickType_t now = xTaskGetTickCount(); now == xTaskGetTickCount();) continue;
        xSemaphoreGive(mutex);
        xSemaphoreTake(mutex, portMAX_DELAY);
    }
    EXPECT_NOTES("equal=1");
}

SCENE(a_plain_give_frees_a_recursive_mutex_at_once)
{
    mutex = xSemaphoreCreateRecursiveMutex();
    xSemaphoreTakeRecursive(mutex, 0);
    xSemaphoreTakeRecursive(mutex, 0);
    EXPECT_NUMBER(xSemaphoreGive(mutex), pdPASS);
    EXPECT(!xSemaphoreGetMutexHolder(mutex));
    EXPECT_NUMBER(xSemaphoreGive(mutex), pdFAIL);
}

static void give_recursively(const char *name)
{
    note("%s=%d", name, xSemaphoreGiveRecursive(mutex));
}

SCENE(another_tasks_recursive_give_is_refused)
{
    mutex = xSemaphoreCreateRecursiveMutex();
    xSemaphoreTakeRecursive(mutex, 0);
    start(give_recursively, "other", 2);
    EXPECT_NOTES("other=0");
}

static void give(const char *name)
{
    note("%s=%d", name, xSemaphoreGive(mutex));
}

FAILING_SCENE(giving_another_tasks_mutex_asserts, "a mutex that \"main\" holds was given by another task")
{
    hold();
    start(give, "other", 2);
}

FAILING_SCENE(an_interrupt_cannot_give_a_mutex, "an interrupt needs a binary semaphore")
{
    hold();
    xSemaphoreGiveFromISR(mutex, NULL);
}
