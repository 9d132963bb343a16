/* Values of a thread's own, and their destructors. */
#include "lvs_threads.h"

#include <limits.h>

enum { MAX_KEYS = 128 };

static struct {
    void (*destroy)(void *);
    bool in_use;
} keys[MAX_KEYS];
static pthread_key_t key_count;

static bool exists(pthread_key_t key)
{
    return key < key_count && keys[key].in_use;
}

LVS_API int pthread_key_create(pthread_key_t *key, void (*destroy)(void *))
{
    *key = 0;
    while (exists(*key)) ++*key;
    if (*key == MAX_KEYS) lvs_fail("pthread_key_create: LvvSim holds at most %d keys at once", MAX_KEYS);
    if (*key == key_count) key_count++;
    keys[*key].destroy = destroy;
    keys[*key].in_use = true;
    return 0;
}

LVS_API int pthread_key_delete(pthread_key_t key)
{
    if (!exists(key)) return EINVAL;
    keys[key].in_use = false;
    for (lvs_task *task = lvs_host_task(); task; task = lvs_task_after(task))
        lvs_local_of(task, &keys[key])->value = NULL;
    return 0;
}

LVS_API void *pthread_getspecific(pthread_key_t key)
{
    return exists(key) ? lvs_local_value(lvs_current(), &keys[key]) : NULL;
}

LVS_API int pthread_setspecific(pthread_key_t key, const void *value)
{
    if (!exists(key)) return EINVAL;
    lvs_local *local = lvs_local_of(lvs_current(), &keys[key]);
    local->value = (void *)value;
    /* For a task that ends by its SDK's own call. */
    local->destroy = keys[key].destroy;
    return 0;
}

/* A destructor may set a value again. The last round only drops what is left. */
static void destroy_values(void)
{
    for (int round = 0; round <= PTHREAD_DESTRUCTOR_ITERATIONS; round++) {
        for (pthread_key_t key = 0; key < key_count; key++) {
            void *value = pthread_getspecific(key);
            if (!value) continue;
            pthread_setspecific(key, NULL);
            if (keys[key].destroy && round < PTHREAD_DESTRUCTOR_ITERATIONS) keys[key].destroy(value);
        }
    }
}

/* ---- thread_local objects ---- */

typedef struct object {
    struct object *older;
    void (*destroy)(void *);
    void *address;
} object;

static __thread object *newest;

static void destroy_objects(void *unused)
{
    (void)unused;
    while (newest) {
        object last = *newest;
        lvs_heap_free(newest);
        newest = last.older;
        last.destroy(last.address);
    }
}

/* The C library's version would keep the app from being unloaded. */
LVS_API int __cxa_thread_atexit_impl(void (*destroy)(void *), void *address, void *library)
{
    static char at_task_end;
    object *added = lvs_heap_alloc(sizeof *added, 0);
    (void)library;
    *added = (object){newest, destroy, address};
    newest = added;
    *lvs_local_of(lvs_current(), &at_task_end) = (lvs_local){&at_task_end, destroy_objects};
    return 0;
}

void lvs_run_thread_destructors(void)
{
    destroy_objects(NULL);
    destroy_values();
}
