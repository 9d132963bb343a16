#include "hazards.h"

#include <esp_timer.h>

static void add_five(void *unused)
{
    (void)unused;
    lv_tick_inc(5); /* fed_beside_the_port */
}

static void feed_from_timer(uint64_t period_ms)
{
    esp_timer_handle_t timer;
    esp_timer_create(&(esp_timer_create_args_t){.callback = add_five}, &timer);
    esp_timer_start_periodic(timer, period_ms * 1000);
}

static bool add_ten(void)
{
    lv_tick_inc(10); /* fed_twice */
    return true;
}

/* ---- Faults ---- */

void fed_twice(void)
{
    feed_from_timer(5);
    before_turn = add_ten;
}

void fed_beside_the_port(void)
{
    feed_from_timer(5);
}

void fed_slowly(void)
{
    feed_from_timer(50);
}

#if LVGL_FROM(9, 0)
static uint32_t count_ticks(void)
{
    return xTaskGetTickCount();
}

void clock_in_ticks(void)
{
    lv_tick_set_cb(count_ticks); /* clock_in_ticks */
}

/* ---- Sound ---- */

static uint32_t count_ms(void)
{
    return (uint32_t)(esp_timer_get_time() / 1000);
}

/* LVGL ignores what is fed while it has a clock. */
void clock_beside_feeding(void)
{
    lv_tick_set_cb(count_ms);
    fed_twice();
}
#endif

void fed_once(void)
{
    feed_from_timer(5);
}

static bool add_elapsed(void)
{
    static int64_t last_ms;
    static int round;
    if (++round % 50 == 0) sleep_ms(700);
    int64_t now_ms = esp_timer_get_time() / 1000;
    lv_tick_inc((uint32_t)(now_ms - last_ms));
    last_ms = now_ms;
    return true;
}

void fed_in_bursts(void)
{
    before_turn = add_elapsed;
}
