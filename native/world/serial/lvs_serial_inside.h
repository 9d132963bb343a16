/* The insides of a port, which its two directions share. No other folder includes this. */
#ifndef LVS_SERIAL_INSIDE_H
#define LVS_SERIAL_INSIDE_H

#include "lvs_serial.h"

/* At high speeds a character takes no whole number of microseconds. */
typedef uint64_t lvs_nanoseconds;

struct lvs_serial {
    lvs_device *device;
    lvs_serial_settings settings;
    lvs_nanoseconds character;
    bool is_open, was_opened, is_watched;

    /* The stages of what arrives. The first byte of `line` began at `line_start`. */
    lvs_buffer line, fifo, held, buffer;
    lvs_nanoseconds line_start;
    unsigned pattern_seen;
    uint64_t taken;
    /* Nothing reaches the buffer before this time. */
    lvs_time next_change;
    lvs_timer arrival;

    lvs_nanoseconds sent_at;
    /* What the test's function has not seen yet. */
    lvs_buffer burst;
    lvs_timer burst_end;
};

#define LVS_PORT_WITH(timer, member) ((lvs_serial *)((char *)(timer)-offsetof(lvs_serial, member)))

static inline lvs_nanoseconds lvs_now_in_ns(void)
{
    return lvs_now() * 1000;
}

/* Rounded up. */
static inline lvs_time lvs_time_of_ns(lvs_nanoseconds time)
{
    return (time + 999) / 1000;
}

/* Moves the bytes that have arrived by now, and plans the next look. It switches to no other task. */
void lvs_serial_update(lvs_serial *port);
/* Puts bytes on the line to the firmware. False if more than LVS_MAX_PAYLOAD would be on their way. */
bool lvs_serial_feed(lvs_serial *port, const lvs_buffer *bytes);
void lvs_serial_on_arrival(lvs_timer *timer);

#endif
