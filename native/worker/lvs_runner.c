#include "lvs_system.h"

#include "lvs_runner.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

lvs_runner_files lvs_runner;
static lvs_bytes next_start;

static void write_all(int file, const uint8_t *bytes, size_t size)
{
    while (size) {
        ssize_t written = write(file, bytes, size);
        if (written < 0 && errno == EINTR) continue;
        if (written <= 0) return;
        bytes += written;
        size -= (size_t)written;
    }
}

static int read_request(void *unused, unsigned char *bytes, int capacity)
{
    ssize_t count;
    (void)unused;
    while ((count = read(lvs_runner.input, bytes, (size_t)capacity)) < 0 && errno == EINTR) continue;
    return count > 0 ? (int)count : 0;
}

static void write_reply(void *unused, const unsigned char *bytes, int size)
{
    (void)unused;
    write_all(lvs_runner.output, bytes, (size_t)size);
}

static void write_log(void *unused, const unsigned char *text, int size)
{
    (void)unused;
    write_all(STDERR_FILENO, text, (size_t)size);
}

static int write_frame(void *unused, const unsigned char *pixels, int size)
{
    (void)unused;
    return pwrite(lvs_runner.pixels, pixels, (size_t)size, 0) == size;
}

static lvs_bytes allocate(int size)
{
    lvs_bytes made = {malloc((size_t)size + 1), size};
    if (!made.bytes) abort();
    return made;
}

static void keep_start(void *unused, const unsigned char *start, int size)
{
    (void)unused;
    next_start = allocate(size);
    memcpy(next_start.bytes, start, (size_t)size);
}

const lvs_worker lvs_runner_calls = {NULL, read_request, write_reply, write_log, write_frame, keep_start};

static int open_and_unlink(const char *path)
{
    int file = open(path, O_RDWR | O_CLOEXEC);
    (void)unlink(path);
    return file;
}

/* Makes `file` the descriptor `number`. */
static bool move(int file, int number)
{
    return file >= 0 && dup2(file, number) == number && close(file) == 0;
}

void lvs_runner_take_channel(int input, int output)
{
    lvs_runner.input = fcntl(input, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
    lvs_runner.output = fcntl(output, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
}

bool lvs_runner_take_files(const char *printed, const char *pixels)
{
    lvs_runner.pixels = open_and_unlink(pixels);
    return lvs_runner.pixels >= 0 && move(open("/dev/null", O_RDONLY), STDIN_FILENO) &&
           move(open_and_unlink(printed), STDOUT_FILENO) &&
           dup2(STDOUT_FILENO, STDERR_FILENO) == STDERR_FILENO;
}

void lvs_runner_send(lvs_message kind, const void *rest, size_t size)
{
    uint8_t header[LVS_MESSAGE_HEADER_SIZE] = {(uint8_t)kind};
    int32_t length = (int32_t)size;
    memcpy(header + 1, &length, sizeof length);
    write_all(lvs_runner.output, header, sizeof header);
    write_all(lvs_runner.output, rest, size);
}

lvs_bytes lvs_runner_take_start(void)
{
    lvs_bytes start = next_start;
    next_start = (lvs_bytes){0};
    return start;
}

static bool read_all(uint8_t *bytes, int size)
{
    for (int count; size; bytes += count, size -= count) {
        count = read_request(NULL, bytes, size);
        if (!count) return false;
    }
    return true;
}

lvs_bytes lvs_runner_await(lvs_message kind)
{
    uint8_t header[LVS_MESSAGE_HEADER_SIZE];
    while (read_all(header, sizeof header)) {
        int32_t size;
        memcpy(&size, header + 1, sizeof size);
        lvs_bytes rest = allocate(size);
        bool is_whole = read_all(rest.bytes, size);
        if (is_whole && header[0] == kind) return rest;
        free(rest.bytes);
        /* Any other kind only asks whether the worker is up. */
        lvs_runner_send(LVS_MESSAGE_DONE, NULL, 0);
    }
    return (lvs_bytes){0};
}
