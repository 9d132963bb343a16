#include "lvs_channel.h"

#include <stdlib.h>
#include <string.h>

enum { HEADER_SIZE = LVS_MESSAGE_HEADER_SIZE, FIRST_CAPACITY = 16 << 10 };

typedef struct {
    uint8_t *bytes;
    size_t size, capacity;
} buffer;

static const lvs_worker *holder;
static buffer request, reply;
/* Those two change places with these while the app is stopped in the middle of a request. */
static buffer other_request, other_reply;

/* ---- Messages ---- */

static void reserve(buffer *into, size_t size)
{
    if (size <= into->capacity) return;
    into->capacity = LVS_MAX(2 * size, FIRST_CAPACITY);
    uint8_t *larger = lvs_system_alloc(into->capacity);
    if (!larger) abort();
    if (into->size) memcpy(larger, into->bytes, into->size);
    lvs_system_free(into->bytes);
    into->bytes = larger;
}

/* Unloading the library would leak them. */
static void free_buffers(void)
{
    lvs_system_free(request.bytes);
    lvs_system_free(reply.bytes);
    lvs_system_free(other_request.bytes);
    lvs_system_free(other_reply.bytes);
    request = reply = other_request = other_reply = (buffer){0};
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

static void send_reply(uint8_t kind)
{
    int32_t size = (int32_t)(reply.size - HEADER_SIZE);
    reply.bytes[0] = kind;
    memcpy(reply.bytes + 1, &size, sizeof size);
    holder->write(holder->context, reply.bytes, (int)reply.size);
}

/* There is never more to read than one message. */
static bool read_until(size_t size)
{
    reserve(&request, size);
    while (request.size < size) {
        int room = (int)(request.capacity - request.size);
        int count = holder->read(holder->context, request.bytes + request.size, room);
        if (count <= 0) return false;
        request.size += (size_t)count;
    }
    return true;
}

static bool receive(void)
{
    uint32_t size;
    request.size = 0;
    if (!read_until(HEADER_SIZE)) return false;
    memcpy(&size, request.bytes + 1, sizeof size);
    return read_until(HEADER_SIZE + (size_t)size);
}

/* ---- What they ask for. Each function fills the reply, and returns its kind. ---- */

static void on_reply(void *context, const unsigned char *bytes, int size)
{
    (void)context;
    add_to_reply(bytes, (size_t)size);
}

static void on_log(void *context, const unsigned char *text, int size)
{
    (void)context;
    holder->log(holder->context, text, size);
}

static uint8_t fail(uint8_t kind, const char *text)
{
    uint8_t cause = kind == LVS_MESSAGE_DIED ? (uint8_t)lvvsim_host_death() : LVS_LOSS_STOPPED;
    begin_reply();
    add_to_reply(&cause, sizeof cause);
    add_to_reply(text, strlen(text));
    return kind;
}

static uint8_t outcome_of(lvvsim_host_status status)
{
    if (status == LVVSIM_HOST_OK) return LVS_MESSAGE_DONE;
    if (status == LVVSIM_HOST_STALE) return LVS_MESSAGE_SPENT;
    return fail(status == LVVSIM_HOST_DEAD ? LVS_MESSAGE_DIED : LVS_MESSAGE_REFUSED,
                (const char *)lvvsim_host_error());
}

/* Runs each line to its end before the next, and counts those that have run. */
static lvvsim_host_status run_lines(const uint8_t *line, const uint8_t *end, size_t *count)
{
    const uint8_t *line_end;
    for (*count = 0; (line_end = memchr(line, '\n', (size_t)(end - line))) != NULL; ++*count) {
        lvvsim_host_status status = lvvsim_host_call(line, (int)(line_end + 1 - line));
        if (status != LVVSIM_HOST_OK) return status;
        line = line_end + 1;
    }
    return LVVSIM_HOST_OK;
}

static uint8_t call(void)
{
    size_t count;
    return outcome_of(run_lines(request.bytes + HEADER_SIZE, request.bytes + request.size, &count));
}

static void swap(buffer *one, buffer *other)
{
    buffer kept = *one;
    *one = *other;
    *other = kept;
}

/* The message that resumes the app brings the last requests along, and has no answer of its own. */
static void on_stop(void *context, const unsigned char *stop, int size)
{
    (void)context;
    swap(&request, &other_request);
    swap(&reply, &other_reply);
    begin_reply();
    add_to_reply(stop, (size_t)size);
    send_reply(LVS_MESSAGE_STOP);
    while (receive()) {
        begin_reply();
        uint8_t outcome = call();
        if (request.bytes[0] == LVS_MESSAGE_RESUME) break;
        send_reply(outcome);
    }
    swap(&request, &other_request);
    swap(&reply, &other_reply);
}

static uint8_t start_app(const uint8_t *start, size_t size)
{
    lvs_start_numbers numbers;
    size_t taken;
    memcpy(&numbers, start, sizeof numbers);
    lvvsim_host_status status = run_lines(start + sizeof numbers, start + size, &taken);
    /* A library without the platform takes none, and says so in its capabilities. */
    if (status != LVVSIM_HOST_OK && taken) return outcome_of(status);
    bool is_debugged = numbers.copying == LVS_COPY_DEBUGGED;
    const lvvsim_host_config config = {.width = numbers.width,
                                       .height = numbers.height,
                                       .color_format = numbers.color_format,
                                       .rotation = numbers.rotation,
                                       .dpi = numbers.dpi,
                                       .theme = numbers.theme,
                                       .stride_padding = numbers.stride_padding,
                                       .isolated = is_debugged ? LVVSIM_HOST_DEBUGGED : 1,
                                       .on_reply = on_reply,
                                       .on_log = on_log};
    lvvsim_host_on_stop(on_stop);
    return outcome_of(lvvsim_host_start(&config));
}

static uint8_t draw(void)
{
    lvvsim_host_frame frame;
    lvvsim_host_status status = lvvsim_host_draw(&frame);
    if (status != LVVSIM_HOST_OK) return outcome_of(status);
    int32_t size = frame.stride * frame.height;
    if (!holder->keep_frame(holder->context, frame.pixels, size)) {
        return fail(LVS_MESSAGE_REFUSED, "cannot keep a frame in the temporary folder; is its disk full?");
    }
    int32_t numbers[] = {frame.width, frame.height, frame.stride, frame.color_format, size};
    add_to_reply(numbers, sizeof numbers);
    return LVS_MESSAGE_DONE;
}

/* ---- For the worker ---- */

#ifdef LVS_SANITIZE_LVGL
/* The runner looks for this name, and without it says what a sanitized app does not cover. */
LVVSIM_EXPORT const bool lvvsim_host_sanitized_lvgl = true;
#endif

int lvvsim_host_begin_1(const lvs_worker *worker, const unsigned char *start, int size)
{
    holder = worker;
    begin_reply();
    uint8_t outcome = start_app(start, (size_t)size);
    if (outcome != LVS_MESSAGE_DONE) send_reply(outcome);
    free_buffers();
    return outcome == LVS_MESSAGE_DONE;
}

void lvvsim_host_serve_1(const lvs_worker *worker, int copy, const char *obstacle)
{
    int32_t process = copy;
    holder = worker;
    begin_reply();
    add_to_reply(&process, sizeof process);
    add_to_reply(obstacle, strlen(obstacle));
    send_reply(LVS_MESSAGE_DONE);

    while (receive()) {
        uint8_t kind = request.bytes[0];
        if (kind == LVS_MESSAGE_START) {
            holder->on_start(holder->context, request.bytes + HEADER_SIZE, (int)request.size - HEADER_SIZE);
            break;
        }
        /* Any other kind only asks whether the worker is up. */
        uint8_t outcome = LVS_MESSAGE_DONE;
        begin_reply();
        if (kind == LVS_MESSAGE_CALL) outcome = call();
        if (kind == LVS_MESSAGE_DRAW) outcome = draw();
        send_reply(outcome);
    }
    free_buffers();
}

void lvs_channel_retire(const lvs_worker *worker)
{
    holder = worker;
    begin_reply();
    send_reply(LVS_MESSAGE_SPENT);
}
