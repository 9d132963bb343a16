/* Event groups. */
#include "FreeRTOS.h"

#ifndef LVS_FREERTOS_EVENT_GROUPS_H
#define LVS_FREERTOS_EVENT_GROUPS_H

#include "timers.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct EventGroupDef_t *EventGroupHandle_t;
typedef TickType_t EventBits_t;

EventGroupHandle_t xEventGroupCreate(void);
EventGroupHandle_t xEventGroupCreateStatic(StaticEventGroup_t *memory);
BaseType_t xEventGroupGetStaticBuffer(EventGroupHandle_t group, StaticEventGroup_t **memory);
void vEventGroupDelete(EventGroupHandle_t group);
EventBits_t xEventGroupSetBits(EventGroupHandle_t group, EventBits_t bits);
EventBits_t xEventGroupClearBits(EventGroupHandle_t group, EventBits_t bits);
EventBits_t xEventGroupWaitBits(EventGroupHandle_t group, EventBits_t bits, BaseType_t clear, BaseType_t all,
                                TickType_t ticks);
EventBits_t xEventGroupSync(EventGroupHandle_t group, EventBits_t bits, EventBits_t awaited,
                            TickType_t ticks);
void vEventGroupSetBitsCallback(void *group, uint32_t bits);
void vEventGroupClearBitsCallback(void *group, uint32_t bits);

#define xEventGroupGetBits(group) xEventGroupClearBits(group, 0)
#define xEventGroupGetBitsFromISR xEventGroupGetBits
/* An interrupt leaves a change to the timer task. */
#define xEventGroupSetBitsFromISR(group, bits, woken)                                                        \
    xTimerPendFunctionCallFromISR(vEventGroupSetBitsCallback, group, bits, woken)
#define xEventGroupClearBitsFromISR(group, bits)                                                             \
    xTimerPendFunctionCallFromISR(vEventGroupClearBitsCallback, group, bits, NULL)

#ifdef __cplusplus
}
#endif

#endif
