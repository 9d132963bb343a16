// Reads its settings at start-up, through NVS and through Preferences.
#include <Arduino.h>
#include <Preferences.h>
#include <lvgl.h>
#include <nvs.h>

Preferences preferences;
uint8_t brightness = 50;
int16_t offset;
uint64_t serial_number;
float gain;
String model;

void save_gain(float value)
{
    preferences.putFloat("gain", value);
}

void save_count(uint16_t count)
{
    preferences.putUShort("count", count);
}

void setup()
{
    nvs_handle_t factory;
    if (nvs_open("factory", NVS_READONLY, &factory) == ESP_OK) nvs_get_u64(factory, "serial", &serial_number);
    preferences.begin("settings");
    brightness = preferences.getUChar("brightness", brightness);
    offset = preferences.getShort("offset");
    gain = preferences.getFloat("gain", 1);
    model = preferences.getString("model", "unknown");
    lv_init();
}

void loop()
{
    lv_timer_handler();
    delay(5);
}
