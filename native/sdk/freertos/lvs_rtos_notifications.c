/* Task notifications. Any one ends a wait, even if it leaves the value at 0. */
#include "lvs_rtos.h"

typedef struct lvs_notification notification;

static notification *notification_of(TaskHandle_t task, UBaseType_t index)
{
    LVS_ASSERT(index < configTASK_NOTIFICATION_ARRAY_ENTRIES,
               "there is no notification %u, because configTASK_NOTIFICATION_ARRAY_ENTRIES is %d", index,
               (int)configTASK_NOTIFICATION_ARRAY_ENTRIES);
    return &lvs_rtos_task_of(task)->notifications[index];
}

static void await_next(notification *note, const char *name, lvs_time deadline)
{
    note->is_pending = false;
    note->is_awaited = true;
    note->has_come = false;
    lvs_rtos_wait_once(&note->has_come, name, deadline);
    note->is_awaited = false;
}

void lvs_rtos_await_notification(const char *name, lvs_time deadline)
{
    notification *note = notification_of(NULL, 0);
    await_next(note, name, deadline);
    note->is_pending = false;
}

LVS_API BaseType_t xTaskNotifyAndQueryIndexed(TaskHandle_t task, UBaseType_t index, uint32_t value,
                                              eNotifyAction action, uint32_t *previous)
{
    LVS_REQUIRE(task);
    if (action == eIncrement)
        lvs_not_in_handler("calls xTaskNotifyGive, which is only for tasks", "vTaskNotifyGiveFromISR");
    LVS_ONLY_IN_TASKS("xTaskNotify");
    notification *note = notification_of(task, index);
    if (previous) *previous = note->value;
    if (action == eSetValueWithoutOverwrite && note->is_pending) return pdFAIL;
    if (action == eSetBits) note->value |= value;
    if (action == eIncrement) note->value++;
    if (action == eSetValueWithOverwrite || action == eSetValueWithoutOverwrite) note->value = value;
    /* One whose time has just run out is woken a second time. */
    if (note->is_awaited) lvs_task_to_back(lvs_task_of(task));
    note->is_awaited = false;
    note->is_pending = true;
    note->has_come = true;
    lvs_wake_one(&note->has_come);
    return pdPASS;
}

LVS_API BaseType_t xTaskNotifyWaitIndexed(UBaseType_t index, uint32_t clear_on_entry, uint32_t clear_on_exit,
                                          uint32_t *value, TickType_t ticks)
{
    notification *note = notification_of(NULL, index);
    if (!note->is_pending) note->value &= ~clear_on_entry;
    note->is_pending |= lvs_awaits_panel(ticks);
    if (!note->is_pending) await_next(note, "a notification", lvs_after_ticks(ticks));
    if (value) *value = note->value;
    if (!note->is_pending) return pdFALSE;
    lvs_tell(LVS_IS_SIGNALLED, &note->has_come);
    note->value &= ~clear_on_exit;
    note->is_pending = false;
    return pdTRUE;
}

LVS_API uint32_t ulTaskNotifyTakeIndexed(UBaseType_t index, BaseType_t clear, TickType_t ticks)
{
    notification *note = notification_of(NULL, index);
    if (!note->value && lvs_awaits_panel(ticks)) return 1;
    if (!note->value) await_next(note, "a notification", lvs_after_ticks(ticks));
    uint32_t value = note->value;
    if (value) lvs_tell(LVS_IS_SIGNALLED, &note->has_come);
    if (value) note->value = clear ? 0 : value - 1;
    note->is_pending = false;
    return value;
}

LVS_API BaseType_t xTaskNotifyStateClearIndexed(TaskHandle_t task, UBaseType_t index)
{
    notification *note = notification_of(task, index);
    bool was_pending = note->is_pending;
    note->is_pending = false;
    return was_pending;
}

LVS_API uint32_t ulTaskNotifyValueClearIndexed(TaskHandle_t task, UBaseType_t index, uint32_t bits)
{
    notification *note = notification_of(task, index);
    uint32_t before = note->value;
    note->value &= ~bits;
    return before;
}
