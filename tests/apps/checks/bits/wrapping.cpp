// Two ways to wait a minute, of which only one outlives the wrap of millis().
#include "../../any_lvgl.h"

#include <Arduino.h>

static unsigned long began;
bool is_past_deadline, has_elapsed;
TickType_t ticks;

void begin_wait()
{
    began = millis();
}

void setup()
{
    lv_init();
    lv_label_create(lv_screen_active());
}

void loop()
{
    is_past_deadline = millis() >= began + 60000;
    has_elapsed = millis() - began >= 60000;
    ticks = xTaskGetTickCount();
    lv_timer_handler();
    delay(20);
}
