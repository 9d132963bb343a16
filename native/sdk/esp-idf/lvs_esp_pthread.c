/* esp_pthread, and where ESP-IDF's threads and sleeps differ from those of Linux. */
#include "../posix/lvs_rtos_port.h"

#include "../../base/lvs_feature.h"
#include "../freertos/lvs_rtos.h"
#include "fallback/esp_heap_caps.h"
#include "fallback/esp_pthread.h"
#include "include/freertos/lvs_next_caps.h"

#include <esp_idf_version.h>
#include <pthread.h>

#ifndef CONFIG_PTHREAD_TASK_PRIO_DEFAULT
#define CONFIG_PTHREAD_TASK_PRIO_DEFAULT 5
#endif
#ifndef CONFIG_PTHREAD_TASK_NAME_DEFAULT
#define CONFIG_PTHREAD_TASK_NAME_DEFAULT "pthread"
#endif
#ifndef CONFIG_PTHREAD_TASK_STACK_SIZE_DEFAULT
#define CONFIG_PTHREAD_TASK_STACK_SIZE_DEFAULT 3072
#endif
#ifndef CONFIG_PTHREAD_TASK_CORE_DEFAULT
#define CONFIG_PTHREAD_TASK_CORE_DEFAULT (-1)
#endif
#ifndef CONFIG_PTHREAD_STACK_MIN
#define CONFIG_PTHREAD_STACK_MIN 768
#endif

/* In older headers there is padding in the place of stack_alloc_caps. */
#define HAS_STACK_CAPS (ESP_IDF_VERSION >= ESP_IDF_VERSION_VAL(5, 3, 0))
#define USUAL_CAPS (MALLOC_CAP_INTERNAL | MALLOC_CAP_8BIT)

/* ---- Settings, which each task has for the threads that it creates ---- */

static char settings_key;

static esp_pthread_cfg_t *keep(lvs_task *task, const esp_pthread_cfg_t *settings)
{
    esp_pthread_cfg_t *kept = lvs_local_memory(task, &settings_key, sizeof *kept);
    *kept = *settings;
    return kept;
}

LVS_API esp_err_t esp_pthread_init(void)
{
    return ESP_OK;
}

LVS_API esp_pthread_cfg_t esp_pthread_get_default_config(void)
{
    int core = CONFIG_PTHREAD_TASK_CORE_DEFAULT;
    return (esp_pthread_cfg_t){.stack_size = CONFIG_PTHREAD_TASK_STACK_SIZE_DEFAULT,
                               .prio = CONFIG_PTHREAD_TASK_PRIO_DEFAULT,
                               .pin_to_core = core < 0 ? (int)tskNO_AFFINITY : core,
                               .stack_alloc_caps = USUAL_CAPS};
}

LVS_API esp_err_t esp_pthread_set_cfg(const esp_pthread_cfg_t *settings)
{
    if (!settings || settings->stack_size < CONFIG_PTHREAD_STACK_MIN) return ESP_ERR_INVALID_ARG;
    uint32_t caps = HAS_STACK_CAPS && settings->stack_alloc_caps ? settings->stack_alloc_caps : USUAL_CAPS;
    if (!(caps & MALLOC_CAP_8BIT)) return ESP_ERR_INVALID_ARG;
    keep(lvs_current(), settings)->stack_alloc_caps = caps;
    return ESP_OK;
}

LVS_API esp_err_t esp_pthread_get_cfg(esp_pthread_cfg_t *settings)
{
    if (!settings) return ESP_ERR_INVALID_ARG;
    const esp_pthread_cfg_t *kept = lvs_local_value(lvs_current(), &settings_key);
    *settings = kept ? *kept : (esp_pthread_cfg_t){0};
    return kept ? ESP_OK : ESP_ERR_NOT_FOUND;
}

