#include "scenes.h"

#include <errno.h>
#include <esp_heap_caps.h>
#include <esp_pthread.h>
#include <freertos/FreeRTOS.h>
#include <freertos/task.h>
#include <pthread.h>
#include <semaphore.h>
#include <sys/time.h>
#include <unistd.h>

enum { TICK = 1000000 / configTICK_RATE_HZ };

static void run(void *(*routine)(void *), void *argument)
{
    pthread_t thread;
    EXPECT_NUMBER(pthread_create(&thread, NULL, routine, argument), 0);
    EXPECT_NUMBER(pthread_join(thread, NULL), 0);
}

static void *note_task(void *unused)
{
    note("%s:%u", pcTaskGetName(NULL), (unsigned)uxTaskPriorityGet(NULL));
    return unused;
}

static void *note_task_and_child(void *unused)
{
    note_task(unused);
    run(note_task, unused);
    return unused;
}

static void configure(size_t priority, const char *name, bool is_inherited)
{
    esp_pthread_cfg_t settings = esp_pthread_get_default_config();
    settings.prio = priority;
    settings.thread_name = name;
    settings.inherit_cfg = is_inherited;
    EXPECT_NUMBER(esp_pthread_set_cfg(&settings), ESP_OK);
}

SCENE(a_pthread_has_priority_5_and_so_runs_at_once)
{
    pthread_t thread;
    pthread_create(&thread, NULL, note_task, NULL);
    note("made");
    EXPECT_NOTES("pthread:5 made");
}

SCENE(the_settings_of_pthreads_reach_grandchildren_only_if_inherited)
{
    configure(8, "worker", false);
    run(note_task_and_child, NULL);
    EXPECT_NOTES("worker:8 pthread:5");
    configure(8, "worker", true);
    run(note_task_and_child, NULL);
    EXPECT_NOTES("worker:8 worker:8");
}

SCENE(a_pthreads_priority_out_of_range_is_the_usual_one)
{
    configure(0, NULL, false);
    run(note_task, NULL);
    configure(configMAX_PRIORITIES, NULL, true);
    run(note_task, NULL);
    EXPECT_NOTES("pthread:5 main:5");
}

SCENE(the_settings_of_pthreads_are_checked_and_kept)
{
    esp_pthread_cfg_t settings = esp_pthread_get_default_config();
    EXPECT_NUMBER(settings.stack_size, 3072);
    EXPECT_NUMBER(settings.pin_to_core, tskNO_AFFINITY);
    EXPECT_NUMBER(esp_pthread_get_cfg(&settings), ESP_ERR_NOT_FOUND);
    EXPECT_NUMBER(esp_pthread_set_cfg(&settings), ESP_ERR_INVALID_ARG);
    settings.stack_size = 768;
    settings.stack_alloc_caps = MALLOC_CAP_32BIT;
    EXPECT_NUMBER(esp_pthread_set_cfg(&settings), ESP_ERR_INVALID_ARG);
    settings.stack_alloc_caps = 0;
    EXPECT_NUMBER(esp_pthread_set_cfg(&settings), ESP_OK);
    EXPECT_NUMBER(esp_pthread_get_cfg(&settings), ESP_OK);
    EXPECT_NUMBER(settings.stack_alloc_caps, MALLOC_CAP_8BIT | MALLOC_CAP_INTERNAL);
}

SCENE(a_pthread_may_have_a_small_stack)
{
    pthread_attr_t attributes;
    size_t size = 0;
    pthread_attr_init(&attributes);
    pthread_attr_getstacksize(&attributes, &size);
    EXPECT_NUMBER(size, 3072);
    EXPECT_NUMBER(pthread_attr_setstacksize(&attributes, 767), EINVAL);
    EXPECT_NUMBER(pthread_attr_setstacksize(&attributes, 4096), 0);
    pthread_attr_getstacksize(&attributes, &size);
    EXPECT_NUMBER(size, 4096);
}

SCENE(a_pthread_has_the_priorities_of_a_task_and_cannot_be_cancelled)
{
    EXPECT_NUMBER(pthread_setschedprio(pthread_self(), configMAX_PRIORITIES), EINVAL);
    EXPECT_NUMBER(pthread_setschedprio(pthread_self(), 9), 0);
    EXPECT_NUMBER(uxTaskPriorityGet(NULL), 9);
    EXPECT_NUMBER(pthread_cancel(pthread_self()), ENOSYS);
}

static void *unlock(void *mutex)
{
    pthread_mutex_unlock(mutex);
    return NULL;
}

FAILING_SCENE(only_its_owner_may_unlock_a_pthread_mutex, "does not hold the mutex")
{
    static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
    pthread_mutex_lock(&mutex);
    run(unlock, &mutex);
}

SCENE(usleep_is_exact_below_a_tick_and_ends_with_a_tick_above)
{
    usleep(TICK / 2);
    EXPECT_NUMBER(scene_now(), TICK / 2);
    usleep(TICK);
    EXPECT_NUMBER(scene_now(), 2 * TICK);
    usleep(TICK + 1);
    EXPECT_NUMBER(scene_now(), 4 * TICK);
}

static struct timespec in_microseconds(long time)
{
    struct timespec end;
    clock_gettime(CLOCK_REALTIME, &end);
    end.tv_nsec += time * 1000;
    return end;
}

SCENE(a_pthread_mutex_rounds_its_timeout_down_and_other_waits_add_a_tick)
{
    static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
    static pthread_cond_t condition = PTHREAD_COND_INITIALIZER;
    sem_t semaphore;
    sem_init(&semaphore, 0, 0);
    pthread_mutex_lock(&mutex);
    struct timespec end = in_microseconds(TICK * 3 / 2);
    EXPECT_NUMBER(pthread_mutex_timedlock(&mutex, &end), ETIMEDOUT);
    EXPECT_NUMBER(scene_now(), TICK);
    EXPECT_NUMBER(pthread_cond_timedwait(&condition, &mutex, &end), ETIMEDOUT);
    EXPECT_NUMBER(scene_now(), 3 * TICK);
    end = in_microseconds(TICK);
    EXPECT_NUMBER(sem_timedwait(&semaphore, &end), -1);
    EXPECT_NUMBER(scene_now(), 5 * TICK);
}

SCENE(settimeofday_takes_a_zone_and_adjtime_slews_by_a_64th)
{
    EXPECT_NUMBER(settimeofday(&(struct timeval){1000, 0}, &(struct timezone){0, 0}), 0);
    EXPECT_NUMBER(adjtime(&(struct timeval){5, 0}, NULL), 0);
    sleep(64);
    EXPECT_NUMBER(time(NULL), 1065);
}

static void lock_mutex_once(void *mutex)
{
    pthread_mutex_lock(mutex);
    pthread_mutex_unlock(mutex);
    vTaskDelete(NULL);
}

SCENE(a_pthread_mutex_lends_priority)
{
    static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
    pthread_mutex_lock(&mutex);
    xTaskCreate(lock_mutex_once, "urgent", 2048, &mutex, 9, NULL);
    EXPECT_NUMBER(uxTaskPriorityGet(NULL), 9);
    pthread_mutex_unlock(&mutex);
    EXPECT_NUMBER(uxTaskPriorityGet(NULL), 1);
}
