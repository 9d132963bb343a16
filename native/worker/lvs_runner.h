/* The worker's ways to its runner: the channel, the file that takes what the app prints, and the frame's. */
#ifndef LVS_RUNNER_H
#define LVS_RUNNER_H

#include "../app/lvs_channel.h"

/* File descriptors. What is printed goes to the standard output, which can also be read. */
typedef struct {
    int input, output, pixels;
} lvs_runner_files;

typedef struct {
    uint8_t *bytes;
    int size;
} lvs_bytes;

extern lvs_runner_files lvs_runner;
/* What an app's channel calls. A start that it hears of is kept for lvs_runner_take_start. */
extern const lvs_worker lvs_runner_calls;

/* Moves the channel off these descriptors, where the app's printf might land in it. */
void lvs_runner_take_channel(int input, int output);
/* Opens the two files, which then lose their names, and makes the first the standard output. False if it
 * cannot. */
bool lvs_runner_take_files(const char *printed, const char *pixels);
void lvs_runner_send(lvs_message kind, const void *rest, size_t size);
/* The start that the app's channel has heard of, or none if the runner has gone. The caller frees it. */
lvs_bytes lvs_runner_take_start(void);
/* While no app runs: the rest of the next message of this kind, or none if the runner has gone. The caller
 * frees it. */
lvs_bytes lvs_runner_await(lvs_message kind);

#endif
