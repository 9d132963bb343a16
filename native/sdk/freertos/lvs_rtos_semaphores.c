/* Semaphores and mutexes, which are queues without items. */
#include "lvs_rtos_queue.h"

/* On the heap if `memory` is NULL. */
static SemaphoreHandle_t make(UBaseType_t maximum, UBaseType_t initial, StaticSemaphore_t *memory)
{
    LVS_ASSERT(initial <= maximum, "a semaphore of at most %u was made with a count of %u", maximum, initial);
    SemaphoreHandle_t semaphore =
        memory ? xQueueCreateStatic(maximum, 0, NULL, memory) : xQueueCreate(maximum, 0);
    if (semaphore) semaphore->count = initial;
    return semaphore;
}

LVS_API SemaphoreHandle_t xSemaphoreCreateCounting(UBaseType_t maximum, UBaseType_t initial)
{
    return make(maximum, initial, NULL);
}

LVS_API SemaphoreHandle_t xSemaphoreCreateCountingStatic(UBaseType_t maximum, UBaseType_t initial,
                                                         StaticSemaphore_t *memory)
{
    LVS_REQUIRE(memory);
    return make(maximum, initial, memory);
}

static SemaphoreHandle_t as_mutex(SemaphoreHandle_t semaphore)
{
    if (semaphore) semaphore->mutex.inherits = true;
    return semaphore;
}

LVS_API SemaphoreHandle_t xSemaphoreCreateMutex(void)
{
    return as_mutex(xSemaphoreCreateBinary());
}

LVS_API SemaphoreHandle_t xSemaphoreCreateMutexStatic(StaticSemaphore_t *memory)
{
    return as_mutex(xSemaphoreCreateBinaryStatic(memory));
}

BaseType_t lvs_rtos_take_mutex(SemaphoreHandle_t mutex, TickType_t ticks)
{
    lvs_not_in_handler("takes a mutex, which only a task can hold", NULL);
    lvs_rtos_may_block(ticks, "a timeout");
    lvs_time deadline = lvs_after_ticks(ticks);
    if (lvs_rtos_must_share()) return lvs_mutex_lock(&mutex->mutex, false, deadline);
    return lvs_mutex_grab(&mutex->mutex, deadline);
}

BaseType_t lvs_rtos_give_mutex(SemaphoreHandle_t mutex)
{
    const lvs_task *holder = lvs_mutex_owner(&mutex->mutex);
    if (!holder) return pdFAIL;
    LVS_ASSERT(!LVS_RTOS_HAS_ASSERTS || holder == lvs_current(),
               "a mutex that \"%s\" holds was given by another task; use a binary semaphore for that",
               lvs_task_name(holder));
    lvs_rtos_has_woken(lvs_mutex_release(&mutex->mutex));
    return pdPASS;
}

LVS_API BaseType_t xSemaphoreTake(SemaphoreHandle_t semaphore, TickType_t ticks)
{
    LVS_REQUIRE(semaphore);
    if (!lvs_is_mutex(semaphore) && !semaphore->count && lvs_awaits_panel(ticks)) return pdPASS;
    return xQueueReceive(semaphore, NULL, ticks);
}

LVS_API BaseType_t xSemaphoreGive(SemaphoreHandle_t semaphore)
{
    LVS_REQUIRE(semaphore);
    return xQueueSend(semaphore, NULL, 0);
}

BaseType_t lvs_rtos_give_from_isr(SemaphoreHandle_t semaphore)
{
    LVS_REQUIRE(semaphore);
    LVS_ASSERT(!lvs_mutex_owner(&semaphore->mutex),
               "xSemaphoreGiveFromISR was given a mutex; an interrupt needs a binary semaphore");
    return xSemaphoreGive(semaphore);
}

LVS_API BaseType_t xSemaphoreTakeRecursive(SemaphoreHandle_t mutex, TickType_t ticks)
{
    LVS_REQUIRE(mutex);
    if (lvs_mutex_owner(&mutex->mutex) != lvs_current() && !xQueueReceive(mutex, NULL, ticks)) return pdFAIL;
    mutex->recursions++;
    return pdPASS;
}

LVS_API BaseType_t xSemaphoreGiveRecursive(SemaphoreHandle_t mutex)
{
    LVS_REQUIRE(mutex);
    if (lvs_mutex_owner(&mutex->mutex) != lvs_current()) return pdFAIL;
    return --mutex->recursions ? pdPASS : lvs_rtos_give_mutex(mutex);
}

LVS_API TaskHandle_t xSemaphoreGetMutexHolder(SemaphoreHandle_t mutex)
{
    LVS_REQUIRE(mutex);
    return (TaskHandle_t)lvs_mutex_owner(&mutex->mutex);
}
