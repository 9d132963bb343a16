/* Tasks, delays, critical sections and notifications. A task's handle is the scheduler's task. */
#include "lvs_rtos.h"

#include "../../base/lvs_feature.h"

#include <stdlib.h>
#include <string.h>

enum { SLOTS = 8 };

typedef struct {
    uint32_t value;
    bool pending;
} notification;

typedef struct {
    TaskFunction_t code;
    void *argument;
} start;

#if defined(LVS_ENTRY_IS_MAIN)
static bool scheduler_started;

/* No task runs before main starts the scheduler. */
static void put_main_first(void)
{
    enum { ABOVE_ALL = 1000 };
    lvs_task_set_priority(lvs_current(), ABOVE_ALL);
}

LVS_FEATURE(scheduler) = {.boot = put_main_first};
#else
static bool scheduler_started = true;
#endif

static lvs_task *task_of(TaskHandle_t handle)
{
    return handle ? (lvs_task *)handle : lvs_current();
}

static int priority_of(UBaseType_t asked)
{
    return (int)LVS_MIN(asked, (UBaseType_t)(configMAX_PRIORITIES)-1);
}

static void run(void *argument)
{
    start given = *(start *)argument;
    lvs_heap_free(argument);
    given.code(given.argument);
    lvs_fail("a FreeRTOS task returned from its function; it must call vTaskDelete(NULL)");
}

LVS_API BaseType_t xTaskCreate(TaskFunction_t code, const char *name, uint32_t stack_depth, void *argument,
                               UBaseType_t priority, TaskHandle_t *created)
{
    start *given = lvs_heap_alloc(sizeof *given, 0);
    (void)stack_depth;
    *given = (start){code, argument};
    lvs_task *task = lvs_task_create(name ? name : "", priority_of(priority), run, given);
    if (created) *created = (TaskHandle_t)task;
    lvs_reschedule();
    return pdPASS;
}

LVS_API TaskHandle_t xTaskCreateStatic(TaskFunction_t code, const char *name, uint32_t stack_depth,
                                       void *argument, UBaseType_t priority, StackType_t *stack,
                                       StaticTask_t *memory)
{
    TaskHandle_t created = NULL;
    if (stack && memory) xTaskCreate(code, name, stack_depth, argument, priority, &created);
    return created;
}

LVS_API void vTaskDelete(TaskHandle_t task)
{
    lvs_task_end(task_of(task));
}

LVS_API void vTaskStartScheduler(void)
{
    scheduler_started = true;
    /* Not ended, because tasks may use what lies on main's stack. */
    vTaskSuspend(NULL);
}

LVS_API BaseType_t xTaskGetSchedulerState(void)
{
    return scheduler_started ? taskSCHEDULER_RUNNING : taskSCHEDULER_NOT_STARTED;
}

void lvs_rtos_critical(int change)
{
    if (!lvs_critical(change)) lvs_reschedule();
}

void lvs_rtos_yield(void)
{
    lvs_yield();
}

void lvs_rtos_assert_failed(const char *condition, const char *file, int line)
{
    lvs_fail_assert(condition, file, line);
}

LVS_API void vTaskSuspendAll(void)
{
    lvs_rtos_critical(1);
}

LVS_API BaseType_t xTaskResumeAll(void)
{
    lvs_rtos_critical(-1);
    return pdFALSE;
}

LVS_API void vTaskSuspend(TaskHandle_t task)
{
    lvs_task_suspend(task_of(task));
    lvs_reschedule();
}

LVS_API void vTaskResume(TaskHandle_t task)
{
    LVS_REQUIRE(task);
    lvs_task_resume(task_of(task));
    lvs_reschedule();
}

LVS_API UBaseType_t uxTaskPriorityGet(TaskHandle_t task)
{
    int priority = lvs_task_priority(task_of(task));
    return (UBaseType_t)priority_of((UBaseType_t)LVS_MAX(priority, 0));
}

LVS_API void vTaskPrioritySet(TaskHandle_t task, UBaseType_t priority)
{
    lvs_task_set_priority(task_of(task), priority_of(priority));
    lvs_reschedule();
}

LVS_API eTaskState eTaskGetState(TaskHandle_t task)
{
    const lvs_task *own = task_of(task);
    lvs_poll();
    if (own == lvs_current()) return eRunning;
    lvs_task_state state = lvs_task_state_of(own);
    if (state == LVS_TASK_ENDED) return eDeleted;
    if (state == LVS_TASK_SUSPENDED) return eSuspended;
    return state == LVS_TASK_WAITING ? eBlocked : eReady;
}

LVS_API TaskHandle_t xTaskGetCurrentTaskHandle(void)
{
    return (TaskHandle_t)lvs_current();
}

LVS_API TaskHandle_t xTaskGetHandle(const char *name)
{
    lvs_task *task = lvs_task_after(lvs_host_task());
    while (task && strcmp(lvs_task_name(task), name) != 0) task = lvs_task_after(task);
    return (TaskHandle_t)task;
}

LVS_API char *pcTaskGetName(TaskHandle_t task)
{
    return (char *)lvs_task_name(task_of(task));
}

LVS_API UBaseType_t uxTaskGetNumberOfTasks(void)
{
    /* The host counts for the idle task. */
    UBaseType_t count = 0;
    for (const lvs_task *task = lvs_host_task(); task; task = lvs_task_after(task)) count++;
    return count;
}

