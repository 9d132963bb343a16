/* A worker's side of the messages of WorkerChannel.cs. A message is its kind (1 byte), the size of the rest
 * (4) and the rest. The sides take turns.
 *
 * The names that are exported change with lvs_worker, so that neither side misreads another version. */
#ifndef LVS_CHANNEL_H
#define LVS_CHANNEL_H

#include "lvs_host.h"

/* The values of WorkerMessage. */
typedef enum {
    LVS_MESSAGE_START = 0xa0,
    LVS_MESSAGE_CALL,
    LVS_MESSAGE_DRAW,
    LVS_MESSAGE_DONE,
    LVS_MESSAGE_REFUSED,
    LVS_MESSAGE_DIED,
    LVS_MESSAGE_SPENT,
    LVS_MESSAGE_HELLO,
    LVS_MESSAGE_STOP,
    LVS_MESSAGE_RESUME
} lvs_message;

enum { LVS_MESSAGE_HEADER_SIZE = 5 };

/* LossCause.Stopped; its other values are those of lvvsim_host_cause. */
enum { LVS_LOSS_STOPPED = 4 };

/* The values of Copying. */
enum { LVS_COPY_NEVER, LVS_COPY_IF_FASTER, LVS_COPY_ALWAYS, LVS_COPY_DEBUGGED };

/* A start begins with this. The requests that prepare the app follow. */
typedef struct {
    int32_t width, height, color_format, rotation, dpi, theme, stride_padding;
    int32_t copying;
} lvs_start_numbers;

/* What the process that holds the app supplies. WorkerCalls.cs has the same layout. */
typedef struct {
    void *context;
    /* Waits for bytes from the runner. Returns how many came, or 0 if it has gone. */
    int (*read)(void *context, unsigned char *bytes, int capacity);
    void (*write)(void *context, const unsigned char *bytes, int size);
    void (*log)(void *context, const unsigned char *text, int size);
    /* Puts a frame where the runner reads it. 0 if it cannot. */
    int (*keep_frame)(void *context, const unsigned char *pixels, int size);
    /* The runner asks for a fresh app, which only the worker can load. */
    void (*on_start)(void *context, const unsigned char *start, int size);
} lvs_worker;

/* Starts the app as the rest of a start message says. If it cannot, it tells the runner and returns 0.
 * `worker` must stay valid until the app is stopped. */
LVVSIM_EXPORT int lvvsim_host_begin_1(const lvs_worker *worker, const unsigned char *start, int size);

/* Answers the start, and then the runner's messages until the next start or until the runner has gone.
 * `copy` is the process that serves the test if that is a copy, or 0; `obstacle` may say why it is none. */
LVVSIM_EXPORT void lvvsim_host_serve_1(const lvs_worker *worker, int copy, const char *obstacle);

/* The layout of CopyLink.cs. */
typedef struct {
    /* The message that started the app, and what the app printed while it started. */
    const uint8_t *start, *printed;
    int start_size, printed_size;
    /* File descriptors. */
    int input, output, pixels;
} lvs_copy_link;

/* Only a library with the platform has this. Its name changes with lvs_copy_link and with the worker's
 * messages, so that another version of either side starts the app for each test. Returns why it must do that
 * here too; else it returns only once this worker is of no more use, with NULL. */
LVVSIM_EXPORT const char *lvvsim_host_copy_1(const lvs_copy_link *link);

/* Has the runner replace this worker. */
void lvs_channel_retire(const lvs_worker *worker);

#endif
