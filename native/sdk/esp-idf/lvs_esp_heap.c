/* Memory by capability. All that the chip can give comes from the app's one heap. */
#include "lvs_esp.h"

#include "fallback/esp_heap_caps.h"
#include "fallback/esp_system.h"

#include <malloc.h>
#include <stdlib.h>
#include <string.h>

/* Only a whole sdkconfig.h, which has the chip's id, says by its silence that there is no PSRAM. */
#if defined(CONFIG_IDF_FIRMWARE_CHIP_ID) && !defined(CONFIG_SPIRAM) && !defined(CONFIG_SPIRAM_SUPPORT)
#define LACKING (MALLOC_CAP_SPIRAM | MALLOC_CAP_INVALID)
#else
#define LACKING MALLOC_CAP_INVALID
#endif

static esp_alloc_failed_hook_t on_failure;

static bool has_memory(uint32_t caps)
{
    bool is_code_and_data = (caps & MALLOC_CAP_EXEC) && (caps & (MALLOC_CAP_8BIT | MALLOC_CAP_DMA));
    bool is_inside_and_outside = (caps & MALLOC_CAP_INTERNAL) && (caps & MALLOC_CAP_SPIRAM);
    return !(caps & LACKING) && !is_code_and_data && !is_inside_and_outside;
}

/* ---- Allocating ---- */

LVS_API esp_err_t heap_caps_register_failed_alloc_callback(esp_alloc_failed_hook_t callback)
{
    if (!callback) return ESP_ERR_INVALID_ARG;
    on_failure = callback;
    return ESP_OK;
}

static void *refuse(size_t size, uint32_t caps, const char *function)
{
    if (on_failure) on_failure(size, caps, function);
#ifdef CONFIG_HEAP_ABORT_WHEN_ALLOCATION_FAILS
    lvs_fail("the app aborted: %s found no memory with the capabilities %#x", function, (unsigned)caps);
#endif
    return NULL;
}

static void *allocate(size_t alignment, size_t size, uint32_t caps, const char *function)
{
    /* As for DMA, since draw buffers come from here. */
    enum { CACHE_LINE = 64, FOR_HARDWARE = MALLOC_CAP_DMA | MALLOC_CAP_SPIRAM | MALLOC_CAP_CACHE_ALIGNED };
    bool is_power_of_two = alignment && !(alignment & (alignment - 1));
    if (!size || !is_power_of_two) return NULL;
    if (!has_memory(caps)) return refuse(size, caps, function);
    if (caps & FOR_HARDWARE) alignment = LVS_MAX(alignment, CACHE_LINE);
    return memalign(alignment, size);
}

static void *allocate_zeroed(size_t alignment, size_t count, size_t size, uint32_t caps, const char *function)
{
    size_t total;
    if (__builtin_mul_overflow(count, size, &total)) return NULL;
    void *memory = allocate(alignment, total, caps, function);
    return memory ? memset(memory, 0, total) : NULL;
}

LVS_API void *heap_caps_malloc(size_t size, uint32_t caps)
{
    return allocate(1, size, caps, __func__);
}

LVS_API void *heap_caps_calloc(size_t count, size_t size, uint32_t caps)
{
    return allocate_zeroed(1, count, size, caps, __func__);
}

LVS_API void *heap_caps_aligned_alloc(size_t alignment, size_t size, uint32_t caps)
{
    return allocate(alignment, size, caps, __func__);
}

LVS_API void *heap_caps_aligned_calloc(size_t alignment, size_t count, size_t size, uint32_t caps)
{
    return allocate_zeroed(alignment, count, size, caps, __func__);
}

LVS_API void *heap_caps_realloc(void *memory, size_t size, uint32_t caps)
{
    if (!memory) return allocate(1, size, caps, __func__);
    if (!size) {
        free(memory);
        return NULL;
    }
    return has_memory(caps) ? realloc(memory, size) : refuse(size, caps, __func__);
}

/* The first capabilities that some memory has, or else ones that none has. */
static uint32_t choose(size_t count, va_list choices)
{
    uint32_t caps = MALLOC_CAP_INVALID;
    while (count-- && !has_memory(caps)) caps = va_arg(choices, uint32_t);
    return caps;
}

LVS_API void *heap_caps_malloc_prefer(size_t size, size_t choices, ...)
{
    va_list arguments;
    va_start(arguments, choices);
    uint32_t caps = choose(choices, arguments);
    va_end(arguments);
    return heap_caps_malloc(size, caps);
}

LVS_API void *heap_caps_calloc_prefer(size_t count, size_t size, size_t choices, ...)
{
    va_list arguments;
    va_start(arguments, choices);
    uint32_t caps = choose(choices, arguments);
    va_end(arguments);
    return heap_caps_calloc(count, size, caps);
}

LVS_API void *heap_caps_realloc_prefer(void *memory, size_t size, size_t choices, ...)
{
    va_list arguments;
    va_start(arguments, choices);
    uint32_t caps = choose(choices, arguments);
    va_end(arguments);
    return heap_caps_realloc(memory, size, caps);
}

/* It decides where malloc looks first, which makes no difference in one heap. */
LVS_API void heap_caps_malloc_extmem_enable(size_t limit)
{
    (void)limit;
}

LVS_API void heap_caps_free(void *memory)
{
    free(memory);
}

LVS_API void heap_caps_aligned_free(void *memory)
{
    free(memory);
}

/* ---- Sizes ---- */

LVS_API size_t heap_caps_get_allocated_size(void *memory)
{
    LVS_ESP_REQUIRE(memory);
    return malloc_usable_size(memory);
}

LVS_API size_t heap_caps_get_total_size(uint32_t caps)
{
    return has_memory(caps) ? lvs_heap_limit() : 0;
}

LVS_API size_t heap_caps_get_free_size(uint32_t caps)
{
    return has_memory(caps) ? lvs_heap_limit() - lvs_heap_used() : 0;
}

LVS_API size_t heap_caps_get_minimum_free_size(uint32_t caps)
{
    return has_memory(caps) ? lvs_heap_limit() - lvs_heap_peak() : 0;
}

LVS_API size_t heap_caps_get_largest_free_block(uint32_t caps)
{
    return heap_caps_get_free_size(caps);
}

/* The heap does not count its blocks, so what is in use passes for one, and the rest for another. */
LVS_API void heap_caps_get_info(multi_heap_info_t *info, uint32_t caps)
{
    size_t free_size = heap_caps_get_free_size(caps);
    *info = (multi_heap_info_t){.total_free_bytes = free_size,
                                .total_allocated_bytes = heap_caps_get_total_size(caps) - free_size,
                                .largest_free_block = free_size,
                                .minimum_free_bytes = heap_caps_get_minimum_free_size(caps),
                                .free_blocks = free_size > 0};
    info->allocated_blocks = info->total_allocated_bytes > 0;
    info->total_blocks = info->allocated_blocks + info->free_blocks;
}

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

/* ---- Checks, which fail the app at any damage ---- */

LVS_API bool heap_caps_check_integrity_all(bool print_errors)
{
    (void)print_errors;
    lvs_heap_check();
    return true;
}

LVS_API bool heap_caps_check_integrity(uint32_t caps, bool print_errors)
{
    (void)caps;
    return heap_caps_check_integrity_all(print_errors);
}

LVS_API bool heap_caps_check_integrity_addr(intptr_t address, bool print_errors)
{
    return address && heap_caps_check_integrity_all(print_errors);
}
