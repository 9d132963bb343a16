/* The calls that wait, for code with a 32-bit time_t. */
#include "lvs_narrow.h"

#ifdef __i386__

#include <mqueue.h>
#include <poll.h>
#include <pthread.h>
#include <semaphore.h>
#include <signal.h>
#include <string.h>
#include <sys/epoll.h>
#include <sys/socket.h>
#include <threads.h>

/* ---- Threads ---- */

LVS_WIDENED(int, pthread_cond_timedwait, __pthread_cond_timedwait64,
            (pthread_cond_t * condition, pthread_mutex_t *mutex, const struct timespec *time),
            (condition, mutex, LVS_WIDE_COPY(time)));
LVS_WIDENED(int, pthread_cond_clockwait, __pthread_cond_clockwait64,
            (pthread_cond_t * condition, pthread_mutex_t *mutex, clockid_t clock,
             const struct timespec *time),
            (condition, mutex, clock, LVS_WIDE_COPY(time)));
LVS_WIDENED(int, pthread_mutex_timedlock, __pthread_mutex_timedlock64,
            (pthread_mutex_t * mutex, const struct timespec *time), (mutex, LVS_WIDE_COPY(time)));
LVS_WIDENED(int, pthread_mutex_clocklock, __pthread_mutex_clocklock64,
            (pthread_mutex_t * mutex, clockid_t clock, const struct timespec *time),
            (mutex, clock, LVS_WIDE_COPY(time)));
LVS_WIDENED(int, pthread_rwlock_timedrdlock, __pthread_rwlock_timedrdlock64,
            (pthread_rwlock_t * lock, const struct timespec *time), (lock, LVS_WIDE_COPY(time)));
LVS_WIDENED(int, pthread_rwlock_timedwrlock, __pthread_rwlock_timedwrlock64,
            (pthread_rwlock_t * lock, const struct timespec *time), (lock, LVS_WIDE_COPY(time)));
LVS_WIDENED(int, pthread_rwlock_clockrdlock, __pthread_rwlock_clockrdlock64,
            (pthread_rwlock_t * lock, clockid_t clock, const struct timespec *time),
            (lock, clock, LVS_WIDE_COPY(time)));
LVS_WIDENED(int, pthread_rwlock_clockwrlock, __pthread_rwlock_clockwrlock64,
            (pthread_rwlock_t * lock, clockid_t clock, const struct timespec *time),
            (lock, clock, LVS_WIDE_COPY(time)));
LVS_WIDENED(int, pthread_timedjoin_np, __pthread_timedjoin_np64,
            (pthread_t id, void **result, const struct timespec *time), (id, result, LVS_WIDE_COPY(time)));
LVS_WIDENED(int, pthread_clockjoin_np, __pthread_clockjoin_np64,
            (pthread_t id, void **result, clockid_t clock, const struct timespec *time),
            (id, result, clock, LVS_WIDE_COPY(time)));
LVS_WIDENED(int, sem_timedwait, __sem_timedwait64, (sem_t * semaphore, const struct timespec *time),
            (semaphore, LVS_WIDE_COPY(time)));
LVS_WIDENED(int, sem_clockwait, __sem_clockwait64,
            (sem_t * semaphore, clockid_t clock, const struct timespec *time),
            (semaphore, clock, LVS_WIDE_COPY(time)));
LVS_WIDENED(int, mtx_timedlock, __mtx_timedlock64, (mtx_t * mutex, const struct timespec *time),
            (mutex, LVS_WIDE_COPY(time)));
LVS_WIDENED(int, cnd_timedwait, __cnd_timedwait64,
            (cnd_t * condition, mtx_t *mutex, const struct timespec *time),
            (condition, mutex, LVS_WIDE_COPY(time)));
LVS_WIDENED(int, sigtimedwait, __sigtimedwait64,
            (const sigset_t *wanted, siginfo_t *signal, const struct timespec *time),
            (wanted, signal, LVS_WIDE_COPY(time)));

/* ---- Sleeps. What is left of one is told only if it has been interrupted. ---- */

#define SLEEP(name, symbol, ...)                                                                             \
    lvs_wide_time rest = {-1, 0};                                                                            \
    int result = LVS_WIDE(name, symbol)(__VA_ARGS__, (void *)&rest);                                         \
    if (left && rest.seconds >= 0) *left = lvs_narrow_spec(rest);                                            \
    return result

LVS_NARROW(int, nanosleep, (const struct timespec *time, struct timespec *left))
{
    SLEEP(nanosleep, __nanosleep64, LVS_WIDE_COPY(time));
}

