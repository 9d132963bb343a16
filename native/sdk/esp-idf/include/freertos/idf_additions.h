/* What ESP-IDF adds to FreeRTOS. One task runs at a time, whatever its core. */
#ifndef LVS_IDF_ADDITIONS_H
#define LVS_IDF_ADDITIONS_H

#include <freertos/FreeRTOS.h>

#include <esp_attr.h>
#include <esp_bit_defs.h>
#include <esp_heap_caps.h>
#include <esp_rom_sys.h>
#include <esp_system.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <sys/time.h>

#include <freertos/event_groups.h>
#include <freertos/lvs_next_caps.h>
#include <freertos/message_buffer.h>
#include <freertos/semphr.h>

/* The real port brings these in, and firmware counts on that. */
#include <esp_cpu.h>
#include <stdarg.h>
#if __has_include(<esp_macros.h>)
#include <esp_macros.h>
#endif
#if __has_include(<esp_memory_utils.h>)
#include <esp_memory_utils.h>
#endif
#if ESP_IDF_VERSION_MAJOR < 5 && __has_include(<soc/soc_memory_types.h>)
#include <soc/soc_memory_types.h>
#endif
#if ESP_IDF_VERSION_MAJOR >= 5 && __has_include(<esp_intr_alloc.h>)
#include <esp_intr_alloc.h>
#endif
#if ESP_IDF_VERSION_MAJOR < 5 || defined(CONFIG_FREERTOS_RUN_TIME_STATS_USING_ESP_TIMER)
#include <esp_timer.h>
#endif

/* ESP-IDF 4's port brings the ROM's functions in. */
#if __has_include(<rom/ets_sys.h>) && ESP_IDF_VERSION_MAJOR < 5
#include <rom/ets_sys.h>
#endif

