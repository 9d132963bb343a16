/* Serial ports. Bytes cross the line at its speed, gather in a FIFO, and move from there to the driver's
 * buffer. Until a test has set a port up, nothing arrives on it and writing takes no time. */
#ifndef LVS_SERIAL_H
#define LVS_SERIAL_H

#include "../devices/lvs_devices.h"

#ifdef __cplusplus
extern "C" {
#endif

/* The test's function gets a longer run of bytes in parts of this size. */
enum { LVS_MAX_BURST = 64 << 10 };

typedef struct lvs_serial lvs_serial;

typedef enum {
    /* Bytes have reached the buffer: as the FIFO reached its threshold, the line fell idle, or a pattern
       ended. */
    LVS_SERIAL_DATA,
    LVS_SERIAL_IDLE,
    LVS_SERIAL_PATTERN,
    /* They did not fit. They are held back until they do, and the FIFO is not emptied meanwhile. */
    LVS_SERIAL_FULL,
    /* The FIFO has overflowed, and all that it held is lost. */
    LVS_SERIAL_OVERFLOW
} lvs_serial_event;

typedef struct {
    uint32_t baud;
    /* Of one character, with its start, parity and stop bits. */
    unsigned half_bits;
    /* Of the buffer for what arrives. */
    size_t capacity;
    /* Without a FIFO each byte goes straight to the buffer, or is lost if that is full. */
    size_t fifo_size, threshold;
    /* The characters of silence that empty the FIFO. 0 is never. */
    unsigned idle_characters;
    /* So many of that byte in a row empty it too, unless that is 0. */
    unsigned pattern_length;
    uint8_t pattern;
    /* How much may be waiting to leave before a writer has to wait. */
    size_t write_capacity;
    /* May be NULL. It is called in a critical section, and must neither wait nor use the port. */
    void (*on_event)(void *listener, lvs_serial_event event, size_t size);
    void *listener;
} lvs_serial_settings;

/* A new one is closed, at 115200 baud and 8N1. */
lvs_serial *lvs_serial_of(lvs_device *device);
lvs_serial *lvs_serial_numbered(int number);
bool lvs_serial_is_set_up(const lvs_serial *port);

lvs_serial_settings lvs_serial_settings_of(const lvs_serial *port);
/* A baud rate of 0 keeps the last. */
void lvs_serial_configure(lvs_serial *port, const lvs_serial_settings *settings);
/* What the test sends waits for the first opening. What reaches a port that was closed again is lost. */
void lvs_serial_open(lvs_serial *port);
void lvs_serial_close(lvs_serial *port);
bool lvs_serial_is_open(const lvs_serial *port);

/* ---- Receiving ---- */

size_t lvs_serial_available(lvs_serial *port);
/* The next byte, or -1. */
int lvs_serial_peek(lvs_serial *port);
/* Takes up to `size` bytes, without waiting. */
size_t lvs_serial_read(lvs_serial *port, void *into, size_t size);
/* Drops what has arrived, the FIFO's bytes too. */
void lvs_serial_discard(lvs_serial *port);
/* How many bytes have ever entered the buffer, counting those that are held back. */
uint64_t lvs_serial_total(const lvs_serial *port);
/* How many of them have left it. */
uint64_t lvs_serial_taken(const lvs_serial *port);
/* Waits for a byte. False at the deadline. */
bool lvs_serial_await(lvs_serial *port, lvs_time deadline);
/* Has lvs_devices_changed called when more has arrived. */
void lvs_serial_watch(lvs_serial *port);

/* ---- Sending ---- */

/* It returns once no more than `write_capacity` is left to send. A closed port drops the bytes. */
void lvs_serial_write(lvs_serial *port, const void *bytes, size_t size);
/* How much a write would take without waiting. */
size_t lvs_serial_room(const lvs_serial *port);
/* When all will have left. */
lvs_time lvs_serial_sent_at(const lvs_serial *port);

#ifdef __cplusplus
}
#endif

#endif
