// Restarts and sleeps when it is told to, and shows why it has started.
#include <Arduino.h>
#include <Preferences.h>
#include <driver/gpio.h>
#include <esp_sleep.h>
#include <esp_system.h>
#include <lvgl.h>

RTC_DATA_ATTR int boots;
RTC_DATA_ATTR const char *last_words;
RTC_NOINIT_ATTR int uncleared;
int plain;
uint64_t waking_pins;
// A test sets these before the boot.
bool formats_first, naps_again;

lv_obj_t *why, *words;
Preferences preferences;

void note_first()
{
    preferences.putString("order", preferences.getString("order") + "1");
}

void note_second()
{
    preferences.putString("order", preferences.getString("order") + "2");
}

void restart_later(uint32_t ms)
{
    lv_timer_create([](lv_timer_t *) { esp_restart(); }, ms, nullptr);
}

void restart_as_arduino()
{
    ESP.restart();
}

void end_slowly(bool sleeps)
{
    delay(100);
    if (sleeps) esp_deep_sleep_start();
    esp_restart();
}

void sleep_for(uint64_t seconds)
{
    last_words = "good night";
    esp_deep_sleep(seconds * 1000000);
}

void sleep_until_pressed()
{
    esp_sleep_enable_ext0_wakeup(0, 0);
    esp_sleep_enable_ext1_wakeup(1 << 4 | 1 << 12, ESP_EXT1_WAKEUP_ANY_HIGH);
    esp_deep_sleep_start();
}

void switch_on(uint8_t pin, bool holds)
{
    pinMode(pin, OUTPUT);
    digitalWrite(pin, HIGH);
    if (holds) gpio_hold_en(static_cast<gpio_num_t>(pin));
}

esp_err_t disable_timer()
{
    return esp_sleep_disable_wakeup_source(ESP_SLEEP_WAKEUP_TIMER);
}

void add_button(const char *name, lv_event_cb_t clicked)
{
    lv_obj_t *button = lv_button_create(lv_screen_active());
    lv_label_set_text(lv_label_create(button), name);
    lv_obj_add_event_cb(button, clicked, LV_EVENT_CLICKED, nullptr);
}

void setup()
{
    boots++;
    uncleared++;
    plain++;
    preferences.begin("power");
    if (formats_first && !preferences.getBool("formatted")) {
        preferences.putBool("formatted", true);
        esp_restart();
    }
    if (naps_again && boots == 2) sleep_for(10);
    esp_register_shutdown_handler(note_first);
    esp_register_shutdown_handler(note_second);
    waking_pins = esp_sleep_get_ext1_wakeup_status();

    lv_init();
    lv_obj_set_flex_flow(lv_screen_active(), LV_FLEX_FLOW_COLUMN);
    why = lv_label_create(lv_screen_active());
    lv_label_set_text_fmt(why, "reset %d, cause %d", esp_reset_reason(), esp_sleep_get_wakeup_cause());
    words = lv_label_create(lv_screen_active());
    lv_label_set_text(words, last_words ? last_words : "none");
    add_button("Restart", [](lv_event_t *) { esp_restart(); });
    add_button("Sleep", [](lv_event_t *) { sleep_for(60); });
}

void loop()
{
    lv_timer_handler();
    delay(5);
}
