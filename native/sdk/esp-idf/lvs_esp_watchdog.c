/* The task watchdog. */
#include "lvs_esp_watchdog.h"

#include "../../base/lvs_feature.h"
#include "../../world/fakes/lvs_models.h"
#include "include/freertos/idf_additions.h"

/* How the watchdog starts. A firmware without a whole sdkconfig.h may count on either, so for it the watchdog
 * runs without the idle tasks, and can be initialised too. */
#if defined(CONFIG_ESP_TASK_WDT_INIT) || (defined(CONFIG_ESP_TASK_WDT) && !defined(CONFIG_ESP_TASK_WDT_EN))
#define FIRST_STATE RUNNING
#elif defined(CONFIG_IDF_FIRMWARE_CHIP_ID)
#define FIRST_STATE OFF
#else
#define FIRST_STATE PRESUMED
#endif

#ifndef CONFIG_ESP_TASK_WDT_TIMEOUT_S
#define CONFIG_ESP_TASK_WDT_TIMEOUT_S 5
#endif

enum { ALL_CORES = (1 << configNUMBER_OF_CORES) - 1, NO_CORE = -1 };

/* The start of esp_task_wdt_config_t. */
typedef struct {
    uint32_t timeout_ms, idle_cores;
} configuration;

static enum { OFF, PRESUMED, RUNNING } state = FIRST_STATE;
static uint32_t idle_cores;
/* There are no idle tasks, so the handle of one is NULL. It is told from the caller's by having been asked
 * for. */
static int asked_core = NO_CORE;

/* An unpinned task may be on either core. One of the lowest priority shares its core with the idle task. */
static bool starves_idle(void)
{
    BaseType_t core = xTaskGetCoreID(NULL);
    uint32_t cores = core == tskNO_AFFINITY ? ALL_CORES : 1U << core;
    return (idle_cores & cores) == cores && lvs_task_priority(lvs_current()) > 0;
}

static void set_up(lvs_time timeout)
{
    lvs_watchdog_set_up((lvs_watchdog_setup){.timeout = timeout,
                                             .starves_idle = starves_idle,
                                             .name = "the task watchdog",
                                             .report_call = "esp_task_wdt_reset",
                                             .delay_call = "a vTaskDelay"});
}

static void boot(void)
{
    if (state == OFF) return;
#ifdef CONFIG_ESP_TASK_WDT_CHECK_IDLE_TASK_CPU0
    idle_cores |= 1;
#endif
#ifdef CONFIG_ESP_TASK_WDT_CHECK_IDLE_TASK_CPU1
    idle_cores |= 2;
#endif
    set_up(CONFIG_ESP_TASK_WDT_TIMEOUT_S * LVS_SECOND);
}

LVS_FEATURE(esp_watchdog) = {.boot = boot};

/* ---- Setting it up ---- */

static esp_err_t configure(const configuration *given, bool is_allowed, const char *refusal)
{
    if (!given || given->idle_cores > ALL_CORES) return ESP_ERR_INVALID_ARG;
    if (!is_allowed) {
        ESP_LOGE("task_wdt", "%s", refusal);
        return ESP_ERR_INVALID_STATE;
    }
    state = RUNNING;
    idle_cores = given->idle_cores;
    set_up(given->timeout_ms * LVS_MS);
    return ESP_OK;
}

/* Before ESP-IDF 5 its argument is seconds, and it may be called again. A firmware that declares it by itself
 * may mean either. */
LVS_MODEL(esp_err_t, esp_task_wdt_init, (const configuration *given))
{
    enum { LOWEST_ADDRESS = 1 << 16 };
    bool is_seconds = !LVS_IDF_FROM(5, 0, 0) || (given && (uintptr_t)given < LOWEST_ADDRESS);
    if (!is_seconds) return configure(given, state != RUNNING, "the task watchdog is initialised already");
    state = RUNNING;
    set_up((uint32_t)(uintptr_t)given * LVS_SECOND);
    return ESP_OK;
}

