#include "scenes.h"

#include <esp_timer.h>
#include <freertos/FreeRTOS.h>
#include <string.h>

static esp_timer_handle_t timer;

static void note_time(void *name)
{
    note("%s%lld", (char *)name, scene_now() / 1000);
}

static void block_for(void *ms)
{
    esp_rom_delay_us(*(uint32_t *)ms * 1000);
}

static esp_timer_handle_t create(esp_timer_create_args_t arguments)
{
    esp_timer_handle_t created = NULL;
    EXPECT_NUMBER(esp_timer_create(&arguments, &created), ESP_OK);
    return created;
}

/* Keeps the timers' task busy from 1 ms until `end_ms`. */
static void hold_up_until(uint32_t end_ms)
{
    static uint32_t ms;
    ms = end_ms - 1;
    esp_timer_start_once(create((esp_timer_create_args_t){.callback = block_for, .arg = &ms}), 1000);
}

static void tick_every_10_ms(esp_timer_create_args_t arguments)
{
    arguments.callback = note_time;
    arguments.arg = "";
    timer = create(arguments);
    esp_timer_start_periodic(timer, 10000);
}

SCENE(esp_timer_starts_at_zero)
{
    EXPECT_NUMBER(esp_timer_get_time(), 0);
}

SCENE(a_timer_that_was_held_up_catches_up)
{
    hold_up_until(35);
    tick_every_10_ms((esp_timer_create_args_t){0});
    vTaskDelay(5);
    EXPECT_NOTES("35 35 35 40 50");
}

SCENE(a_timer_that_skips_counts_anew_when_it_is_two_periods_late)
{
    hold_up_until(35);
    tick_every_10_ms((esp_timer_create_args_t){.skip_unhandled_events = true});
    vTaskDelay(6);
    EXPECT_NOTES("35 45 55");
}

SCENE(a_timer_that_skips_still_makes_up_for_one_period)
{
    hold_up_until(25);
    tick_every_10_ms((esp_timer_create_args_t){.skip_unhandled_events = true});
    vTaskDelay(4);
    EXPECT_NOTES("25 25 30 40");
}

SCENE(a_timer_in_the_interrupt_is_not_held_up_by_those_in_the_task)
{
    hold_up_until(35);
    tick_every_10_ms((esp_timer_create_args_t){.dispatch_method = ESP_TIMER_ISR});
    vTaskDelay(4);
    EXPECT_NOTES("10 20 30 40");
}

static void wake(void *task)
{
    vTaskNotifyGiveFromISR(task, NULL);
    esp_timer_isr_dispatch_need_yield();
    note("interrupt");
}

SCENE(a_task_that_a_timers_interrupt_wakes_runs_after_it)
{
    vTaskPrioritySet(NULL, configMAX_PRIORITIES - 1);
    timer = create((esp_timer_create_args_t){
        .callback = wake, .arg = xTaskGetCurrentTaskHandle(), .dispatch_method = ESP_TIMER_ISR});
    esp_timer_start_once(timer, 300);
    ulTaskNotifyTake(pdTRUE, portMAX_DELAY);
    note("task at %lld", scene_now());
    EXPECT_NOTES("interrupt task at 300");
}

FAILING_SCENE(only_a_timers_interrupt_may_ask_for_a_yield, "only for callbacks with ESP_TIMER_ISR")
{
    esp_timer_isr_dispatch_need_yield();
}

SCENE(a_period_is_at_least_50_microseconds)
{
    uint64_t period = 0;
    timer = create((esp_timer_create_args_t){.callback = note_time});
    esp_timer_start_periodic(timer, 1);
    esp_timer_get_period(timer, &period);
    EXPECT_NUMBER(period, 50);
}

