/* The UART driver. On a port that no test has set up, a read returns at once and nothing is refused. */
#include "lvs_esp_drivers.h"

#include <string.h>

LVS_TYPES("uart_config_t uart_event_t uart_intr_config_t");

enum { PORTS = 6, USUAL_IDLE = 10, USUAL_POSITIONS = 10, EIGHT_BITS = 3, EVENT_ROOM = 8 };

typedef struct {
    lvs_serial *serial;
    unsigned word_length, parity, stop_bits;
    bool is_installed;
    QueueHandle_t events;
    /* Where patterns began, as uint64_t, counted as by lvs_serial_total. */
    lvs_buffer positions;
    size_t max_positions;
} uart_port;

/* NULL if there is no such port. */
static uart_port *port_at(int number)
{
    static uart_port ports[PORTS];
    if (number < 0 || number >= PORTS) return NULL;
    uart_port *port = &ports[number];
    if (!port->serial) *port = (uart_port){.serial = lvs_serial_numbered(number), .word_length = EIGHT_BITS};
    return port;
}

/* ESP_FAIL is also the -1 of the calls that return a count. */
static int refuse(const uart_port *port)
{
    return port && lvs_serial_is_set_up(port->serial) ? ESP_FAIL : ESP_OK;
}

/* These begin a call, and name its `port`. The second is for those that need the driver. */
#define FIND_PORT(number)                                                                                    \
    uart_port *port = port_at(number);                                                                       \
    if (!port) return lvs_esp_refuse("serial", ESP_FAIL)
#define FIND_DRIVER(number)                                                                                  \
    FIND_PORT(number);                                                                                       \
    if (!port->is_installed) return refuse(port)

/* Ends a call that changes one setting of its `port`. */
#define CHANGE(member, value)                                                                                \
    lvs_serial_settings settings = lvs_serial_settings_of(port->serial);                                     \
    settings.member = (value);                                                                               \
    lvs_serial_configure(port->serial, &settings);                                                           \
    return ESP_OK

/* ---- Speed and framing ---- */

static esp_err_t reframe(const uart_port *port)
{
    CHANGE(half_bits, lvs_esp_uart_half_bits(port->word_length, port->parity, port->stop_bits));
}

LVS_MODEL(esp_err_t, uart_set_baudrate, (int number, uint32_t baud))
{
    FIND_PORT(number);
    CHANGE(baud, baud);
}

LVS_MODEL(esp_err_t, uart_get_baudrate, (int number, uint32_t *baud))
{
    FIND_PORT(number);
    if (baud) *baud = lvs_serial_settings_of(port->serial).baud;
    return ESP_OK;
}