static lvs_task *create_task(void (*entry)(void *), void *argument, size_t asked_size)
{
    esp_pthread_cfg_t settings;
    esp_pthread_get_cfg(&settings);
    bool has_priority = settings.prio > 0 && settings.prio < configMAX_PRIORITIES;
    int priority = has_priority ? (int)settings.prio : CONFIG_PTHREAD_TASK_PRIO_DEFAULT;
    const char *name = settings.thread_name;
    if (!name) name = settings.inherit_cfg ? lvs_task_name(lvs_current()) : CONFIG_PTHREAD_TASK_NAME_DEFAULT;
    size_t stack_size = settings.stack_size ? settings.stack_size : CONFIG_PTHREAD_TASK_STACK_SIZE_DEFAULT;
    if (settings.stack_alloc_caps) lvs_esp_allocate_next_with(settings.stack_alloc_caps);
    void *stack = lvs_rtos_new_stack("pthread_create", asked_size ? asked_size : stack_size);
    if (!stack) return NULL;
    lvs_task *task = lvs_task_create(name, priority, entry, argument);
    lvs_rtos_free_with(task, stack);
    lvs_rtos_give_stack(task, stack_size, "stack_size of esp_pthread_cfg_t");
    if (settings.inherit_cfg) keep(task, &settings)->thread_name = NULL;
    return task;
}

/* ---- Stack sizes. The computer's C library refuses those of a board, so it is told of more. ---- */

enum { STACK_SURPLUS = 1 << 20 };

LVS_API int pthread_attr_setstacksize(pthread_attr_t *attributes, size_t size)
{
    if (size < CONFIG_PTHREAD_STACK_MIN) return EINVAL;
    return LVS_LIBC(pthread_attr_setstacksize)(attributes, size + STACK_SURPLUS);
}

LVS_API int pthread_attr_getstacksize(const pthread_attr_t *attributes, size_t *size)
{
    int error = LVS_LIBC(pthread_attr_getstacksize)(attributes, size);
    if (!error && *size > STACK_SURPLUS) *size -= STACK_SURPLUS;
    return error;
}

LVS_API int pthread_attr_init(pthread_attr_t *attributes)
{
    LVS_LIBC(pthread_attr_init)(attributes);
    return pthread_attr_setstacksize(attributes, CONFIG_PTHREAD_TASK_STACK_SIZE_DEFAULT);
}

/* ---- Time, which is counted in ticks ---- */

static TickType_t ticks_in(lvs_time time)
{
    return (TickType_t)LVS_MIN(time / LVS_TICK, (lvs_time)portMAX_DELAY - 2);
}

static TickType_t ticks_covering(lvs_time time)
{
    return ticks_in(time + LVS_TICK - 1);
}

static void sleep_for(lvs_time time)
{
    lvs_time end = lvs_after(time);
    if (time < LVS_TICK) {
        lvs_spin(time);
        if (!time) lvs_poll();
        return;
    }
    /* The first tick may be a short one. ESP-IDF 4 does not make up for it. */
    do {
        vTaskDelay(ticks_covering(end - lvs_now()));
    } while (ESP_IDF_VERSION_MAJOR >= 5 && lvs_now() < end);
}

static lvs_time lock_deadline(lvs_time time)
{
    return lvs_after_ticks(ticks_in(time));
}

static lvs_time wait_deadline(lvs_time time)
{
    return time ? lvs_after_ticks(ticks_covering(time) + 1) : 0;
}

static void boot(void)
{
    static const lvs_rtos_hooks hooks = {.create_task = create_task,
                                         .highest_priority = configMAX_PRIORITIES - 1,
                                         .stack_surplus = STACK_SURPLUS,
                                         .sleep = sleep_for,
                                         .lock_deadline = lock_deadline,
                                         .wait_deadline = wait_deadline,
                                         .slew_pace = 64};
    lvs_rtos_port = &hooks;
}

LVS_FEATURE(esp_pthread) = {.boot = boot};
