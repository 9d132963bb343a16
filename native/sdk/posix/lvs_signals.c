/* Alarms, and waiting for signals. A timer's signal is handled on a thread of its own, as POSIX allows, so it
 * ends pause and sigsuspend but interrupts no other call. */
#include "lvs_intervals.h"

#include "lvs_blocking.h"

#include <sys/syscall.h>
#include <unistd.h>

static unsigned handled_count;

static bool is_blocked(int number)
{
    sigset_t blocked;
    sigprocmask(SIG_BLOCK, NULL, &blocked);
    return sigismember(&blocked, number);
}

static void handle(siginfo_t *signal, const struct sigaction *action)
{
    if (action->sa_flags & SA_RESETHAND)
        sigaction(signal->si_signo, &(struct sigaction){.sa_handler = SIG_DFL}, NULL);
    if (action->sa_flags & SA_SIGINFO) {
        action->sa_sigaction(signal->si_signo, signal, NULL);
    } else {
        action->sa_handler(signal->si_signo);
    }
    handled_count++;
    lvs_wake(&handled_count);
}

void lvs_raise(siginfo_t *signal)
{
    int number = signal->si_signo;
    struct sigaction action = {.sa_handler = SIG_DFL};
    sigaction(number, NULL, &action);
    if (action.sa_handler != SIG_DFL && action.sa_handler != SIG_IGN) {
        handle(signal, &action);
    } else if (is_blocked(number)) {
        LVS_LIBC(syscall)(SYS_rt_tgsigqueueinfo, getpid(), gettid(), number, signal);
        lvs_end_naps();
    } else if (action.sa_handler == SIG_DFL) {
        lvs_fail("a timer of the app sent signal %d, for which it has no handler", number);
    }
}

/* ---- Waiting ---- */

LVS_API int pause(void)
{
    unsigned before = handled_count;
    while (handled_count == before && lvs_wait_cancellably(&handled_count, "a signal", LVS_AT(LVS_FOREVER)))
        continue;
    lvs_test_cancel();
    return lvs_error(EINTR);
}

LVS_API int sigsuspend(const sigset_t *blocked)
{
    (void)blocked;
    return pause();
}

LVS_API int sigtimedwait(const sigset_t *wanted, siginfo_t *signal, const struct timespec *time)
{
    if (lvs_is_foreign()) return LVS_LIBC(sigtimedwait)(wanted, signal, time);
    if (!lvs_is_valid_span(time)) return lvs_error(EINVAL);
    lvs_time deadline = time ? lvs_after(lvs_span(time)) : LVS_FOREVER;
    int number;
    while ((number = LVS_LIBC(sigtimedwait)(wanted, signal, &(struct timespec){0, 0})) < 0) {
        if (!lvs_nap("a signal", deadline)) return lvs_error(EAGAIN);
    }
    return number;
}

LVS_API int sigwaitinfo(const sigset_t *wanted, siginfo_t *signal)
{
    return sigtimedwait(wanted, signal, NULL);
}

LVS_API int sigwait(const sigset_t *wanted, int *number)
{
    *number = sigtimedwait(wanted, NULL, NULL);
    return *number < 0 ? errno : 0;
}

/* ---- Alarms ---- */

static void ring(lvs_interval *interval, uint64_t count)
{
    (void)interval;
    (void)count;
    lvs_raise(&(siginfo_t){.si_signo = SIGALRM, .si_code = SI_KERNEL});
}

static lvs_interval alarm_clock = {.clock = CLOCK_MONOTONIC, .expire = ring};

static struct timeval in_microseconds(struct timespec time)
{
    return (struct timeval){time.tv_sec, time.tv_nsec / 1000};
}

LVS_API int getitimer(__itimer_which_t which, struct itimerval *setting)
{
    if (which == ITIMER_VIRTUAL || which == ITIMER_PROF)
        lvs_fail("LvvSim has no timers of the processor's time");
    if (which != ITIMER_REAL) return lvs_error(EINVAL);
    lvs_poll();
    struct itimerspec exact = lvs_interval_get(&alarm_clock);
    *setting = (struct itimerval){in_microseconds(exact.it_interval), in_microseconds(exact.it_value)};
    return 0;
}

LVS_API int setitimer(__itimer_which_t which, const struct itimerval *wanted, struct itimerval *before)
{
    struct itimerspec exact = {{0, 0}, {0, 0}};
    struct itimerval unwanted;
    if (wanted)
        exact =
            (struct itimerspec){lvs_from_timeval(&wanted->it_interval), lvs_from_timeval(&wanted->it_value)};
    if (!lvs_is_valid_setting(&exact)) return lvs_error(EINVAL);
    if (getitimer(which, before ? before : &unwanted)) return -1;
    lvs_interval_set(&alarm_clock, false, &exact);
    return 0;
}

LVS_API unsigned alarm(unsigned seconds)
{
    struct itimerval before = {{0, 0}, {0, 0}};
    setitimer(ITIMER_REAL, &(struct itimerval){.it_value = {seconds, 0}}, &before);
    struct timeval left = before.it_value;
    /* To the nearest second, but 0 would say that none was set. */
    bool rounds_up = left.tv_usec >= 500000 || (!left.tv_sec && left.tv_usec);
    return (unsigned)left.tv_sec + rounds_up;
}

LVS_API useconds_t ualarm(useconds_t first, useconds_t period)
{
    struct itimerval before;
    if (setitimer(ITIMER_REAL, &(struct itimerval){{0, period}, {0, first}}, &before)) return (useconds_t)-1;
    return (useconds_t)(before.it_value.tv_sec * (time_t)LVS_SECOND + before.it_value.tv_usec);
}
