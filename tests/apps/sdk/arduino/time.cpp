// Waiting, holding other tasks off, and the calendar.
#include "scenes.h"

#include <Arduino.h>

namespace
{

void note_after_a_tick(void * /*unused*/)
{
    vTaskDelay(1);
    note("urgent");
    vTaskDelete(nullptr);
}

void start_urgent_task()
{
    EXPECT_NUMBER(xTaskCreateUniversal(note_after_a_tick, "urgent", 2048, nullptr, 5, nullptr, -1), pdPASS);
}

const char *local_noon_of(int month)
{
    static char text[16];
    struct tm parts = {};
    parts.tm_year = 2026 - 1900;
    parts.tm_mon = month - 1;
    parts.tm_mday = 15;
    parts.tm_hour = 12;
    time_t noon = timegm(&parts);
    EXPECT(strftime(text, sizeof text, "%T %Z", localtime(&noon)));
    return text;
}

} // namespace

SCENE(delay_ends_on_a_tick)
{
    delayMicroseconds(700);
    EXPECT_NUMBER(micros(), 700);
    delay(2);
    EXPECT_NUMBER(micros(), 2000);
    EXPECT_NUMBER(millis(), 2);
}

SCENE(micros_wraps_at_32_bits)
{
    scene_fast_forward(0x100000000LL);
    EXPECT(micros() < 1000);
    EXPECT_NUMBER(millis(), 4294967);
}

SCENE(a_busy_wait_lets_no_task_into_a_critical_section)
{
    portMUX_TYPE lock = portMUX_INITIALIZER_UNLOCKED;
    start_urgent_task();
    portENTER_CRITICAL(&lock);
    delayMicroseconds(20000);
    note("inside at %lld", scene_now());
    portEXIT_CRITICAL(&lock);
    EXPECT_NOTES("inside at 20000 urgent");
}

SCENE(no_interrupts_holds_tasks_off_and_does_not_nest)
{
    start_urgent_task();
    noInterrupts();
    cli();
    delayMicroseconds(20000);
    note("inside");
    sei();
    note("after");
    interrupts();
    EXPECT_NOTES("inside urgent after");
}

// What noInterrupts and interrupts are on a board without FreeRTOS.
SCENE(the_layers_own_hold_does_the_same)
{
    start_urgent_task();
    lvs_arduino_hold_interrupts(false);
    lvs_arduino_hold_interrupts(true);
    lvs_arduino_hold_interrupts(true);
    delayMicroseconds(20000);
    note("inside");
    lvs_arduino_hold_interrupts(false);
    EXPECT_NOTES("inside urgent");
}

SCENE(config_time_has_the_summer_of_the_united_states)
{
    configTime(3600, 3600, "pool.ntp.org");
    EXPECT_TEXT(local_noon_of(1), "13:00:00 UTC");
    EXPECT_TEXT(local_noon_of(3), "14:00:00 DST");
    configTime(19800, 0, "pool.ntp.org");
    EXPECT_TEXT(local_noon_of(7), "17:30:00 DST");
}

SCENE(get_local_time_follows_the_zone)
{
    struct tm parts = {};
    configTzTime("EST5", "pool.ntp.org");
    EXPECT(getLocalTime(&parts));
    EXPECT_NUMBER(parts.tm_hour, 7);
}
