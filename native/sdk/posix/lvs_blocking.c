/* Calls on files that would block the one real thread. */
#include "lvs_blocking.h"

#include "lvs_descriptors.h"
#include "lvs_rtos_port.h"

#include <fcntl.h>
#include <poll.h>
#include <sys/epoll.h>
#include <sys/eventfd.h>
#include <sys/select.h>
#include <sys/socket.h>
#include <sys/uio.h>
#include <unistd.h>

static const struct timespec no_time;
static char napping;

bool lvs_nap(const char *name, lvs_time deadline)
{
    bool is_in_time = lvs_now() < deadline;
    lvs_wait_cancellably(&napping, name, LVS_AT(LVS_MIN(deadline, lvs_after(LVS_MS))));
    lvs_test_cancel();
    return is_in_time;
}

void lvs_end_naps(void)
{
    lvs_wake(&napping);
}

static bool nap(lvs_time deadline)
{
    return lvs_nap("a file or socket", deadline);
}

/* With no task to wait for, the app may as well block. */
static bool may_block(void)
{
    return lvs_is_foreign() || (lvs_is_host() && !lvs_task_after(lvs_host_task()));
}

/* After a call that blocked: if it timed out, the virtual clock must say so too. */
static int catch_up(int ready, lvs_time deadline)
{
    if (!ready && !lvs_is_foreign() && deadline > lvs_now()) lvs_sleep_until(deadline);
    return ready;
}

static lvs_time after(const struct timespec *time)
{
    return time ? lvs_after(lvs_span(time)) : LVS_FOREVER;
}

/* ---- Waiting for any of several ---- */

LVS_API int ppoll(struct pollfd *files, nfds_t count, const struct timespec *time, const sigset_t *blocked)
{
    lvs_test_cancel();
    if (!lvs_is_valid_span(time)) return lvs_error(EINVAL);
    lvs_time deadline = after(time);
    if (lvs_descriptors_among(files, count)) return lvs_descriptors_poll(files, count, deadline);
    if (count && may_block()) return catch_up(LVS_LIBC(ppoll)(files, count, time, blocked), deadline);
    int ready;
    while ((ready = LVS_LIBC(ppoll)(files, count, &no_time, blocked)) == 0 && nap(deadline)) continue;
    return ready;
}

LVS_API int poll(struct pollfd *files, nfds_t count, int ms)
{
    struct timespec time = lvs_as_timespec(ms * (int64_t)LVS_MS);
    return ppoll(files, count, ms < 0 ? NULL : &time, NULL);
}

LVS_API int pselect(int count, fd_set *readable, fd_set *writable, fd_set *failed,
                    const struct timespec *time, const sigset_t *blocked)
{
    lvs_test_cancel();
    if (!lvs_is_valid_span(time)) return lvs_error(EINVAL);
    lvs_time deadline = after(time);
    fd_set *sets[] = {readable, writable, failed}, asked[LVS_COUNT(sets)];
    if (lvs_descriptors_in_sets(count, sets)) return lvs_descriptors_select(count, sets, deadline);
    if (count && may_block())
        return catch_up(LVS_LIBC(pselect)(count, readable, writable, failed, time, blocked), deadline);
    for (size_t i = 0; i < LVS_COUNT(sets); i++) {
        if (sets[i]) asked[i] = *sets[i];
    }
    int ready;
    while ((ready = LVS_LIBC(pselect)(count, readable, writable, failed, &no_time, blocked)) == 0 &&
           nap(deadline)) {
        for (size_t i = 0; i < LVS_COUNT(sets); i++) {
            if (sets[i]) *sets[i] = asked[i];
        }
    }
    return ready;
}

