/* Setting the app's calendar. */
#include "posix_scenes.h"

#include <semaphore.h>
#include <signal.h>
#include <sys/time.h>
#include <sys/timerfd.h>
#include <sys/timex.h>

enum { HOUR = 36000, NOON = 1767268800 };

static void *set_an_hour_on(void *unused)
{
    rest(2);
    EXPECT_OK(clock_settime(CLOCK_REALTIME, ahead(CLOCK_REALTIME, HOUR)));
    return unused;
}

static void *set_a_second_back(void *unused)
{
    rest(2);
    struct timespec time = *ahead(CLOCK_REALTIME, 0);
    time.tv_sec--;
    EXPECT_OK(clock_settime(CLOCK_REALTIME, &time));
    return unused;
}

SCENE(the_calendar_refuses_a_bad_time)
{
    EXPECT_ERRNO(clock_settime(CLOCK_REALTIME, malformed()), EINVAL);
    EXPECT_ERRNO(clock_settime(CLOCK_REALTIME, &(struct timespec){-1, 0}), EINVAL);
    EXPECT_ERRNO(clock_settime(CLOCK_MONOTONIC, &(struct timespec){1, 0}), EINVAL);
    EXPECT_ERRNO(settimeofday(&(struct timeval){1, 1000000}, NULL), EINVAL);
    EXPECT_ERRNO(settimeofday(&(struct timeval){1, 0}, &(struct timezone){0, 0}), EINVAL);
    EXPECT_NUMBER(time(NULL), NOON);
}

SCENE(a_sleep_until_a_date_ends_when_the_calendar_is_set_past_it)
{
    start(set_an_hour_on, NULL);
    EXPECT_OK(clock_nanosleep(CLOCK_REALTIME, TIMER_ABSTIME, ahead(CLOCK_REALTIME, 50), NULL));
    EXPECT_BEAT(2);
}

SCENE(a_sleep_for_a_time_ignores_the_calendar)
{
    struct timespec time = beats(5);
    start(set_an_hour_on, NULL);
    EXPECT_OK(clock_nanosleep(CLOCK_REALTIME, 0, &time, NULL));
    EXPECT_BEAT(5);
}

SCENE(a_condition_times_out_sooner_when_the_calendar_is_set_on)
{
    pthread_cond_t condition = PTHREAD_COND_INITIALIZER;
    pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
    start(set_an_hour_on, NULL);
    pthread_mutex_lock(&mutex);
    EXPECT_NUMBER(pthread_cond_timedwait(&condition, &mutex, ahead(CLOCK_REALTIME, HOUR + 5)), ETIMEDOUT);
    EXPECT_BEAT(5);
    pthread_mutex_unlock(&mutex);
}

SCENE(a_semaphore_times_out_later_when_the_calendar_is_set_back)
{
    sem_t semaphore;
    sem_init(&semaphore, 0, 0);
    start(set_a_second_back, NULL);
    EXPECT_ERRNO(sem_timedwait(&semaphore, ahead(CLOCK_REALTIME, 5)), ETIMEDOUT);
    EXPECT_BEAT(15);
}

SCENE(a_timer_for_a_date_counts_the_periods_that_the_calendar_skips)
{
    uint64_t count = 0;
    int file = timerfd_create(CLOCK_REALTIME, 0);
    struct itimerspec setting = {.it_interval = {60, 0}, .it_value = {NOON + 60, 0}};
    EXPECT_OK(timerfd_settime(file, TFD_TIMER_ABSTIME, &setting, NULL));
    start(set_an_hour_on, NULL);
    EXPECT_NUMBER(read(file, &count, sizeof count), sizeof count);
    EXPECT_NUMBER(count, 60);
    EXPECT_BEAT(2);
    EXPECT_NUMBER(read(file, &count, sizeof count), sizeof count);
    EXPECT_BEAT(600);
}

SCENE(a_timerfd_can_tell_that_the_calendar_was_set)
{
    uint64_t count = 0;
    int file = timerfd_create(CLOCK_REALTIME, 0);
    struct itimerspec setting = {.it_value = {sizeof(time_t) == 4 ? INT32_MAX : INT64_MAX, 0}};
    EXPECT_OK(timerfd_settime(file, TFD_TIMER_ABSTIME | TFD_TIMER_CANCEL_ON_SET, &setting, NULL));
    start(set_a_second_back, NULL);
    EXPECT_ERRNO(read(file, &count, sizeof count), ECANCELED);
    EXPECT_BEAT(2);
}

static void note_overruns(union sigval timer)
{
    note("%d", timer_getoverrun(*(timer_t *)timer.sival_ptr));
}

SCENE(a_timer_fires_once_after_a_jump_and_counts_its_overruns)
{
    static timer_t timer;
    struct sigevent event = {.sigev_notify = SIGEV_THREAD, .sigev_value.sival_ptr = &timer};
    event.sigev_notify_function = note_overruns;
    EXPECT_OK(timer_create(CLOCK_MONOTONIC, &event, &timer));
    EXPECT_OK(timer_settime(timer, 0, &(struct itimerspec){beats(1), beats(1)}, NULL));
    scene_fast_forward(10L * BEAT);
    EXPECT_NOTES("9");
    rest(1);
    EXPECT_NOTES("0");
}

SCENE(adjtime_slews_by_half_a_millisecond_a_second)
{
    struct timeval left, now;
    EXPECT_OK(adjtime(&(struct timeval){-1, 0}, NULL));
    EXPECT_NUMBER(time(NULL), NOON);
    sleep(1000);
    EXPECT_OK(adjtime(NULL, &left));
    EXPECT_NUMBER(left.tv_usec, -500000);
    sleep(2000);
    EXPECT_OK(gettimeofday(&now, NULL));
    EXPECT_NUMBER(now.tv_sec - NOON, 2999);
    EXPECT_NUMBER(now.tv_usec, 0);
    EXPECT_ERRNO(adjtime(&(struct timeval){3000, 0}, NULL), EINVAL);
}

SCENE(adjtimex_tells_of_the_apps_calendar)
{
    struct timex state = {0};
    EXPECT_NUMBER(adjtimex(&state), TIME_ERROR);
    EXPECT_NUMBER(state.time.tv_sec, NOON);
}

FAILING_SCENE(adjtimex_cannot_tune_the_clock, "cannot tune the clock")
{
    /* No system takes this tick, so the computer's clock is safe even if the call reached it. */
    adjtimex(&(struct timex){.modes = ADJ_TICK, .tick = 0});
}
