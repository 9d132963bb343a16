/* A task's life and properties. Its handle is the scheduler's task. */
#include "lvs_rtos.h"

#include <string.h>

typedef struct {
    TaskFunction_t code;
    void *argument;
} start;

lvs_rtos_task *lvs_rtos_task_of(TaskHandle_t handle)
{
    static const char key;
    return lvs_local_memory(lvs_task_of(handle), &key, sizeof(lvs_rtos_task));
}

static int capped(UBaseType_t priority)
{
    return (int)LVS_MIN(priority, (UBaseType_t)(configMAX_PRIORITIES)-1);
}

static void check_priority(const char *name, UBaseType_t priority)
{
    LVS_ASSERT(
        !LVS_RTOS_HAS_ASSERTS || priority < (UBaseType_t)(configMAX_PRIORITIES),
        "the task \"%s\" was given the priority %u; the highest is configMAX_PRIORITIES - 1, which is %d",
        name, priority, capped(priority));
}

/* ---- Life ---- */

static void run(void *argument)
{
    start given = *(start *)argument;
    given.code(given.argument);
    /* The end of a critical section may have been left to the return. */
    if (lvs_rtos_task_of(NULL)->owes_deletion) lvs_task_end(lvs_current());
    lvs_fail("a FreeRTOS task returned from its function; it must call vTaskDelete(NULL)");
}

/* The block that stands for a task's memory, for as long as the task lives. */
static lvs_local *memory_of(lvs_task *task)
{
    static const char key;
    return lvs_local_of(task, &key);
}

void lvs_rtos_free_with(lvs_task *task, void *block)
{
    *memory_of(task) = (lvs_local){block, lvs_heap_free};
}

static TaskHandle_t make(start *given, TaskFunction_t code, const char *name, uint32_t stack_depth,
                         void *argument, UBaseType_t priority)
{
    name = name ? name : "";
    if (LVS_RTOS_CHECKS_NEW_PRIORITY) check_priority(name, priority);
    *given = (start){code, argument};
    lvs_task *task = lvs_task_create(name, capped(priority), run, given);
    lvs_rtos_free_with(task, given);
    lvs_rtos_give_stack(task, stack_depth, "the size that the task is created with");
    return (TaskHandle_t)task;
}

static void let_start(TaskHandle_t task)
{
    if (LVS_RTOS_YIELDS_TO_NEW_EQUAL) {
        lvs_rtos_yield_to(lvs_task_of(task));
    } else {
        lvs_reschedule();
    }
}

LVS_API BaseType_t xTaskCreate(TaskFunction_t code, const char *name, uint32_t stack_depth, void *argument,
                               UBaseType_t priority, TaskHandle_t *created)
{
    size_t stack_size = (size_t)stack_depth * sizeof(StackType_t);
    start *given =
        lvs_rtos_allocate((lvs_wish){.call = __func__, .size = sizeof *given, .extra = stack_size});
    if (!given) return errCOULD_NOT_ALLOCATE_REQUIRED_MEMORY;
    TaskHandle_t task = make(given, code, name, stack_depth, argument, priority);
    if (created) *created = task;
    let_start(task);
    return pdPASS;
}

LVS_API TaskHandle_t xTaskCreateStatic(TaskFunction_t code, const char *name, uint32_t stack_depth,
                                       void *argument, UBaseType_t priority, StackType_t *stack,
                                       StaticTask_t *memory)
{
    LVS_REQUIRE(stack);
    LVS_REQUIRE(memory);
    TaskHandle_t task = make(lvs_ram_aside(sizeof(start)), code, name, stack_depth, argument, priority);
    lvs_rtos_task *own = lvs_rtos_task_of(task);
    own->static_stack = stack;
    own->static_memory = memory;
    let_start(task);
    return task;
}

LVS_API BaseType_t xTaskGetStaticBuffers(TaskHandle_t task, StackType_t **stack, StaticTask_t **memory)
{
    const lvs_rtos_task *own = lvs_rtos_task_of(task);
    if (!own->static_memory) return pdFALSE;
    *stack = own->static_stack;
    *memory = own->static_memory;
    return pdTRUE;
}

LVS_API void vTaskDelete(TaskHandle_t task)
{
    lvs_rtos_task *own = lvs_rtos_task_of(task);
    bool is_caller = lvs_task_of(task) == lvs_current();
    lvs_rtos_may_block(is_caller, "deleting the calling task");
    own->owes_deletion = is_caller && lvs_critical(0);
    if (own->owes_deletion) return;
    for (int index = 0; index < LVS_RTOS_POINTERS; index++) {
        if (own->pointers[index].on_delete) own->pointers[index].on_delete(index, own->pointers[index].value);
    }
    /* A task that ends itself frees its own. */
    if (!is_caller) lvs_heap_free(memory_of(lvs_task_of(task))->value);
    lvs_task_end(lvs_task_of(task));
}

