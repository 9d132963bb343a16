/* ESP-IDF configures its kernel through sdkconfig.h. */
#ifndef LVS_FREERTOS_FREERTOSCONFIG_H
#define LVS_FREERTOS_FREERTOSCONFIG_H

#include <sdkconfig.h>

#ifdef CONFIG_FREERTOS_HZ
#define configTICK_RATE_HZ CONFIG_FREERTOS_HZ
#else
#define configTICK_RATE_HZ 100
#endif
#ifdef CONFIG_FREERTOS_TIMER_TASK_PRIORITY
#define configTIMER_TASK_PRIORITY CONFIG_FREERTOS_TIMER_TASK_PRIORITY
#else
#define configTIMER_TASK_PRIORITY 1
#endif
#ifdef CONFIG_FREERTOS_UNICORE
#define configNUMBER_OF_CORES 1
#else
#define configNUMBER_OF_CORES 2
#endif
#define configNUM_CORES configNUMBER_OF_CORES
#define configMAX_PRIORITIES 25
#define configMINIMAL_STACK_SIZE 768
#define configSUPPORT_STATIC_ALLOCATION 1
#define configSUPPORT_DYNAMIC_ALLOCATION 1

#endif
