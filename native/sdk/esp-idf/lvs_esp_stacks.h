/* The stacks of ESP-IDF's own tasks, as its esp_task.h has them. Without an sdkconfig.h a project may have
 * raised them, so twice the default stands in. */
#ifndef LVS_ESP_STACKS_H
#define LVS_ESP_STACKS_H

#include <sdkconfig.h>
#include <stddef.h>

#if defined(CONFIG_NEWLIB_NANO_FORMAT) || defined(CONFIG_LIBC_NEWLIB_NANO_FORMAT)
#define LVS_EXTRA_STACK 0
#else
#define LVS_EXTRA_STACK 512
#endif

#ifdef CONFIG_ESP_MAIN_TASK_STACK_SIZE
#define LVS_MAIN_STACK (CONFIG_ESP_MAIN_TASK_STACK_SIZE + LVS_EXTRA_STACK)
#else
#define LVS_MAIN_STACK ((size_t)2 * (3584 + LVS_EXTRA_STACK))
#endif

#ifdef CONFIG_ESP_TIMER_TASK_STACK_SIZE
#define LVS_TIMER_STACK (CONFIG_ESP_TIMER_TASK_STACK_SIZE + LVS_EXTRA_STACK)
#else
#define LVS_TIMER_STACK ((size_t)2 * (3584 + LVS_EXTRA_STACK))
#endif

#ifndef CONFIG_ESP_SYSTEM_EVENT_TASK_STACK_SIZE
#define LVS_EVENT_STACK ((size_t)2 * (2304 + LVS_EXTRA_STACK))
#elif defined(CONFIG_LWIP_TCPIP_CORE_LOCKING)
#define LVS_EVENT_STACK (CONFIG_ESP_SYSTEM_EVENT_TASK_STACK_SIZE + LVS_EXTRA_STACK + 2048)
#else
#define LVS_EVENT_STACK (CONFIG_ESP_SYSTEM_EVENT_TASK_STACK_SIZE + LVS_EXTRA_STACK)
#endif

#endif
