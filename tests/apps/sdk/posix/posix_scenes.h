/* What the scenes of the POSIX layer share. It goes before any other header. */
#ifndef POSIX_SCENES_H
#define POSIX_SCENES_H

#ifndef _GNU_SOURCE
#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
#endif

#include "scenes.h"

#include <errno.h>
#include <pthread.h>
#include <stdint.h>
#include <time.h>
#include <unistd.h>

/* Scenes count in beats of a tenth of a second. */
enum { BEAT = 100000, BEAT_MS = 100, NO_CLOCK = 99 };

#define EXPECT_BEAT(beat) EXPECT_NUMBER(scene_now() / BEAT, beat)
#define EXPECT_OK(call) EXPECT_NUMBER(call, 0)
#define EXPECT_ERRNO(call, error) EXPECT_NUMBER((errno = 0, (call) == -1) ? errno : 0, error)

static inline void rest(int count)
{
    usleep((useconds_t)count * BEAT);
}

static inline struct timespec beats(int count)
{
    struct timespec time = {count / 10, count % 10 * 1000L * BEAT};
    return time;
}

/* To the nearest. */
static inline long in_beats(struct timespec time)
{
    return time.tv_sec * 10 + (time.tv_nsec / 1000 + BEAT / 2) / BEAT;
}

/* What `clock` will read in `count` beats. Valid until the next call. */
static inline const struct timespec *ahead(clockid_t clock, int count)
{
    static __thread struct timespec time;
    clock_gettime(clock, &time);
    long nanoseconds = time.tv_nsec + beats(count).tv_nsec;
    time.tv_sec += beats(count).tv_sec + nanoseconds / 1000000000;
    time.tv_nsec = nanoseconds % 1000000000;
    return &time;
}

static inline const struct timespec *malformed(void)
{
    static const struct timespec time = {0, 1000000000};
    return &time;
}

/* Notes a word and the beat. */
static inline void mark(const char *word)
{
    note("%s@%lld", word, scene_now() / BEAT);
}

static inline pthread_t start(void *(*routine)(void *), void *argument)
{
    pthread_t thread;
    EXPECT_OK(pthread_create(&thread, NULL, routine, argument));
    return thread;
}

static inline void *finish(pthread_t thread)
{
    void *result = NULL;
    EXPECT_OK(pthread_join(thread, &result));
    return result;
}

#endif
