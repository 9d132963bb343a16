#include "posix_scenes.h"

#include <sys/sysinfo.h>
#include <sys/time.h>
#include <sys/timeb.h>
#include <sys/times.h>

SCENE(usleep_takes_virtual_time)
{
    usleep(2500);
    EXPECT_NUMBER(scene_now(), 2500);
}

SCENE(an_unknown_clock_cannot_be_read)
{
    struct timespec time;
    EXPECT_ERRNO(clock_gettime(NO_CLOCK, &time), EINVAL);
    EXPECT_NUMBER(timespec_get(&time, 77), 0);
    EXPECT_NUMBER(timespec_get(&time, TIME_UTC), TIME_UTC);
}

SCENE(gettimeofday_clears_the_zone)
{
    struct timeval time;
    struct timezone zone = {7, 7};
    EXPECT_OK(gettimeofday(&time, &zone));
    EXPECT_NUMBER(zone.tz_minuteswest, 0);
}

SCENE(a_sleep_refuses_a_bad_time)
{
    EXPECT_ERRNO(nanosleep(malformed(), NULL), EINVAL);
    EXPECT_ERRNO(nanosleep(&(struct timespec){-1, 0}, NULL), EINVAL);
    EXPECT_ERRNO(nanosleep(&(struct timespec){0, -1}, NULL), EINVAL);
}

SCENE(a_sleep_refuses_a_clock_that_is_only_read)
{
    struct timespec time = beats(1);
    EXPECT_NUMBER(clock_nanosleep(NO_CLOCK, 0, &time, NULL), EINVAL);
    EXPECT_NUMBER(clock_nanosleep(CLOCK_THREAD_CPUTIME_ID, 0, &time, NULL), EINVAL);
    EXPECT_NUMBER(clock_nanosleep(CLOCK_MONOTONIC_RAW, 0, &time, NULL), ENOTSUP);
    EXPECT_NUMBER(clock_nanosleep(CLOCK_REALTIME_COARSE, 0, &time, NULL), ENOTSUP);
    EXPECT_BEAT(0);
}

SCENE(a_sleep_may_end_at_a_reading_of_either_clock)
{
    EXPECT_OK(clock_nanosleep(CLOCK_REALTIME, TIMER_ABSTIME, ahead(CLOCK_REALTIME, 1), NULL));
    EXPECT_OK(clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, ahead(CLOCK_MONOTONIC, 2), NULL));
    EXPECT_OK(clock_nanosleep(CLOCK_REALTIME, TIMER_ABSTIME, &(struct timespec){1, 0}, NULL));
    EXPECT_BEAT(3);
}

SCENE(the_older_clocks_run_with_the_others)
{
    struct tms used;
    struct sysinfo before, after;
    struct timeb date;
    clock_t first = times(&used);
    EXPECT_OK(sysinfo(&before));
    sleep(1);
    EXPECT_OK(sysinfo(&after));
    EXPECT_NUMBER((times(&used) - first) * 10 / sysconf(_SC_CLK_TCK), 10);
    EXPECT_NUMBER(after.uptime - before.uptime, 1);
    EXPECT_OK(ftime(&date)); /* NOLINT(clang-diagnostic-deprecated-declarations) */
    EXPECT_NUMBER(date.time, time(NULL));
}
