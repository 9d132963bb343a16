#include "esp_log.h"
#include "nvs_flash.h"

#include "greenhouse.h"

void app_main(void)
{
    ESP_ERROR_CHECK(nvs_flash_init());
    settings_load();
    display_start();
    display_lock();
    screen_create();
    display_unlock();
    sensor_start();
    climate_start();
    button_start();
    forecast_start();
    ESP_LOGI("main", "started with a target of %d", climate_target());
}
