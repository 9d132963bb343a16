/* Futexes, on which the C++ library builds futures, atomic waits and the guards of statics. */
#include "lvs_timeouts.h"

#include <linux/futex.h>
#include <sys/syscall.h>
#include <unistd.h>

#ifdef __i386__
int lvs_narrow_clock_gettime(clockid_t clock, void *time) __asm__("clock_gettime");
#endif

/* A wake reaches all who wait for the word, as their loops must allow, and does not count them. */
static long futex(const uint32_t *word, int operation, uint32_t expected, const struct timespec *time)
{
    int command = operation & FUTEX_CMD_MASK;
    if (command == FUTEX_WAKE || command == FUTEX_WAKE_BITSET) {
        lvs_wake(word);
        return 0;
    }
    if (command != FUTEX_WAIT && command != FUTEX_WAIT_BITSET) return lvs_error(ENOSYS);
    if (!lvs_is_valid_span(time)) return lvs_error(EINVAL);
    if (*word != expected) return lvs_error(EAGAIN);
    lvs_timeout timeout =
        lvs_timeout_on(operation & FUTEX_CLOCK_REALTIME ? CLOCK_REALTIME : CLOCK_MONOTONIC, time);
    if (command == FUTEX_WAIT) timeout = LVS_AT(lvs_after(timeout.reading));
    lvs_wait_within(word, "another thread", timeout);
    return lvs_now() < lvs_deadline_of(timeout) ? 0 : lvs_error(ETIMEDOUT);
}

LVS_API long syscall(long number, ...)
{
    long words[6];
    va_list arguments;
    va_start(arguments, number);
    for (size_t i = 0; i < LVS_COUNT(words); i++) words[i] = va_arg(arguments, long);
    va_end(arguments);
    const uint32_t *word = (const uint32_t *)words[0];
#ifdef __i386__
    /* The older calls have a time of two longs. */
    if (number == __NR_futex) {
        int command = (int)words[1] & FUTEX_CMD_MASK;
        const long *time = command == FUTEX_WAIT || command == FUTEX_WAIT_BITSET ? (long *)words[3] : NULL;
        return futex(word, (int)words[1], (uint32_t)words[2],
                     time ? &(struct timespec){time[0], time[1]} : NULL);
    }
    if (number == __NR_clock_gettime) return lvs_narrow_clock_gettime((clockid_t)words[0], (void *)words[1]);
#endif
    if (number == SYS_futex)
        return futex(word, (int)words[1], (uint32_t)words[2], (const struct timespec *)words[3]);
    if (number == SYS_clock_gettime) return clock_gettime((clockid_t)words[0], (struct timespec *)words[1]);
    return LVS_LIBC(syscall)(number, words[0], words[1], words[2], words[3], words[4], words[5]);
}
