/* LVGL's own printf, as a 32-bit board means it (see lvs_formats.c), and checked in a sanitized build. */
#include "lvs_host_lvgl.h"

/* LVGL 8 can be told to use the C library's. */
#ifndef lv_vsnprintf

int LVS_REAL(lv_vsnprintf)(char *buffer, size_t size, const char *format, va_list arguments);

#if defined(LVS_SANITIZE) && !defined(LVS_SANITIZE_LVGL)
#include "../../kernel/sanitize/lvs_accesses.h"

/* ASan checks the texts that the C library prints. LVGL's conversions are a part of that library's. */
static void check_printing(char *buffer, size_t size, const char *format, va_list arguments)
{
    va_list copy;
    va_copy(copy, arguments);
    (void)LVS_LIBC(vsnprintf)(NULL, 0, format, copy);
    va_end(copy);
    va_copy(copy, arguments);
    size_t length = (size_t)LVS_REAL(lv_vsnprintf)(NULL, 0, format, copy);
    va_end(copy);
    if (buffer) lvs_access_check(LVS_WRITE, buffer, LVS_MIN(length + 1, size));
}
#else
#define check_printing(buffer, size, format, arguments) (void)0
#endif

int LVS_WRAPPED(lv_vsnprintf)(char *buffer, size_t size, const char *format, va_list arguments)
{
#ifdef LVS_32_BIT_TARGET
    char copy[strlen(format) + 1];
    format = lvs_narrow_format(format, copy);
#endif
    check_printing(buffer, size, format, arguments);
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
