/* Answers a runner's messages, as AppServer.cs does for an app that is no copy. */
#include "lvs_platform.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* The values of WorkerMessage. */
enum { START = 0xa0, CALL, DRAW, DONE, REFUSED, DIED, SPENT, HELLO };
/* A kind, and the size of what follows. */
enum { HEADER_SIZE = 5, FIRST_CAPACITY = 16 << 10 };

typedef struct {
    uint8_t *bytes;
    size_t size, capacity;
} buffer;

static buffer request, reply;

static void reserve(buffer *into, size_t size)
{
    if (size <= into->capacity) return;
    into->capacity = LVS_MAX(2 * size, FIRST_CAPACITY);
    into->bytes = LVS_LIBC(realloc)(into->bytes, into->capacity);
    if (!into->bytes) LVS_LIBC(abort)();
}

static void write_all(int file, const uint8_t *bytes, size_t size)
{
    while (size) {
        ssize_t written = LVS_LIBC(write)(file, bytes, size);
        if (written < 0 && errno == EINTR) continue;
        if (written <= 0) return;
        bytes += written;
        size -= (size_t)written;
    }
}

static void begin_reply(void)
{
    reserve(&reply, HEADER_SIZE);
    reply.size = HEADER_SIZE;
}

static void add_to_reply(const void *bytes, size_t size)
{
    reserve(&reply, reply.size + size);
    memcpy(reply.bytes + reply.size, bytes, size);
    reply.size += size;
}

static void send_reply(const lvs_copy_link *link, uint8_t kind)
{
    int32_t size = (int32_t)(reply.size - HEADER_SIZE);
    reply.bytes[0] = kind;
    memcpy(reply.bytes + 1, &size, sizeof size);
    write_all(link->output, reply.bytes, reply.size);
}

/* The sides take turns, so there is never more to read than one message. */
static void read_until(const lvs_copy_link *link, size_t size)
{
    reserve(&request, size);
    while (request.size < size) {
        uint8_t *end = request.bytes + request.size;
        ssize_t count = LVS_LIBC(read)(link->input, end, request.capacity - request.size);
        if (count < 0 && errno == EINTR) continue;
        /* The runner has gone. */
        if (count <= 0) LVS_LIBC(_exit)(1);
        request.size += (size_t)count;
    }
}

static uint8_t receive(const lvs_copy_link *link)
{
    uint32_t size;
    request.size = 0;
    read_until(link, HEADER_SIZE);
    memcpy(&size, request.bytes + 1, sizeof size);
    read_until(link, HEADER_SIZE + (size_t)size);
    return request.bytes[0];
}

static void on_reply(void *context, const unsigned char *bytes, int size)
{
    (void)context;
    add_to_reply(bytes, (size_t)size);
}

static void on_log(void *context, const unsigned char *text, int size)
{
    (void)context;
    write_all(STDERR_FILENO, text, (size_t)size);
}

static uint8_t fail(uint8_t kind, const char *text)
{
    uint8_t cause = (uint8_t)lvvsim_host_death();
    begin_reply();
    add_to_reply(&cause, sizeof cause);
    add_to_reply(text, strlen(text));
    return kind;
}

static uint8_t fail_as_host_says(lvvsim_host_status status)
{
    return fail(status == LVVSIM_HOST_DEAD ? DIED : REFUSED, (const char *)lvvsim_host_error());
}

/* Runs each line to its end before the next. */
static uint8_t call(void)
{
    const uint8_t *line = request.bytes + HEADER_SIZE;
    const uint8_t *end = request.bytes + request.size;
    const uint8_t *line_end;
    while ((line_end = memchr(line, '\n', (size_t)(end - line))) != NULL) {
        lvvsim_host_status status = lvvsim_host_call(line, (int)(line_end + 1 - line));
        if (status != LVVSIM_HOST_OK) return fail_as_host_says(status);
        line = line_end + 1;
    }
    return DONE;
}

static uint8_t draw(const lvs_copy_link *link)
{
    lvvsim_host_frame frame;
    lvvsim_host_status status = lvvsim_host_draw(&frame);
    if (status != LVVSIM_HOST_OK) return fail_as_host_says(status);
    int32_t size = frame.stride * frame.height;
    if (LVS_LIBC(pwrite)(link->pixels, frame.pixels, (size_t)size, 0) != size) {
        return fail(REFUSED, "cannot keep a frame in the temporary folder; is its disk full?");
    }
    int32_t numbers[] = {frame.width, frame.height, frame.stride, frame.color_format, size};
    add_to_reply(numbers, sizeof numbers);
    return DONE;
}

bool lvs_channel_serve(const lvs_copy_link *link, bool is_first)
{
    int32_t self = LVS_LIBC(getpid)();
    lvs_host_redirect(on_reply, on_log);
    if (!is_first) write_all(STDERR_FILENO, link->printed, (size_t)link->printed_size);
    begin_reply();
    add_to_reply(&self, sizeof self);
    send_reply(link, DONE);

    for (uint8_t kind; (kind = receive(link)) != START;) {
        begin_reply();
        uint8_t outcome = DONE;
        if (kind == CALL) outcome = call();
        if (kind == DRAW) outcome = draw(link);
        send_reply(link, outcome);
    }
    size_t size = request.size - HEADER_SIZE;
    return size == (size_t)link->start_size && !memcmp(request.bytes + HEADER_SIZE, link->start, size);
}

void lvs_channel_retire(const lvs_copy_link *link)
{
    begin_reply();
    send_reply(link, SPENT);
}
