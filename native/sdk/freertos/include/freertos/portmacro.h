/* The port: types, critical sections and the heap. */
#include "FreeRTOS.h"

#ifndef LVS_FREERTOS_PORTMACRO_H
#define LVS_FREERTOS_PORTMACRO_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef int BaseType_t;
typedef unsigned UBaseType_t;
typedef uint32_t TickType_t;
#ifdef LVS_LAYER_ESP_IDF
typedef uint8_t StackType_t;
#else
typedef uint32_t StackType_t;
#endif

#define portCHAR char
#define portSHORT short
#define portLONG int32_t
#define portBASE_TYPE int
#define portSTACK_TYPE StackType_t
#define portMAX_DELAY ((TickType_t)0xffffffffU)
#define portTICK_PERIOD_MS ((TickType_t)1000 / configTICK_RATE_HZ)
#define portTICK_RATE_MS portTICK_PERIOD_MS

void lvs_rtos_critical(int change);
void lvs_rtos_yield(void);
void lvs_rtos_assert_failed(const char *condition, const char *file, int line) __attribute__((noreturn));

/* ESP-IDF passes these a spinlock, which one core has no use for. */
#define portENTER_CRITICAL(lock) lvs_rtos_critical(1 + 0 * (int)sizeof(lock + 0) /* NOLINT */)
#define portEXIT_CRITICAL(lock) lvs_rtos_critical(-1)
#define portENTER_CRITICAL_ISR portENTER_CRITICAL
#define portEXIT_CRITICAL_ISR portEXIT_CRITICAL
#define portENTER_CRITICAL_SAFE portENTER_CRITICAL
#define portEXIT_CRITICAL_SAFE portEXIT_CRITICAL
#define portDISABLE_INTERRUPTS() ((void)0)
#define portENABLE_INTERRUPTS() ((void)0)
#define portSET_INTERRUPT_MASK_FROM_ISR() (lvs_rtos_critical(1), 0U)
#define portCLEAR_INTERRUPT_MASK_FROM_ISR(mask) ((void)(mask), lvs_rtos_critical(-1))
#define portYIELD() lvs_rtos_yield()
/* A task that is woken runs at once anyway. */
#define portYIELD_FROM_ISR(woken) ((void)(woken + 0)) /* NOLINT: the argument may be empty */
#define portEND_SWITCHING_ISR portYIELD_FROM_ISR
#define portNOP() ((void)0)
#define xPortIsInsideInterrupt() 0

void *pvPortMalloc(size_t size);
void *pvPortCalloc(size_t count, size_t size);
void vPortFree(void *memory);
size_t xPortGetFreeHeapSize(void);
size_t xPortGetMinimumEverFreeHeapSize(void);

#ifdef __cplusplus
}
#endif

#endif
