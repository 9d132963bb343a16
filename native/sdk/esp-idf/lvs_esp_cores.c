/* The core that a task is pinned to. It changes nothing but what the task is told. */
#include "../posix/lvs_posix.h"

#include "../../base/lvs_feature.h"

#include "lvs_esp_stacks.h"

#include <freertos/FreeRTOS.h>

#if defined(LVS_LAYER_ARDUINO) && defined(CONFIG_ARDUINO_RUNNING_CORE)
#define FIRST_TASKS_CORE CONFIG_ARDUINO_RUNNING_CORE
#elif defined(LVS_LAYER_ARDUINO) || defined(CONFIG_ESP_MAIN_TASK_AFFINITY_CPU1)
#define FIRST_TASKS_CORE (configNUMBER_OF_CORES - 1)
#else
#define FIRST_TASKS_CORE 0
#endif

typedef struct {
    bool is_pinned;
    BaseType_t core;
} affinity;

static affinity *affinity_of(TaskHandle_t task)
{
    static const char key;
    return lvs_local_memory(task ? (lvs_task *)task : lvs_current(), &key, sizeof(affinity));
}

static void pin(TaskHandle_t task, BaseType_t core)
{
    *affinity_of(task) = (affinity){.is_pinned = taskVALID_CORE_ID(core), .core = core};
}

static void set_up_first_task(void)
{
    pin(NULL, FIRST_TASKS_CORE);
#if defined(LVS_WHOLE_FIRMWARE) && !defined(LVS_LAYER_ARDUINO)
    lvs_stack_give(lvs_current(), LVS_MAIN_STACK, LVS_STACK_OF_MICROCONTROLLER,
                   "CONFIG_ESP_MAIN_TASK_STACK_SIZE");
#endif
}

LVS_FEATURE(cores) = {.boot = set_up_first_task};

static void check_core(const char *name, BaseType_t core)
{
    bool is_checked = LVS_RTOS_HAS_ASSERTS && ESP_IDF_VERSION >= ESP_IDF_VERSION_VAL(5, 2, 0);
    if (!is_checked || core == tskNO_AFFINITY || taskVALID_CORE_ID(core)) return;
    lvs_fail_as(LVS_FAILURE_ASSERT, "FreeRTOS asserts: the task \"%s\" was pinned to core %d; the last is %d",
                name ? name : "", core, configNUMBER_OF_CORES - 1);
}

/* The critical sections keep the new task from running before it is pinned. */
LVS_API BaseType_t xTaskCreatePinnedToCore(TaskFunction_t code, const char *name, uint32_t stack_depth,
                                           void *argument, UBaseType_t priority, TaskHandle_t *created,
                                           BaseType_t core)
{
    check_core(name, core);
    TaskHandle_t task = NULL;
    lvs_rtos_critical(1);
    BaseType_t result = xTaskCreate(code, name, stack_depth, argument, priority, &task);
    if (task) pin(task, core);
    if (task && created) *created = task;
    lvs_rtos_critical(-1);
    return result;
}

LVS_API TaskHandle_t xTaskCreateStaticPinnedToCore(TaskFunction_t code, const char *name,
                                                   uint32_t stack_depth, void *argument, UBaseType_t priority,
                                                   StackType_t *stack, StaticTask_t *memory, BaseType_t core)
{
    check_core(name, core);
    lvs_rtos_critical(1);
    TaskHandle_t task = xTaskCreateStatic(code, name, stack_depth, argument, priority, stack, memory);
    if (task) pin(task, core);
    lvs_rtos_critical(-1);
    return task;
}

LVS_API BaseType_t xTaskGetCoreID(TaskHandle_t task)
{
    if (configNUMBER_OF_CORES == 1) return 0;
    const affinity *own = affinity_of(task);
    return own->is_pinned ? own->core : tskNO_AFFINITY;
}

LVS_API BaseType_t xPortGetCoreID(void)
{
    const affinity *own = affinity_of(NULL);
    return own->is_pinned ? own->core : 0;
}

/* No other core holds the lock. */
LVS_API BaseType_t xPortEnterCriticalTimeout(volatile portMUX_TYPE *lock, BaseType_t timeout)
{
    (void)lock;
    (void)timeout;
    lvs_rtos_critical(1);
    return pdPASS;
}
