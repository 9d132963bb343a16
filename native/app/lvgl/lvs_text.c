/* LVGL's own printf, as a 32-bit board means it (see lvs_formats.c). */
#include "lvs_host_lvgl.h"

/* LVGL 8 can be told to use the C library's. */
#ifndef lv_vsnprintf

int LVS_REAL(lv_vsnprintf)(char *buffer, size_t size, const char *format, va_list arguments);

int LVS_WRAPPED(lv_vsnprintf)(char *buffer, size_t size, const char *format, va_list arguments)
{
#ifdef LVS_32_BIT_TARGET
    char copy[strlen(format) + 1];
    format = lvs_narrow_format(format, copy);
#endif
    return LVS_REAL(lv_vsnprintf)(buffer, size, format, arguments);
}

int LVS_WRAPPED(lv_snprintf)(char *buffer, size_t size, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    int result = lv_vsnprintf(buffer, size, format, arguments);
    va_end(arguments);
    return result;
}

#endif