#define FRAMING_MODEL(member)                                                                                \
    LVS_MODEL(esp_err_t, uart_set_##member, (int number, unsigned value))                                    \
    {                                                                                                        \
        FIND_PORT(number);                                                                                   \
        if (value > 3) return refuse(port);                                                                  \
        port->member = value;                                                                                \
        return reframe(port);                                                                                \
    }

FRAMING_MODEL(word_length)
FRAMING_MODEL(parity)
FRAMING_MODEL(stop_bits)

LVS_MODEL(esp_err_t, uart_param_config, (int number, const void *config))
{
    FIND_PORT(number);
    if (!config) return refuse(port);
    lvs_model_uart_set_baudrate(number, (uint32_t)lvs_get(config, "uart_config_t.baud_rate"));
    lvs_model_uart_set_parity(number, (unsigned)lvs_get(config, "uart_config_t.parity"));
    lvs_model_uart_set_stop_bits(number, (unsigned)lvs_get(config, "uart_config_t.stop_bits"));
    return lvs_model_uart_set_word_length(number, (unsigned)lvs_get(config, "uart_config_t.data_bits"));
}

LVS_MODEL(esp_err_t, uart_set_rx_timeout, (int number, uint8_t characters))
{
    FIND_PORT(number);
    CHANGE(idle_characters, characters);
}

LVS_MODEL(esp_err_t, uart_set_rx_full_threshold, (int number, int size))
{
    FIND_PORT(number);
    if (size < 1 || size >= LVS_UART_FIFO) return refuse(port) ? ESP_ERR_INVALID_ARG : ESP_OK;
    if (!port->is_installed) return refuse(port) ? ESP_ERR_INVALID_STATE : ESP_OK;
    CHANGE(threshold, (size_t)size);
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
static int first_position(uart_port *port)
{
    for (uint64_t position; port->positions.size; lvs_buffer_take(&port->positions, NULL, sizeof position)) {
        memcpy(&position, port->positions.bytes, sizeof position);
        if (position >= lvs_serial_taken(port->serial))
            return (int)(position - lvs_serial_taken(port->serial));
    }
    return -1;
}

/* The driver's ring keeps one place empty, and drops the oldest. */
static void note_pattern(uart_port *port)
{
    uint64_t position = lvs_serial_total(port->serial) - lvs_serial_settings_of(port->serial).pattern_length;
    lvs_buffer_add(&port->positions, &position, sizeof position);
    if (port->positions.size / sizeof position >= port->max_positions)
        lvs_buffer_take(&port->positions, NULL, sizeof position);
}

static esp_err_t set_pattern_length(const uart_port *port, unsigned length)
{
    CHANGE(pattern_length, length);
}

/* Its arguments for the silence around a pattern are left off, and have no effect. */
LVS_MODEL(esp_err_t, uart_enable_pattern_det_baud_intr, (int number, char byte, uint8_t length))
{
    FIND_PORT(number);
    set_pattern_length(port, length);
    CHANGE(pattern, (uint8_t)byte);
}

LVS_MODEL(esp_err_t, uart_disable_pattern_det_intr, (int number))
{
    FIND_PORT(number);
    return set_pattern_length(port, 0);
}

LVS_MODEL(esp_err_t, uart_pattern_queue_reset, (int number, int length))
{
    FIND_DRIVER(number);
    lvs_buffer_free(&port->positions);
    port->max_positions = (size_t)LVS_MAX(length, 0);
    return ESP_OK;
}

LVS_MODEL(int, uart_pattern_get_pos, (int number))
{
    FIND_DRIVER(number);
    return lvs_serial_is_set_up(port->serial) ? first_position(port) : 0;
}

LVS_MODEL(int, uart_pattern_pop_pos, (int number))
{
    FIND_DRIVER(number);
    int position = lvs_model_uart_pattern_get_pos(number);
    lvs_buffer_take(&port->positions, NULL, sizeof(uint64_t));
    return position;
}

/* ---- The driver and its events ---- */

static void post(void *listener, lvs_serial_event event, size_t size)
{
    static const char *const names[] = {[LVS_SERIAL_DATA] = "UART_DATA",
                                        [LVS_SERIAL_IDLE] = "UART_DATA",
                                        [LVS_SERIAL_PATTERN] = "UART_PATTERN_DET",
                                        [LVS_SERIAL_FULL] = "UART_BUFFER_FULL",
                                        [LVS_SERIAL_OVERFLOW] = "UART_FIFO_OVF"};
    uart_port *port = listener;
    if (event == LVS_SERIAL_PATTERN) note_pattern(port);
    if (!port->events) return;
    uint64_t item[EVENT_ROOM] = {0};
    lvs_set(item, "uart_event_t.type", lvs_constant(names[event], 0));
    lvs_set(item, "uart_event_t.size", (int64_t)size);
    lvs_set(item, "uart_event_t.timeout_flag", event == LVS_SERIAL_IDLE);
    xQueueSendFromISR(port->events, item, NULL);
}

LVS_MODEL(esp_err_t, uart_driver_install,
          (int number, int rx_size, int tx_size, int event_count, QueueHandle_t *events, int flags))
{
    (void)flags;
    FIND_PORT(number);
    bool has_wrong_size = rx_size <= LVS_UART_FIFO || (tx_size && tx_size <= LVS_UART_FIFO);
    if (has_wrong_size || port->is_installed) {
        if (events && !refuse(port)) *events = port->events;
        return refuse(port);
    }
    port->is_installed = true;
    port->max_positions = USUAL_POSITIONS;
    if (events && event_count > 0)
        port->events = xQueueCreate((UBaseType_t)event_count, (UBaseType_t)lvs_size_of("uart_event_t"));
    if (events) *events = port->events;

    lvs_serial_settings settings = lvs_serial_settings_of(port->serial);
    settings.capacity = (size_t)rx_size;
    settings.fifo_size = LVS_UART_FIFO;
    settings.threshold = LVS_UART_THRESHOLD;
    settings.idle_characters = USUAL_IDLE;
    settings.write_capacity = LVS_UART_FIFO + (size_t)tx_size;
    settings.on_event = post;
    settings.listener = port;
    lvs_serial_configure(port->serial, &settings);
    lvs_serial_open(port->serial);
    return ESP_OK;
}

LVS_MODEL(esp_err_t, uart_driver_delete, (int number))
{
    FIND_PORT(number);
    if (!port->is_installed) return ESP_OK;
    lvs_serial_close(port->serial);
    if (port->events) vQueueDelete(port->events);
    port->events = NULL;
    port->is_installed = false;
    return set_pattern_length(port, 0);
}

LVS_MODEL(bool, uart_is_driver_installed, (int number))
{
    const uart_port *port = port_at(number);
    return port && port->is_installed;
}

/* ---- Bytes ---- */

/* The timeout holds anew after each arrival. */
LVS_MODEL(int, uart_read_bytes, (int number, uint8_t *into, uint32_t size, TickType_t ticks))
{
    FIND_DRIVER(number);
    if (!into) return refuse(port);
    size_t count = lvs_serial_read(port->serial, into, size);
    while (count < size && lvs_serial_is_set_up(port->serial) &&
           lvs_serial_await(port->serial, lvs_after_ticks(ticks)))
        count += lvs_serial_read(port->serial, into + count, size - count);
    return (int)count;
}

LVS_MODEL(esp_err_t, uart_get_buffered_data_len, (int number, size_t *size))
{
    FIND_DRIVER(number);
    if (size) *size = lvs_serial_available(port->serial);
    return ESP_OK;
}

LVS_MODEL(esp_err_t, uart_flush_input, (int number))
{
    FIND_DRIVER(number);
    lvs_serial_discard(port->serial);
    return ESP_OK;
}

LVS_MODEL(esp_err_t, uart_flush, (int number))
{
    return lvs_model_uart_flush_input(number);
}

LVS_MODEL(int, uart_write_bytes, (int number, const void *bytes, size_t size))
{
    FIND_DRIVER(number);
    if (!bytes) return refuse(port);
    lvs_serial_write(port->serial, bytes, size);
    return (int)size;
}

/* A test does not see the break. */
LVS_MODEL(int, uart_write_bytes_with_break, (int number, const void *bytes, size_t size))
{
    return lvs_model_uart_write_bytes(number, bytes, size);
}

LVS_MODEL(int, uart_tx_chars, (int number, const void *bytes, uint32_t size))
{
    FIND_DRIVER(number);
    size_t waiting = lvs_serial_settings_of(port->serial).write_capacity - lvs_serial_room(port->serial);
    return lvs_model_uart_write_bytes(number, bytes,
                                      LVS_MIN(size, LVS_UART_FIFO - LVS_MIN(waiting, LVS_UART_FIFO)));
}

LVS_MODEL(esp_err_t, uart_get_tx_buffer_free_size, (int number, size_t *size))
{
    FIND_DRIVER(number);
    size_t capacity = lvs_serial_settings_of(port->serial).write_capacity - LVS_UART_FIFO;
    if (size) *size = LVS_MIN(lvs_serial_room(port->serial), capacity);
    return ESP_OK;
}

LVS_MODEL(esp_err_t, uart_wait_tx_done, (int number, TickType_t ticks))
{
    FIND_DRIVER(number);
    lvs_time end = LVS_MIN(lvs_serial_sent_at(port->serial), lvs_after_ticks(ticks));
    if (end > lvs_now()) lvs_sleep_until(end);
    return lvs_serial_sent_at(port->serial) > lvs_now() ? ESP_ERR_TIMEOUT : ESP_OK;
}
