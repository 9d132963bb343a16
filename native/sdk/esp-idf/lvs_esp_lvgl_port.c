/* esp_lvgl_port, for a firmware whose build does not compile the component itself: its task, lock and tick.
 * Only this file sees the component's headers, so it includes the other parts. */
#include "../posix/lvs_posix.h"

#include "../../world/checks/lvs_sharing.h"
#include "../../world/tick/lvs_tick.h"
#include "../../world/tick/lvs_tick_rate.h"
#include "../../world/touch/lvs_fingers.h"

#include <esp_heap_caps.h>
#include <esp_log.h>
/* The component's own header if the firmware has one, because its structures differ between versions. */
#include <esp_lvgl_port.h>
#include <stdlib.h>
#include <string.h>

/* It comes last, because the headers of the component's drivers need all of FreeRTOS.h. */
#include "../freertos/lvs_rtos.h"
#include "include/freertos/lvs_next_caps.h"

#if LVGL_VERSION_MAJOR == 8
#define lv_display_t lv_disp_t
#endif

/* The component asserts, or logs an error and leaves the board without a picture. To return its NULL would
 * let the app draw on LvvSim's display instead. */
#define REFUSE_UNLESS(condition, reason)                                                                     \
    ((condition) ? (void)0 : lvs_fail_as(LVS_FAILURE_ASSERT, "esp_lvgl_port refuses this: %s", reason))

#include "lvgl_port/lvs_displays.h"

#include "lvgl_port/lvs_devices.h"

static struct {
    /* Both are NULL unless the port is initialised. */
    TaskHandle_t task;
    SemaphoreHandle_t lock;
    uint32_t longest_sleep_ms;
    bool is_ending;
} port;

/* ---- The task ---- */

static void end_task(void)
{
    /* The lock is not deleted, because another task may still be waiting for it. */
    port.lock = NULL;
    port.task = NULL;
    lvs_tick_set_stopped(true);
    lvs_tick_fed_by(NULL);
    vTaskDelete(NULL);
}

static void run_timers(void *unused)
{
    (void)unused;
    while (!port.is_ending) {
        lvgl_port_lock(0);
        lvs_sharing_name_lock("lvgl_port_lock");
        uint32_t ms = has_display() ? lv_timer_handler() : 1;
        lvgl_port_unlock();
        lvs_wait(&port, "LVGL's next timer", lvs_after(LV_CLAMP(1, ms, port.longest_sleep_ms) * LVS_MS));
    }
    end_task();
}

/* Only recent versions have task_stack_caps, which is the fifth of their six fields. */
static uint32_t stack_caps_of(const lvgl_port_cfg_t *config)
{
    uint32_t fields[6] = {0};
    if (sizeof *config >= sizeof fields) memcpy(fields, config, LVS_MIN(sizeof fields, sizeof *config));
    return fields[4];
}

LVS_API esp_err_t lvgl_port_init(const lvgl_port_cfg_t *config)
{
    if (!config || config->task_affinity >= configNUMBER_OF_CORES) {
        ESP_LOGE("LVGL",
                 "lvgl_port_init needs a configuration whose task_affinity is a core of the chip, or -1");
        return ESP_ERR_INVALID_ARG;
    }
    lv_init();
    lvs_tick_set_stopped(false);
    lvs_tick_fed_by("esp_lvgl_port");
    port.longest_sleep_ms = config->task_max_sleep_ms > 0 ? (uint32_t)config->task_max_sleep_ms : 500;
    port.is_ending = false;
    /* A second call succeeds on a board too. */
    if (port.task) return ESP_OK;
    port.lock = xSemaphoreCreateRecursiveMutex();
    if (!port.lock) return ESP_ERR_NO_MEM;
    if (stack_caps_of(config)) lvs_esp_allocate_next_with(stack_caps_of(config));
    xTaskCreate(run_timers, "taskLVGL", (uint32_t)config->task_stack, NULL,
                (UBaseType_t)config->task_priority, &port.task);
    if (!port.task) return ESP_FAIL;
    lvs_rtos_give_stack(lvs_task_of(port.task), (size_t)config->task_stack, "task_stack of lvgl_port_cfg_t");
    return ESP_OK;
}

/* The task ends after its next sleep. LVGL stays up, as the agent needs it. */
LVS_API esp_err_t lvgl_port_deinit(void)
{
    port.is_ending = true;
    return ESP_OK;
}

/* Under another name, because the component's first versions lack its type of event. */
LVS_API esp_err_t lvs_wake_task(int event, void *parameter) __asm__("lvgl_port_task_wake");

esp_err_t lvs_wake_task(int event, void *parameter)
{
    (void)event;
    (void)parameter;
    if (LVGL_VERSION_MAJOR == 8) {
        ESP_LOGE("LVGL", "lvgl_port_task_wake needs LVGL 9");
        return ESP_ERR_NOT_SUPPORTED;
    }
    if (!port.task) return ESP_ERR_INVALID_STATE;
    lvs_wake(&port);
    return ESP_OK;
}

/* ---- The lock ---- */

LVS_API bool lvgl_port_lock(uint32_t timeout_ms)
{
    if (!port.lock)
        lvs_fail_as(LVS_FAILURE_ASSERT,
                    "lvgl_port_lock was called before lvgl_port_init, or after lvgl_port_deinit");
    return xSemaphoreTakeRecursive(port.lock, timeout_ms ? pdMS_TO_TICKS(timeout_ms) : portMAX_DELAY);
}

LVS_API void lvgl_port_unlock(void)
{
    if (!port.lock)
        lvs_fail_as(LVS_FAILURE_ASSERT,
                    "lvgl_port_unlock was called before lvgl_port_init, or after lvgl_port_deinit");
    xSemaphoreGiveRecursive(port.lock);
    /* Whatever another task has changed is drawn without delay. */
    if (xTaskGetCurrentTaskHandle() != port.task) lvs_wake(&port);
}

/* ---- The tick ---- */

static esp_err_t set_stopped(bool stopped)
{
    if (!port.task) return ESP_ERR_INVALID_STATE;
    lv_timer_enable(!stopped);
    if (lvs_tick_is_stopped() == stopped) return ESP_ERR_INVALID_STATE;
    lvs_tick_set_stopped(stopped);
    return ESP_OK;
}

LVS_API esp_err_t lvgl_port_stop(void)
{
    return set_stopped(true);
}

LVS_API esp_err_t lvgl_port_resume(void)
{
    return set_stopped(false);
}
