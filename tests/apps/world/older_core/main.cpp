// A sketch on version 3.1 of the ESP32's core, whose pins and I2C differ from the stand-in's.
#include <Arduino.h>
#include <lvgl.h>

extern "C" {
int i2cInit(uint8_t port, int8_t sda, int8_t scl, uint32_t hz);
int i2cWrite(uint8_t port, uint16_t address, const uint8_t *bytes, size_t size, uint32_t ms);
}

enum : uint8_t { BUTTON = 0, LAMP = 12 };

void set_modes()
{
    pinMode(BUTTON, INPUT);
    pinMode(LAMP, OUTPUT);
}

int read_button()
{
    return digitalRead(BUTTON);
}

void switch_on()
{
    digitalWrite(LAMP, HIGH);
}

void dim_briefly()
{
    ledcAttach(LAMP, 5000, 8);
    ledcDetach(LAMP);
}

int write_to(uint16_t address, size_t size)
{
    const uint8_t number = 3;
    i2cInit(0, 21, 22, 0);
    return i2cWrite(0, address, &number, size, 50);
}

void setup()
{
    lv_init();
}

void loop()
{
    lv_timer_handler();
    delay(5);
}