SCENE(a_restart_keeps_a_timer_periodic_and_needs_it_running)
{
    tick_every_10_ms((esp_timer_create_args_t){0});
    vTaskDelay(1);
    EXPECT_NUMBER(esp_timer_restart(timer, 15000), ESP_OK);
    vTaskDelay(3);
    EXPECT_NOTES("10 25 40");
    EXPECT_NUMBER(esp_timer_start_once(timer, 1), ESP_ERR_INVALID_STATE);
    EXPECT_NUMBER(esp_timer_delete(timer), ESP_ERR_INVALID_STATE);
    EXPECT_NUMBER(esp_timer_stop(timer), ESP_OK);
    EXPECT_NUMBER(esp_timer_stop(timer), ESP_ERR_INVALID_STATE);
    EXPECT_NUMBER(esp_timer_restart(timer, 1), ESP_ERR_INVALID_STATE);
}

SCENE(a_negative_timeout_fires_at_once)
{
    timer = create((esp_timer_create_args_t){.callback = note_time, .arg = ""});
    vTaskDelay(1);
    esp_timer_start_once(timer, (uint64_t)-5);
    EXPECT_NOTES("10");
}

SCENE(only_a_running_periodic_timer_has_no_expiry_time)
{
    uint64_t expiry = 1;
    tick_every_10_ms((esp_timer_create_args_t){0});
    EXPECT_NUMBER(esp_timer_get_expiry_time(timer, &expiry), ESP_ERR_NOT_SUPPORTED);
    esp_timer_stop(timer);
    EXPECT_NUMBER(esp_timer_get_expiry_time(timer, &expiry), ESP_OK);
    EXPECT_NUMBER(expiry, 0);
    esp_timer_start_once(timer, 700);
    esp_timer_get_expiry_time(timer, &expiry);
    EXPECT_NUMBER(expiry, 700);
}

SCENE(the_next_alarm_that_wakes_leaves_out_timers_that_skip)
{
    EXPECT_NUMBER(esp_timer_get_next_alarm(), INT64_MAX);
    tick_every_10_ms((esp_timer_create_args_t){.skip_unhandled_events = true});
    esp_timer_start_once(create((esp_timer_create_args_t){.callback = note_time}), 30000);
    EXPECT_NUMBER(esp_timer_get_next_alarm(), 10000);
    EXPECT_NUMBER(esp_timer_get_next_alarm_for_wake_up(), 30000);
}

static void delete_twice(void *unused)
{
    (void)unused;
    note("%s", esp_err_to_name(esp_timer_delete(timer)));
    note("%s", esp_err_to_name(esp_timer_delete(timer)));
}

SCENE(a_timer_that_deletes_itself_lasts_until_its_callback_returns)
{
    timer = create((esp_timer_create_args_t){.callback = delete_twice});
    size_t free_with_timer = esp_get_free_heap_size();
    esp_timer_start_once(timer, 1);
    vTaskDelay(1);
    EXPECT_NOTES("ESP_OK ESP_ERR_INVALID_STATE");
    EXPECT(esp_get_free_heap_size() > free_with_timer);
}

SCENE(an_unknown_way_of_dispatch_is_refused)
{
    esp_timer_create_args_t arguments = {.callback = note_time, .dispatch_method = ESP_TIMER_MAX};
    EXPECT_NUMBER(esp_timer_create(&arguments, &timer), ESP_ERR_INVALID_ARG);
}

SCENE(esp_timer_is_initialised_before_the_app)
{
    EXPECT_NUMBER(esp_timer_init(), ESP_ERR_INVALID_STATE);
    tick_every_10_ms((esp_timer_create_args_t){0});
    EXPECT_NUMBER(esp_timer_deinit(), ESP_ERR_INVALID_STATE);
    esp_timer_stop(timer);
    EXPECT_NUMBER(esp_timer_deinit(), ESP_OK);
    EXPECT_NUMBER(esp_timer_start_once(timer, 1), ESP_ERR_INVALID_STATE);
    EXPECT_NUMBER(esp_timer_init(), ESP_OK);
}

SCENE(a_dump_lists_the_running_timers)
{
    tick_every_10_ms((esp_timer_create_args_t){0});
    static char text[256];
    FILE *stream = fmemopen(text, sizeof text, "w");
    esp_timer_dump(stream);
    (void)fclose(stream);
    EXPECT(strstr(text, "10000       10000\n"));
}
