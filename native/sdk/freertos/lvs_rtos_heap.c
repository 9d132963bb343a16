/* The port's heap, which is the app's. */
#include "lvs_rtos.h"

#include <stdlib.h>

LVS_API void *pvPortMalloc(size_t size)
{
    return size ? malloc(size) : NULL;
}

LVS_API void *pvPortCalloc(size_t count, size_t size)
{
    return count && size ? calloc(count, size) : NULL;
}

LVS_API void vPortFree(void *memory)
{
    free(memory);
}

LVS_API size_t xPortGetFreeHeapSize(void)
{
    return lvs_heap_limit() - lvs_heap_used();
}

LVS_API size_t xPortGetMinimumEverFreeHeapSize(void)
{
    return lvs_heap_limit() - lvs_heap_peak();
}
