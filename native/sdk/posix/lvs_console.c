/* Printing to the standard output. ESP-IDF's takes a lock, and aborts if that is in an interrupt handler. */
#include "lvs_posix.h"

#include <stdio.h>

#if defined(LVS_32_BIT_TARGET) || defined(LVS_LAYER_ESP_IDF)

static void check_caller(void)
{
#ifdef LVS_LAYER_ESP_IDF
    lvs_not_in_handler("prints to the standard output, which takes a lock", "esp_rom_printf");
#endif
}

LVS_API int printf(const char *format, ...)
{
    check_caller();
    va_list arguments;
    va_start(arguments, format);
    int result = vfprintf(stdout, format, arguments);
    va_end(arguments);
    return result;
}

/* The compiler turns many a printf into this. */
LVS_API int puts(const char *text)
{
    check_caller();
    return LVS_LIBC(puts)(text);
}

#endif
