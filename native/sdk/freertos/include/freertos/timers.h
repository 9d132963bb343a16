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
TimerHandle_t xTimerCreateStatic(const char *name, TickType_t period, BaseType_t reload, void *id,
                                 TimerCallbackFunction_t callback, StaticTimer_t *memory);
BaseType_t xTimerGetStaticBuffer(TimerHandle_t timer, StaticTimer_t **memory);
BaseType_t xTimerStart(TimerHandle_t timer, TickType_t ticks);
BaseType_t xTimerStop(TimerHandle_t timer, TickType_t ticks);
BaseType_t xTimerChangePeriod(TimerHandle_t timer, TickType_t period, TickType_t ticks);
BaseType_t xTimerDelete(TimerHandle_t timer, TickType_t ticks);
BaseType_t xTimerIsTimerActive(TimerHandle_t timer);
void *pvTimerGetTimerID(TimerHandle_t timer);
void vTimerSetTimerID(TimerHandle_t timer, void *id);
void vTimerSetReloadMode(TimerHandle_t timer, BaseType_t reload);
BaseType_t xTimerGetReloadMode(TimerHandle_t timer);
const char *pcTimerGetName(TimerHandle_t timer);
TickType_t xTimerGetPeriod(TimerHandle_t timer);
TickType_t xTimerGetExpiryTime(TimerHandle_t timer);
BaseType_t xTimerPendFunctionCall(PendedFunction_t function, void *first, uint32_t second, TickType_t ticks);
TaskHandle_t xTimerGetTimerDaemonTaskHandle(void);
#if configUSE_DAEMON_TASK_STARTUP_HOOK
void vApplicationDaemonTaskStartupHook(void);
#endif

#define xTimerReset xTimerStart
#define uxTimerGetReloadMode(timer) ((UBaseType_t)xTimerGetReloadMode(timer))
#define xTimerStartFromISR(timer, woken) LVS_FROM_ISR(xTimerStart(timer, 0), woken)
#define xTimerResetFromISR xTimerStartFromISR
#define xTimerStopFromISR(timer, woken) LVS_FROM_ISR(xTimerStop(timer, 0), woken)
#define xTimerChangePeriodFromISR(timer, period, woken)                                                      \
    LVS_FROM_ISR(xTimerChangePeriod(timer, period, 0), woken)
#define xTimerPendFunctionCallFromISR(function, first, second, woken)                                        \
    LVS_FROM_ISR(xTimerPendFunctionCall(function, first, second, 0), woken)

#ifdef __cplusplus
}
#endif

#endif
