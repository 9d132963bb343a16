/* A firmware that reads all that comes, from a UART or over HTTP. */
#include <driver/uart.h>
#include <esp_http_client.h>
#include <esp_lvgl_port.h>
#include <freertos/FreeRTOS.h>
#include <freertos/task.h>
#include <lvgl.h>

enum { PIECE = 1024, BAUD = 2000000 };

static char piece[PIECE];

int received;

static void read_uart(void *unused)
{
    (void)unused;
    for (;;) received += uart_read_bytes(UART_NUM_1, piece, PIECE, pdMS_TO_TICKS(100));
}

static void download(void *unused)
{
    (void)unused;
    esp_http_client_handle_t client =
        esp_http_client_init(&(esp_http_client_config_t){.url = "http://a.example/"});
    esp_http_client_open(client, 0);
    esp_http_client_fetch_headers(client);
    for (int count = 1; count > 0; received += count) count = esp_http_client_read(client, piece, PIECE);
    esp_http_client_cleanup(client);
    vTaskDelete(NULL);
}

void start_reading(bool over_http)
{
    received = 0;
    xTaskCreate(over_http ? download : read_uart, "reader", 4096, NULL, 5, NULL);
}

void app_main(void)
{
    const uart_config_t line = {
        .baud_rate = BAUD, .data_bits = UART_DATA_8_BITS, .stop_bits = UART_STOP_BITS_1};
    uart_driver_install(UART_NUM_1, 4 * PIECE, 0, 0, NULL, 0);
    uart_param_config(UART_NUM_1, &line);
    const lvgl_port_cfg_t port = ESP_LVGL_PORT_INIT_CONFIG();
    lvgl_port_init(&port);
    lvgl_port_add_disp(&(lvgl_port_display_cfg_t){.hres = 320, .vres = 240, .buffer_size = 320 * 40});
    lvgl_port_lock(0);
    lv_label_create(lv_screen_active());
    lvgl_port_unlock();
}
