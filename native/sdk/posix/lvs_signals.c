/* Alarms, and waiting for signals. A timer's signal is handled on a thread of its own, as POSIX allows, so it
 * ends pause and sigsuspend but interrupts no other call. */
#include "lvs_intervals.h"

#include "../../base/lvs_feature.h"
#include "lvs_blocking.h"

#include <dlfcn.h>
#include <limits.h>
#include <sys/syscall.h>
#include <unistd.h>

static unsigned handled_count;
static sigset_t ever_left;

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

/* The process that holds the app has handlers of its own, as .NET has for SIGRTMIN. */
static bool is_of_app(const struct sigaction *action)
{
    Dl_info handler, app;
    return dladdr((void *)(uintptr_t)action->sa_handler, &handler) && dladdr(&handled_count, &app) &&
           handler.dli_fbase == app.dli_fbase;
}

static bool take_pending(const sigset_t *wanted, siginfo_t *signal)
{
    return LVS_LIBC(sigtimedwait)(wanted, signal, &(struct timespec){0, 0}) > 0;
}

/* The system can only add to its queue, so that is emptied and filled again. */
static void leave_pending(const siginfo_t *signal, int *overruns)
{
    enum { MOST = 64 };
    siginfo_t queue[MOST + 1];
    size_t count = 0;
    bool is_merged = false;
    sigset_t wanted;
    sigemptyset(&wanted);
    sigaddset(&wanted, signal->si_signo);
    for (; count < MOST && take_pending(&wanted, &queue[count]); count++) {
        siginfo_t *older = &queue[count];
        if (!overruns || older->si_code != SI_TIMER || older->si_timerid != signal->si_timerid) continue;
        older->si_overrun = (int)LVS_MIN(1LL + older->si_overrun + signal->si_overrun, INT_MAX);
        *overruns = older->si_overrun;
        is_merged = true;
    }
    if (!is_merged) queue[count++] = *signal;
    long thread = LVS_LIBC(syscall)(SYS_gettid);
    for (size_t i = 0; i < count; i++)
        LVS_LIBC(syscall)(SYS_rt_tgsigqueueinfo, getpid(), thread, signal->si_signo, &queue[i]);
    sigaddset(&ever_left, signal->si_signo);
    lvs_end_naps();
}

void lvs_raise(siginfo_t *signal, int *overruns)
{
    int number = signal->si_signo;
    struct sigaction action = {.sa_handler = SIG_DFL};
    sigaction(number, NULL, &action);
    if (is_of_app(&action)) {
        handle(signal, &action);
    } else if (is_blocked(number)) {
        leave_pending(signal, overruns);
    } else if (action.sa_handler != SIG_IGN) {
        lvs_fail("a timer of the app sent signal %d, for which it has no handler", number);
    }
}

/* The next app in this process must not get them. */
static void drop_pending(void)
{
    while (take_pending(&ever_left, NULL)) continue;
}

LVS_FEATURE(signals) = {.stop = drop_pending};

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
    lvs_raise(&(siginfo_t){.si_signo = SIGALRM, .si_code = SI_KERNEL}, NULL);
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
