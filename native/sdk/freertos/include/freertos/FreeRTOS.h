/* FreeRTOS's API on LvvSim's scheduler, written from its documentation. A function that these headers declare
 * and the layer does not define becomes a fake. */
#ifndef INC_FREERTOS_H
#define INC_FREERTOS_H

#include <assert.h>
#include <limits.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef LVS_LAYER_ESP_IDF
#include <freertos/FreeRTOSConfig.h>
#elif __has_include("FreeRTOSConfig.h")
#include "FreeRTOSConfig.h"
#endif

#ifndef configTICK_RATE_HZ
#define configTICK_RATE_HZ 1000
#endif
#ifndef configMAX_PRIORITIES
#define configMAX_PRIORITIES 25
#endif
#ifndef configMINIMAL_STACK_SIZE
#define configMINIMAL_STACK_SIZE 128
#endif
#ifndef configMAX_TASK_NAME_LEN
#define configMAX_TASK_NAME_LEN 16
#endif
#ifndef configTIMER_TASK_PRIORITY
#define configTIMER_TASK_PRIORITY (configMAX_PRIORITIES - 1)
#endif
#ifndef configSTACK_DEPTH_TYPE
#define configSTACK_DEPTH_TYPE uint32_t
#endif
/* The usual definition halts without a word. */
#undef configASSERT
#define configASSERT(condition)                                                                              \
    ((condition) ? (void)0 : lvs_rtos_assert_failed(#condition, __FILE__, __LINE__))

#include "portmacro.h"
#include "projdefs.h"

/* The kernel's objects live elsewhere, so the memory that an app gives for one goes unused. */
typedef struct {
    void *unused[8];
} StaticTask_t, StaticQueue_t, StaticSemaphore_t, StaticEventGroup_t, StaticTimer_t, StaticStreamBuffer_t,
    StaticMessageBuffer_t, StaticList_t;

/* ESP-IDF's FreeRTOS.h brings in the rest, and apps rely on it. */
#if defined(LVS_LAYER_ESP_IDF) && !defined(LVS_KERNEL_ONLY)
#include <freertos/idf_additions.h>
#endif

#endif
