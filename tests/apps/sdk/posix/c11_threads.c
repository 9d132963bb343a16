#include "posix_scenes.h"

#include <threads.h>

static mtx_t mutex;
static cnd_t condition;
static tss_t key;

static void note_value(void *value)
{
    mark(value);
}

static void set_up(void)
{
    EXPECT_NUMBER(tss_create(&key, note_value), thrd_success);
}

static int work(void *word)
{
    static once_flag once = ONCE_FLAG_INIT;
    struct timespec time = beats(2);
    call_once(&once, set_up);
    EXPECT_NUMBER(tss_set(key, word), thrd_success);
    EXPECT_OK(thrd_sleep(&time, NULL));
    EXPECT_TEXT(tss_get(key), word);
    thrd_exit(-7);
}

SCENE(a_c11_thread_is_a_task)
{
    thrd_t thread;
    int result = 0;
    EXPECT_NUMBER(thrd_create(&thread, work, "ended"), thrd_success);
    EXPECT(!thrd_equal(thread, thrd_current()));
    EXPECT_NUMBER(thrd_join(thread, &result), thrd_success);
    EXPECT_NUMBER(result, -7);
    EXPECT_NOTES("ended@2");
    EXPECT_NUMBER(thrd_sleep(malformed(), NULL), -2);
}

static int contend(void *unused)
{
    (void)unused;
    EXPECT_NUMBER(mtx_trylock(&mutex), thrd_busy);
    EXPECT_NUMBER(mtx_timedlock(&mutex, ahead(CLOCK_REALTIME, 1)), thrd_timedout);
    EXPECT_NUMBER(mtx_lock(&mutex), thrd_success);
    EXPECT_NUMBER(cnd_signal(&condition), thrd_success);
    return mtx_unlock(&mutex);
}

SCENE(c11_mutexes_and_conditions_wait_in_virtual_time)
{
    thrd_t thread;
    EXPECT_NUMBER(mtx_init(&mutex, mtx_timed | mtx_recursive), thrd_success);
    EXPECT_NUMBER(cnd_init(&condition), thrd_success);
    EXPECT_NUMBER(mtx_lock(&mutex), thrd_success);
    EXPECT_NUMBER(mtx_trylock(&mutex), thrd_success);
    EXPECT_NUMBER(mtx_unlock(&mutex), thrd_success);
    EXPECT_NUMBER(thrd_create(&thread, contend, NULL), thrd_success);
    EXPECT_NUMBER(thrd_detach(thread), thrd_success);
    rest(2);
    EXPECT_NUMBER(cnd_wait(&condition, &mutex), thrd_success);
    EXPECT_NUMBER(cnd_timedwait(&condition, &mutex, ahead(CLOCK_REALTIME, 1)), thrd_timedout);
    EXPECT_BEAT(3);
}
