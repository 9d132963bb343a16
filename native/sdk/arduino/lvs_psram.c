/* The ESP32 core's external RAM. */
#include "../posix/lvs_posix.h"

#include "../../kernel/lvs_ram.h"

#include <Arduino.h>

#ifdef LVS_LAYER_ESP_IDF
#include <esp_heap_caps.h>

#define PSRAM_CAPS (MALLOC_CAP_SPIRAM | MALLOC_CAP_8BIT)

/* The core's own headers say whether the firmware is built for it. Without them it is taken to be. */
#if __has_include(<esp32-hal.h>) && !defined(CONFIG_SPIRAM) && !defined(CONFIG_SPIRAM_SUPPORT)
static const bool is_built_for_psram = false;
#else
static const bool is_built_for_psram = true;
#endif

static bool has_psram(void)
{
    return is_built_for_psram && lvs_ram_budget(LVS_RAM_PSRAM);
}

LVS_API bool psramInit(void)
{
    return has_psram();
}

LVS_API bool psramAddToHeap(void)
{
    return has_psram();
}

LVS_API bool psramFound(void)
{
    return has_psram();
}

LVS_API void *ps_malloc(size_t size)
{
    return has_psram() ? heap_caps_malloc(size, PSRAM_CAPS) : NULL;
}

LVS_API void *ps_calloc(size_t count, size_t size)
{
    return has_psram() ? heap_caps_calloc(count, size, PSRAM_CAPS) : NULL;
}

LVS_API void *ps_realloc(void *memory, size_t size)
{
    return has_psram() ? heap_caps_realloc(memory, size, PSRAM_CAPS) : NULL;
}

#endif
