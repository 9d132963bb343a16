/* What the two files of the UART driver share. */
#ifndef LVS_ESP_UART_H
#define LVS_ESP_UART_H

#include "lvs_esp_drivers.h"

typedef struct {
    lvs_serial *serial;
    unsigned word_length, parity, stop_bits;
    bool is_installed;
    QueueHandle_t events;
    /* When the last read ended that found the port not set up. */
    lvs_time vain_read_at;
    /* Where patterns began, as uint64_t, counted as by lvs_serial_total. */
    lvs_buffer positions;
    size_t max_positions;
} lvs_uart;

/* NULL if there is no such port. */
lvs_uart *lvs_uart_at(int number);

/* ESP_FAIL is also the -1 of the calls that return a count. */
static inline int lvs_uart_refuse(const lvs_uart *port)
{
    return port && lvs_serial_is_set_up(port->serial) ? ESP_FAIL : ESP_OK;
}

/* These begin a call, and name its `port`. The second is for those that need the driver. */
#define LVS_FIND_PORT(number)                                                                                \
    lvs_uart *port = lvs_uart_at(number);                                                                    \
    if (!port) return lvs_esp_refuse("serial", ESP_FAIL)
#define LVS_FIND_DRIVER(number)                                                                              \
    LVS_FIND_PORT(number);                                                                                   \
    if (!port->is_installed) return lvs_uart_refuse(port)

/* Ends a call that changes one setting of its `port`. */
#define LVS_CHANGE_PORT(member, value)                                                                       \
    lvs_serial_settings settings = lvs_serial_settings_of(port->serial);                                     \
    settings.member = (value);                                                                               \
    lvs_serial_configure(port->serial, &settings);                                                           \
    return ESP_OK

/* A pattern has just reached the buffer. */
void lvs_uart_note_pattern(lvs_uart *port);
/* 0 finds none. */
esp_err_t lvs_uart_set_pattern_length(const lvs_uart *port, unsigned length);

#endif