LVS_MODEL(esp_err_t, esp_task_wdt_reconfigure, (const configuration *given))
{
    return configure(given, state != OFF, "the task watchdog is not initialised");
}

LVS_MODEL(esp_err_t, esp_task_wdt_deinit, (void))
{
    if (state == OFF) return LVS_IDF_FROM(5, 0, 0) ? ESP_ERR_INVALID_STATE : ESP_ERR_NOT_FOUND;
    if (lvs_watchdog_has_any() || (idle_cores && !LVS_IDF_FROM(5, 0, 0))) return ESP_ERR_INVALID_STATE;
    state = OFF;
    idle_cores = 0;
    set_up(0);
    return ESP_OK;
}

/* ---- The idle tasks ---- */

bool lvs_esp_watch_idle_task(int core, bool watches)
{
    uint32_t before = idle_cores, bit = 1U << core & ALL_CORES;
    if (state != OFF) idle_cores = watches ? idle_cores | bit : idle_cores & ~bit;
    return idle_cores != before;
}

LVS_MODEL(TaskHandle_t, xTaskGetIdleTaskHandleForCore, (BaseType_t core))
{
    asked_core = core == 1;
    return NULL;
}

LVS_MODEL(TaskHandle_t, xTaskGetIdleTaskHandle, (void))
{
    return lvs_model_xTaskGetIdleTaskHandleForCore(xPortGetCoreID());
}

/* True if the handle stood for an idle task. */
static bool change_idle_task(TaskHandle_t task, bool watches)
{
    int core = asked_core;
    asked_core = NO_CORE;
    if (task || core == NO_CORE) return false;
    lvs_esp_watch_idle_task(core, watches);
    return true;
}

/* ---- Tasks and users ---- */

LVS_MODEL(esp_err_t, esp_task_wdt_add, (TaskHandle_t task))
{
    if (state == OFF) return ESP_ERR_INVALID_STATE;
    if (change_idle_task(task, true)) return ESP_OK;
    return lvs_watchdog_add(lvs_task_of(task), NULL) ? ESP_OK : ESP_ERR_INVALID_ARG;
}

LVS_MODEL(esp_err_t, esp_task_wdt_delete, (TaskHandle_t task))
{
    if (state == OFF) return LVS_IDF_FROM(5, 0, 0) ? ESP_ERR_INVALID_STATE : ESP_ERR_NOT_FOUND;
    if (change_idle_task(task, false) || lvs_watchdog_remove(lvs_task_of(task))) return ESP_OK;
    return LVS_IDF_FROM(5, 0, 0) ? ESP_ERR_NOT_FOUND : ESP_ERR_INVALID_ARG;
}

static esp_err_t result_for(bool is_watched)
{
    if (state == OFF) return ESP_ERR_INVALID_STATE;
    return is_watched ? ESP_OK : ESP_ERR_NOT_FOUND;
}

LVS_MODEL(esp_err_t, esp_task_wdt_reset, (void))
{
    return result_for(lvs_watchdog_report(lvs_current()));
}

LVS_MODEL(esp_err_t, esp_task_wdt_status, (TaskHandle_t task))
{
    return result_for(lvs_watchdog_has(lvs_task_of(task)));
}

LVS_MODEL(esp_err_t, esp_task_wdt_add_user, (const char *name, void **user))
{
    if (!name || !user) return ESP_ERR_INVALID_ARG;
    if (state == OFF) return ESP_ERR_INVALID_STATE;
    *user = lvs_heap_zeroed(sizeof(void *));
    lvs_watchdog_add(*user, name);
    return ESP_OK;
}

LVS_MODEL(esp_err_t, esp_task_wdt_reset_user, (void *user))
{
    return user ? result_for(lvs_watchdog_report(user)) : ESP_ERR_INVALID_ARG;
}

LVS_MODEL(esp_err_t, esp_task_wdt_delete_user, (void *user))
{
    if (!user) return ESP_ERR_INVALID_ARG;
    bool was_watched = lvs_watchdog_remove(user);
    if (was_watched) lvs_heap_free(user);
    return result_for(was_watched);
}
