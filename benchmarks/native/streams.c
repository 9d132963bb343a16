/* A firmware that reads as much as a test says, from a UART or over HTTP. */
#include <driver/uart.h>
#include <esp_http_client.h>
#include <esp_lvgl_port.h>
#include <lvgl.h>

enum { PIECE = 1024, BAUD = 2000000 };

static char piece[PIECE];

int read_uart(int size)
{
    int total = 0, count = 1;
    for (; total < size && count > 0; total += count) count = uart_read_bytes(UART_NUM_1, piece, PIECE, 100);
    return total;
}

int download(void)
{
    int total = 0, count = 1;
    esp_http_client_handle_t client = esp_http_client_init(&(esp_http_client_config_t){.url = "http://a.example/"});
    esp_http_client_open(client, 0);
    esp_http_client_fetch_headers(client);
    for (; count > 0; total += count) count = esp_http_client_read(client, piece, PIECE);
    esp_http_client_cleanup(client);
    return total;
}

void app_main(void)
{
    const uart_config_t line = {.baud_rate = BAUD, .data_bits = UART_DATA_8_BITS, .stop_bits = UART_STOP_BITS_1};
    uart_driver_install(UART_NUM_1, 4 * PIECE, 0, 0, NULL, 0);
    uart_param_config(UART_NUM_1, &line);
    const lvgl_port_cfg_t port = ESP_LVGL_PORT_INIT_CONFIG();
    lvgl_port_init(&port);
    lvgl_port_add_disp(&(lvgl_port_display_cfg_t){.hres = 320, .vres = 240, .buffer_size = 320 * 40});
    lvgl_port_lock(0);
    lv_label_create(lv_screen_active());
    lvgl_port_unlock();
}
