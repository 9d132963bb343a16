/* Software timers. */
#include "FreeRTOS.h"

#ifndef LVS_FREERTOS_TIMERS_H
#define LVS_FREERTOS_TIMERS_H

#include "task.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct tmrTimerControl *TimerHandle_t;
typedef TimerHandle_t xTimerHandle;
typedef void (*TimerCallbackFunction_t)(TimerHandle_t timer);
typedef void (*PendedFunction_t)(void *first, uint32_t second);

TimerHandle_t xTimerCreate(const char *name, TickType_t period, BaseType_t reload, void *id,
                           TimerCallbackFunction_t callback);
BaseType_t xTimerStart(TimerHandle_t timer, TickType_t ticks);
BaseType_t xTimerStop(TimerHandle_t timer, TickType_t ticks);
BaseType_t xTimerChangePeriod(TimerHandle_t timer, TickType_t period, TickType_t ticks);
BaseType_t xTimerDelete(TimerHandle_t timer, TickType_t ticks);
BaseType_t xTimerIsTimerActive(TimerHandle_t timer);
void *pvTimerGetTimerID(TimerHandle_t timer);
void vTimerSetTimerID(TimerHandle_t timer, void *id);
void vTimerSetReloadMode(TimerHandle_t timer, BaseType_t reload);
const char *pcTimerGetName(TimerHandle_t timer);
TickType_t xTimerGetPeriod(TimerHandle_t timer);
TickType_t xTimerGetExpiryTime(TimerHandle_t timer);
BaseType_t xTimerPendFunctionCall(PendedFunction_t function, void *first, uint32_t second, TickType_t ticks);

#define xTimerCreateStatic(name, period, reload, id, callback, memory)                                       \
    ((void)(memory), xTimerCreate(name, period, reload, id, callback))
#define xTimerReset xTimerStart
#define xTimerStartFromISR(timer, woken) ((void)(woken), xTimerStart(timer, 0))
#define xTimerResetFromISR xTimerStartFromISR
#define xTimerStopFromISR(timer, woken) ((void)(woken), xTimerStop(timer, 0))
#define xTimerChangePeriodFromISR(timer, period, woken) ((void)(woken), xTimerChangePeriod(timer, period, 0))
#define xTimerPendFunctionCallFromISR(function, first, second, woken)                                        \
    ((void)(woken), xTimerPendFunctionCall(function, first, second, 0))

#ifdef __cplusplus
}
#endif

#endif
