/* A port's settings, the way from the firmware to the test, and the requests. */
#include "lvs_serial_inside.h"

#include "../../base/lvs_report.h"
#include "../../kernel/lvs_waiting.h"

enum { FIRST_BAUD = 115200, FIRST_HALF_BITS = 20 };

static const char too_much[] = "at most 16 MB can be on their way to a serial port";

/* ---- Bursts ---- */

/* A burst ends with a character of silence. */
static lvs_time end_of_burst(const lvs_serial *port)
{
    return lvs_time_of_ns(port->sent_at + port->character);
}

static void ask_test(lvs_timer *timer)
{
    lvs_serial *port = LVS_PORT_WITH(timer, burst_end);
    while (port->burst.size >= LVS_MAX_BURST || (port->burst.size && lvs_now() >= end_of_burst(port))) {
        lvs_buffer question = {0}, answer = {0}, reply = {0};
        lvs_buffer_add_field(&question, port->burst.bytes, LVS_MIN(port->burst.size, LVS_MAX_BURST));
        lvs_buffer_take(&port->burst, NULL, LVS_MAX_BURST);
        if (port->device->answerer >= 0) lvs_device_ask(port->device->answerer, &question, &answer);
        lvs_buffer_take_field(&answer, &reply);
        if (!lvs_serial_feed(port, &reply)) lvs_fail("%s", too_much);
        lvs_buffer_free(&question);
        lvs_buffer_free(&answer);
        lvs_buffer_free(&reply);
    }
    if (port->burst.size) lvs_timer_start(timer, end_of_burst(port), 0);
}

/* ---- Settings ---- */

lvs_serial *lvs_serial_of(lvs_device *device)
{
    lvs_serial *port = lvs_device_state(device, sizeof *port);
    if (port->device) return port;
    port->device = device;
    port->next_change = LVS_FOREVER;
    port->arrival = (lvs_timer){.service = &lvs_hardware, .fire = lvs_serial_on_arrival};
    port->burst_end = (lvs_timer){.service = &lvs_hardware, .fire = ask_test};
    lvs_serial_configure(port, &(lvs_serial_settings){.baud = FIRST_BAUD, .half_bits = FIRST_HALF_BITS});
    return port;
}

lvs_serial *lvs_serial_numbered(int number)
{
    return lvs_serial_of(lvs_device_numbered("serial", number));
}

bool lvs_serial_is_set_up(const lvs_serial *port)
{
    return port->device->is_set_up;
}

lvs_serial_settings lvs_serial_settings_of(const lvs_serial *port)
{
    return port->settings;
}

void lvs_serial_configure(lvs_serial *port, const lvs_serial_settings *settings)
{
    lvs_serial_update(port);
    uint32_t baud = settings->baud ? settings->baud : port->settings.baud;
    port->settings = *settings;
    port->settings.baud = baud;
    port->settings.threshold = LVS_MAX(LVS_MIN(settings->threshold, settings->fifo_size), 1);
    port->character = LVS_MAX(settings->half_bits * LVS_SECOND * 500 / baud, 1);
    if (settings->on_event) lvs_device_use(port->device);
    lvs_serial_update(port);
}

void lvs_serial_open(lvs_serial *port)
{
    lvs_serial_update(port);
    if (!port->was_opened) port->line_start = lvs_now_in_ns();
    port->is_open = port->was_opened = true;
    lvs_serial_update(port);
}

void lvs_serial_close(lvs_serial *port)
{
    port->settings.on_event = NULL;
    lvs_serial_discard(port);
    port->is_open = false;
}

bool lvs_serial_is_open(const lvs_serial *port)
{
    return port->is_open;
}

/* ---- Sending ---- */

void lvs_serial_write(lvs_serial *port, const void *bytes, size_t size)
{
    if (!port->is_open || !size) return;
    lvs_device_record(port->device, bytes, size);
    if (!port->device->is_set_up) return;
    port->sent_at = LVS_MAX(port->sent_at, lvs_now_in_ns()) + size * port->character;
    lvs_nanoseconds buffered = LVS_MIN(port->settings.write_capacity * port->character, port->sent_at);
    lvs_time taken_at = lvs_time_of_ns(port->sent_at - buffered);
    if (port->device->answerer >= 0) {
        lvs_buffer_add(&port->burst, bytes, size);
        if (!port->burst_end.active) lvs_timer_start(&port->burst_end, end_of_burst(port), 0);
    }
    if (taken_at <= lvs_now()) return;
    /* Like a driver, it waits for room for more than the next byte. */
    lvs_sleep_until(
        LVS_MAX(taken_at, LVS_MIN(lvs_after(LVS_MS), lvs_time_of_ns(port->sent_at - buffered / 2))));
}

size_t lvs_serial_room(const lvs_serial *port)
{
    lvs_nanoseconds left = port->sent_at - LVS_MIN(lvs_now_in_ns(), port->sent_at);
    size_t waiting = (left + port->character - 1) / port->character;
    return port->settings.write_capacity - LVS_MIN(waiting, port->settings.write_capacity);
}

lvs_time lvs_serial_sent_at(const lvs_serial *port)
{
    return lvs_time_of_ns(port->sent_at);
}

/* ---- Requests ---- */

static const char *send_bytes(const lvs_exchange *exchange)
{
    lvs_buffer bytes = {0};
    lvs_take_data(exchange, &bytes);
    bool fits = lvs_serial_feed(lvs_serial_of(lvs_device_requested(exchange, "serial")), &bytes);
    lvs_buffer_free(&bytes);
    return fits ? NULL : too_much;
}

static const lvs_request requests[] = {{"serial_send", send_bytes, LVS_BEFORE_START | LVS_WHILE_RUNNING},
                                       {0}};

LVS_FEATURE(serial) = {.requests = requests};
