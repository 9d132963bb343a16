/* Calls that would block the one real thread. A task looks at its files once a virtual millisecond instead.
 */
#include "lvs_posix.h"

#include <fcntl.h>
#include <poll.h>
#include <sys/epoll.h>
#include <sys/select.h>
#include <sys/socket.h>
#include <unistd.h>

/* With no task to wait for, the app may as well block. */
static bool may_block(void)
{
    return lvs_is_foreign() || (lvs_is_host() && !lvs_task_after(lvs_host_task()));
}

static lvs_time after_ms(int ms)
{
    return ms < 0 ? LVS_FOREVER : lvs_after((lvs_time)ms * LVS_MS);
}

/* False once the deadline has come. */
static bool nap(lvs_time deadline)
{
    if (lvs_now() >= deadline) {
        lvs_poll();
        return false;
    }
    static char any_file;
    lvs_wait(&any_file, "a file or socket", LVS_MIN(deadline, lvs_after(LVS_MS)));
    return true;
}

static int poll_until(struct pollfd *files, nfds_t count, lvs_time deadline)
{
    int ready;
    while ((ready = LVS_LIBC(poll)(files, count, 0)) == 0 && nap(deadline)) continue;
    return ready;
}

LVS_API int poll(struct pollfd *files, nfds_t count, int ms)
{
    return count && may_block() ? LVS_LIBC(poll)(files, count, ms) : poll_until(files, count, after_ms(ms));
}

LVS_API int select(int count, fd_set *readable, fd_set *writable, fd_set *failed, struct timeval *time)
{
    if (count && may_block()) return LVS_LIBC(select)(count, readable, writable, failed, time);
    lvs_time deadline =
        time ? lvs_after(lvs_span(&(struct timespec){time->tv_sec, time->tv_usec * 1000})) : LVS_FOREVER;
    fd_set *sets[] = {readable, writable, failed}, asked[LVS_COUNT(sets)];
    for (size_t i = 0; i < LVS_COUNT(sets); i++) {
        if (sets[i]) asked[i] = *sets[i];
    }
    int ready;
    while ((ready = LVS_LIBC(select)(count, readable, writable, failed, &(struct timeval){0, 0})) == 0 &&
           nap(deadline)) {
        for (size_t i = 0; i < LVS_COUNT(sets); i++) {
            if (sets[i]) *sets[i] = asked[i];
        }
    }
    return ready;
}

LVS_API int epoll_wait(int set, struct epoll_event *events, int capacity, int ms)
{
    if (may_block()) return LVS_LIBC(epoll_wait)(set, events, capacity, ms);
    lvs_time deadline = after_ms(ms);
    int ready;
    while ((ready = LVS_LIBC(epoll_wait)(set, events, capacity, 0)) == 0 && nap(deadline)) continue;
    return ready;
}

/* False, with errno set, if a socket's own timeout came first. */
static bool await_input(int file, int flags)
{
    struct pollfd wanted = {file, POLLIN, 0};
    if (may_block() || file < 0 || (flags & MSG_DONTWAIT) || LVS_LIBC(poll)(&wanted, 1, 0)) return true;
    if (fcntl(file, F_GETFL) & O_NONBLOCK) {
        lvs_poll();
        return true;
    }
    struct timeval limit = {0, 0};
    socklen_t size = sizeof limit;
    (void)getsockopt(file, SOL_SOCKET, SO_RCVTIMEO, &limit, &size);
    lvs_time time = (lvs_time)limit.tv_sec * LVS_SECOND + (lvs_time)limit.tv_usec;
    if (poll_until(&wanted, 1, time ? lvs_after(time) : LVS_FOREVER)) return true;
    errno = EAGAIN;
    return false;
}

LVS_API ssize_t read(int file, void *buffer, size_t size)
{
    return await_input(file, 0) ? LVS_LIBC(read)(file, buffer, size) : -1;
}

LVS_API ssize_t recv(int file, void *buffer, size_t size, int flags)
{
    return await_input(file, flags) ? LVS_LIBC(recv)(file, buffer, size, flags) : -1;
}

LVS_API ssize_t recvfrom(int file, void *buffer, size_t size, int flags, __SOCKADDR_ARG from,
                         socklen_t *from_size)
{
    return await_input(file, flags) ? LVS_LIBC(recvfrom)(file, buffer, size, flags, from, from_size) : -1;
}

LVS_API ssize_t recvmsg(int file, struct msghdr *message, int flags)
{
    return await_input(file, flags) ? LVS_LIBC(recvmsg)(file, message, flags) : -1;
}

LVS_API int accept4(int file, __SOCKADDR_ARG from, socklen_t *from_size, int flags)
{
    return await_input(file, 0) ? LVS_LIBC(accept4)(file, from, from_size, flags) : -1;
}

LVS_API int accept(int file, __SOCKADDR_ARG from, socklen_t *from_size)
{
    return accept4(file, from, from_size, 0);
}
