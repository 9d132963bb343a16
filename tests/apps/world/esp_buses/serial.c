/* UART 1 has a queue of events and a small buffer. A task may take all that arrives on UART 2. */
#include "parts.h"

#include <driver/uart.h>
#include <esp_timer.h>

static QueueHandle_t events;
uint8_t got[1024];
int64_t took_us;
uint32_t reads, streamed, checksum;

esp_err_t set_line(uart_port_t port, int baud, uart_parity_t parity, uart_stop_bits_t stop_bits)
{
    return uart_param_config(port, &(uart_config_t){.baud_rate = baud,
                                                    .data_bits = UART_DATA_8_BITS,
                                                    .parity = parity,
                                                    .stop_bits = stop_bits});
}

int read_port(uart_port_t port, uint32_t size, int ms)
{
    int64_t start = esp_timer_get_time();
    int count = uart_read_bytes(port, got, size, pdMS_TO_TICKS(ms));
    took_us = esp_timer_get_time() - start;
    return count;
}

void write_port(const char *text, bool waits)
{
    int64_t start = esp_timer_get_time();
    uart_write_bytes(UART_NUM_1, text, strlen(text));
    if (waits) ESP_ERROR_CHECK(uart_wait_tx_done(UART_NUM_1, portMAX_DELAY));
    took_us = esp_timer_get_time() - start;
}

size_t buffered(void)
{
    size_t size = 0;
    ESP_ERROR_CHECK(uart_get_buffered_data_len(UART_NUM_1, &size));
    return size;
}

uart_event_t next_event(void)
{
    uart_event_t event = {.type = UART_EVENT_MAX};
    xQueueReceive(events, &event, 0);
    return event;
}

void detect(char byte, uint8_t length)
{
    ESP_ERROR_CHECK(uart_enable_pattern_det_baud_intr(UART_NUM_1, byte, length, 9, 0, 0));
}

int next_pattern(void)
{
    return uart_pattern_pop_pos(UART_NUM_1);
}

esp_err_t drop_input(void)
{
    return uart_flush_input(UART_NUM_1);
}

static void stream(void *unused)
{
    (void)unused;
    for (uint8_t bytes[100];;) {
        int count = uart_read_bytes(UART_NUM_2, bytes, sizeof bytes, 1);
        for (int i = 0; i < count; i++) checksum = checksum * 31 + bytes[i];
        reads++;
        streamed += (uint32_t)count;
    }
}

void start_stream(int baud, int threshold)
{
    ESP_ERROR_CHECK(uart_driver_install(UART_NUM_2, 1024, 0, 0, NULL, 0));
    ESP_ERROR_CHECK(set_line(UART_NUM_2, baud, UART_PARITY_DISABLE, UART_STOP_BITS_1));
    ESP_ERROR_CHECK(uart_set_rx_full_threshold(UART_NUM_2, threshold));
    xTaskCreate(stream, "stream", 4096, NULL, 5, NULL);
}

void start_serial(void)
{
    ESP_ERROR_CHECK(uart_driver_install(UART_NUM_1, 256, 0, 20, &events, 0));
    ESP_ERROR_CHECK(set_line(UART_NUM_1, 10000, UART_PARITY_DISABLE, UART_STOP_BITS_1));
}
