/* A UART's speed, framing, thresholds and patterns. */
#include "lvs_esp_uart.h"

#include <string.h>

LVS_TYPES("uart_config_t uart_intr_config_t");

/* ---- Speed and framing ---- */

static esp_err_t reframe(const lvs_uart *port)
{
    LVS_CHANGE_PORT(half_bits, lvs_esp_uart_half_bits(port->word_length, port->parity, port->stop_bits));
}

LVS_MODEL(esp_err_t, uart_set_baudrate, (int number, uint32_t baud))
{
    LVS_FIND_PORT(number);
    LVS_CHANGE_PORT(baud, baud);
}

LVS_MODEL(esp_err_t, uart_get_baudrate, (int number, uint32_t *baud))
{
    LVS_FIND_PORT(number);
    if (baud) *baud = lvs_serial_settings_of(port->serial).baud;
    return ESP_OK;
}

#define FRAMING_MODEL(member)                                                                                \
    LVS_MODEL(esp_err_t, uart_set_##member, (int number, unsigned value))                                    \
    {                                                                                                        \
        LVS_FIND_PORT(number);                                                                               \
        if (value > 3) return lvs_uart_refuse(port);                                                         \
        port->member = value;                                                                                \
        return reframe(port);                                                                                \
    }

FRAMING_MODEL(word_length)
FRAMING_MODEL(parity)
FRAMING_MODEL(stop_bits)

LVS_MODEL(esp_err_t, uart_param_config, (int number, const void *config))
{
    LVS_FIND_PORT(number);
    if (!config) return lvs_uart_refuse(port);
    lvs_model_uart_set_baudrate(number, (uint32_t)lvs_get(config, "uart_config_t.baud_rate"));
    lvs_model_uart_set_parity(number, (unsigned)lvs_get(config, "uart_config_t.parity"));
    lvs_model_uart_set_stop_bits(number, (unsigned)lvs_get(config, "uart_config_t.stop_bits"));
    return lvs_model_uart_set_word_length(number, (unsigned)lvs_get(config, "uart_config_t.data_bits"));
}

LVS_MODEL(esp_err_t, uart_set_rx_timeout, (int number, uint8_t characters))
{
    LVS_FIND_PORT(number);
    LVS_CHANGE_PORT(idle_characters, characters);
}

LVS_MODEL(esp_err_t, uart_set_rx_full_threshold, (int number, int size))
{
    LVS_FIND_PORT(number);
    if (size < 1 || size >= LVS_UART_FIFO) return lvs_uart_refuse(port) ? ESP_ERR_INVALID_ARG : ESP_OK;
    if (!port->is_installed) return lvs_uart_refuse(port) ? ESP_ERR_INVALID_STATE : ESP_OK;
    LVS_CHANGE_PORT(threshold, (size_t)size);
}

LVS_MODEL(esp_err_t, uart_intr_config, (int number, const void *config))
{
    lvs_model_uart_set_rx_full_threshold(number,
                                         (int)lvs_get(config, "uart_intr_config_t.rxfifo_full_thresh"));
    return lvs_model_uart_set_rx_timeout(number,
                                         (uint8_t)lvs_get(config, "uart_intr_config_t.rx_timeout_thresh"));
}

/* ---- Patterns ---- */

/* The first of a pattern that has not been read yet, or -1. */
static int first_position(lvs_uart *port)
{
    for (uint64_t position; port->positions.size; lvs_buffer_take(&port->positions, NULL, sizeof position)) {
        memcpy(&position, port->positions.bytes, sizeof position);
        if (position >= lvs_serial_taken(port->serial))
            return (int)(position - lvs_serial_taken(port->serial));
    }
    return -1;
}

/* The driver's ring keeps one place empty, and drops the oldest. */
void lvs_uart_note_pattern(lvs_uart *port)
{
    uint64_t position = lvs_serial_total(port->serial) - lvs_serial_settings_of(port->serial).pattern_length;
    lvs_buffer_add(&port->positions, &position, sizeof position);
    if (port->positions.size / sizeof position >= port->max_positions)
        lvs_buffer_take(&port->positions, NULL, sizeof position);
}

esp_err_t lvs_uart_set_pattern_length(const lvs_uart *port, unsigned length)
{
    LVS_CHANGE_PORT(pattern_length, length);
}

/* Its arguments for the silence around a pattern are left off, and have no effect. */
LVS_MODEL(esp_err_t, uart_enable_pattern_det_baud_intr, (int number, char byte, uint8_t length))
{
    LVS_FIND_PORT(number);
    lvs_uart_set_pattern_length(port, length);
    LVS_CHANGE_PORT(pattern, (uint8_t)byte);
}

LVS_MODEL(esp_err_t, uart_disable_pattern_det_intr, (int number))
{
    LVS_FIND_PORT(number);
    return lvs_uart_set_pattern_length(port, 0);
}

LVS_MODEL(esp_err_t, uart_pattern_queue_reset, (int number, int length))
{
    LVS_FIND_DRIVER(number);
    lvs_buffer_free(&port->positions);
    port->max_positions = (size_t)LVS_MAX(length, 0);
    return ESP_OK;
}

LVS_MODEL(int, uart_pattern_get_pos, (int number))
{
    LVS_FIND_DRIVER(number);
    return lvs_serial_is_set_up(port->serial) ? first_position(port) : 0;
}

LVS_MODEL(int, uart_pattern_pop_pos, (int number))
{
    LVS_FIND_DRIVER(number);
    int position = lvs_model_uart_pattern_get_pos(number);
    lvs_buffer_take(&port->positions, NULL, sizeof(uint64_t));
    return position;
}
