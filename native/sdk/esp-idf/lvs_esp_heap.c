/* Memory by capability. All that the chip can give comes from the app's one heap, within the budgets. */
#include "lvs_esp.h"

#include "../../base/lvs_feature.h"
#include "fallback/esp_heap_caps.h"
#include "fallback/esp_system.h"
#include "include/freertos/lvs_next_caps.h"

#include <malloc.h>

#if defined(CONFIG_SPIRAM) || defined(CONFIG_SPIRAM_SUPPORT)
#define IS_BUILT_FOR_PSRAM true
#else
#define IS_BUILT_FOR_PSRAM false
#endif
/* Only a whole sdkconfig.h, which has the chip's id, says by its silence that something is off. */
#ifdef CONFIG_IDF_FIRMWARE_CHIP_ID
#define IS_CONFIGURED true
#else
#define IS_CONFIGURED false
#endif
#if defined(CONFIG_SPIRAM_USE_MALLOC) || !IS_CONFIGURED && !defined(CONFIG_SPIRAM_USE_CAPS_ALLOC)
#define MALLOC_USES_PSRAM true
#else
#define MALLOC_USES_PSRAM false
#endif
#if !defined(CONFIG_SPIRAM_MALLOC_ALWAYSINTERNAL) && defined(LVS_LAYER_ARDUINO)
#define CONFIG_SPIRAM_MALLOC_ALWAYSINTERNAL 4096
#elif !defined(CONFIG_SPIRAM_MALLOC_ALWAYSINTERNAL)
#define CONFIG_SPIRAM_MALLOC_ALWAYSINTERNAL 16384
#endif
#ifndef CONFIG_SPIRAM_MALLOC_RESERVE_INTERNAL
#define CONFIG_SPIRAM_MALLOC_RESERVE_INTERNAL 0
#endif

enum { FOR_DMA = MALLOC_CAP_DMA | MALLOC_CAP_DMA_DESC_AHB | MALLOC_CAP_DMA_DESC_AXI };
/* PSRAM has these too. */
enum {
    OF_ANY_RAM =
        MALLOC_CAP_8BIT | MALLOC_CAP_32BIT | MALLOC_CAP_DEFAULT | MALLOC_CAP_CACHE_ALIGNED | MALLOC_CAP_SIMD
};

static esp_alloc_failed_hook_t on_failure;

/* ---- The chip's kinds of memory ---- */

/* Where neither the firmware nor the project says, it is there for those who ask for it. */
static bool may_have_psram(void)
{
    return (IS_BUILT_FOR_PSRAM || !IS_CONFIGURED) && lvs_ram_budget(LVS_RAM_PSRAM);
}

static bool is_sure_of_psram(void)
{
    return may_have_psram() && (IS_BUILT_FOR_PSRAM || lvs_ram_budget(LVS_RAM_PSRAM) != LVS_NO_BUDGET);
}

static bool has_memory(uint32_t caps)
{
    bool is_code_and_data = (caps & MALLOC_CAP_EXEC) && (caps & (MALLOC_CAP_8BIT | MALLOC_CAP_DMA));
    bool is_inside_and_outside = (caps & MALLOC_CAP_INTERNAL) && (caps & MALLOC_CAP_SPIRAM);
    bool is_lacking = (caps & MALLOC_CAP_INVALID) || ((caps & MALLOC_CAP_SPIRAM) && !may_have_psram());
    return !is_lacking && !is_code_and_data && !is_inside_and_outside;
}

static lvs_ram ram_with(uint32_t caps)
{
    if (caps & MALLOC_CAP_SPIRAM) return LVS_RAM_PSRAM;
    if (caps & FOR_DMA) return LVS_RAM_DMA;
    return caps & ~(uint32_t)OF_ANY_RAM ? LVS_RAM_INTERNAL : LVS_RAM_ANY;
}

void lvs_esp_allocate_next_with(uint32_t caps)
{
    lvs_rtos_allocate_next_in(ram_with(caps));
}

/* ---- Failing ---- */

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

