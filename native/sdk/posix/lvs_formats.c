/* printf as a 32-bit board means it. There int32_t is a long, so firmware prints it with %ld, which here
 * would read 64 bits. Dropping the l gives the board's result for a true long too. */
#include "lvs_posix.h"

#include <stdio.h>
#include <string.h>

#ifdef LVS_32_BIT_TARGET

const char *lvs_narrow_format(const char *format, char *copy)
{
    if (!strchr(format, 'l')) return format;
    for (char *to = copy; (*to++ = *format) != 0;) {
        if (*format++ != '%') continue;
        size_t flags = strspn(format, "-+ #'0123456789.*$");
        memcpy(to, format, flags);
        to += flags;
        format += flags;
        if (format[0] == 'l' && format[1] && strchr("diuxXo", format[1])) format++;
        if (*format) *to++ = *format++;
    }
    return copy;
}

LVS_API int vsnprintf(char *buffer, size_t size, const char *format, va_list arguments)
{
    char copy[strlen(format) + 1];
    return LVS_LIBC(vsnprintf)(buffer, size, lvs_narrow_format(format, copy), arguments);
}

LVS_API int vfprintf(FILE *file, const char *format, va_list arguments)
{
    char copy[strlen(format) + 1];
    return LVS_LIBC(vfprintf)(file, lvs_narrow_format(format, copy), arguments);
}

LVS_API int vsprintf(char *buffer, const char *format, va_list arguments)
{
    char copy[strlen(format) + 1];
    return LVS_LIBC(vsprintf)(buffer, lvs_narrow_format(format, copy), arguments);
}

LVS_API int vasprintf(char **text, const char *format, va_list arguments)
{
    char copy[strlen(format) + 1];
    return LVS_LIBC(vasprintf)(text, lvs_narrow_format(format, copy), arguments);
}

/* Under another name, because the C library's header may define vprintf inline. */
LVS_API int lvs_vprintf(const char *format, va_list arguments) __asm__("vprintf");

int lvs_vprintf(const char *format, va_list arguments)
{
    return vfprintf(stdout, format, arguments);
}

#define FORWARD(call)                                                                                        \
    va_list arguments;                                                                                       \
    va_start(arguments, format);                                                                             \
    int result = call;                                                                                       \
    va_end(arguments);                                                                                       \
    return result

LVS_API int snprintf(char *buffer, size_t size, const char *format, ...)
{
    FORWARD(vsnprintf(buffer, size, format, arguments));
}

LVS_API int sprintf(char *buffer, const char *format, ...)
{
    FORWARD(vsprintf(buffer, format, arguments));
}

LVS_API int asprintf(char **text, const char *format, ...)
{
    FORWARD(vasprintf(text, format, arguments));
}

LVS_API int fprintf(FILE *file, const char *format, ...)
{
    FORWARD(vfprintf(file, format, arguments));
}

#endif
