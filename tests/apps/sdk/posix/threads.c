#include "posix_scenes.h"

#include <sched.h>
#include <signal.h>

static void *rest_and_return(void *result)
{
    rest(2);
    return result;
}

static void *join_other(void *thread)
{
    return finish(*(pthread_t *)thread);
}

SCENE(a_join_waits_for_the_result)
{
    EXPECT_TEXT(finish(start(rest_and_return, "done")), "done");
    EXPECT_BEAT(2);
    EXPECT_NUMBER(pthread_join(pthread_self(), NULL), EDEADLK);
}

SCENE(a_detached_thread_cannot_be_joined_or_detached_again)
{
    pthread_t thread = start(rest_and_return, NULL);
    EXPECT_OK(pthread_detach(thread));
    EXPECT_NUMBER(pthread_detach(thread), EINVAL);
    EXPECT_NUMBER(pthread_join(thread, NULL), EINVAL);
}

SCENE(a_thread_may_be_created_detached)
{
    pthread_t thread;
    pthread_attr_t attributes, told;
    int state = -1;
    pthread_attr_init(&attributes);
    pthread_attr_setdetachstate(&attributes, PTHREAD_CREATE_DETACHED);
    EXPECT_OK(pthread_create(&thread, &attributes, rest_and_return, NULL));
    EXPECT_OK(pthread_getattr_np(thread, &told));
    pthread_attr_getdetachstate(&told, &state);
    EXPECT_NUMBER(state, PTHREAD_CREATE_DETACHED);
    EXPECT_NUMBER(pthread_join(thread, NULL), EINVAL);
}

SCENE(only_one_may_join_a_thread)
{
    pthread_t thread = start(rest_and_return, "done");
    pthread_t joiner = start(join_other, &thread);
    rest(1);
    EXPECT_NUMBER(pthread_join(thread, NULL), EINVAL);
    EXPECT_TEXT(finish(joiner), "done");
}

SCENE(a_join_may_give_up)
{
    pthread_t thread = start(rest_and_return, NULL);
    EXPECT_NUMBER(pthread_tryjoin_np(thread, NULL), EBUSY);
    EXPECT_NUMBER(pthread_clockjoin_np(thread, NULL, NO_CLOCK, ahead(CLOCK_REALTIME, 1)), EINVAL);
    EXPECT_NUMBER(pthread_clockjoin_np(thread, NULL, CLOCK_MONOTONIC, ahead(CLOCK_MONOTONIC, 1)), ETIMEDOUT);
    EXPECT_BEAT(1);
    EXPECT_OK(pthread_timedjoin_np(thread, NULL, ahead(CLOCK_REALTIME, 5)));
    EXPECT_BEAT(2);
}

SCENE(a_threads_name_has_at_most_15_bytes)
{
    char name[16];
    EXPECT_OK(pthread_setname_np(pthread_self(), "fifteen letters"));
    EXPECT_NUMBER(pthread_setname_np(pthread_self(), "sixteen letters!"), ERANGE);
    EXPECT_OK(pthread_getname_np(pthread_self(), name, sizeof name));
    EXPECT_TEXT(name, "fifteen letters");
    EXPECT_OK(pthread_setname_np(pthread_self(), "ui"));
    EXPECT_NUMBER(pthread_getname_np(pthread_self(), name, sizeof name - 1), ERANGE);
}

SCENE(a_thread_can_be_asked_about)
{
    cpu_set_t processors;
    clockid_t clock;
    struct timespec used;
    pthread_t thread = start(rest_and_return, NULL);
    EXPECT_OK(pthread_kill(thread, 0));
    EXPECT_NUMBER(pthread_kill(thread, 1000), EINVAL);
    EXPECT_OK(pthread_getcpuclockid(thread, &clock));
    EXPECT_OK(clock_gettime(clock, &used));
    EXPECT_OK(pthread_getaffinity_np(thread, sizeof processors, &processors));
    EXPECT_OK(pthread_setaffinity_np(thread, sizeof processors, &processors));
    CPU_ZERO(&processors);
    EXPECT_NUMBER(pthread_setaffinity_np(thread, sizeof processors, &processors), EINVAL);
}

