/* The table of such descriptors, and the calls that any descriptor takes. */
#include "lvs_descriptors.h"

#include "../../base/lvs_feature.h"
#include "../../world/devices/lvs_devices.h"
#include "lvs_blocking.h"

#include <fcntl.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <unistd.h>

static lvs_descriptor *table[FD_SETSIZE];

lvs_descriptor *lvs_descriptor_of(int file)
{
    return file >= 0 && file < FD_SETSIZE ? table[file] : NULL;
}

void *lvs_descriptor_object(int file, const lvs_descriptor_kind *kind)
{
    const lvs_descriptor *own = lvs_descriptor_of(file);
    return own && own->kind == kind ? own->object : NULL;
}

/* `file` is a real number that has just been made, or -1. `own` may be NULL. */
static int enter(int file, lvs_descriptor *own)
{
    if (file < 0 || !own) return file;
    if (file >= FD_SETSIZE) {
        LVS_LIBC(close)(file);
        return lvs_error(EMFILE);
    }
    table[file] = own;
    own->number_count++;
    return file;
}

/* A call that is not served here cannot write to it, where /dev/null would take anything. By its name the
 * worker knows that it keeps no app from being copied. */
static int make_placeholder(void)
{
    int file = LVS_LIBC(memfd_create)("lvvsim-descriptor", MFD_CLOEXEC | MFD_ALLOW_SEALING);
    if (file >= 0) LVS_LIBC(fcntl)(file, F_ADD_SEALS, F_SEAL_WRITE | F_SEAL_GROW);
    return file;
}

int lvs_descriptor_open(const lvs_descriptor_kind *kind, void *object, int flags)
{
    lvs_descriptor *own = lvs_device_alloc(sizeof *own);
    *own = (lvs_descriptor){.kind = kind, .object = object, .flags = flags};
    int file = enter(make_placeholder(), own);
    if (file < 0) lvs_device_free(own);
    return file;
}

/* Does all that closing does, but to the real file. */
static int release(int file)
{
    lvs_forget_timer_file(file);
    lvs_forget_epoll_file(file);
    lvs_descriptor *own = lvs_descriptor_of(file);
    if (!own) return 0;
    table[file] = NULL;
    if (--own->number_count) return 0;
    int result = own->kind->close ? own->kind->close(own) : 0;
    if (own->waiter_count) {
        lvs_devices_changed();
    } else {
        lvs_device_free(own);
    }
    return result;
}

LVS_API int close(int file)
{
    int released = release(file), error = errno;
    int closed = LVS_LIBC(close)(file);
    return released ? lvs_error(error) : closed;
}

LVS_API int dup(int file)
{
    return enter(LVS_LIBC(dup)(file), lvs_descriptor_of(file));
}

static int duplicate_onto(int file, int wanted, int flags)
{
    /* The standard output stays the test's log. */
    if (lvs_descriptor_of(file) && (wanted == STDOUT_FILENO || wanted == STDERR_FILENO)) return wanted;
    if (LVS_LIBC(dup3)(file, wanted, flags) < 0) return -1;
    release(wanted);
    return enter(wanted, lvs_descriptor_of(file));
}

LVS_API int dup2(int file, int wanted)
{
    return file == wanted ? LVS_LIBC(dup2)(file, wanted) : duplicate_onto(file, wanted, 0);
}

LVS_API int dup3(int file, int wanted, int flags)
{
    return duplicate_onto(file, wanted, flags);
}

LVS_API ssize_t write(int file, const void *bytes, size_t size)
{
    lvs_descriptor *own = lvs_descriptor_of(file);
    return own ? own->kind->write(own, bytes, size) : LVS_LIBC(write)(file, bytes, size);
}

LVS_API ssize_t writev(int file, const struct iovec *parts, int count)
{
    if (!lvs_descriptor_of(file)) return LVS_LIBC(writev)(file, parts, count);
    lvs_buffer whole = {0};
    for (int i = 0; i < count; i++) lvs_buffer_add(&whole, parts[i].iov_base, parts[i].iov_len);
    ssize_t written = write(file, whole.bytes, whole.size);
    lvs_buffer_free(&whole);
    return written;
}

ssize_t lvs_descriptor_read_parts(int file, const struct iovec *parts, int count)
{
    lvs_buffer whole = {0};
    for (int i = 0; i < count; i++) lvs_buffer_resize(&whole, whole.size + parts[i].iov_len);
    ssize_t got = read(file, whole.bytes, whole.size);
    lvs_buffer_resize(&whole, (size_t)LVS_MAX(got, 0));
    for (int i = 0; i < count; i++) lvs_buffer_take(&whole, parts[i].iov_base, parts[i].iov_len);
    lvs_buffer_free(&whole);
    return got;
}

LVS_API int fcntl(int file, int command, ...)
{
    enum { CHANGEABLE = O_APPEND | O_NONBLOCK };
    va_list arguments;
    va_start(arguments, command);
    long argument = va_arg(arguments, long);
    va_end(arguments);
    lvs_descriptor *own = lvs_descriptor_of(file);
    if (own && command == F_GETFL) return own->flags & (O_ACCMODE | CHANGEABLE);
    if (own && command == F_SETFL) {
        own->flags = (own->flags & ~CHANGEABLE) | ((int)argument & CHANGEABLE);
        return 0;
    }
    int result = LVS_LIBC(fcntl)(file, command, argument);
    return command == F_DUPFD || command == F_DUPFD_CLOEXEC ? enter(result, own) : result;
}

#ifdef __i386__
LVS_ALSO_NAMED(__fcntl_time64, fcntl);
LVS_ALSO_NAMED(__fcntl_time64, fcntl64);
LVS_ALSO_NAMED(__ioctl_time64, ioctl);
#else
LVS_ALSO_NAMED(fcntl, fcntl64);
#endif

LVS_API int ioctl(int file, unsigned long request, ...)
{
    va_list arguments;
    va_start(arguments, request);
    void *argument = va_arg(arguments, void *);
    va_end(arguments);
    lvs_descriptor *own = lvs_descriptor_of(file);
    if (!own) return LVS_LIBC(ioctl)(file, request, argument);
    if (request != FIONBIO)
        return own->kind->control ? own->kind->control(own, request, argument) : lvs_error(ENOTTY);
    own->flags = *(const int *)argument ? own->flags | O_NONBLOCK : own->flags & ~O_NONBLOCK;
    return 0;
}

static void stop(void)
{
    for (int file = 0; file < FD_SETSIZE; file++) {
        if (table[file]) LVS_LIBC(close)(file);
        table[file] = NULL;
    }
}

LVS_FEATURE(descriptors) = {.stop = stop};
