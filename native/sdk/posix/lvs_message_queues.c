/* Waiting for a message queue, which stays the system's. Each try has a time that is long past. */
#include "lvs_blocking.h"

#include <mqueue.h>
#include <sys/syscall.h>
#include <unistd.h>

/* `last` is the priority, or where that goes. */
static long transfer(long call, mqd_t queue, const char *message, size_t size, uintptr_t last,
                     const struct timespec *time)
{
    struct timespec long_past = {0, 0};
    if (lvs_is_foreign()) return LVS_LIBC(syscall)(call, queue, message, size, last, time);
    lvs_test_cancel();
    if (!lvs_is_valid_span(time)) return lvs_error(EINVAL);
    long result;
    while ((result = LVS_LIBC(syscall)(call, queue, message, size, last, &long_past)) < 0 &&
           errno == ETIMEDOUT) {
        if (!lvs_nap("a message queue", lvs_deadline_on(CLOCK_REALTIME, time))) return lvs_error(ETIMEDOUT);
    }
    if (result < 0) {
        lvs_poll();
    } else {
        lvs_end_naps();
    }
    return result;
}

LVS_API ssize_t mq_timedreceive(mqd_t queue, char *message, size_t size, unsigned *priority,
                                const struct timespec *time)
{
    return transfer(SYS_mq_timedreceive, queue, message, size, (uintptr_t)priority, time);
}

LVS_API ssize_t mq_receive(mqd_t queue, char *message, size_t size, unsigned *priority)
{
    return transfer(SYS_mq_timedreceive, queue, message, size, (uintptr_t)priority, NULL);
}

LVS_API int mq_timedsend(mqd_t queue, const char *message, size_t size, unsigned priority,
                         const struct timespec *time)
{
    return (int)transfer(SYS_mq_timedsend, queue, message, size, priority, time);
}

LVS_API int mq_send(mqd_t queue, const char *message, size_t size, unsigned priority)
{
    return (int)transfer(SYS_mq_timedsend, queue, message, size, priority, NULL);
}
