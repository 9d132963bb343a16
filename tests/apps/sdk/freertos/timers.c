/* Software timers. Their task has the priority 2, and a queue of three commands. */
#include "actors.h"

static void say_name(TimerHandle_t timer)
{
    say_when(pcTimerGetName(timer));
}

static void stall(TimerHandle_t timer)
{
    (void)timer;
    vTaskDelay(30);
}

static TimerHandle_t periodic(const char *name, TickType_t period)
{
    return xTimerCreate(name, period, pdTRUE, NULL, say_name);
}

SCENE(a_timer_that_was_held_up_catches_up_before_the_next_one_fires)
{
    xTimerStart(periodic("a", 10), 0);
    xTimerStart(periodic("b", 15), 0);
    xTimerStart(xTimerCreate("stall", 5, pdFALSE, NULL, stall), 0);
    vTaskDelay(41);
    EXPECT_NOTES("a@35 a@35 a@35 b@35 b@35 a@40");
}

SCENE(a_timer_fires_once_for_time_that_the_test_has_skipped)
{
    xTimerStart(periodic("a", 10), 0);
    scene_fast_forward(1005000);
    vTaskDelay(6);
    EXPECT_NOTES("a@1005 a@1010");
}

SCENE(a_command_takes_effect_when_the_timer_task_runs)
{
    TimerHandle_t timer = periodic("a", 10);
    vTaskPrioritySet(NULL, 3);
    xTimerChangePeriod(timer, 4, 0);
    EXPECT_NUMBER(xTimerIsTimerActive(timer), pdFALSE);
    EXPECT_NUMBER(xTimerGetPeriod(timer), 10);
    vTaskDelay(1);
    EXPECT_NUMBER(xTimerIsTimerActive(timer), pdTRUE);
    EXPECT_NUMBER(xTimerGetExpiryTime(timer), 4);
}

SCENE(commands_are_refused_while_the_queue_is_full)
{
    TimerHandle_t timer = periodic("a", 10);
    vTaskPrioritySet(NULL, 3);
    for (int i = 0; i < 4; i++) note("%d", xTimerReset(timer, 0));
    note("%d", xTimerReset(timer, 1));
    EXPECT_NOTES("1 1 1 0 1");
}

SCENE(a_timer_counts_from_its_command_even_if_that_is_read_late)
{
    xTimerStart(xTimerCreate("stall", 5, pdFALSE, NULL, stall), 0);
    vTaskDelay(20);
    xTimerStart(xTimerCreate("late", 20, pdFALSE, NULL, say_name), 0);
    vTaskDelay(50);
    EXPECT_NOTES("late@40");
}

SCENE(a_timer_that_stops_reloading_fires_once_more)
{
    static StaticTimer_t memory;
    TimerHandle_t timer = xTimerCreateStatic("a", 10, pdTRUE, NULL, say_name, &memory);
    xTimerStart(timer, 0);
    vTaskDelay(15);
    vTimerSetReloadMode(timer, pdFALSE);
    vTaskDelay(50);
    EXPECT_NOTES("a@10 a@20");
    EXPECT_NUMBER(xTimerIsTimerActive(timer), pdFALSE);
    EXPECT_NUMBER(xTimerDelete(timer, 0), pdPASS);
}

FAILING_SCENE(a_timer_needs_a_period, "a timer was given a period of 0 ticks")
{
    xTimerChangePeriod(periodic("a", 10), 0, 0);
}
