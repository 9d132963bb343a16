/* stdio on descriptors that lead to the world. The C library does the buffering, in a buffer of the size that
 * the device has, so a power cut loses as much. */
#include "lvs_routes.h"

#include <stdio_ext.h>
#include <string.h>
#include <unistd.h>

typedef struct stream {
    struct stream *next;
    FILE *file;
    int number;
    /* False for one that freopen has led to the computer's file. */
    bool is_simulated;
    char *buffer;
} stream;

static stream *streams;

static stream *stream_of(const FILE *file)
{
    stream *each = streams;
    while (each && each->file != file) each = each->next;
    return each;
}

/* Once the app has stopped its numbers are closed, and may be someone else's. */
static int number_of(const stream *own)
{
    return own->is_simulated && !lvs_descriptor_of(own->number) ? -1 : own->number;
}

static ssize_t read_stream(void *own, char *buffer, size_t size)
{
    return read(number_of(own), buffer, size);
}

/* The C library takes a short count for an error. */
static ssize_t write_stream(void *own, const char *bytes, size_t size)
{
    size_t done = 0;
    for (ssize_t count = 1; done < size && count > 0; done += (size_t)LVS_MAX(count, 0))
        count = write(number_of(own), bytes + done, size - done);
    return (ssize_t)done;
}

static int seek_stream(void *own, off64_t *offset, int whence)
{
    *offset = lseek(number_of(own), *offset, whence);
    return *offset < 0 ? -1 : 0;
}

static int close_stream(void *cookie)
{
    stream *own = cookie, **link = &streams;
    while (*link != own) link = &(*link)->next;
    *link = own->next;
    int result = close(number_of(own));
    lvs_device_free(own->buffer);
    lvs_device_free(own);
    return result;
}

static int give_buffer(stream *own, int mode, size_t size)
{
    char *buffer = lvs_device_alloc(size), *old = own->buffer;
    int result = LVS_LIBC(setvbuf)(own->file, buffer, mode, size);
    own->buffer = result ? old : buffer;
    lvs_device_free(result ? buffer : old);
    return result;
}

static void connect_to(stream *own, int number, const char *mode)
{
    own->number = number;
    own->is_simulated = lvs_descriptor_of(number) != NULL;
    /* For fileno. */
    own->file->_fileno = number;
    if (!lvs_file_of(number)) return;
    give_buffer(own, _IOFBF, lvs_file_stream_size(lvs_file_of(number)));
    /* newlib begins at the end for "a+" too. */
    bool is_of_board = lvs_kind_of_path(lvs_file_path(lvs_file_of(number))) != LVS_LINUX_FILES;
    if (mode[0] == 'a' && (is_of_board || !strchr(mode, '+')))
        lvs_file_seek(lvs_file_of(number), 0, SEEK_END);
}

/* -1 with errno for a mode that there is not. */
static int flags_of(const char *mode)
{
    if (!mode[0] || !strchr("rwa", mode[0])) return lvs_error(EINVAL);
    int flags = strchr(mode, '+') ? O_RDWR : mode[0] == 'r' ? O_RDONLY : O_WRONLY;
    if (mode[0] != 'r') flags |= O_CREAT | (mode[0] == 'w' ? O_TRUNC : O_APPEND);
    return strchr(mode, 'x') ? flags | O_EXCL : flags;
}

FILE *lvs_stream_on(int file, const char *mode)
{
    static const cookie_io_functions_t calls = {read_stream, write_stream, seek_stream, close_stream};
    lvs_descriptor *descriptor = lvs_descriptor_of(file);
    if (!descriptor) return LVS_LIBC(fdopen)(file, mode);
    if (flags_of(mode) < 0) return NULL;
    descriptor->flags |= flags_of(mode) & O_APPEND;
    stream *own = lvs_device_alloc(sizeof *own);
    char plain_mode[] = {mode[0], strchr(mode, '+') ? '+' : 0, 0};
    own->file = fopencookie(own, plain_mode, calls);
    if (!own->file) lvs_fail("no memory for a stream");
    own->next = streams;
    streams = own;
    connect_to(own, file, mode);
    return own->file;
}

