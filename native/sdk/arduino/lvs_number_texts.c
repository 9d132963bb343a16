/* The functions of stdlib_noniso.h. */
#include "../posix/lvs_posix.h"

#include "include/stdlib_noniso.h"

#include <math.h>
#include <string.h>

enum { LOWEST_BASE = 2, HIGHEST_BASE = 16 };

static bool is_base(int base)
{
    return base >= LOWEST_BASE && base <= HIGHEST_BASE;
}

LVS_API char *ulltoa(unsigned long long value, char *text, int base)
{
    text[0] = '\0';
    if (is_base(base)) lvs_digits(value, text, base);
    return text;
}

LVS_API char *lltoa(long long value, char *text, int base)
{
    if (value >= 0 || !is_base(base)) return ulltoa((unsigned long long)value, text, base);
    text[0] = '-';
    ulltoa(0 - (unsigned long long)value, text + 1, base);
    return text;
}

/* A board's long has 32 bits. */
LVS_API char *ltoa(long value, char *text, int base)
{
    return lltoa((int32_t)value, text, base);
}

LVS_API char *ultoa(unsigned long value, char *text, int base)
{
    return ulltoa((uint32_t)value, text, base);
}

/* The digits of a number that is not negative. They come from repeated multiplication, whose errors show on a
 * board and so must here: exact digits would differ in the last place. */
static void write_digits(double magnitude, unsigned decimals, char *text)
{
    double halves = 2;
    for (unsigned i = 0; i < decimals; i++) halves *= 10;
    double rounded = magnitude + 1 / halves;

    size_t point = 1;
    double unit = 1;
    for (; unit * 10 <= rounded; point++) unit *= 10;

    /* Volatile, so that no compiler fuses two operations into one that rounds less. */
    volatile double rest = rounded / unit;
    for (size_t place = 0; place < point + decimals; place++) {
        if (place == point) *text++ = '.';
        int digit = rest < 9 ? (int)rest : 9;
        *text++ = (char)('0' + digit);
        rest = (rest - digit) * 10;
    }
    *text = '\0';
}

static void pad_left(char *text, int width)
{
    size_t length = strlen(text);
    if (width <= 0 || (size_t)width <= length) return;
    size_t padding = (size_t)width - length;
    memmove(text + padding, text, length + 1);
    memset(text, ' ', padding);
}

LVS_API char *dtostrf(double value, signed int width, unsigned int decimals, char *text)
{
    /* These get neither a sign nor padding. */
    if (!isfinite(value)) return memcpy(text, isnan(value) ? "nan" : "inf", sizeof "nan");
    char *digits = text;
    if (value < 0) *digits++ = '-';
    write_digits(fabs(value), decimals, digits);
    pad_left(text, width);
    return text;
}