FAILING_SCENE(a_signal_cannot_be_sent_to_a_thread, "cannot send signal")
{
    pthread_sigqueue(start(rest_and_return, NULL), SIGUSR1, (union sigval){0});
}

/* ---- Priorities ---- */

static void *note_scheduling(void *unused)
{
    int policy = -1;
    struct sched_param parameters = {-1};
    EXPECT_OK(pthread_getschedparam(pthread_self(), &policy, &parameters));
    note("%s:%d",
         policy == SCHED_RR     ? "rr"
         : policy == SCHED_FIFO ? "fifo"
                                : "other",
         parameters.sched_priority);
    return unused;
}

SCENE(a_priority_must_fit_its_policy)
{
    EXPECT_NUMBER(pthread_setschedparam(pthread_self(), SCHED_OTHER, &(struct sched_param){5}), EINVAL);
    EXPECT_NUMBER(pthread_setschedparam(pthread_self(), SCHED_FIFO, &(struct sched_param){0}), EINVAL);
    EXPECT_NUMBER(pthread_setschedparam(pthread_self(), SCHED_FIFO, &(struct sched_param){100}), EINVAL);
    EXPECT_NUMBER(pthread_setschedparam(pthread_self(), 77, &(struct sched_param){0}), EINVAL);
    EXPECT_NUMBER(pthread_setschedprio(pthread_self(), 5), EINVAL);
}

SCENE(a_thread_inherits_its_makers_priority)
{
    EXPECT_OK(sched_setscheduler(0, SCHED_RR, &(struct sched_param){7}));
    EXPECT_NUMBER(sched_getscheduler(0), SCHED_RR);
    finish(start(note_scheduling, NULL));
    EXPECT_NOTES("rr:7");
}

SCENE(the_priority_in_attributes_counts_only_when_it_is_explicit)
{
    pthread_t thread;
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setschedpolicy(&attributes, SCHED_FIFO);
    pthread_attr_setschedparam(&attributes, &(struct sched_param){9});
    EXPECT_OK(pthread_create(&thread, &attributes, note_scheduling, NULL));
    finish(thread);
    pthread_attr_setinheritsched(&attributes, PTHREAD_EXPLICIT_SCHED);
    EXPECT_OK(pthread_create(&thread, &attributes, note_scheduling, NULL));
    note("made");
    EXPECT_NOTES("other:0 fifo:9 made");
}

/* ---- Keys ---- */

static pthread_key_t first_key, second_key;

static void note_value(void *value)
{
    note("%s", (const char *)value);
}

static void set_again(void *value)
{
    note("%s", pthread_getspecific(first_key) ? "set" : "clear");
    pthread_setspecific(first_key, value);
}

static void *set_both(void *unused)
{
    pthread_setspecific(first_key, "first");
    pthread_setspecific(second_key, "second");
    return unused;
}

SCENE(values_are_destroyed_in_the_order_of_their_keys)
{
    pthread_key_create(&first_key, note_value);
    pthread_key_create(&second_key, note_value);
    finish(start(set_both, NULL));
    EXPECT_NOTES("first second");
    EXPECT(!pthread_getspecific(first_key));
}

SCENE(a_value_that_is_set_again_is_destroyed_four_times)
{
    pthread_key_create(&first_key, set_again);
    pthread_key_create(&second_key, NULL);
    finish(start(set_both, NULL));
    EXPECT_NOTES("clear clear clear clear");
}

SCENE(a_deleted_key_loses_its_values)
{
    pthread_key_create(&first_key, note_value);
    pthread_setspecific(first_key, "old");
    EXPECT_OK(pthread_key_delete(first_key));
    EXPECT_NUMBER(pthread_key_delete(first_key), EINVAL);
    EXPECT_NUMBER(pthread_setspecific(first_key, "late"), EINVAL);
    pthread_key_create(&second_key, NULL);
    EXPECT(!pthread_getspecific(second_key));
}
