/* The ESP32 core's calls for the task watchdog. */
#include "lvs_core_version.h"

#ifdef LVS_LAYER_ESP_IDF

#include "../../base/lvs_feature.h"
#include "../../world/fakes/lvs_models.h"
#include "../esp-idf/lvs_esp_watchdog.h"

extern TaskHandle_t loopTaskHandle;

static bool watches_loop;

static void pass_loop(void)
{
    /* On one core the core's loop sleeps every two seconds. */
    if (configNUMBER_OF_CORES == 1) lvs_watchdog_may_rest();
    if (watches_loop) lvs_model_esp_task_wdt_reset();
}

static void boot(void)
{
    lvs_watchdog_on_loop(pass_loop);
}

LVS_FEATURE(core_watchdog) = {.boot = boot};

LVS_MODEL(void, enableLoopWDT, (void))
{
    if (loopTaskHandle && lvs_model_esp_task_wdt_add(loopTaskHandle) == ESP_OK) watches_loop = true;
}

LVS_MODEL(void, disableLoopWDT, (void))
{
    if (watches_loop) lvs_model_esp_task_wdt_delete(loopTaskHandle);
    watches_loop = false;
}

LVS_MODEL(void, feedLoopWDT, (void))
{
    lvs_model_esp_task_wdt_reset();
}

LVS_MODEL(void, enableCore0WDT, (void))
{
    lvs_esp_watch_idle_task(0, true);
}

LVS_MODEL(bool, disableCore0WDT, (void))
{
    return lvs_esp_watch_idle_task(0, false);
}

LVS_MODEL(void, enableCore1WDT, (void))
{
    lvs_esp_watch_idle_task(1, true);
}

LVS_MODEL(bool, disableCore1WDT, (void))
{
    return lvs_esp_watch_idle_task(1, false);
}

#endif
