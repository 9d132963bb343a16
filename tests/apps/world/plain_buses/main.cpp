// A sketch for a board that is no ESP32.
#include <Arduino.h>
#include <lvgl.h>

int presses, reading, waiting;

void setup()
{
    Serial1.begin(115200);
    pinMode(2, INPUT_PULLUP);
    attachInterrupt(
        2, [] { presses++; }, FALLING);
    analogWrite(9, 51);
    lv_init();
}

void loop()
{
    reading = analogRead(14);
    waiting = Serial1.available();
    lv_timer_handler();
    delay(5);
}
