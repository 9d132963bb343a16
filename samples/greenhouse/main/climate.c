/* One task reads the sensor each second, and another acts on its readings. */
#include "freertos/FreeRTOS.h"
#include "freertos/queue.h"
#include "freertos/task.h"

#include "esp_log.h"
#include "nvs.h"

#include "board.h"
#include "greenhouse.h"

typedef struct {
    esp_err_t error;
    float celsius;
} reading_t;

static QueueHandle_t readings;

int climate_target(void)
{
    nvs_handle_t store;
    int32_t celsius = 18;
    if (nvs_open("climate", NVS_READONLY, &store) != ESP_OK) return celsius;
    nvs_get_i32(store, "target", &celsius);
    nvs_close(store);
    return celsius;
}

void climate_set_target(int celsius)
{
    nvs_handle_t store;
    ESP_ERROR_CHECK(nvs_open("climate", NVS_READWRITE, &store));
    ESP_ERROR_CHECK(nvs_set_i32(store, "target", celsius));
    ESP_ERROR_CHECK(nvs_commit(store));
    nvs_close(store);
}

static void measure(void *unused)
{
    (void)unused;
    for (TickType_t last = xTaskGetTickCount();; vTaskDelayUntil(&last, pdMS_TO_TICKS(1000))) {
        reading_t reading;
        reading.error = sensor_read(&reading.celsius);
        xQueueSend(readings, &reading, portMAX_DELAY);
    }
}

static void control(void *unused)
{
    reading_t reading;
    (void)unused;
    for (;;) {
        xQueueReceive(readings, &reading, portMAX_DELAY);
        bool valid = reading.error == ESP_OK;
        if (!valid) ESP_LOGW("climate", "the sensor gave %s", esp_err_to_name(reading.error));
        relay_set(RELAY_HEATER, valid && reading.celsius < (float)climate_target());
        display_lock();
        screen_show_reading(valid, reading.celsius);
        display_unlock();
    }
}

void climate_start(void)
{
    readings = xQueueCreate(4, sizeof(reading_t));
    xTaskCreate(control, "control", 4096, NULL, 4, NULL);
    xTaskCreate(measure, "measure", 4096, NULL, 3, NULL);
}
