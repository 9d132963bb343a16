/* FreeRTOS's constants. */
#include "FreeRTOS.h"

#ifndef LVS_FREERTOS_PROJDEFS_H
#define LVS_FREERTOS_PROJDEFS_H

#include "portmacro.h"

#ifdef __cplusplus
extern "C" {
#endif

#define pdFALSE ((BaseType_t)0)
#define pdTRUE ((BaseType_t)1)
#define pdFAIL pdFALSE
#define pdPASS pdTRUE
#define errQUEUE_EMPTY pdFALSE
#define errQUEUE_FULL pdFALSE
#define errCOULD_NOT_ALLOCATE_REQUIRED_MEMORY (-1)
#define errQUEUE_BLOCKED (-4)
#define errQUEUE_YIELD (-5)
#ifndef pdMS_TO_TICKS
#define pdMS_TO_TICKS(ms) ((TickType_t)((uint64_t)(TickType_t)(ms) * (uint64_t)configTICK_RATE_HZ / 1000U))
#endif
#ifndef pdTICKS_TO_MS
#define pdTICKS_TO_MS(ticks) ((TickType_t)((uint64_t)(ticks)*1000U / (uint64_t)configTICK_RATE_HZ))
#endif

typedef void (*TaskFunction_t)(void *);

#ifdef __cplusplus
}
#endif

#endif
