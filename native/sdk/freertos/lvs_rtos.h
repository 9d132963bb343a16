/* What the files of the FreeRTOS layer share. They are compiled with the firmware's own tick rate. */
#ifndef LVS_RTOS_H
#define LVS_RTOS_H

#include "../posix/lvs_posix.h"

#include "../../world/flush/lvs_flush.h"

/* The layer needs ESP-IDF's configuration, but none of the headers that its FreeRTOS.h brings in. */
#define LVS_KERNEL_ONLY
#include "include/freertos/FreeRTOS.h"
#include "include/freertos/event_groups.h"
#include "include/freertos/message_buffer.h"
#include "include/freertos/semphr.h"

#define LVS_TICK (LVS_SECOND / (lvs_time)(configTICK_RATE_HZ))

/* A wait ends with a tick, so it may be shorter than `ticks` whole ones. */
static inline lvs_time lvs_after_ticks(TickType_t ticks)
{
    return ticks == portMAX_DELAY ? LVS_FOREVER : (lvs_now() / LVS_TICK + ticks) * LVS_TICK;
}

/* In a flush callback, a wait is for the end of a transfer, which takes no time here. */
static inline bool lvs_awaits_panel(TickType_t ticks)
{
    return ticks && lvs_is_flushing();
}

/* The kernel asserts that it is given a handle. */
#define LVS_REQUIRE(handle) ((handle) ? (void)0 : lvs_fail("%s was given NULL for its " #handle, __func__))

#endif