static lvs_local *slot_of(TaskHandle_t task, const char *keys, UBaseType_t index)
{
    if (index >= SLOTS)
        lvs_fail("a task has %d notifications and local pointers, and no number %u", SLOTS, index);
    return lvs_local_of(task_of(task), &keys[index]);
}

static char pointer_keys[SLOTS];

LVS_API void vTaskSetThreadLocalStoragePointer(TaskHandle_t task, BaseType_t index, void *value)
{
    slot_of(task, pointer_keys, (UBaseType_t)index)->value = value;
}

LVS_API void *pvTaskGetThreadLocalStoragePointer(TaskHandle_t task, BaseType_t index)
{
    return slot_of(task, pointer_keys, (UBaseType_t)index)->value;
}

/* ---- Time ---- */

LVS_API TickType_t xTaskGetTickCount(void)
{
    lvs_poll();
    return (TickType_t)(lvs_now() / LVS_TICK);
}

LVS_API void vTaskDelay(TickType_t ticks)
{
    if (ticks) {
        lvs_wait(NULL, NULL, lvs_after_ticks(ticks));
    } else {
        lvs_yield();
    }
}

LVS_API BaseType_t xTaskDelayUntil(TickType_t *previous, TickType_t period)
{
    TickType_t elapsed = xTaskGetTickCount() - *previous;
    *previous += period;
    vTaskDelay(elapsed < period ? period - elapsed : 0);
    return elapsed < period;
}

LVS_API void vTaskSetTimeOutState(TimeOut_t *timeout)
{
    timeout->xTimeOnEntering = xTaskGetTickCount();
}

LVS_API BaseType_t xTaskCheckForTimeOut(TimeOut_t *timeout, TickType_t *ticks_left)
{
    if (*ticks_left == portMAX_DELAY) return pdFALSE;
    TickType_t elapsed = xTaskGetTickCount() - timeout->xTimeOnEntering;
    *ticks_left -= LVS_MIN(elapsed, *ticks_left);
    timeout->xTimeOnEntering += elapsed;
    return *ticks_left == 0;
}

/* ---- Notifications ---- */

static notification *notification_of(TaskHandle_t task, UBaseType_t index)
{
    static char keys[SLOTS];
    lvs_local *slot = slot_of(task, keys, index);
    if (!slot->value) slot->value = lvs_heap_zeroed(sizeof(notification));
    slot->destroy = lvs_heap_free;
    return slot->value;
}

LVS_API BaseType_t xTaskNotifyAndQueryIndexed(TaskHandle_t task, UBaseType_t index, uint32_t value,
                                              eNotifyAction action, uint32_t *previous)
{
    LVS_REQUIRE(task);
    notification *note = notification_of(task, index);
    if (previous) *previous = note->value;
    if (action == eSetValueWithoutOverwrite && note->pending) return pdFAIL;
    if (action == eSetBits) note->value |= value;
    if (action == eIncrement) note->value++;
    if (action == eSetValueWithOverwrite || action == eSetValueWithoutOverwrite) note->value = value;
    note->pending = true;
    lvs_wake(note);
    return pdPASS;
}

LVS_API BaseType_t xTaskNotifyWaitIndexed(UBaseType_t index, uint32_t clear_on_entry, uint32_t clear_on_exit,
                                          uint32_t *value, TickType_t ticks)
{
    notification *note = notification_of(NULL, index);
    lvs_time deadline = lvs_after_ticks(ticks);
    if (!note->pending) note->value &= ~clear_on_entry;
    note->pending |= lvs_awaits_panel(ticks);
    while (!note->pending && lvs_wait(note, "a notification", deadline)) continue;
    if (value) *value = note->value;
    if (!note->pending) return pdFALSE;
    note->value &= ~clear_on_exit;
    note->pending = false;
    return pdTRUE;
}

LVS_API uint32_t ulTaskNotifyTakeIndexed(UBaseType_t index, BaseType_t clear, TickType_t ticks)
{
    notification *note = notification_of(NULL, index);
    lvs_time deadline = lvs_after_ticks(ticks);
    if (!note->value && lvs_awaits_panel(ticks)) return 1;
    while (!note->value && lvs_wait(note, "a notification", deadline)) continue;
    uint32_t value = note->value;
    if (value) note->value = clear ? 0 : value - 1;
    note->pending = false;
    return value;
}

LVS_API BaseType_t xTaskNotifyStateClearIndexed(TaskHandle_t task, UBaseType_t index)
{
    notification *note = notification_of(task, index);
    bool was_pending = note->pending;
    note->pending = false;
    return was_pending;
}

LVS_API uint32_t ulTaskNotifyValueClearIndexed(TaskHandle_t task, UBaseType_t index, uint32_t bits)
{
    notification *note = notification_of(task, index);
    uint32_t before = note->value;
    note->value &= ~bits;
    return before;
}

/* ---- The heap ---- */

LVS_API void *pvPortMalloc(size_t size)
{
    return malloc(size);
}

LVS_API void *pvPortCalloc(size_t count, size_t size)
{
    return calloc(count, size);
}

LVS_API void vPortFree(void *memory)
{
    free(memory);
}

LVS_API size_t xPortGetFreeHeapSize(void)
{
    return lvs_heap_limit() - lvs_heap_used();
}

LVS_API size_t xPortGetMinimumEverFreeHeapSize(void)
{
    return lvs_heap_limit() - lvs_heap_peak();
}
