/* FreeRTOS's API on LvvSim's scheduler, written from its documentation. A function that these headers declare
 * and the layer does not define becomes a fake. */
#ifndef INC_FREERTOS_H
#define INC_FREERTOS_H

#include <assert.h>
#include <limits.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "lvs_rtos_config.h"

#include "portmacro.h"
#include "projdefs.h"

/* A task lives elsewhere, so its memory goes unused. */
typedef struct {
    void *unused[16];
} StaticTask_t, StaticQueue_t, StaticSemaphore_t, StaticEventGroup_t, StaticTimer_t, StaticStreamBuffer_t,
    StaticMessageBuffer_t, StaticList_t, StaticListItem_t;

#define configMIN(a, b) ((a) < (b) ? (a) : (b))
#define configMAX(a, b) ((a) > (b) ? (a) : (b))

#if configENABLE_BACKWARD_COMPATIBILITY
#define portTickType TickType_t
#define pdTASK_CODE TaskFunction_t
#define pdTASK_HOOK_CODE TaskHookFunction_t
#define tmrTIMER_CALLBACK TimerCallbackFunction_t
#define xTimeOutType TimeOut_t
#define xTaskStatusType TaskStatus_t
#define xQueueSetHandle QueueSetHandle_t
#define xQueueSetMemberHandle QueueSetMemberHandle_t
#define eTaskStateGet eTaskGetState
#define vTaskGetTaskInfo vTaskGetInfo
#define pcTaskGetTaskName pcTaskGetName
#define pcTimerGetTimerName pcTimerGetName
#define pcQueueGetQueueName pcQueueGetName
#define xTaskGetIdleRunTimeCounter ulTaskGetIdleRunTimeCounter
#endif

/* ESP-IDF's FreeRTOS.h brings in the rest, and apps rely on it. */
#if defined(LVS_LAYER_ESP_IDF) && !defined(LVS_KERNEL_ONLY)
#include <freertos/idf_additions.h>
#endif

#endif
