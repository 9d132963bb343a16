/* Aborting, and random numbers. */
#include "lvs_esp.h"

#include "fallback/esp_random.h"
#include "fallback/esp_system.h"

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