static void refuse_malloc(const lvs_wish *wish)
{
    refuse(wish->size, MALLOC_CAP_DEFAULT,
           wish->old ? "heap_caps_realloc_default" : "heap_caps_malloc_default");
}

static void refuse_kernel(const lvs_wish *wish)
{
    uint32_t place = wish->ram == LVS_RAM_PSRAM ? MALLOC_CAP_SPIRAM : MALLOC_CAP_INTERNAL;
    refuse(wish->extra ? wish->extra : wish->size, place | MALLOC_CAP_8BIT, "heap_caps_malloc");
}

static void boot(void)
{
    lvs_ram_on_usual_refusal(refuse_malloc);
    lvs_rtos_on_refusal = refuse_kernel;
    if (is_sure_of_psram()) lvs_ram_add_psram(CONFIG_SPIRAM_MALLOC_RESERVE_INTERNAL);
    if (MALLOC_USES_PSRAM) lvs_ram_prefer_psram(CONFIG_SPIRAM_MALLOC_ALWAYSINTERNAL);
}

LVS_FEATURE(esp_heap) = {.boot = boot};

/* ---- Allocating ---- */

static void *allocate(lvs_wish wish, uint32_t caps)
{
    /* As for DMA, since draw buffers come from here. */
    enum { CACHE_LINE = 64, FOR_HARDWARE = MALLOC_CAP_DMA | MALLOC_CAP_SPIRAM | MALLOC_CAP_CACHE_ALIGNED };
    if (!wish.size) return NULL;
    if (caps & FOR_HARDWARE) wish.alignment = LVS_MAX(wish.alignment, CACHE_LINE);
    wish.ram = ram_with(caps);
    void *memory = has_memory(caps) ? lvs_ram_take(&wish) : NULL;
    return memory ? memory : refuse(wish.size, caps, wish.call);
}

static void *allocate_aligned(lvs_wish wish, uint32_t caps)
{
    bool is_power_of_two = wish.alignment && !(wish.alignment & (wish.alignment - 1));
    return is_power_of_two ? allocate(wish, caps) : NULL;
}

/* An overflow asks for nothing. */
static size_t product(size_t count, size_t size)
{
    size_t total;
    return __builtin_mul_overflow(count, size, &total) ? 0 : total;
}

LVS_API void *heap_caps_malloc(size_t size, uint32_t caps)
{
    return allocate((lvs_wish){.call = __func__, .size = size}, caps);
}

LVS_API void *heap_caps_calloc(size_t count, size_t size, uint32_t caps)
{
    return allocate((lvs_wish){.call = __func__, .size = product(count, size), .is_zeroed = true}, caps);
}

LVS_API void *heap_caps_aligned_alloc(size_t alignment, size_t size, uint32_t caps)
{
    return allocate_aligned((lvs_wish){.call = __func__, .size = size, .alignment = alignment}, caps);
}

LVS_API void *heap_caps_aligned_calloc(size_t alignment, size_t count, size_t size, uint32_t caps)
{
    lvs_wish wish = {
        .call = __func__, .size = product(count, size), .alignment = alignment, .is_zeroed = true};
    return allocate_aligned(wish, caps);
}

LVS_API void *heap_caps_realloc(void *memory, size_t size, uint32_t caps)
{
    if (!size) lvs_heap_free(memory);
    return allocate((lvs_wish){.call = __func__, .size = size, .old = memory}, caps);
}

/* The first capabilities that some memory with enough room has, or else the last. */
static uint32_t choose(lvs_wish wish, size_t count, va_list choices)
{
    uint32_t caps = MALLOC_CAP_INVALID;
    while (count--) {
        caps = va_arg(choices, uint32_t); /* NOLINT(clang-analyzer-valist.Uninitialized) */
        wish.ram = ram_with(caps);
        if (has_memory(caps) && lvs_ram_fits(&wish)) break;
    }
    return caps;
}

LVS_API void *heap_caps_malloc_prefer(size_t size, size_t choices, ...)
{
    va_list arguments;
    va_start(arguments, choices);
    uint32_t caps = choose((lvs_wish){.size = size}, choices, arguments);
    va_end(arguments);
    return heap_caps_malloc(size, caps);
}