LVS_API void vTaskSuspend(TaskHandle_t task)
{
    lvs_rtos_may_block(lvs_task_of(task) == lvs_current(), "suspending the calling task");
    lvs_rtos_task *own = lvs_rtos_task_of(task);
    own->is_disturbed = true;
    for (size_t i = 0; i < LVS_COUNT(own->notifications); i++) own->notifications[i].is_awaited = false;
    lvs_task_suspend(lvs_task_of(task));
    lvs_reschedule();
}

/* False if it was not suspended. */
static bool resume(TaskHandle_t task)
{
    lvs_task *own = lvs_task_of(task);
    if (own == lvs_current() || lvs_task_state_of(own) != LVS_TASK_SUSPENDED) return false;
    lvs_task_resume(own);
    return true;
}

LVS_API void vTaskResume(TaskHandle_t task)
{
    LVS_REQUIRE(task);
    lvs_not_in_handler("calls vTaskResume, which is only for tasks", "xTaskResumeFromISR");
    if (resume(task)) lvs_rtos_yield_to(lvs_task_of(task));
}

LVS_API BaseType_t xTaskResumeFromISR(TaskHandle_t task)
{
    LVS_REQUIRE(task);
    return resume(task) && uxTaskPriorityGet(task) >= uxTaskPriorityGet(NULL);
}

/* ---- Properties ---- */

LVS_API UBaseType_t uxTaskPriorityGet(TaskHandle_t task)
{
    return (UBaseType_t)capped((UBaseType_t)LVS_MAX(lvs_task_priority(lvs_task_of(task)), 0));
}

LVS_API UBaseType_t uxTaskBasePriorityGet(TaskHandle_t task)
{
    return (UBaseType_t)capped((UBaseType_t)LVS_MAX(lvs_task_own_priority(lvs_task_of(task)), 0));
}

LVS_API void vTaskPrioritySet(TaskHandle_t task, UBaseType_t priority)
{
    lvs_task *own = lvs_task_of(task);
    check_priority(lvs_task_name(own), priority);
    int before = lvs_task_own_priority(own);
    int after = capped(priority);
    lvs_task_set_priority(own, after);
    bool steps_down = own == lvs_current() && after < before;
    bool draws_level = own != lvs_current() && after > before && after >= lvs_task_priority(lvs_current());
    if ((steps_down || draws_level) && !lvs_is_host()) lvs_yield();
}

LVS_API eTaskState eTaskGetState(TaskHandle_t task)
{
    LVS_REQUIRE(task);
    const lvs_task *own = lvs_task_of(task);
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

/* Failures name a task in full, so the scheduler's name is not cut. */
LVS_API char *pcTaskGetName(TaskHandle_t task)
{
    char *name = lvs_rtos_task_of(task)->name;
    const char *full = lvs_task_name(lvs_task_of(task));
    size_t size = strnlen(full, configMAX_TASK_NAME_LEN - 1);
    memcpy(name, full, size);
    name[size] = 0;
    return name;
}

LVS_API TaskHandle_t xTaskGetHandle(const char *name)
{
    LVS_ASSERT(strlen(name) < configMAX_TASK_NAME_LEN, "\"%s\" is too long for a task's name", name);
    lvs_task *task = lvs_task_after(lvs_host_task());
    while (task && strcmp(pcTaskGetName((TaskHandle_t)task), name) != 0) task = lvs_task_after(task);
    return (TaskHandle_t)task;
}

LVS_API UBaseType_t uxTaskGetNumberOfTasks(void)
{
    /* The host counts for the idle task. */
    UBaseType_t count = 0;
    for (const lvs_task *task = lvs_host_task(); task; task = lvs_task_after(task)) count++;
    return count;
}

/* ---- What an app keeps with a task ---- */

LVS_API void vTaskSetThreadLocalStoragePointer(TaskHandle_t task, BaseType_t index, void *value)
{
    if (index >= 0 && index < LVS_RTOS_POINTERS) lvs_rtos_task_of(task)->pointers[index].value = value;
}

LVS_API void vTaskSetThreadLocalStoragePointerAndDelCallback(TaskHandle_t task, BaseType_t index, void *value,
                                                             TlsDeleteCallbackFunction_t on_delete)
{
    vTaskSetThreadLocalStoragePointer(task, index, value);
    if (index >= 0 && index < LVS_RTOS_POINTERS)
        lvs_rtos_task_of(task)->pointers[index].on_delete = on_delete;
}

LVS_API void *pvTaskGetThreadLocalStoragePointer(TaskHandle_t task, BaseType_t index)
{
    return index >= 0 && index < LVS_RTOS_POINTERS ? lvs_rtos_task_of(task)->pointers[index].value : NULL;
}

LVS_API void vTaskSetApplicationTaskTag(TaskHandle_t task, TaskHookFunction_t tag)
{
    lvs_rtos_task_of(task)->tag = tag;
}

LVS_API TaskHookFunction_t xTaskGetApplicationTaskTag(TaskHandle_t task)
{
    return lvs_rtos_task_of(task)->tag;
}

LVS_API BaseType_t xTaskCallApplicationTaskHook(TaskHandle_t task, void *argument)
{
    TaskHookFunction_t hook = xTaskGetApplicationTaskTag(task);
    return hook ? hook(argument) : pdFAIL;
}
