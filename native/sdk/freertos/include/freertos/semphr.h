/* Semaphores and mutexes. */
#include "FreeRTOS.h"

#ifndef LVS_FREERTOS_SEMPHR_H
#define LVS_FREERTOS_SEMPHR_H

#include "queue.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef QueueHandle_t SemaphoreHandle_t, xSemaphoreHandle;

SemaphoreHandle_t xSemaphoreCreateCounting(UBaseType_t maximum, UBaseType_t initial);
SemaphoreHandle_t xSemaphoreCreateCountingStatic(UBaseType_t maximum, UBaseType_t initial,
                                                 StaticSemaphore_t *memory);
SemaphoreHandle_t xSemaphoreCreateMutex(void);
SemaphoreHandle_t xSemaphoreCreateMutexStatic(StaticSemaphore_t *memory);
BaseType_t xSemaphoreTake(SemaphoreHandle_t semaphore, TickType_t ticks);
BaseType_t xSemaphoreGive(SemaphoreHandle_t semaphore);
BaseType_t lvs_rtos_give_from_isr(SemaphoreHandle_t semaphore);
BaseType_t xSemaphoreTakeRecursive(SemaphoreHandle_t mutex, TickType_t ticks);
BaseType_t xSemaphoreGiveRecursive(SemaphoreHandle_t mutex);
TaskHandle_t xSemaphoreGetMutexHolder(SemaphoreHandle_t mutex);

#define xSemaphoreCreateBinary() xSemaphoreCreateCounting(1, 0)
#define vSemaphoreCreateBinary(semaphore) ((semaphore) = xSemaphoreCreateCounting(1, 1))
#define xSemaphoreCreateRecursiveMutex xSemaphoreCreateMutex
#define xSemaphoreCreateBinaryStatic(memory) xSemaphoreCreateCountingStatic(1, 0, memory)
#define xSemaphoreCreateRecursiveMutexStatic xSemaphoreCreateMutexStatic
#define xSemaphoreGetStaticBuffer(semaphore, memory) xQueueGetStaticBuffers(semaphore, NULL, memory)
#define xSemaphoreTakeFromISR(semaphore, woken) LVS_FROM_ISR(xSemaphoreTake(semaphore, 0), woken)
#define xSemaphoreGiveFromISR(semaphore, woken) LVS_FROM_ISR(lvs_rtos_give_from_isr(semaphore), woken)
#define xSemaphoreGetMutexHolderFromISR xSemaphoreGetMutexHolder
#define uxSemaphoreGetCount uxQueueMessagesWaiting
#define uxSemaphoreGetCountFromISR uxQueueMessagesWaiting
#define vSemaphoreDelete vQueueDelete

/* What those stand for in the kernel, which some libraries call. */
#define xQueueCreateMutex(kind) xSemaphoreCreateMutex()
#define xQueueCreateMutexStatic(kind, memory) xSemaphoreCreateMutexStatic(memory)
#define xQueueCreateCountingSemaphore xSemaphoreCreateCounting
#define xQueueCreateCountingSemaphoreStatic xSemaphoreCreateCountingStatic
#define xQueueSemaphoreTake xSemaphoreTake
#define xQueueGiveFromISR xSemaphoreGiveFromISR
#define xQueueTakeMutexRecursive xSemaphoreTakeRecursive
#define xQueueGiveMutexRecursive xSemaphoreGiveRecursive
#define xQueueGetMutexHolder xSemaphoreGetMutexHolder
#define xQueueGetMutexHolderFromISR xSemaphoreGetMutexHolder

#ifdef __cplusplus
}
#endif

#endif