#ifdef __cplusplus
extern "C" {
#endif

typedef struct {
    uint32_t owner, count;
} spinlock_t, portMUX_TYPE;

/* clang-format off */
#define portMUX_INITIALIZER_UNLOCKED {0, 0}
/* clang-format on */
#define portMUX_FREE_VAL 0
#define portMUX_NO_TIMEOUT (-1)
#define portMUX_TRY_LOCK 0
#define SPINLOCK_INITIALIZER portMUX_INITIALIZER_UNLOCKED
#define portMUX_INITIALIZE(lock) ((void)(lock))
#define spinlock_initialize portMUX_INITIALIZE
#define vPortEnterCritical portENTER_CRITICAL
#define vPortExitCritical portEXIT_CRITICAL
#define vPortEnterCriticalSafe portENTER_CRITICAL
#define vPortExitCriticalSafe portEXIT_CRITICAL
BaseType_t xPortEnterCriticalTimeout(volatile portMUX_TYPE *lock, BaseType_t timeout);
#define portTRY_ENTER_CRITICAL xPortEnterCriticalTimeout
#define portTRY_ENTER_CRITICAL_ISR xPortEnterCriticalTimeout
#define portTRY_ENTER_CRITICAL_SAFE xPortEnterCriticalTimeout
#define xPortSetInterruptMaskFromISR portSET_INTERRUPT_MASK_FROM_ISR
#define vPortClearInterruptMaskFromISR portCLEAR_INTERRUPT_MASK_FROM_ISR
#define xPortInIsrContext xPortIsInsideInterrupt
#define xPortInterruptedFromISRContext xPortIsInsideInterrupt
#define portCHECK_IF_IN_ISR xPortIsInsideInterrupt
#define vPortAssertIfInISR portASSERT_IF_IN_ISR
#define xPortCanYield lvs_rtos_can_yield
#define vPortYield lvs_rtos_yield
#define xPortGetTickRateHz() ((uint32_t)configTICK_RATE_HZ)

/* ---- Cores ---- */

BaseType_t xTaskCreatePinnedToCore(TaskFunction_t code, const char *name, uint32_t stack_depth,
                                   void *argument, UBaseType_t priority, TaskHandle_t *created,
                                   BaseType_t core);
TaskHandle_t xTaskCreateStaticPinnedToCore(TaskFunction_t code, const char *name, uint32_t stack_depth,
                                           void *argument, UBaseType_t priority, StackType_t *stack,
                                           StaticTask_t *memory, BaseType_t core);
BaseType_t xTaskGetCoreID(TaskHandle_t task);
/* A task that is not pinned runs on 0. */
BaseType_t xPortGetCoreID(void);
#define xTaskGetAffinity xTaskGetCoreID
#define portGET_CORE_ID xPortGetCoreID
#define portNUM_PROCESSORS configNUMBER_OF_CORES
#define taskVALID_CORE_ID(core) ((BaseType_t)(core) >= 0 && (BaseType_t)(core) < configNUMBER_OF_CORES)

/* ---- Objects in a chosen kind of memory ---- */

#define xTaskCreateWithCaps(code, name, depth, argument, priority, created, caps)                            \
    (lvs_esp_allocate_next_with(caps), xTaskCreate(code, name, depth, argument, priority, created))
#define xTaskCreatePinnedToCoreWithCaps(code, name, depth, argument, priority, created, core, caps)          \
    (lvs_esp_allocate_next_with(caps),                                                                       \
     xTaskCreatePinnedToCore(code, name, depth, argument, priority, created, core))
#define vTaskDeleteWithCaps vTaskDelete
#define xQueueCreateWithCaps(length, item_size, caps)                                                        \
    (lvs_esp_allocate_next_with(caps), xQueueCreate(length, item_size))
#define vQueueDeleteWithCaps vQueueDelete
#define xSemaphoreCreateBinaryWithCaps(caps) (lvs_esp_allocate_next_with(caps), xSemaphoreCreateBinary())
#define xSemaphoreCreateCountingWithCaps(maximum, initial, caps)                                             \
    (lvs_esp_allocate_next_with(caps), xSemaphoreCreateCounting(maximum, initial))
#define xSemaphoreCreateMutexWithCaps(caps) (lvs_esp_allocate_next_with(caps), xSemaphoreCreateMutex())
#define xSemaphoreCreateRecursiveMutexWithCaps xSemaphoreCreateMutexWithCaps
#define vSemaphoreDeleteWithCaps vSemaphoreDelete
#define xStreamBufferCreateWithCaps(size, trigger, caps)                                                     \
    (lvs_esp_allocate_next_with(caps), xStreamBufferCreate(size, trigger))
#define vStreamBufferDeleteWithCaps vStreamBufferDelete
#define xMessageBufferCreateWithCaps(size, caps)                                                             \
    (lvs_esp_allocate_next_with(caps), xMessageBufferCreate(size))
#define vMessageBufferDeleteWithCaps vMessageBufferDelete
#define xEventGroupCreateWithCaps(caps) (lvs_esp_allocate_next_with(caps), xEventGroupCreate())
#define vEventGroupDeleteWithCaps vEventGroupDelete

/* ---- Not modelled: stacks, statistics, and what runs on each core ---- */

uint8_t *pxTaskGetStackStart(TaskHandle_t task);
void vPortSetStackWatchpoint(void *stack);
TaskHandle_t xTaskGetIdleTaskHandleForCore(BaseType_t core);
TaskHandle_t xTaskGetCurrentTaskHandleForCore(BaseType_t core);
configRUN_TIME_COUNTER_TYPE ulTaskGetIdleRunTimeCounterForCore(BaseType_t core);
configRUN_TIME_COUNTER_TYPE ulTaskGetIdleRunTimePercentForCore(BaseType_t core);
#define xTaskGetIdleTaskHandleForCPU xTaskGetIdleTaskHandleForCore
#define xTaskGetCurrentTaskHandleForCPU xTaskGetCurrentTaskHandleForCore

#ifdef __cplusplus
}
#endif

#endif
