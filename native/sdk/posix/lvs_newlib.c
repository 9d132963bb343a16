/* The functions of lvs_newlib.h. */
#include "lvs_posix.h"

#include "lvs_newlib.h"

#include <ctype.h>
#include <string.h>

#if !__GLIBC_PREREQ(2, 38)
LVS_API size_t strlcpy(char *to, const char *from, size_t size)
{
    size_t length = strlen(from);
    if (!size) return length;
    memcpy(to, from, LVS_MIN(length, size - 1));
    to[LVS_MIN(length, size - 1)] = 0;
    return length;
}

LVS_API size_t strlcat(char *to, const char *from, size_t size)
{
    size_t used = strnlen(to, size);
    return used + strlcpy(to + used, from, size - used);
}
#endif

char *lvs_digits(unsigned long long value, char *text, int base)
{
    size_t count = 1;
    text[0] = 0;
    if (base < 2 || base > 36) return NULL;
    for (unsigned long long rest = value; (rest /= (unsigned)base) != 0;) count++;
    for (text[count] = 0; count--; value /= (unsigned)base)
        text[count] = "0123456789abcdefghijklmnopqrstuvwxyz"[value % (unsigned)base];
    return text;
}

LVS_API char *utoa(unsigned value, char *text, int base)
{
    return lvs_digits(value, text, base);
}

LVS_API char *itoa(int value, char *text, int base)
{
    if (value >= 0 || base != 10) return utoa((unsigned)value, text, base);
    text[0] = '-';
    utoa(0U - (unsigned)value, text + 1, base);
    return text;
}

LVS_API char *strlwr(char *text)
{
    for (char *next = text; *next; next++) *next = (char)tolower((unsigned char)*next);
    return text;
}

LVS_API char *strupr(char *text)
{
    for (char *next = text; *next; next++) *next = (char)toupper((unsigned char)*next);
    return text;
}
