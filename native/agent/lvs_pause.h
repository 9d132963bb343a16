/* Lets other tasks run while a link takes nothing. One of them may be the one that empties it. */
#ifndef LVS_PAUSE_H
#define LVS_PAUSE_H

#include <stdint.h>

/* lvs_pause returns the milliseconds that it has slept, which are 0 where there is no way to sleep. */

#if defined(LVS_IN_PROCESS)
#define LVS_SLEEP() 0
#elif defined(LVVSIM_SLEEP_MS)
void LVVSIM_SLEEP_MS(uint32_t ms);
#define LVS_SLEEP() (LVVSIM_SLEEP_MS(1), 1)
#elif defined(__ZEPHYR__)
#include <zephyr/kernel.h>
#define LVS_SLEEP() (k_msleep(1), 1)
#elif defined(ESP_PLATFORM)
#include <freertos/FreeRTOS.h>
#include <freertos/task.h>
#define LVS_SLEEP() (vTaskDelay(1), portTICK_PERIOD_MS)
#elif defined(INC_TASK_H)
/* LVGL has included FreeRTOS's task.h. */
#define LVS_SLEEP() (vTaskDelay(1), 1 + 999 / configTICK_RATE_HZ)
#elif defined(__unix__) || defined(__APPLE__)
#include <poll.h>
#define LVS_SLEEP() (poll(0, 0, 1), 1)
#else
#define LVS_SLEEP() 0
#endif

static inline uint32_t lvs_pause(void)
{
    return (uint32_t)LVS_SLEEP();
}

#endif
