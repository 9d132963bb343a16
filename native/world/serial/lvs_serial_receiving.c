/* The way from the test to the firmware. What has arrived is worked out when someone looks, so a timer runs
 * only for a driver that listens or waits. */
#include "lvs_serial_inside.h"

#include "../../kernel/lvs_waiting.h"

/* ---- Arriving ---- */

static void tell(const lvs_serial *port, lvs_serial_event event, size_t size)
{
    if (port->settings.on_event) port->settings.on_event(port->settings.listener, event, size);
}

static void move(lvs_buffer *from, lvs_buffer *to, size_t size)
{
    lvs_buffer_add(to, from->bytes, size);
    lvs_buffer_take(from, NULL, size);
}

static size_t room_in_buffer(const lvs_serial *port)
{
    return port->settings.capacity - LVS_MIN(port->buffer.size, port->settings.capacity);
}

/* `into` may be NULL. */
static void leave_line(lvs_serial *port, lvs_buffer *into, size_t size)
{
    if (into) lvs_buffer_add(into, port->line.bytes, size);
    lvs_buffer_take(&port->line, NULL, size);
    port->line_start += size * port->character;
}

static void empty_fifo(lvs_serial *port, lvs_serial_event event)
{
    size_t size = port->fifo.size;
    bool fits = size <= room_in_buffer(port);
    move(&port->fifo, fits ? &port->buffer : &port->held, size);
    if (fits || event == LVS_SERIAL_PATTERN) tell(port, event, size);
    if (!fits) tell(port, LVS_SERIAL_FULL, size);
}

/* A run of the line's bytes, at whose end the FIFO needs attention. */
typedef struct {
    size_t size;
    bool is_complete;
    lvs_serial_event event;
    unsigned pattern_seen;
} stretch;

static stretch next_stretch(const lvs_serial *port, size_t at_most)
{
    const lvs_serial_settings *settings = &port->settings;
    bool is_blocked = port->held.size != 0;
    size_t limit = is_blocked ? settings->fifo_size + 1 : settings->threshold;
    size_t wanted = limit - LVS_MIN(port->fifo.size, limit);
    stretch next = {LVS_MIN(wanted, at_most), wanted <= at_most,
                    is_blocked ? LVS_SERIAL_OVERFLOW : LVS_SERIAL_DATA, 0};
    if (is_blocked || !settings->pattern_length) return next;
    next.pattern_seen = port->pattern_seen;
    for (size_t i = 0; i < next.size; i++) {
        next.pattern_seen = port->line.bytes[i] == settings->pattern ? next.pattern_seen + 1 : 0;
        if (next.pattern_seen == settings->pattern_length)
            return (stretch){i + 1, true, LVS_SERIAL_PATTERN, 0};
    }
    return next;
}

/* True where each byte goes on by itself, so that all that have come may go together. */
static bool is_bytewise(const lvs_serial *port)
{
    const lvs_serial_settings *settings = &port->settings;
    bool is_at_rest = !port->fifo.size && !port->held.size;
    return !settings->fifo_size || (settings->threshold == 1 && !settings->pattern_length && is_at_rest);
}

static lvs_time idle_at(const lvs_serial *port)
{
    bool will_time_out =
        port->fifo.size && !port->held.size && !port->line.size && port->settings.idle_characters;
    if (!will_time_out) return LVS_FOREVER;
    return lvs_time_of_ns(port->line_start + port->settings.idle_characters * port->character);
}

static void pass_through_fifo(lvs_serial *port, size_t count)
{
    for (;;) {
        stretch next = next_stretch(port, count);
        leave_line(port, &port->fifo, next.size);
        count -= next.size;
        port->pattern_seen = next.pattern_seen;
        if (!next.is_complete) break;
        if (next.event == LVS_SERIAL_OVERFLOW) {
            lvs_buffer_resize(&port->fifo, 0);
            tell(port, next.event, 0);
        } else {
            empty_fifo(port, next.event);
        }
    }
    if (idle_at(port) <= lvs_now()) empty_fifo(port, LVS_SERIAL_IDLE);
}

static void receive(lvs_serial *port)
{
    size_t count = LVS_MIN(port->line.size, (lvs_now_in_ns() - port->line_start) / port->character);
    size_t direct = port->is_open && is_bytewise(port) ? LVS_MIN(count, room_in_buffer(port)) : 0;
    leave_line(port, &port->buffer, direct);
    if (direct) tell(port, LVS_SERIAL_DATA, direct);
    if (port->is_open && port->settings.fifo_size) {
        pass_through_fifo(port, count - direct);
    } else {
        leave_line(port, NULL, count - direct);
    }
}

