#include "posix_scenes.h"

#include <poll.h>
#include <signal.h>
#include <sys/signalfd.h>
#include <sys/time.h>
#include <sys/timerfd.h>

static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;

static timer_t make_timer(struct sigevent event, int first, int period)
{
    timer_t timer = NULL;
    EXPECT_OK(timer_create(CLOCK_MONOTONIC, &event, &timer));
    EXPECT_OK(timer_settime(timer, 0, &(struct itimerspec){beats(period), beats(first)}, NULL));
    return timer;
}

static void work_slowly(union sigval word)
{
    mark(word.sival_ptr);
    rest(5);
}

SCENE(a_slow_callback_holds_up_no_timer)
{
    struct sigevent event = {.sigev_notify = SIGEV_THREAD, .sigev_value.sival_ptr = "call"};
    event.sigev_notify_function = work_slowly;
    timer_t timer = make_timer(event, 1, 2);
    rest(8);
    EXPECT_OK(timer_delete(timer));
    rest(2);
    EXPECT_NOTES("call@1 call@3 call@5 call@7");
}

static void count_under_lock(union sigval count)
{
    pthread_mutex_lock(&mutex);
    ++*(int *)count.sival_ptr;
    pthread_mutex_unlock(&mutex);
}

SCENE(many_callbacks_may_wait_at_once)
{
    static int count;
    timer_t timer = NULL;
    struct sigevent event = {.sigev_notify = SIGEV_THREAD, .sigev_value.sival_ptr = &count};
    event.sigev_notify_function = count_under_lock;
    pthread_mutex_lock(&mutex);
    EXPECT_OK(timer_create(CLOCK_MONOTONIC, &event, &timer));
    EXPECT_OK(timer_settime(timer, 0, &(struct itimerspec){{0, 2000000}, {0, 1000000}}, NULL));
    rest(10);
    EXPECT_OK(timer_delete(timer));
    pthread_mutex_unlock(&mutex);
    rest(1);
    EXPECT_NUMBER(count, 500);
}

SCENE(a_timer_that_tells_nobody_can_be_read)
{
    struct itimerspec left;
    timer_t timer = make_timer((struct sigevent){.sigev_notify = SIGEV_NONE}, 2, 5);
    rest(3);
    EXPECT_OK(timer_gettime(timer, &left));
    EXPECT_NUMBER(in_beats(left.it_value), 4);
    EXPECT_OK(timer_settime(timer, 0, &(struct itimerspec){.it_value = beats(1)}, &left));
    EXPECT_NUMBER(in_beats(left.it_interval), 5);
    rest(2);
    EXPECT_OK(timer_gettime(timer, &left));
    EXPECT_NUMBER(left.it_value.tv_nsec, 0);
}

SCENE(a_timer_refuses_what_is_invalid)
{
    timer_t timer = NULL;
    struct sigevent event = {.sigev_notify = SIGEV_THREAD};
    event.sigev_notify_function = work_slowly;
    EXPECT_ERRNO(timer_create(NO_CLOCK, &event, &timer), EINVAL);
    EXPECT_ERRNO(timer_create(CLOCK_MONOTONIC_RAW, &event, &timer), ENOTSUP);
    EXPECT_ERRNO(timer_create(CLOCK_MONOTONIC, &(struct sigevent){.sigev_notify = SIGEV_SIGNAL}, &timer),
                 EINVAL);
    EXPECT_OK(timer_create(CLOCK_MONOTONIC, &event, &timer));
    EXPECT_ERRNO(timer_settime(timer, 0, &(struct itimerspec){.it_value = *malformed()}, NULL), EINVAL);
}

/* ---- Signals ---- */

static volatile sig_atomic_t received;

static void add_value(int number, siginfo_t *signal, void *context)
{
    (void)number;
    (void)context;
    received += signal->si_code == SI_TIMER ? signal->si_value.sival_int : 1;
}

static void handle(int number)
{
    struct sigaction action = {.sa_sigaction = add_value, .sa_flags = SA_SIGINFO};
    EXPECT_OK(sigaction(number, &action, NULL));
}

static sigset_t block(int number)
{
    sigset_t set;
    sigemptyset(&set);
    sigaddset(&set, number);
    EXPECT_OK(pthread_sigmask(SIG_BLOCK, &set, NULL));
    return set;
}

SCENE(a_timers_signal_reaches_its_handler_and_ends_a_pause)
{
    handle(SIGUSR1);
    make_timer((struct sigevent){.sigev_signo = SIGUSR1, .sigev_value.sival_int = 7}, 1, 2);
    EXPECT_ERRNO(pause(), EINTR);
    EXPECT_ERRNO(pause(), EINTR);
    EXPECT_BEAT(3);
    EXPECT_NUMBER(received, 14);
}

