/* The firmware's configuration of the kernel, and what holds where it says nothing. */
#ifndef LVS_RTOS_CONFIG_H
#define LVS_RTOS_CONFIG_H

#define TICK_TYPE_WIDTH_16_BITS 0
#define TICK_TYPE_WIDTH_32_BITS 1
#define TICK_TYPE_WIDTH_64_BITS 2

#ifdef LVS_LAYER_ESP_IDF
#include <freertos/FreeRTOSConfig.h>
#elif __has_include("FreeRTOSConfig.h")
#include "FreeRTOSConfig.h"
#else
/* The device's limits are not known, so they are wide. */
#define LVS_RTOS_HAS_ASSERTS 1
#define configTASK_NOTIFICATION_ARRAY_ENTRIES 8
#define configTIMER_QUEUE_LENGTH 256
#endif

/* Without its asserts the kernel caps a priority, and lets any task give a mutex. */
#if !defined(LVS_RTOS_HAS_ASSERTS) && defined(configASSERT)
#define LVS_RTOS_HAS_ASSERTS 1
#elif !defined(LVS_RTOS_HAS_ASSERTS)
#define LVS_RTOS_HAS_ASSERTS 0
#endif
/* The usual definition halts without a word. */
#undef configASSERT
#define configASSERT(condition)                                                                              \
    ((condition) ? (void)0 : lvs_rtos_assert_failed(#condition, __FILE__, __LINE__))
#define configASSERT_DEFINED 1

/* Where kernels differ. */
#ifndef LVS_RTOS_CHECKS_NEW_PRIORITY
#define LVS_RTOS_CHECKS_NEW_PRIORITY 1
#endif
#ifndef LVS_RTOS_YIELDS_TO_NEW_EQUAL
#define LVS_RTOS_YIELDS_TO_NEW_EQUAL 0
#endif

#ifndef configTICK_RATE_HZ
#define configTICK_RATE_HZ 1000
#endif
#ifndef configINITIAL_TICK_COUNT
#define configINITIAL_TICK_COUNT 0
#endif
#ifndef configNUMBER_OF_CORES
#define configNUMBER_OF_CORES 1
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
#ifndef configTASK_NOTIFICATION_ARRAY_ENTRIES
#define configTASK_NOTIFICATION_ARRAY_ENTRIES 1
#endif
#ifndef configUSE_TIMERS
#define configUSE_TIMERS 0
#endif
#ifndef configTIMER_TASK_PRIORITY
#define configTIMER_TASK_PRIORITY (configMAX_PRIORITIES - 1)
#endif
#ifndef configTIMER_QUEUE_LENGTH
#define configTIMER_QUEUE_LENGTH 10
#endif
#ifndef configTIMER_SERVICE_TASK_NAME
#define configTIMER_SERVICE_TASK_NAME "Tmr Svc"
#endif
#ifndef configUSE_DAEMON_TASK_STARTUP_HOOK
#define configUSE_DAEMON_TASK_STARTUP_HOOK 0
#endif
#ifndef configUSE_TASK_NOTIFICATIONS
#define configUSE_TASK_NOTIFICATIONS 1
#endif
#ifndef configSUPPORT_DYNAMIC_ALLOCATION
#define configSUPPORT_DYNAMIC_ALLOCATION 1
#endif
#ifndef configENABLE_BACKWARD_COMPATIBILITY
#define configENABLE_BACKWARD_COMPATIBILITY 1
#endif
#ifndef configSTACK_DEPTH_TYPE
#define configSTACK_DEPTH_TYPE uint32_t
#endif
#ifndef configRUN_TIME_COUNTER_TYPE
#define configRUN_TIME_COUNTER_TYPE uint32_t
#endif
#ifndef configPRINTF
#define configPRINTF(arguments)
#endif

#if defined(configNUM_THREAD_LOCAL_STORAGE_POINTERS) && configNUM_THREAD_LOCAL_STORAGE_POINTERS > 0
#define LVS_RTOS_POINTERS configNUM_THREAD_LOCAL_STORAGE_POINTERS
#else
#define LVS_RTOS_POINTERS 8
#endif

#endif