/* ---- When to look ---- */

static lvs_time arrival_of(const lvs_serial *port, size_t count)
{
    return lvs_time_of_ns(port->line_start + count * port->character);
}

static lvs_time next_change(const lvs_serial *port)
{
    if (!port->line.size) return idle_at(port);
    return arrival_of(port, is_bytewise(port) ? 1 : next_stretch(port, port->line.size).size);
}

/* Single bytes wake a task at most once in a millisecond, and at the end of the line. */
static lvs_time next_look(const lvs_serial *port)
{
    if (!port->line.size || !is_bytewise(port)) return port->next_change;
    size_t harmless = LVS_MIN(port->line.size, port->settings.capacity / 2);
    return LVS_MAX(port->next_change, LVS_MIN(lvs_after(LVS_MS), arrival_of(port, harmless)));
}

static void plan_look(lvs_serial *port)
{
    if (port->next_change == LVS_FOREVER || !(port->is_watched || port->settings.on_event)) return;
    lvs_time due = next_look(port);
    if (!port->arrival.active || due < port->arrival.due) lvs_timer_start(&port->arrival, due, 0);
}

void lvs_serial_update(lvs_serial *port)
{
    if (!port->was_opened || !port->device->is_set_up) return;
    lvs_critical(1);
    receive(port);
    port->next_change = next_change(port);
    plan_look(port);
    lvs_critical(-1);
}

void lvs_serial_on_arrival(lvs_timer *timer)
{
    lvs_serial *port = LVS_PORT_WITH(timer, arrival);
    bool was_watched = port->is_watched;
    port->is_watched = false;
    lvs_serial_update(port);
    if (was_watched) lvs_devices_changed();
    if (was_watched) lvs_wake(port);
}

bool lvs_serial_feed(lvs_serial *port, const lvs_buffer *bytes)
{
    lvs_serial_update(port);
    if (port->line.size + bytes->size > LVS_MAX_PAYLOAD) return false;
    if (!port->line.size && bytes->size) port->line_start = lvs_now_in_ns();
    lvs_buffer_add(&port->line, bytes->bytes, bytes->size);
    lvs_serial_update(port);
    return true;
}

/* ---- The firmware's side ---- */

size_t lvs_serial_available(lvs_serial *port)
{
    lvs_device_use(port->device);
    if (port->next_change != LVS_FOREVER && lvs_now() >= port->next_change) {
        lvs_serial_update(port);
        lvs_reschedule();
    }
    return port->buffer.size;
}

int lvs_serial_peek(lvs_serial *port)
{
    return lvs_serial_available(port) ? port->buffer.bytes[0] : -1;
}

size_t lvs_serial_read(lvs_serial *port, void *into, size_t size)
{
    lvs_serial_available(port);
    size = lvs_buffer_take(&port->buffer, into, size);
    port->taken += size;
    if (port->held.size && port->held.size <= room_in_buffer(port)) {
        lvs_serial_update(port);
        move(&port->held, &port->buffer, port->held.size);
        lvs_serial_update(port);
        lvs_reschedule();
    }
    return size;
}

void lvs_serial_discard(lvs_serial *port)
{
    lvs_serial_update(port);
    port->taken = lvs_serial_total(port);
    port->pattern_seen = 0;
    lvs_buffer_free(&port->fifo);
    lvs_buffer_free(&port->held);
    lvs_buffer_free(&port->buffer);
    lvs_serial_update(port);
}

uint64_t lvs_serial_total(const lvs_serial *port)
{
    return port->taken + port->buffer.size + port->held.size;
}

uint64_t lvs_serial_taken(const lvs_serial *port)
{
    return port->taken;
}

void lvs_serial_watch(lvs_serial *port)
{
    port->is_watched = true;
    lvs_critical(1);
    plan_look(port);
    lvs_critical(-1);
}

bool lvs_serial_await(lvs_serial *port, lvs_time deadline)
{
    while (!lvs_serial_available(port)) {
        lvs_serial_watch(port);
        if (!lvs_wait(port, "a serial port", deadline)) return false;
    }
    return true;
}