SCENE(a_blocked_signal_can_be_awaited)
{
    siginfo_t signal;
    struct timespec time = beats(1);
    sigset_t set = block(SIGUSR1);
    make_timer((struct sigevent){.sigev_signo = SIGUSR1, .sigev_value.sival_int = 7}, 2, 0);
    EXPECT_ERRNO(sigtimedwait(&set, &signal, &time), EAGAIN);
    EXPECT_BEAT(1);
    EXPECT_NUMBER(sigwaitinfo(&set, &signal), SIGUSR1);
    EXPECT_NUMBER(signal.si_value.sival_int, 7);
    EXPECT_BEAT(2);
}

SCENE(each_timer_has_one_signal_pending_and_counts_the_rest)
{
    siginfo_t signal;
    sigset_t set = block(SIGRTMIN);
    timer_t quick = make_timer((struct sigevent){.sigev_signo = SIGRTMIN, .sigev_value.sival_int = 1}, 1, 2);
    make_timer((struct sigevent){.sigev_signo = SIGRTMIN, .sigev_value.sival_int = 2}, 2, 0);
    rest(6);
    while (sigtimedwait(&set, &signal, &(struct timespec){0, 0}) > 0)
        note("%d+%d", signal.si_value.sival_int, signal.si_overrun);
    EXPECT_NOTES("1+2 2+0");
    EXPECT_NUMBER(timer_getoverrun(quick), 2);
}

SCENE(a_blocked_signal_can_be_read)
{
    struct signalfd_siginfo signal = {0};
    sigset_t set = block(SIGALRM);
    ualarm(2 * BEAT, 0);
    EXPECT_NUMBER(read(signalfd(-1, &set, 0), &signal, sizeof signal), sizeof signal);
    EXPECT_NUMBER(signal.ssi_signo, SIGALRM);
    EXPECT_BEAT(2);
}

SCENE(alarm_and_setitimer_share_one_timer)
{
    struct itimerval before;
    handle(SIGALRM);
    EXPECT_NUMBER(alarm(3), 0);
    rest(7);
    EXPECT_NUMBER(alarm(1), 2);
    EXPECT_ERRNO(setitimer(ITIMER_REAL, &(struct itimerval){.it_value = {0, 1000000}}, NULL), EINVAL);
    rest(2);
    EXPECT_OK(setitimer(ITIMER_REAL, &(struct itimerval){{0, BEAT}, {0, BEAT}}, &before));
    EXPECT_NUMBER((before.it_value.tv_usec + BEAT / 2) / BEAT, 8);
    while (received < 2) pause();
    EXPECT_BEAT(11);
}

FAILING_SCENE(an_alarm_without_a_handler_ends_the_app, "sent signal 14")
{
    alarm(1);
    sleep(2);
}

/* ---- timerfd ---- */

static long expiries(int file)
{
    uint64_t count = 0;
    return read(file, &count, sizeof count) == sizeof count ? (long)count : -1;
}

static int make_timer_file(int flags, int first, int period)
{
    int file = timerfd_create(CLOCK_MONOTONIC, flags);
    EXPECT_OK(timerfd_settime(file, 0, &(struct itimerspec){beats(period), beats(first)}, NULL));
    return file;
}

SCENE(a_timerfd_counts_its_expiries)
{
    int file = make_timer_file(0, 1, 2);
    EXPECT_NUMBER(expiries(file), 1);
    EXPECT_BEAT(1);
    rest(5);
    EXPECT_NUMBER(expiries(file), 2);
    EXPECT_NUMBER(poll(&(struct pollfd){file, POLLIN, 0}, 1, -1), 1);
    EXPECT_BEAT(7);
}

SCENE(setting_a_timerfd_drops_its_expiries)
{
    struct itimerspec before;
    int file = make_timer_file(TFD_NONBLOCK, 1, 3);
    rest(2);
    EXPECT_OK(timerfd_settime(file, 0, &(struct itimerspec){.it_interval = beats(4)}, &before));
    EXPECT_NUMBER(in_beats(before.it_value), 2);
    EXPECT_ERRNO(expiries(file), EAGAIN);
    EXPECT_OK(timerfd_gettime(file, &before));
    EXPECT_NUMBER(in_beats(before.it_interval), 4);
}

SCENE(a_closed_timerfd_leaves_the_next_file_alone)
{
    int first = make_timer_file(0, 1, 1);
    EXPECT_OK(close(first));
    EXPECT_NUMBER(make_timer_file(TFD_NONBLOCK, 0, 0), first);
    rest(2);
    EXPECT_ERRNO(expiries(first), EAGAIN);
}

SCENE(a_timerfd_refuses_what_is_invalid)
{
    struct itimerspec setting = {.it_value = *malformed()};
    EXPECT_ERRNO(timerfd_create(CLOCK_MONOTONIC_RAW, 0), EINVAL);
    EXPECT_ERRNO(timerfd_create(CLOCK_MONOTONIC, 1), EINVAL);
    EXPECT_ERRNO(timerfd_settime(make_timer_file(0, 0, 0), 0, &setting, NULL), EINVAL);
    EXPECT_ERRNO(timerfd_gettime(-1, &setting), EBADF);
}
