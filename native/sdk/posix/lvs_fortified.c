/* What _FORTIFY_SOURCE makes of the calls that are replaced. `room` is the size of the caller's array. */
#include "lvs_posix.h"

#include <limits.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/socket.h>
#include <syslog.h>
#include <unistd.h>

static void check_room(const char *call, size_t size, size_t room)
{
    if (size > room) lvs_fail("%s was told of %zu bytes in an array of %zu", call, size, room);
}

LVS_API ssize_t __read_chk(int file, void *buffer, size_t size, size_t room)
{
    check_room("read", size, room);
    return read(file, buffer, size);
}

LVS_API ssize_t __recv_chk(int file, void *buffer, size_t size, size_t room, int flags)
{
    check_room("recv", size, room);
    return recv(file, buffer, size, flags);
}

LVS_API ssize_t __recvfrom_chk(int file, void *buffer, size_t size, size_t room, int flags,
                               __SOCKADDR_ARG from, socklen_t *from_size)
{
    check_room("recvfrom", size, room);
    return recvfrom(file, buffer, size, flags, from, from_size);
}

LVS_API int __poll_chk(struct pollfd *files, nfds_t count, int ms, size_t room)
{
    check_room("poll", count * sizeof *files, room);
    return poll(files, count, ms);
}

#ifdef __i386__
#define __ppoll_chk __ppoll64_chk
#endif

LVS_API int __ppoll_chk(struct pollfd *files, nfds_t count, const struct timespec *time,
                        const sigset_t *blocked, size_t room)
{
    check_room("ppoll", count * sizeof *files, room);
    return ppoll(files, count, time, blocked);
}

LVS_API ssize_t __pread64_chk(int file, void *buffer, size_t size, off64_t offset, size_t room)
{
    check_room("pread", size, room);
    return pread(file, buffer, size, offset);
}

LVS_API ssize_t __pread_chk(int file, void *buffer, size_t size, long offset, size_t room)
{
    return __pread64_chk(file, buffer, size, offset, room);
}

LVS_API ssize_t __readlink_chk(const char *path, char *into, size_t size, size_t room)
{
    check_room("readlink", size, room);
    return readlink(path, into, size);
}

LVS_API ssize_t __readlinkat_chk(int folder, const char *path, char *into, size_t size, size_t room)
{
    check_room("readlinkat", size, room);
    return readlinkat(folder, path, into, size);
}

LVS_API char *__realpath_chk(const char *path, char *into, size_t room)
{
    check_room("realpath", PATH_MAX, room);
    return realpath(path, into);
}

LVS_API char *__getcwd_chk(char *into, size_t size, size_t room)
{
    check_room("getcwd", size, room);
    return getcwd(into, size);
}

LVS_API int __vdprintf_chk(int file, int level, const char *format, va_list arguments)
{
    (void)level;
    return vdprintf(file, format, arguments);
}

LVS_API int __dprintf_chk(int file, int level, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    int written = __vdprintf_chk(file, level, format, arguments);
    va_end(arguments);
    return written;
}

LVS_API void __vsyslog_chk(int priority, int level, const char *format, va_list arguments)
{
    (void)level;
    vsyslog(priority, format, arguments);
}

LVS_API void __syslog_chk(int priority, int level, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    __vsyslog_chk(priority, level, format, arguments);
    va_end(arguments);
}
