#include <Preferences.h>
#include "../any_lvgl.h"

#include "radio.h"

Radio radio(4);
Preferences preferences;
lv_obj_t *label;
extern TaskHandle_t loopTaskHandle;

SET_LOOP_TASK_STACK_SIZE(16 * 1024);

// As the register headers of ESP-IDF 4 say it, in C++ too.
_Static_assert(sizeof(uint32_t) == 4, "a word");

void setup()
{
    Serial.begin(115200);
    preferences.begin("app");
    preferences.putInt("boots", preferences.getInt("boots") + 1);
    Serial.printf("boot %ld of %s\n", static_cast<long>(static_cast<uint32_t>(-preferences.getInt("boots"))), "sketch");
    Serial.println(describe());
    Serial.println(255, HEX);
    Serial.printf("%s at priority %u\n", pcTaskGetName(loopTaskHandle), uxTaskPriorityGet(NULL));
    ledcAttach(5, 1000, 8);
    ledcWrite(5, ESP.getChipCores());
    lv_init();
    #if LVGL_FROM(9, 0)
    lv_tick_set_cb([]() -> uint32_t { return millis(); });
#endif
    label = lv_label_create(lv_screen_active());
    radio.send(String("hi ") + 2);
    radio.send(radio.strength() + radio.spare()->strength() + 9);
}

void loop()
{
    String text = String(millis() / 1000) + " s, pin " + digitalRead(2) + ", " + radio.name() + radio.address().c_str();
    if (text != lv_label_get_text(label)) lv_label_set_text(label, text.c_str());
    lv_timer_handler();
}

String describe()
{
    String text = "  One,two,";
    text += text;
    text.trim();
    text.replace("two", String(2.5, 1));
    text.toUpperCase();
    return text.substring(text.indexOf(',') + 1, text.lastIndexOf(',')) + '|' + String(-12).toInt() + "|" + map(5, 0, 10, 0, 50);
}