LVS_NARROW(int, clock_nanosleep,
           (clockid_t clock, int flags, const struct timespec *time, struct timespec *left))
{
    SLEEP(clock_nanosleep, __clock_nanosleep_time64, clock, flags, LVS_WIDE_COPY(time));
}

LVS_NARROW(int, thrd_sleep, (const struct timespec *time, struct timespec *left))
{
    SLEEP(thrd_sleep, __thrd_sleep64, LVS_WIDE_COPY(time));
}

/* ---- Descriptors ---- */

LVS_WIDENED(int, ppoll, __ppoll64,
            (struct pollfd * files, nfds_t count, const struct timespec *time, const sigset_t *blocked),
            (files, count, LVS_WIDE_COPY(time), blocked));
LVS_WIDENED(int, pselect, __pselect64,
            (int count, fd_set *readable, fd_set *writable, fd_set *failed, const struct timespec *time,
             const sigset_t *blocked),
            (count, readable, writable, failed, LVS_WIDE_COPY(time), blocked));
LVS_WIDENED(int, mq_timedsend, __mq_timedsend_time64,
            (mqd_t queue, const char *message, size_t size, unsigned priority, const struct timespec *time),
            (queue, message, size, priority, LVS_WIDE_COPY(time)));
LVS_WIDENED(ssize_t, mq_timedreceive, __mq_timedreceive_time64,
            (mqd_t queue, char *message, size_t size, unsigned *priority, const struct timespec *time),
            (queue, message, size, priority, LVS_WIDE_COPY(time)));
#if __GLIBC_PREREQ(2, 35)
LVS_WIDENED(int, epoll_pwait2, __epoll_pwait2_time64,
            (int set, struct epoll_event *events, int capacity, const struct timespec *time,
             const sigset_t *blocked),
            (set, events, capacity, LVS_WIDE_COPY(time), blocked));
#endif
LVS_WIDENED(ssize_t, sendmsg, __sendmsg64, (int file, const struct msghdr *message, int flags),
            (file, message, flags));
LVS_WIDENED(ssize_t, recvmsg, __recvmsg64, (int file, struct msghdr *message, int flags),
            (file, message, flags));
LVS_WIDENED(int, sendmmsg, __sendmmsg64, (int file, struct mmsghdr *messages, unsigned count, int flags),
            (file, messages, count, flags));

LVS_NARROW(int, __ppoll_chk,
           (struct pollfd * files, nfds_t count, const struct timespec *time, const sigset_t *blocked,
            size_t room))
{
    return LVS_WIDE(lvs_narrow___ppoll_chk, __ppoll64_chk)(files, count, LVS_WIDE_COPY(time), blocked, room);
}

LVS_NARROW(int, select, (int count, fd_set *readable, fd_set *writable, fd_set *failed, struct timeval *time))
{
    lvs_wide_time *wide = LVS_WIDE_COPY(time);
    int result = LVS_WIDE(select, __select64)(count, readable, writable, failed, (void *)wide);
    if (time) *time = lvs_narrow_val(*wide);
    return result;
}

/* The option that takes a wide time in place of this one, or 0. */
static int wide_option(int level, int name)
{
    if (level == SOL_SOCKET && name == SO_RCVTIMEO) return SO_RCVTIMEO_NEW;
    return level == SOL_SOCKET && name == SO_SNDTIMEO ? SO_SNDTIMEO_NEW : 0;
}

LVS_NARROW(int, setsockopt, (int file, int level, int name, const void *value, socklen_t size))
{
    __typeof__(&setsockopt) set = LVS_WIDE(setsockopt, __setsockopt64);
    const struct timeval *limit = value;
    if (!wide_option(level, name)) return set(file, level, name, value, size);
    if (size < sizeof *limit) return lvs_error(EINVAL);
    return set(file, level, wide_option(level, name), LVS_WIDE_COPY(limit), sizeof(lvs_wide_time));
}

LVS_NARROW(int, getsockopt, (int file, int level, int name, void *value, socklen_t *size))
{
    __typeof__(&getsockopt) get = LVS_WIDE(getsockopt, __getsockopt64);
    lvs_wide_time wide;
    if (!wide_option(level, name)) return get(file, level, name, value, size);
    if (get(file, level, wide_option(level, name), &wide, &(socklen_t){sizeof wide})) return -1;
    struct timeval limit = lvs_narrow_val(wide);
    *size = LVS_MIN(*size, sizeof limit);
    memcpy(value, &limit, *size);
    return 0;
}

#endif
