#include "hazards.h"

#include <esp_timer.h>
#include <stdio.h>

void radio_listen(void (*on_packet)(void));

static volatile bool asks_pause, is_paused;
static SemaphoreHandle_t go, done;

/* ---- Faults ---- */

static void write_unlocked(void)
{
    sleep_ms(50);
    lv_label_set_text(label, "unlocked"); /* unlocked_task */
}

void unlocked_task(void)
{
    on_task(write_unlocked, 4096);
}

/* It prints more than the runner keeps. */
void unlocked_and_loud(void)
{
    unlocked_task();
    sleep_ms(60);
    for (int line = 0; line < 3000; line++) printf("%01000d\n", line);
}

static void write_under_own_lock(void)
{
    SemaphoreHandle_t own = xSemaphoreCreateMutex();
    sleep_ms(50);
    xSemaphoreTake(own, portMAX_DELAY);
    lv_obj_add_flag(label, LV_OBJ_FLAG_HIDDEN); /* other_lock */
    xSemaphoreGive(own);
}

void other_lock(void)
{
    on_task(write_under_own_lock, 4096);
}

static void do_nothing(void *unused)
{
    (void)unused;
}

static void on_alarm(void *unused)
{
    lv_async_call(do_nothing, unused); /* timer_callback */
}

void timer_callback(void)
{
    esp_timer_handle_t timer;
    esp_timer_create(&(esp_timer_create_args_t){.callback = on_alarm}, &timer);
    esp_timer_start_once(timer, 55000);
}

static void write_when_told(void)
{
    xSemaphoreTake(go, portMAX_DELAY);
    lv_label_set_text(label, "told"); /* told_but_not_awaited */
}

static bool tell_once(void)
{
    before_turn = NULL;
    xSemaphoreGive(go);
    return true;
}

void told_but_not_awaited(void)
{
    go = xSemaphoreCreateBinary();
    on_task(write_when_told, 4096);
    before_turn = tell_once;
}

static bool write_outside_lock(void)
{
    lv_label_set_text(label, "outside"); /* server_outside_its_lock */
    return true;
}

static void write_locked(void)
{
    for (int i = 0; i < 10; i++) {
        sleep_ms(30);
        lock_ui();
        lv_label_set_text_fmt(label, "%d", i);
        unlock_ui();
    }
}

void server_outside_its_lock(void)
{
    before_turn = write_outside_lock;
    on_task(write_locked, 4096);
}

void on_packet(void)
{
    lv_label_set_text(label, "packet"); /* on_packet */
}

void listen_to_radio(void)
{
    radio_listen(on_packet);
}

/* ---- Sound ---- */

void locked_task(void)
{
    on_task(write_locked, 4096);
    on_task(write_locked, 4096);
}

static void read_and_calculate(void)
{
    sleep_ms(50);
    volatile uint32_t sum =
        lv_tick_get() + lv_color_brightness(lv_color_hex(0x123456)) + (uint32_t)lv_trigo_sin(30);
    (void)sum;
}

void harmless_calls(void)
{
    on_task(read_and_calculate, 4096);
}

static void write_in_between(void)
{
    for (;;) {
        xSemaphoreTake(go, portMAX_DELAY);
        lv_label_set_text(label, "handed over");
        xSemaphoreGive(done);
    }
}

static bool hand_over(void)
{
    xSemaphoreGive(go);
    return xSemaphoreTake(done, portMAX_DELAY);
}

void handed_over_by_semaphores(void)
{
    go = xSemaphoreCreateBinary();
    done = xSemaphoreCreateBinary();
    on_task(write_in_between, 4096);
    before_turn = hand_over;
}

static bool heed_pause(void)
{
    is_paused = asks_pause;
    return !is_paused;
}

static void write_in_pauses(void)
{
    for (int i = 0; i < 3; i++) {
        asks_pause = true;
        while (!is_paused) sleep_ms(10);
        lv_label_set_text_fmt(label, "pause %d", i);
        asks_pause = false;
        sleep_ms(100);
    }
}

void handed_over_by_flags(void)
{
    before_turn = heed_pause;
    on_task(write_in_pauses, 4096);
}

static void take_over(void)
{
    sleep_ms(50);
    lock_ui();
    vTaskDelete(ui_task);
    unlock_ui();
    for (;; sleep_ms(10)) {
        lv_label_set_text(label, "updating");
        lv_timer_handler();
    }
}

void taken_over(void)
{
    on_task(take_over, 8192);
}

/* Its callers hold the lock, but for the test. */
void expects_the_lock(void)
{
    lv_label_set_text(label, "called");
}
