// Two ways to wait a minute, of which only one outlives the wrap of millis().
#include <Arduino.h>
#include <lvgl.h>

static unsigned long began;
bool is_past_deadline, has_elapsed;

void begin_wait()
{
    began = millis();
}

void setup()
{
    lv_init();
}

void loop()
{
    is_past_deadline = millis() >= began + 60000;
    has_elapsed = millis() - began >= 60000;
    lv_timer_handler();
    delay(20);
}
