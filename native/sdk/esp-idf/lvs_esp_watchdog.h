/* What the Arduino core needs of the task watchdog. */
#ifndef LVS_ESP_WATCHDOG_H
#define LVS_ESP_WATCHDOG_H

#include "lvs_esp.h"

esp_err_t lvs_model_esp_task_wdt_add(TaskHandle_t task);
esp_err_t lvs_model_esp_task_wdt_delete(TaskHandle_t task);
esp_err_t lvs_model_esp_task_wdt_reset(void);
/* False if that changes nothing, or the watchdog is off. */
bool lvs_esp_watch_idle_task(int core, bool watches);

#endif
