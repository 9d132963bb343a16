/* A worker's side of the messages of WorkerChannel.cs. A message is its kind (1 byte), the size of the rest
 * (4) and the rest. The sides take turns.
 *
 * The names that are exported change with lvs_worker, so that neither side misreads another version. */
#ifndef LVS_CHANNEL_H
#define LVS_CHANNEL_H

#include "lvs_host.h"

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

/* Has the runner replace this worker. */
void lvs_channel_retire(const lvs_worker *worker);

#endif
