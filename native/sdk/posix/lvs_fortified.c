/* What _FORTIFY_SOURCE makes of the calls that may block. `room` is the size of the caller's array. */
#include "lvs_posix.h"

#include <poll.h>
#include <sys/socket.h>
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

LVS_API int __ppoll_chk(struct pollfd *files, nfds_t count, const struct timespec *time,
                        const sigset_t *blocked, size_t room)
{
    check_room("ppoll", count * sizeof *files, room);
    return ppoll(files, count, time, blocked);
}
