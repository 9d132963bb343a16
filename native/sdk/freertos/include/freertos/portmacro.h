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
#define portFLOAT float
#define portDOUBLE double
#define portBASE_TYPE int
#define portPOINTER_SIZE_TYPE uintptr_t
#define portSTACK_TYPE StackType_t
#define portMAX_DELAY ((TickType_t)0xffffffffU)
#define portTICK_PERIOD_MS ((TickType_t)1000 / configTICK_RATE_HZ)
#define portTICK_RATE_MS portTICK_PERIOD_MS
#define portSTACK_GROWTH (-1)
#define portBYTE_ALIGNMENT 16
#define portBYTE_ALIGNMENT_MASK (portBYTE_ALIGNMENT - 1)
#define portPRIVILEGE_BIT ((UBaseType_t)0)
#define portFORCE_INLINE inline __attribute__((always_inline))
#define portTASK_FUNCTION(name, argument) void name(void *argument) /* NOLINT: it declares */
#define portTASK_FUNCTION_PROTO portTASK_FUNCTION

void lvs_rtos_critical(int change);
/* Returns whether they were off. */
UBaseType_t lvs_rtos_set_interrupts_off(UBaseType_t off);
void lvs_rtos_yield(void);
BaseType_t lvs_rtos_can_yield(void);
BaseType_t xPortIsInsideInterrupt(void);
void lvs_rtos_yield_from_isr(void);
void lvs_rtos_isr_begin(void);
BaseType_t lvs_rtos_isr_end(BaseType_t result, BaseType_t *woken);
void lvs_rtos_assert_failed(const char *condition, const char *file, int line) __attribute__((noreturn));

/* Makes a call as its form for interrupts does. On many devices `woken` points at a long. */
#define LVS_FROM_ISR(call, woken) (lvs_rtos_isr_begin(), lvs_rtos_isr_end(call, (BaseType_t *)(woken)))

/* ESP-IDF passes these a spinlock, which one core has no use for. */
#define portENTER_CRITICAL(lock) lvs_rtos_critical(1 + 0 * (int)sizeof(lock + 0) /* NOLINT */)
#define portEXIT_CRITICAL(lock) lvs_rtos_critical(-1)
#define portENTER_CRITICAL_ISR portENTER_CRITICAL
#define portEXIT_CRITICAL_ISR portEXIT_CRITICAL
#define portENTER_CRITICAL_SAFE portENTER_CRITICAL
#define portEXIT_CRITICAL_SAFE portEXIT_CRITICAL
#define portDISABLE_INTERRUPTS() ((void)lvs_rtos_set_interrupts_off(1))
#define portENABLE_INTERRUPTS() ((void)lvs_rtos_set_interrupts_off(0))
#define portSET_INTERRUPT_MASK_FROM_ISR() lvs_rtos_set_interrupts_off(1)
#define portCLEAR_INTERRUPT_MASK_FROM_ISR(mask) ((void)lvs_rtos_set_interrupts_off((UBaseType_t)(mask)))
#define portYIELD() lvs_rtos_yield()
#define portYIELD_WITHIN_API portYIELD
/* NOLINTNEXTLINE(bugprone-macro-parentheses): the argument may be empty, which counts as true */
#define portYIELD_FROM_ISR(woken) (sizeof #woken == 1 || (woken + 0) ? lvs_rtos_yield_from_isr() : (void)0)
#define portEND_SWITCHING_ISR portYIELD_FROM_ISR
#define portNOP() ((void)0)
#define portMEMORY_BARRIER() __asm__ volatile("" ::: "memory")
#define portASSERT_IF_IN_ISR() configASSERT(!xPortIsInsideInterrupt())

void *pvPortMalloc(size_t size);
void *pvPortCalloc(size_t count, size_t size);
void vPortFree(void *memory);
size_t xPortGetFreeHeapSize(void);
size_t xPortGetMinimumEverFreeHeapSize(void);

typedef struct HeapRegion {
    uint8_t *pucStartAddress;
    size_t xSizeInBytes;
} HeapRegion_t;

typedef struct xHeapStats {
    size_t xAvailableHeapSpaceInBytes, xSizeOfLargestFreeBlockInBytes, xSizeOfSmallestFreeBlockInBytes;
    size_t xNumberOfFreeBlocks, xMinimumEverFreeBytesRemaining;
    size_t xNumberOfSuccessfulAllocations, xNumberOfSuccessfulFrees;
} HeapStats_t;

/* The heap's regions and blocks are not modelled. */
void vPortDefineHeapRegions(const HeapRegion_t *regions);
void vPortGetHeapStats(HeapStats_t *statistics);

#ifdef __cplusplus
}
#endif

#endif
