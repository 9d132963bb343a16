/* The port's heap, which the kernel's objects and the tasks' stacks come from too. ESP-IDF's is the internal
 * RAM; any other is apart from malloc's. */
#include "lvs_rtos.h"

#include "../../base/lvs_feature.h"

#ifdef LVS_LAYER_ESP_IDF
#define OWN_RAM LVS_RAM_INTERNAL
#else
#define OWN_RAM LVS_RAM_RTOS
#endif

#if defined(configTOTAL_HEAP_SIZE) && !defined(LVS_LAYER_ESP_IDF)
static void boot(void)
{
    /* It may be made of the linker's symbols, which this build lacks. */
    size_t size =
        __builtin_choose_expr(__builtin_constant_p(configTOTAL_HEAP_SIZE), configTOTAL_HEAP_SIZE, 0);
    /* With wider pointers, what fits on the device may not fit here. */
    lvs_ram_configure(LVS_RAM_RTOS, size, sizeof(void *) == 4);
}

LVS_FEATURE(rtos_heap) = {.boot = boot};
#endif

/* Only a firmware that sets configUSE_MALLOC_FAILED_HOOK need have it. */
extern void lvs_malloc_failed_hook(void) __asm__("vApplicationMallocFailedHook") __attribute__((weak));

void (*lvs_rtos_on_refusal)(const lvs_wish *wish);

static lvs_ram next_ram = OWN_RAM;

void lvs_rtos_allocate_next_in(lvs_ram ram)
{
    next_ram = ram;
}

void *lvs_rtos_allocate(lvs_wish wish)
{
    wish.ram = next_ram;
    next_ram = OWN_RAM;
    void *block = lvs_ram_take(&wish);
    if (block) return block;
    if (lvs_rtos_on_refusal) lvs_rtos_on_refusal(&wish);
#if defined(configUSE_MALLOC_FAILED_HOOK) && configUSE_MALLOC_FAILED_HOOK
    if (lvs_malloc_failed_hook) lvs_malloc_failed_hook();
#endif
    return NULL;
}

void *lvs_rtos_new(const char *call, size_t size)
{
    return lvs_rtos_allocate((lvs_wish){.call = call, .size = size, .is_zeroed = true});
}

void *lvs_rtos_new_stack(const char *call, size_t size)
{
    return lvs_rtos_allocate((lvs_wish){.call = call, .extra = size});
}

LVS_API void *pvPortMalloc(size_t size)
{
    return size ? lvs_rtos_allocate((lvs_wish){.call = __func__, .size = size}) : NULL;
}

LVS_API void *pvPortCalloc(size_t count, size_t size)
{
    size_t total;
    return __builtin_mul_overflow(count, size, &total) || !total ? NULL : lvs_rtos_new(__func__, total);
}

LVS_API void vPortFree(void *memory)
{
    lvs_heap_free(memory);
}

LVS_API size_t xPortGetFreeHeapSize(void)
{
    lvs_ram_usage usage = lvs_ram_usage_for_app(OWN_RAM);
    return usage.size - usage.used;
}

LVS_API size_t xPortGetMinimumEverFreeHeapSize(void)
{
    lvs_ram_usage usage = lvs_ram_usage_for_app(OWN_RAM);
    return usage.size - usage.peak;
}
