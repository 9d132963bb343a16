/* The heap, random numbers, the ROM's delay and the C library's locks. */
#include "../posix/lvs_posix.h"

#include "fallback/esp_heap_caps.h"
#include "fallback/esp_random.h"
#include "fallback/esp_rom_sys.h"
#include "fallback/esp_system.h"
#include "include/sys/lock.h"

#include <malloc.h>
#include <stdlib.h>
#include <string.h>

/* Capabilities make no difference here. */
#pragma GCC diagnostic ignored "-Wunused-parameter"
/* NOLINTBEGIN(misc-unused-parameters) */

LVS_API void *heap_caps_malloc(size_t size, uint32_t caps)
{
    /* As for DMA, since draw buffers come from here. */
    return size ? memalign(caps & (MALLOC_CAP_DMA | MALLOC_CAP_SPIRAM) ? 64 : 1, size) : NULL;
}

LVS_API void *heap_caps_calloc(size_t count, size_t size, uint32_t caps)
{
    return count && size ? calloc(count, size) : NULL;
}

LVS_API void *heap_caps_realloc(void *memory, size_t size, uint32_t caps)
{
    return realloc(memory, size);
}

LVS_API void *heap_caps_aligned_alloc(size_t alignment, size_t size, uint32_t caps)
{
    return memalign(alignment, size);
}

LVS_API void *heap_caps_aligned_calloc(size_t alignment, size_t count, size_t size, uint32_t caps)
{
    void *memory = memalign(alignment, count * size);
    return memory ? memset(memory, 0, count * size) : NULL;
}

LVS_API void *heap_caps_malloc_prefer(size_t size, size_t choices, ...)
{
    return malloc(size);
}

LVS_API void *heap_caps_calloc_prefer(size_t count, size_t size, size_t choices, ...)
{
    return calloc(count, size);
}

LVS_API void *heap_caps_realloc_prefer(void *memory, size_t size, size_t choices, ...)
{
    return realloc(memory, size);
}

LVS_API void heap_caps_free(void *memory)
{
    free(memory);
}

LVS_API void heap_caps_aligned_free(void *memory)
{
    free(memory);
}

LVS_API size_t heap_caps_get_allocated_size(void *memory)
{
    return malloc_usable_size(memory);
}

LVS_API size_t heap_caps_get_total_size(uint32_t caps)
{
    return lvs_heap_limit();
}

LVS_API size_t heap_caps_get_free_size(uint32_t caps)
{
    return lvs_heap_limit() - lvs_heap_used();
}

LVS_API size_t heap_caps_get_minimum_free_size(uint32_t caps)
{
    return lvs_heap_limit() - lvs_heap_peak();
}

LVS_API size_t heap_caps_get_largest_free_block(uint32_t caps)
{
    return heap_caps_get_free_size(caps);
}

LVS_API bool heap_caps_check_integrity_all(bool print_errors)
{
    lvs_heap_check();
    return true;
}

/* NOLINTEND(misc-unused-parameters) */

LVS_API uint32_t esp_get_free_heap_size(void)
{
    return (uint32_t)heap_caps_get_free_size(MALLOC_CAP_DEFAULT);
}

LVS_API uint32_t esp_get_free_internal_heap_size(void)
{
    return esp_get_free_heap_size();
}

LVS_API uint32_t esp_get_minimum_free_heap_size(void)
{
    return (uint32_t)heap_caps_get_minimum_free_size(MALLOC_CAP_DEFAULT);
}

LVS_API void esp_system_abort(const char *details)
{
    lvs_fail("the app aborted: %s", details);
}

LVS_API uint32_t esp_random(void)
{
    return lvs_random();
}

LVS_API void esp_fill_random(void *buffer, size_t size)
{
    for (uint8_t *next = buffer; size--; next++) *next = (uint8_t)lvs_random();
}

LVS_API void esp_rom_delay_us(uint32_t microseconds)
{
    lvs_sleep(microseconds);
}

LVS_API void ets_delay_us(uint32_t microseconds)
{
    lvs_sleep(microseconds);
}

/* ---- Locks ---- */

static lvs_mutex *made(_lock_t *lock)
{
    if (!*lock) _lock_init(lock);
    return *lock;
}

LVS_API void _lock_init(_lock_t *lock)
{
    *lock = lvs_heap_zeroed(sizeof(lvs_mutex));
}

LVS_API void _lock_close(_lock_t *lock)
{
    lvs_mutex_release(made(lock));
    lvs_heap_free(*lock);
    *lock = NULL;
}

LVS_API void _lock_acquire(_lock_t *lock)
{
    lvs_mutex_lock(made(lock), false, LVS_FOREVER);
}

LVS_API void _lock_acquire_recursive(_lock_t *lock)
{
    lvs_mutex_lock(made(lock), true, LVS_FOREVER);
}

LVS_API int _lock_try_acquire(_lock_t *lock)
{
    return lvs_mutex_lock(made(lock), false, 0) ? 0 : -1;
}

LVS_API int _lock_try_acquire_recursive(_lock_t *lock)
{
    return lvs_mutex_lock(made(lock), true, 0) ? 0 : -1;
}

LVS_API void _lock_release(_lock_t *lock)
{
    lvs_mutex_unlock(made(lock));
}
