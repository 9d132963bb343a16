/* The UART driver. On a port that no test has set up, a read does not wait and nothing is refused. */
#include "lvs_esp_uart.h"

LVS_TYPES("uart_event_t");

enum { PORTS = 6, USUAL_IDLE = 10, USUAL_POSITIONS = 10, EIGHT_BITS = 3, EVENT_ROOM = 8 };

lvs_uart *lvs_uart_at(int number)
{
    static lvs_uart ports[PORTS];
    if (number < 0 || number >= PORTS) return NULL;
    lvs_uart *port = &ports[number];
    if (!port->serial) *port = (lvs_uart){.serial = lvs_serial_numbered(number), .word_length = EIGHT_BITS};
    return port;
}

/* ---- The driver and its events ---- */

static void post(void *listener, lvs_serial_event event, size_t size)
{
    static const char *const names[] = {[LVS_SERIAL_DATA] = "UART_DATA",
                                        [LVS_SERIAL_IDLE] = "UART_DATA",
                                        [LVS_SERIAL_PATTERN] = "UART_PATTERN_DET",
                                        [LVS_SERIAL_FULL] = "UART_BUFFER_FULL",
                                        [LVS_SERIAL_OVERFLOW] = "UART_FIFO_OVF"};
    lvs_uart *port = listener;
    if (event == LVS_SERIAL_PATTERN) lvs_uart_note_pattern(port);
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
    LVS_FIND_PORT(number);
    bool has_wrong_size = rx_size <= LVS_UART_FIFO || (tx_size && tx_size <= LVS_UART_FIFO);
    if (has_wrong_size || port->is_installed) {
        if (events && !lvs_uart_refuse(port)) *events = port->events;
        return lvs_uart_refuse(port);
    }
    if (events && event_count > 0) {
        port->events = xQueueCreate((UBaseType_t)event_count, (UBaseType_t)lvs_size_of("uart_event_t"));
        if (!port->events) return ESP_FAIL;
    }
    port->is_installed = true;
    port->max_positions = USUAL_POSITIONS;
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
    LVS_FIND_PORT(number);
    if (!port->is_installed) return ESP_OK;
    lvs_serial_close(port->serial);
    if (port->events) vQueueDelete(port->events);
    port->events = NULL;
    port->is_installed = false;
    return lvs_uart_set_pattern_length(port, 0);
}

LVS_MODEL(bool, uart_is_driver_installed, (int number))
{
    const lvs_uart *port = lvs_uart_at(number);
    return port && port->is_installed;
}

/* ---- Bytes ---- */

/* A read that waited out its timeout would hold up a start-up that fakes let through, and miss the steering
 * of its fake. Only a task that does nothing but read is slowed, to one call in each millisecond. */
static int read_in_vain(lvs_uart *port, TickType_t ticks)
{
    bool is_spinning = lvs_is_busy() && port->vain_read_at == lvs_now();
    if (ticks) lvs_watchdog_may_rest();
    if (ticks && is_spinning) lvs_spin(LVS_MS);
    port->vain_read_at = lvs_now();
    return 0;
}

/* The timeout holds anew after each arrival. */
LVS_MODEL(int, uart_read_bytes, (int number, uint8_t *into, uint32_t size, TickType_t ticks))
{
    LVS_FIND_DRIVER(number);
    if (!into) return lvs_uart_refuse(port);
    size_t count = lvs_serial_read(port->serial, into, size);
    if (!lvs_serial_is_set_up(port->serial)) return read_in_vain(port, ticks);
    while (count < size && lvs_serial_await(port->serial, lvs_after_ticks(ticks)))
        count += lvs_serial_read(port->serial, into + count, size - count);
    return (int)count;
}

LVS_MODEL(esp_err_t, uart_get_buffered_data_len, (int number, size_t *size))
{
    LVS_FIND_DRIVER(number);
    if (size) *size = lvs_serial_available(port->serial);
    return ESP_OK;
}

LVS_MODEL(esp_err_t, uart_flush_input, (int number))
{
    LVS_FIND_DRIVER(number);
    lvs_serial_discard(port->serial);
    return ESP_OK;
}

LVS_MODEL(esp_err_t, uart_flush, (int number))
{
    return lvs_model_uart_flush_input(number);
}

LVS_MODEL(int, uart_write_bytes, (int number, const void *bytes, size_t size))
{
    LVS_FIND_DRIVER(number);
    if (!bytes) return lvs_uart_refuse(port);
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
    LVS_FIND_DRIVER(number);
    size_t waiting = lvs_serial_settings_of(port->serial).write_capacity - lvs_serial_room(port->serial);
    return lvs_model_uart_write_bytes(number, bytes,
                                      LVS_MIN(size, LVS_UART_FIFO - LVS_MIN(waiting, LVS_UART_FIFO)));
}

LVS_MODEL(esp_err_t, uart_get_tx_buffer_free_size, (int number, size_t *size))
{
    LVS_FIND_DRIVER(number);
    size_t capacity = lvs_serial_settings_of(port->serial).write_capacity - LVS_UART_FIFO;
    if (size) *size = LVS_MIN(lvs_serial_room(port->serial), capacity);
    return ESP_OK;
}

LVS_MODEL(esp_err_t, uart_wait_tx_done, (int number, TickType_t ticks))
{
    LVS_FIND_DRIVER(number);
    lvs_time end = LVS_MIN(lvs_serial_sent_at(port->serial), lvs_after_ticks(ticks));
    if (end > lvs_now()) lvs_sleep_until(end);
    return lvs_serial_sent_at(port->serial) > lvs_now() ? ESP_ERR_TIMEOUT : ESP_OK;
}