LVS_API void *heap_caps_calloc_prefer(size_t count, size_t size, size_t choices, ...)
{
    va_list arguments;
    va_start(arguments, choices);
    uint32_t caps = choose((lvs_wish){.size = product(count, size)}, choices, arguments);
    va_end(arguments);
    return heap_caps_calloc(count, size, caps);
}

LVS_API void *heap_caps_realloc_prefer(void *memory, size_t size, size_t choices, ...)
{
    va_list arguments;
    va_start(arguments, choices);
    uint32_t caps = choose((lvs_wish){.size = size, .old = memory}, choices, arguments);
    va_end(arguments);
    return heap_caps_realloc(memory, size, caps);
}

LVS_API void heap_caps_malloc_extmem_enable(size_t limit)
{
    lvs_ram_prefer_psram(limit);
}

LVS_API void heap_caps_free(void *memory)
{
    lvs_heap_free(memory);
}

LVS_API void heap_caps_aligned_free(void *memory)
{
    lvs_heap_free(memory);
}

/* ---- Sizes ---- */

LVS_API size_t heap_caps_get_allocated_size(void *memory)
{
    LVS_ESP_REQUIRE(memory);
    return malloc_usable_size(memory);
}

typedef struct {
    size_t total, free, least_free, largest;
} figures;

static figures figures_of(lvs_ram ram)
{
    lvs_ram_usage usage = lvs_ram_usage_for_app(ram);
    return (figures){usage.size, usage.size - usage.used, usage.size - usage.peak, usage.size - usage.used};
}

static figures figures_with(uint32_t caps)
{
    if (!has_memory(caps)) return (figures){0};
    lvs_ram ram = ram_with(caps);
    figures inside = figures_of(LVS_RAM_INTERNAL);
    if (ram == LVS_RAM_DMA) {
        figures own = figures_of(LVS_RAM_DMA);
        size_t free_size = LVS_MIN(own.free, inside.free);
        return (figures){LVS_MIN(own.total, inside.total), free_size,
                         LVS_MIN(own.least_free, inside.least_free), free_size};
    }
    if (ram == LVS_RAM_INTERNAL || (ram == LVS_RAM_ANY && !is_sure_of_psram())) return inside;
    figures outside = figures_of(LVS_RAM_PSRAM);
    /* The figures of a kind without a budget are the whole heap's already. */
    if (ram == LVS_RAM_PSRAM || lvs_ram_budget(LVS_RAM_PSRAM) == LVS_NO_BUDGET) return outside;
    if (lvs_ram_budget(LVS_RAM_INTERNAL) == LVS_NO_BUDGET) return inside;
    return (figures){inside.total + outside.total, inside.free + outside.free,
                     inside.least_free + outside.least_free, LVS_MAX(inside.free, outside.free)};
}

LVS_API size_t heap_caps_get_total_size(uint32_t caps)
{
    return figures_with(caps).total;
}

LVS_API size_t heap_caps_get_free_size(uint32_t caps)
{
    return figures_with(caps).free;
}

LVS_API size_t heap_caps_get_minimum_free_size(uint32_t caps)
{
    return figures_with(caps).least_free;
}

LVS_API size_t heap_caps_get_largest_free_block(uint32_t caps)
{
    return figures_with(caps).largest;
}

/* The heap does not count its blocks, so what is in use passes for one, and the rest for another. */
LVS_API void heap_caps_get_info(multi_heap_info_t *info, uint32_t caps)
{
    size_t free_size = heap_caps_get_free_size(caps);
    *info = (multi_heap_info_t){.total_free_bytes = free_size,
                                .total_allocated_bytes = heap_caps_get_total_size(caps) - free_size,
                                .largest_free_block = heap_caps_get_largest_free_block(caps),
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
    return (uint32_t)heap_caps_get_free_size(MALLOC_CAP_8BIT | MALLOC_CAP_DMA | MALLOC_CAP_INTERNAL);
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