LVS_API FILE *fdopen(int file, const char *mode)
{
    return lvs_stream_on(file, mode);
}

LVS_API FILE *fopen(const char *path, const char *mode)
{
    lvs_route route;
    int flags = flags_of(mode), file;
    if (flags < 0) return NULL;
    if (lvs_open_in_world(AT_FDCWD, path, flags, DEFFILEMODE, &file))
        return file < 0 ? NULL : lvs_stream_on(file, mode);
    if (lvs_is_sandboxed()) {
        file = lvs_open_at(AT_FDCWD, path, flags, 0);
        return file < 0 ? NULL : lvs_stream_on(file, mode);
    }
    path = lvs_real_path_to_open(path, &route);
    lvs_note_opening(path, flags);
    return LVS_LIBC(fopen)(path, mode);
}

/* ---- freopen ---- */

static FILE *reopen_own(stream *own, const char *path, const char *mode)
{
    /* glibc's bits for no reading, no writing and appending. They are part of its ABI. */
    enum { NO_READS = 0x4, NO_WRITES = 0x8, APPENDS = 0x1000 };
    lvs_route same = {""};
    if (!path && lvs_file_of(own->number))
        strncat(same.path, lvs_file_path(lvs_file_of(own->number)), sizeof same.path - 1);
    (void)fflush(own->file);
    __fpurge(own->file);
    close(number_of(own));
    own->number = -1;
    int flags = flags_of(mode),
        number = flags < 0 ? -1 : lvs_open_at(AT_FDCWD, path ? path : same.path, flags, DEFFILEMODE);
    if (number < 0) return NULL;
    int access = flags & O_ACCMODE;
    clearerr(own->file);
    own->file->_flags &= ~(NO_READS | NO_WRITES | APPENDS);
    own->file->_flags |= access == O_RDONLY ? NO_WRITES : access == O_WRONLY ? NO_READS : 0;
    if (flags & O_APPEND) own->file->_flags |= APPENDS;
    connect_to(own, number, mode);
    return own->file;
}

LVS_API FILE *freopen(const char *path, const char *mode, FILE *file)
{
    lvs_route route;
    if (stream_of(file)) return reopen_own(stream_of(file), path, mode);
    if (!path || !lvs_simulates_change(AT_FDCWD, path, &route)) {
        lvs_passes_on("freopen");
        return LVS_LIBC(freopen)(path, mode, file);
    }
    /* A stream of the C library cannot be led there. The standard output stays the test's log. */
    FILE *opened = fopen(path, mode);
    bool is_log = file == stdout || file == stderr;
    if (is_log && opened) (void)fclose(opened);
    if (!is_log && file != stdin) (void)fclose(file);
    return is_log && opened ? file : opened;
}

LVS_ALIKE_WHEN_LARGE(fopen, fopen64);
LVS_ALIKE_WHEN_LARGE(freopen, freopen64);

/* glibc overlooks the size unless it gets the buffer too. */
LVS_API int setvbuf(FILE *file, char *buffer, int mode, size_t size)
{
    stream *own = buffer || mode == _IONBF || !size ? NULL : stream_of(file);
    return own ? give_buffer(own, mode, size) : LVS_LIBC(setvbuf)(file, buffer, mode, size);
}

/* ---- The C library would write these to the real number ---- */

LVS_API int vdprintf(int file, const char *format, va_list arguments)
{
    if (!lvs_descriptor_of(file)) return LVS_LIBC(vdprintf)(file, format, arguments);
    char *text = lvs_format(format, arguments);
    int written = (int)write(file, text, strlen(text));
    lvs_system_free(text);
    return written;
}

LVS_API int dprintf(int file, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    int written = vdprintf(file, format, arguments);
    va_end(arguments);
    return written;
}

/* The C library keeps a list of all streams, and must not call into an app that has been unloaded. It runs
 * after the app's own destructors, and before the devices' memory goes. */
__attribute__((destructor(102))) static void close_all(void)
{
    while (streams) {
        __fpurge(streams->file);
        (void)fclose(streams->file);
    }
}