LVS_API int select(int count, fd_set *readable, fd_set *writable, fd_set *failed, struct timeval *time)
{
    if (!time) return pselect(count, readable, writable, failed, NULL, NULL);
    if (time->tv_sec < 0 || (long)time->tv_usec < 0) return lvs_error(EINVAL);
    struct timespec span = lvs_as_timespec((long)time->tv_usec);
    if (__builtin_add_overflow(span.tv_sec, time->tv_sec, &span.tv_sec)) span.tv_sec = time->tv_sec;
    lvs_time deadline = after(&span);
    int ready = pselect(count, readable, writable, failed, &span, NULL);
    /* Linux leaves the time that is left there. A board's network stack does not. */
    if (lvs_rtos_port || deadline == LVS_FOREVER) return ready;
    *time = lvs_as_timeval(ready ? (int64_t)lvs_time_until(deadline) : 0);
    return ready;
}

static int await_events(int set, struct epoll_event *events, int capacity, lvs_time deadline,
                        const sigset_t *blocked)
{
    lvs_test_cancel();
    if (lvs_descriptors_in_epoll(set)) return lvs_descriptors_epoll(set, events, capacity, deadline);
    if (may_block()) {
        lvs_time ms = LVS_MIN((lvs_time_until(deadline) + LVS_MS - 1) / LVS_MS, INT32_MAX);
        int limit = deadline == LVS_FOREVER ? -1 : (int)ms;
        return catch_up(LVS_LIBC(epoll_pwait)(set, events, capacity, limit, blocked), deadline);
    }
    int ready;
    while ((ready = LVS_LIBC(epoll_pwait)(set, events, capacity, 0, blocked)) == 0 && nap(deadline)) continue;
    return ready;
}

LVS_API int epoll_pwait(int set, struct epoll_event *events, int capacity, int ms, const sigset_t *blocked)
{
    return await_events(set, events, capacity, ms < 0 ? LVS_FOREVER : lvs_after((lvs_time)ms * LVS_MS),
                        blocked);
}

LVS_API int epoll_wait(int set, struct epoll_event *events, int capacity, int ms)
{
    return epoll_pwait(set, events, capacity, ms, NULL);
}

#if __GLIBC_PREREQ(2, 35)
LVS_API int epoll_pwait2(int set, struct epoll_event *events, int capacity, const struct timespec *time,
                         const sigset_t *blocked)
{
    if (!lvs_is_valid_span(time)) return lvs_error(EINVAL);
    return await_events(set, events, capacity, after(time), blocked);
}
#endif

/* ---- Reading ---- */

bool lvs_await_input(int file, int flags)
{
    struct pollfd wanted = {file, POLLIN, 0};
    lvs_test_cancel();
    if (may_block() || file < 0 || LVS_LIBC(poll)(&wanted, 1, 0)) return true;
    if ((flags & MSG_DONTWAIT) || (fcntl(file, F_GETFL) & O_NONBLOCK)) {
        lvs_poll();
        return true;
    }
    struct timeval limit = {0, 0};
    socklen_t size = sizeof limit;
    int error = errno;
    (void)getsockopt(file, SOL_SOCKET, SO_RCVTIMEO, &limit, &size);
    errno = error;
    struct timespec time = lvs_from_timeval(&limit);
    if (ppoll(&wanted, 1, timerisset(&limit) ? &time : NULL, NULL)) return true;
    errno = EAGAIN;
    return false;
}

LVS_API ssize_t read(int file, void *buffer, size_t size)
{
    lvs_descriptor *own = lvs_descriptor_of(file);
    if (own) return own->kind->read(own, buffer, size);
    if (size && !lvs_await_input(file, 0)) return -1;
    return lvs_take_calendar_notice(file) ? lvs_error(ECANCELED) : LVS_LIBC(read)(file, buffer, size);
}

LVS_API ssize_t readv(int file, const struct iovec *parts, int count)
{
    if (lvs_descriptor_of(file)) return lvs_descriptor_read_parts(file, parts, count);
    return lvs_await_input(file, 0) ? LVS_LIBC(readv)(file, parts, count) : -1;
}

LVS_API int eventfd_read(int file, eventfd_t *value)
{
    return read(file, value, sizeof *value) == sizeof *value ? 0 : -1;
}
