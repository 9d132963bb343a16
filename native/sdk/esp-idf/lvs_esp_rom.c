/* The ROM's printing and its delay. The names with ets_ are the older ones. */
#include "lvs_esp.h"

#include <string.h>

LVS_API int esp_rom_vprintf(const char *format, va_list arguments)
{
    char *text = lvs_format(format, arguments);
    size_t size = strlen(text);
    lvs_print(text, size);
    lvs_system_free(text);
    return (int)size;
}

LVS_API int esp_rom_printf(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    int size = esp_rom_vprintf(format, arguments);
    va_end(arguments);
    return size;
}

LVS_API int ets_printf(const char *format, ...) __attribute__((alias("esp_rom_printf")));

LVS_API void esp_rom_delay_us(uint32_t microseconds)
{
    lvs_spin(microseconds);
}

LVS_API void ets_delay_us(uint32_t microseconds)
{
    lvs_spin(microseconds);
}
