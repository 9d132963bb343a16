#include "posix_scenes.h"

#include <poll.h>
#include <semaphore.h>

static pthread_mutex_t mutex = PTHREAD_ERRORCHECK_MUTEX_INITIALIZER_NP;

static void clean_up(void *word)
{
    mark(word);
}

static void cancel_at_beat_1(void *(*routine)(void *), void *argument)
{
    pthread_t thread = start(routine, argument);
    rest(1);
    EXPECT_OK(pthread_cancel(thread));
    EXPECT(finish(thread) == PTHREAD_CANCELED); /* NOLINT(performance-no-int-to-ptr) */
}

static __attribute__((noinline)) void exit_from_within(void)
{
    pthread_cleanup_push(clean_up, "inner");
    pthread_exit("left");
    pthread_cleanup_pop(0);
}

static void *exit_with_handlers(void *unused)
{
    static pthread_key_t key;
    pthread_key_create(&key, clean_up);
    pthread_setspecific(key, "value");
    pthread_cleanup_push(clean_up, "outer");
    pthread_cleanup_push(clean_up, "dropped");
    pthread_cleanup_pop(0);
    exit_from_within();
    pthread_cleanup_pop(0);
    return unused;
}

SCENE(pthread_exit_runs_the_handlers_and_then_the_destructors)
{
    EXPECT_TEXT(finish(start(exit_with_handlers, NULL)), "left");
    EXPECT_NOTES("inner@0 outer@0 value@0");
}

static void clean_up_slowly(void *word)
{
    rest(1);
    mark(word);
}

static void *sleep_with_handler(void *unused)
{
    pthread_cleanup_push(clean_up_slowly, "cleaned");
    rest(10);
    pthread_cleanup_pop(0);
    return unused;
}

SCENE(a_cancelled_thread_runs_its_handler_which_may_sleep)
{
    cancel_at_beat_1(sleep_with_handler, NULL);
    EXPECT_NOTES("cleaned@2");
}

static void *sleep_undisturbed(void *unused)
{
    int before = -1;
    EXPECT_OK(pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &before));
    EXPECT_NUMBER(before, PTHREAD_CANCEL_ENABLE);
    EXPECT_NUMBER(pthread_setcancelstate(7, NULL), EINVAL);
    rest(3);
    pthread_setcancelstate(PTHREAD_CANCEL_ENABLE, NULL);
    mark("enabled");
    pthread_testcancel();
    mark("survived");
    return unused;
}

SCENE(a_thread_may_put_off_its_cancellation)
{
    cancel_at_beat_1(sleep_undisturbed, NULL);
    EXPECT_NOTES("enabled@3");
}

static void *lock_and_sleep(void *unused)
{
    pthread_mutex_lock(&mutex);
    mark("locked");
    pthread_mutex_unlock(&mutex);
    rest(10);
    return unused;
}

SCENE(a_lock_is_no_cancellation_point)
{
    pthread_mutex_lock(&mutex);
    pthread_t thread = start(lock_and_sleep, NULL);
    pthread_cancel(thread);
    rest(2);
    pthread_mutex_unlock(&mutex);
    finish(thread);
    EXPECT_NOTES("locked@2");
    EXPECT_BEAT(2);
}

static void *lock_asynchronously(void *unused)
{
    pthread_setcanceltype(PTHREAD_CANCEL_ASYNCHRONOUS, NULL); /* NOLINT(cert-pos47-c) */
    return lock_and_sleep(unused);
}

SCENE(an_asynchronous_cancellation_needs_no_point)
{
    pthread_mutex_lock(&mutex);
    cancel_at_beat_1(lock_asynchronously, NULL);
    EXPECT_NOTES("");
}

static void unlock(void *unused)
{
    (void)unused;
    note("%d", pthread_mutex_unlock(&mutex));
}

static void *await_condition(void *condition)
{
    pthread_mutex_lock(&mutex);
    pthread_cleanup_push(unlock, NULL);
    for (;;) pthread_cond_wait(condition, &mutex); /* NOLINT(bugprone-spuriously-wake-up-functions) */
    pthread_cleanup_pop(0);
    return NULL;
}

SCENE(a_cancelled_wait_for_a_condition_takes_the_mutex_back)
{
    pthread_cond_t condition = PTHREAD_COND_INITIALIZER;
    cancel_at_beat_1(await_condition, &condition);
    EXPECT_NOTES("0");
    EXPECT_OK(pthread_mutex_trylock(&mutex));
}

static void *block_in(void *call)
{
    static sem_t semaphore;
    static int ends[2];
    char letter;
    EXPECT_OK(pipe(ends));
    sem_init(&semaphore, 0, 0);
    pthread_cleanup_push(clean_up, call);
    const char *name = call;
    if (name[0] == 's') sem_wait(&semaphore);
    if (name[0] == 'r') EXPECT_NUMBER(read(ends[0], &letter, 1), 1);
    if (name[0] == 'j') finish(start(sleep_with_handler, NULL));
    if (name[0] == 'P') poll(&(struct pollfd){ends[0], POLLIN, 0}, 1, -1);
    if (name[0] == 'p') pause();
    pthread_cleanup_pop(0);
    return NULL;
}

SCENE(calls_that_block_are_cancellation_points)
{
    char *calls[] = {"semaphore", "read", "join", "Poll", "pause"};
    for (size_t i = 0; i < sizeof calls / sizeof *calls; i++) cancel_at_beat_1(block_in, calls[i]);
    EXPECT_NOTES("semaphore@1 read@2 join@3 Poll@4 pause@5");
}

static void *cancel_self(void *unused)
{
    pthread_cancel(pthread_self());
    mark("on");
    rest(1);
    mark("survived");
    return unused;
}

SCENE(a_thread_that_cancels_itself_runs_to_the_next_point)
{
    finish(start(cancel_self, NULL));
    EXPECT_NOTES("on@0");
}
