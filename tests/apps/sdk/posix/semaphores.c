#include "posix_scenes.h"

#include <fcntl.h>
#include <limits.h>
#include <semaphore.h>

static int value_of(sem_t *semaphore)
{
    int value = -1;
    EXPECT_OK(sem_getvalue(semaphore, &value));
    return value;
}

static void *post_later(void *semaphore)
{
    rest(2);
    EXPECT_OK(sem_post(semaphore));
    return NULL;
}

SCENE(a_semaphore_waits_for_a_post_or_its_time)
{
    sem_t semaphore;
    sem_init(&semaphore, 0, 0);
    start(post_later, &semaphore);
    EXPECT_ERRNO(sem_trywait(&semaphore), EAGAIN);
    EXPECT_ERRNO(sem_clockwait(&semaphore, CLOCK_MONOTONIC, ahead(CLOCK_MONOTONIC, 1)), ETIMEDOUT);
    EXPECT_BEAT(1);
    EXPECT_OK(sem_wait(&semaphore));
    EXPECT_BEAT(2);
}

SCENE(a_semaphore_has_a_highest_value)
{
    sem_t semaphore;
    EXPECT_ERRNO(sem_init(&semaphore, 0, SEM_VALUE_MAX + 1U), EINVAL);
    EXPECT_OK(sem_init(&semaphore, 0, SEM_VALUE_MAX));
    EXPECT_ERRNO(sem_post(&semaphore), EOVERFLOW);
    EXPECT_NUMBER(value_of(&semaphore), SEM_VALUE_MAX);
}

SCENE(a_semaphore_refuses_a_bad_time_even_if_it_need_not_wait)
{
    sem_t semaphore;
    sem_init(&semaphore, 0, 1);
    EXPECT_ERRNO(sem_timedwait(&semaphore, malformed()), EINVAL);
    EXPECT_ERRNO(sem_clockwait(&semaphore, NO_CLOCK, ahead(CLOCK_REALTIME, 1)), EINVAL);
    EXPECT_OK(sem_timedwait(&semaphore, &(struct timespec){0, 0}));
}

static int error_of(const sem_t *opened)
{
    return opened == SEM_FAILED ? errno : 0;
}

SCENE(a_named_semaphore_lasts_until_it_is_unlinked_and_closed)
{
    const char *name = "/lvvsim-scene";
    EXPECT_NUMBER(error_of(sem_open(name, 0)), ENOENT);
    EXPECT_NUMBER(error_of(sem_open("/a/b", O_CREAT, 0600, 0)), EINVAL);
    EXPECT_OK(sem_close(sem_open(name, O_CREAT | O_EXCL, 0600, 3)));
    EXPECT_NUMBER(error_of(sem_open(name, O_CREAT | O_EXCL, 0600, 0)), EEXIST);
    sem_t *semaphore = sem_open(name, O_CREAT, 0600, 0);
    EXPECT(sem_open(name, 0) == semaphore);
    EXPECT_OK(sem_unlink(name));
    EXPECT_ERRNO(sem_unlink(name), ENOENT);
    EXPECT_OK(sem_close(semaphore));
    EXPECT_NUMBER(value_of(semaphore), 3);
    EXPECT_OK(sem_close(semaphore));
    EXPECT_ERRNO(sem_close(semaphore), EINVAL);
}

SCENE(a_named_semaphore_stays_inside_the_app)
{
    EXPECT_NUMBER(error_of(sem_open("/lvvsim-inside", O_CREAT, 0600, 0)), 0);
    EXPECT_ERRNO(access("/dev/shm/sem.lvvsim-inside", F_OK), ENOENT);
    EXPECT_OK(sem_unlink("/lvvsim-inside"));
}
