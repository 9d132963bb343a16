/* Tasks and their notifications. */
#include "FreeRTOS.h"

#ifndef LVS_FREERTOS_TASK_H
#define LVS_FREERTOS_TASK_H
/* Libraries test for the real header's guard. */
#define INC_TASK_H

#ifdef __cplusplus
extern "C" {
#endif

typedef struct tskTaskControlBlock *TaskHandle_t;
typedef TaskHandle_t xTaskHandle;
typedef BaseType_t (*TaskHookFunction_t)(void *argument);
typedef void (*TlsDeleteCallbackFunction_t)(int index, void *value);
typedef enum { eRunning, eReady, eBlocked, eSuspended, eDeleted, eInvalid } eTaskState;
typedef enum {
    eNoAction,
    eSetBits,
    eIncrement,
    eSetValueWithOverwrite,
    eSetValueWithoutOverwrite
} eNotifyAction;

typedef enum { eAbortSleep, eStandardSleep, eNoTasksWaitingTimeout } eSleepModeStatus;

typedef struct xTIME_OUT {
    TickType_t xTimeOnEntering;
} TimeOut_t;

typedef struct xTASK_STATUS {
    TaskHandle_t xHandle;
    const char *pcTaskName;
    UBaseType_t xTaskNumber;
    eTaskState eCurrentState;
    UBaseType_t uxCurrentPriority, uxBasePriority;
    configRUN_TIME_COUNTER_TYPE ulRunTimeCounter;
    StackType_t *pxStackBase;
    uint32_t usStackHighWaterMark;
    BaseType_t xCoreID;
} TaskStatus_t;

#define tskKERNEL_VERSION_NUMBER "V10.5.1"
#define tskKERNEL_VERSION_MAJOR 10
#define tskKERNEL_VERSION_MINOR 5
#define tskKERNEL_VERSION_BUILD 1
#define tskIDLE_PRIORITY ((UBaseType_t)0)
#define tskNO_AFFINITY ((BaseType_t)0x7fffffff)
#define tskDEFAULT_INDEX_TO_NOTIFY 0
#define taskSCHEDULER_SUSPENDED 0
#define taskSCHEDULER_NOT_STARTED 1
#define taskSCHEDULER_RUNNING 2
#define taskYIELD portYIELD
#define taskENTER_CRITICAL portENTER_CRITICAL
#define taskEXIT_CRITICAL portEXIT_CRITICAL
#define taskENTER_CRITICAL_ISR portENTER_CRITICAL
#define taskEXIT_CRITICAL_ISR portEXIT_CRITICAL
#define taskENTER_CRITICAL_FROM_ISR portSET_INTERRUPT_MASK_FROM_ISR
#define taskEXIT_CRITICAL_FROM_ISR portCLEAR_INTERRUPT_MASK_FROM_ISR
#define taskDISABLE_INTERRUPTS portDISABLE_INTERRUPTS
#define taskENABLE_INTERRUPTS portENABLE_INTERRUPTS

BaseType_t xTaskCreate(TaskFunction_t code, const char *name, uint32_t stack_depth, void *argument,
                       UBaseType_t priority, TaskHandle_t *created);
TaskHandle_t xTaskCreateStatic(TaskFunction_t code, const char *name, uint32_t stack_depth, void *argument,
                               UBaseType_t priority, StackType_t *stack, StaticTask_t *memory);
BaseType_t xTaskGetStaticBuffers(TaskHandle_t task, StackType_t **stack, StaticTask_t **memory);
void vTaskDelete(TaskHandle_t task);
void vTaskStartScheduler(void);
BaseType_t xTaskGetSchedulerState(void);
void vTaskSuspendAll(void);
BaseType_t xTaskResumeAll(void);
void vTaskSuspend(TaskHandle_t task);
void vTaskResume(TaskHandle_t task);
BaseType_t xTaskResumeFromISR(TaskHandle_t task);
UBaseType_t uxTaskPriorityGet(TaskHandle_t task);
UBaseType_t uxTaskBasePriorityGet(TaskHandle_t task);
#define uxTaskPriorityGetFromISR uxTaskPriorityGet
#define uxTaskBasePriorityGetFromISR uxTaskBasePriorityGet
void vTaskPrioritySet(TaskHandle_t task, UBaseType_t priority);
eTaskState eTaskGetState(TaskHandle_t task);
TaskHandle_t xTaskGetCurrentTaskHandle(void);
TaskHandle_t xTaskGetHandle(const char *name);
char *pcTaskGetName(TaskHandle_t task);
UBaseType_t uxTaskGetNumberOfTasks(void);
void vTaskSetThreadLocalStoragePointer(TaskHandle_t task, BaseType_t index, void *value);
void *pvTaskGetThreadLocalStoragePointer(TaskHandle_t task, BaseType_t index);
void vTaskSetThreadLocalStoragePointerAndDelCallback(TaskHandle_t task, BaseType_t index, void *value,
                                                     TlsDeleteCallbackFunction_t on_delete);
void vTaskSetApplicationTaskTag(TaskHandle_t task, TaskHookFunction_t tag);
TaskHookFunction_t xTaskGetApplicationTaskTag(TaskHandle_t task);
#define xTaskGetApplicationTaskTagFromISR xTaskGetApplicationTaskTag
BaseType_t xTaskCallApplicationTaskHook(TaskHandle_t task, void *argument);

TickType_t xTaskGetTickCount(void);
#define xTaskGetTickCountFromISR xTaskGetTickCount
void vTaskDelay(TickType_t ticks);
BaseType_t xTaskDelayUntil(TickType_t *previous, TickType_t period);
#define vTaskDelayUntil(previous, period) ((void)xTaskDelayUntil(previous, period))
BaseType_t xTaskAbortDelay(TaskHandle_t task);
void vTaskSetTimeOutState(TimeOut_t *timeout);
BaseType_t xTaskCheckForTimeOut(TimeOut_t *timeout, TickType_t *ticks_left);

BaseType_t xTaskNotifyAndQueryIndexed(TaskHandle_t task, UBaseType_t index, uint32_t value,
                                      eNotifyAction action, uint32_t *previous);
BaseType_t xTaskNotifyWaitIndexed(UBaseType_t index, uint32_t clear_on_entry, uint32_t clear_on_exit,
                                  uint32_t *value, TickType_t ticks);
uint32_t ulTaskNotifyTakeIndexed(UBaseType_t index, BaseType_t clear, TickType_t ticks);
BaseType_t xTaskNotifyStateClearIndexed(TaskHandle_t task, UBaseType_t index);
uint32_t ulTaskNotifyValueClearIndexed(TaskHandle_t task, UBaseType_t index, uint32_t bits);
#define xTaskNotifyIndexed(task, index, value, action)                                                       \
    xTaskNotifyAndQueryIndexed(task, index, value, action, NULL)
#define xTaskNotifyAndQuery(task, value, action, previous)                                                   \
    xTaskNotifyAndQueryIndexed(task, 0, value, action, previous)
#define xTaskNotify(task, value, action) xTaskNotifyIndexed(task, 0, value, action)
#define xTaskNotifyGiveIndexed(task, index) xTaskNotifyIndexed(task, index, 0, eIncrement)
#define xTaskNotifyGive(task) xTaskNotifyGiveIndexed(task, 0)
#define xTaskNotifyAndQueryIndexedFromISR(task, index, value, action, previous, woken)                       \
    LVS_FROM_ISR(xTaskNotifyAndQueryIndexed(task, index, value, action, previous), woken)
#define xTaskNotifyAndQueryFromISR(task, value, action, previous, woken)                                     \
    LVS_FROM_ISR(xTaskNotifyAndQuery(task, value, action, previous), woken)
#define xTaskNotifyIndexedFromISR(task, index, value, action, woken)                                         \
    LVS_FROM_ISR(xTaskNotifyIndexed(task, index, value, action), woken)
#define xTaskNotifyFromISR(task, value, action, woken) LVS_FROM_ISR(xTaskNotify(task, value, action), woken)
#define vTaskNotifyGiveIndexedFromISR(task, index, woken)                                                    \
    ((void)LVS_FROM_ISR(xTaskNotifyGiveIndexed(task, index), woken))
#define vTaskNotifyGiveFromISR(task, woken) vTaskNotifyGiveIndexedFromISR(task, 0, woken)
#define xTaskGenericNotify xTaskNotifyAndQueryIndexed
#define xTaskGenericNotifyFromISR xTaskNotifyAndQueryIndexedFromISR
#define vTaskGenericNotifyGiveFromISR vTaskNotifyGiveIndexedFromISR
#define xTaskGenericNotifyWait xTaskNotifyWaitIndexed
#define ulTaskGenericNotifyTake ulTaskNotifyTakeIndexed
#define xTaskGenericNotifyStateClear xTaskNotifyStateClearIndexed
#define ulTaskGenericNotifyValueClear ulTaskNotifyValueClearIndexed
#define xTaskNotifyWait(on_entry, on_exit, value, ticks)                                                     \
    xTaskNotifyWaitIndexed(0, (uint32_t)(on_entry), (uint32_t)(on_exit), value, ticks)
#define ulTaskNotifyTake(clear, ticks) ulTaskNotifyTakeIndexed(0, clear, ticks)
#define xTaskNotifyStateClear(task) xTaskNotifyStateClearIndexed(task, 0)
#define ulTaskNotifyValueClear(task, bits) ulTaskNotifyValueClearIndexed(task, 0, bits)

/* Not modelled: stacks, statistics and tracing, the idle task, and sleeping without ticks. */
UBaseType_t uxTaskGetStackHighWaterMark(TaskHandle_t task);
configSTACK_DEPTH_TYPE uxTaskGetStackHighWaterMark2(TaskHandle_t task);
UBaseType_t uxTaskGetSystemState(TaskStatus_t *states, UBaseType_t capacity,
                                 configRUN_TIME_COUNTER_TYPE *run_time);
void vTaskGetInfo(TaskHandle_t task, TaskStatus_t *status, BaseType_t with_stack, eTaskState state);
void vTaskList(char *buffer);
void vTaskListTasks(char *buffer, size_t capacity);
void vTaskGetRunTimeStats(char *buffer);
void vTaskGetRunTimeStatistics(char *buffer, size_t capacity);
configRUN_TIME_COUNTER_TYPE ulTaskGetRunTimeCounter(TaskHandle_t task);
configRUN_TIME_COUNTER_TYPE ulTaskGetRunTimePercent(TaskHandle_t task);
configRUN_TIME_COUNTER_TYPE ulTaskGetIdleRunTimeCounter(void);
configRUN_TIME_COUNTER_TYPE ulTaskGetIdleRunTimePercent(void);
UBaseType_t uxTaskGetTaskNumber(TaskHandle_t task);
void vTaskSetTaskNumber(TaskHandle_t task, UBaseType_t number);
TaskHandle_t xTaskGetIdleTaskHandle(void);
eSleepModeStatus eTaskConfirmSleepModeStatus(void);
void vTaskStepTick(TickType_t ticks);
BaseType_t xTaskCatchUpTicks(TickType_t ticks);
BaseType_t xTaskIncrementTick(void);
void vTaskEndScheduler(void);

#ifdef __cplusplus
}
#endif

#endif
