/* The ESP32 core's external RAM, which is the same heap here. */
#include "../posix/lvs_posix.h"

#include <Arduino.h>

/* The core's own headers say whether the firmware is built for it. Without them it is taken to be. */
#if __has_include(<esp32-hal.h>) && !defined(CONFIG_SPIRAM) && !defined(CONFIG_SPIRAM_SUPPORT)
static const bool has_psram = false;
#else
static const bool has_psram = true;
#endif

LVS_API bool psramInit(void)
{
    return has_psram;
}

LVS_API bool psramAddToHeap(void)
{
    return has_psram;
}

LVS_API bool psramFound(void)
{
    return has_psram;
}

LVS_API void *ps_malloc(size_t size)
{
    return has_psram && size ? malloc(size) : NULL;
}

LVS_API void *ps_calloc(size_t count, size_t size)
{
    return has_psram && count && size ? calloc(count, size) : NULL;
}

LVS_API void *ps_realloc(void *memory, size_t size)
{
    return has_psram ? realloc(memory, size) : NULL;
}
