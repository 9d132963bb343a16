/* What ESP-IDF adds to FreeRTOS. All tasks share one core here, and all memory is alike. */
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
#if ESP_IDF_VERSION_MAJOR < 5 || defined(CONFIG_FREERTOS_RUN_TIME_STATS_USING_ESP_TIMER)
#include <esp_timer.h>
#endif

/* ESP-IDF 4's port brings the ROM's functions in. */
#if __has_include(<rom/ets_sys.h>) && ESP_IDF_VERSION_MAJOR < 5
#include <rom/ets_sys.h>
#endif

typedef struct {
    uint32_t owner, count;
} spinlock_t, portMUX_TYPE;

/* clang-format off */
#define portMUX_INITIALIZER_UNLOCKED {0, 0}
/* clang-format on */
#define portMUX_FREE_VAL 0
#define SPINLOCK_INITIALIZER portMUX_INITIALIZER_UNLOCKED
#define portMUX_INITIALIZE(lock) ((void)(lock))
#define spinlock_initialize portMUX_INITIALIZE
#define vPortEnterCritical portENTER_CRITICAL
#define vPortExitCritical portEXIT_CRITICAL
#define portNUM_PROCESSORS configNUMBER_OF_CORES
#define xPortGetCoreID() 0
#define xPortInIsrContext() 0
#define xPortCanYield() 1
#define vPortYield lvs_rtos_yield

#define xTaskCreatePinnedToCore(code, name, depth, argument, priority, created, core)                        \
    ((void)(core), xTaskCreate(code, name, depth, argument, priority, created))
#define xTaskCreateStaticPinnedToCore(code, name, depth, argument, priority, stack, memory, core)            \
    ((void)(core), xTaskCreateStatic(code, name, depth, argument, priority, stack, memory))
#define xTaskCreateWithCaps xTaskCreatePinnedToCore
#define xTaskCreatePinnedToCoreWithCaps(code, name, depth, argument, priority, created, core, caps)          \
    ((void)(caps), xTaskCreatePinnedToCore(code, name, depth, argument, priority, created, core))
#define vTaskDeleteWithCaps vTaskDelete
#define xQueueCreateWithCaps(length, item_size, caps) ((void)(caps), xQueueCreate(length, item_size))
#define vQueueDeleteWithCaps vQueueDelete
#define xSemaphoreCreateBinaryWithCaps(caps) ((void)(caps), xSemaphoreCreateBinary())
#define xSemaphoreCreateMutexWithCaps(caps) ((void)(caps), xSemaphoreCreateMutex())
#define vSemaphoreDeleteWithCaps vSemaphoreDelete
#define xStreamBufferCreateWithCaps(size, trigger, caps) ((void)(caps), xStreamBufferCreate(size, trigger))
#define vStreamBufferDeleteWithCaps vStreamBufferDelete

#endif
