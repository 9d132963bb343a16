/* The calls on sockets. */
#include "lvs_blocking.h"

#include <sys/socket.h>

LVS_API ssize_t recv(int file, void *buffer, size_t size, int flags)
{
    return lvs_await_input(file, flags) ? LVS_LIBC(recv)(file, buffer, size, flags) : -1;
}

LVS_API ssize_t recvfrom(int file, void *buffer, size_t size, int flags, __SOCKADDR_ARG from,
                         socklen_t *from_size)
{
    return lvs_await_input(file, flags) ? LVS_LIBC(recvfrom)(file, buffer, size, flags, from, from_size) : -1;
}

LVS_API ssize_t recvmsg(int file, struct msghdr *message, int flags)
{
    return lvs_await_input(file, flags) ? LVS_LIBC(recvmsg)(file, message, flags) : -1;
}

LVS_API int accept4(int file, __SOCKADDR_ARG from, socklen_t *from_size, int flags)
{
    return lvs_await_input(file, 0) ? LVS_LIBC(accept4)(file, from, from_size, flags) : -1;
}

LVS_API int accept(int file, __SOCKADDR_ARG from, socklen_t *from_size)
{
    return accept4(file, from, from_size, 0);
}
