/* Joins the Wi-Fi, and asks for the night's lowest temperature every ten minutes. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "freertos/FreeRTOS.h"
#include "freertos/task.h"

#include "esp_event.h"
#include "esp_http_client.h"
#include "esp_netif.h"
#include "esp_wifi.h"

#include "greenhouse.h"

enum { PERIOD_MS = 10 * 60 * 1000 };

static TaskHandle_t fetcher;

/* The reply is such as {"low": 4.5}. */
static bool read_low(const char *reply, float *celsius)
{
    const char *key = strstr(reply, "\"low\":");
    if (!key) return false;
    const char *number = key + strlen("\"low\":");
    char *end;
    *celsius = strtof(number, &end);
    return end != number;
}

static bool fetch(float *celsius)
{
    char url[96], reply[128] = "";
    (void)snprintf(url, sizeof url, "http://weather.example/tonight?town=%s", settings.town);
    esp_http_client_handle_t client = esp_http_client_init(&(esp_http_client_config_t){.url = url});
    bool has_answer = esp_http_client_open(client, 0) == ESP_OK && esp_http_client_fetch_headers(client) >= 0;
    if (has_answer && esp_http_client_get_status_code(client) == 200)
        esp_http_client_read_response(client, reply, sizeof reply - 1);
    esp_http_client_cleanup(client);
    return read_low(reply, celsius);
}

static void keep_fetching(void *unused)
{
    (void)unused;
    for (TickType_t wait = portMAX_DELAY;; wait = pdMS_TO_TICKS(PERIOD_MS)) {
        float celsius = 0;
        ulTaskNotifyTake(pdTRUE, wait);
        bool valid = fetch(&celsius);
        display_lock();
        screen_show_forecast(valid, celsius);
        display_unlock();
    }
}

static void on_network(void *unused, esp_event_base_t base, int32_t id, void *data)
{
    (void)unused;
    (void)data;
    if (base == IP_EVENT) {
        xTaskNotifyGive(fetcher);
    } else if (id == WIFI_EVENT_STA_START || id == WIFI_EVENT_STA_DISCONNECTED) {
        esp_wifi_connect();
    }
}

void forecast_start(void)
{
    const wifi_init_config_t usual = WIFI_INIT_CONFIG_DEFAULT();
    wifi_config_t network = {.sta = {.ssid = "garden", .password = "tomatoes"}};
    xTaskCreate(keep_fetching, "forecast", 4096, NULL, 1, &fetcher);
    ESP_ERROR_CHECK(esp_netif_init());
    ESP_ERROR_CHECK(esp_event_loop_create_default());
    esp_netif_create_default_wifi_sta();
    ESP_ERROR_CHECK(esp_wifi_init(&usual));
    ESP_ERROR_CHECK(esp_event_handler_register(WIFI_EVENT, ESP_EVENT_ANY_ID, on_network, NULL));
    ESP_ERROR_CHECK(esp_event_handler_register(IP_EVENT, IP_EVENT_STA_GOT_IP, on_network, NULL));
    ESP_ERROR_CHECK(esp_wifi_set_mode(WIFI_MODE_STA));
    ESP_ERROR_CHECK(esp_wifi_set_config(WIFI_IF_STA, &network));
    ESP_ERROR_CHECK(esp_wifi_start());
}
