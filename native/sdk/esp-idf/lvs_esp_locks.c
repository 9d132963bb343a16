/* The C library's locks, which are the kernel's mutexes. */
#include "lvs_esp.h"

#include "include/sys/lock.h"

static SemaphoreHandle_t mutex_of(const _lock_t *lock)
{
    return (SemaphoreHandle_t)*lock;
}

static _lock_t lock_of(SemaphoreHandle_t mutex)
{
    if (!mutex) lvs_fail("the app aborted: there is no memory for a lock of the C library");
    return (_lock_t)mutex;
}

LVS_API void _lock_init(_lock_t *lock)
{
    *lock = lock_of(xSemaphoreCreateMutex());
}

LVS_API void _lock_init_recursive(_lock_t *lock)
{
    *lock = lock_of(xSemaphoreCreateRecursiveMutex());
}

LVS_API void _lock_close(_lock_t *lock)
{
    if (!*lock) return;
    if (xSemaphoreGetMutexHolder(mutex_of(lock)))
        lvs_fail_as(LVS_FAILURE_ASSERT, "_lock_close was given a lock that is held");
    vSemaphoreDelete(mutex_of(lock));
    *lock = NULL;
}

static int acquire(_lock_t *lock, TickType_t ticks)
{
    if (!*lock) _lock_init(lock);
    return xSemaphoreTake(mutex_of(lock), ticks) ? 0 : -1;
}

static int acquire_recursive(_lock_t *lock, TickType_t ticks)
{
    if (!*lock) _lock_init_recursive(lock);
    return xSemaphoreTakeRecursive(mutex_of(lock), ticks) ? 0 : -1;
}

LVS_API void _lock_acquire(_lock_t *lock)
{
    acquire(lock, portMAX_DELAY);
}

LVS_API void _lock_acquire_recursive(_lock_t *lock)
{
    acquire_recursive(lock, portMAX_DELAY);
}

LVS_API int _lock_try_acquire(_lock_t *lock)
{
    return acquire(lock, 0);
}

LVS_API int _lock_try_acquire_recursive(_lock_t *lock)
{
    return acquire_recursive(lock, 0);
}

static SemaphoreHandle_t released(const _lock_t *lock)
{
    if (!*lock) lvs_fail_as(LVS_FAILURE_ASSERT, "_lock_release was given a lock that was never taken");
    return mutex_of(lock);
}

LVS_API void _lock_release(_lock_t *lock)
{
    xSemaphoreGive(released(lock));
}

LVS_API void _lock_release_recursive(_lock_t *lock)
{
    xSemaphoreGiveRecursive(released(lock));
}
