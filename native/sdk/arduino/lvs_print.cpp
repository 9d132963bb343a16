// Print. A number reaches `write` in the same pieces as on a board.
#include "../posix/lvs_posix.h"

#include "include/Print.h"

#include <math.h>

// A byte that is refused does not stop the rest.
size_t Print::write(const uint8_t *bytes, size_t size)
{
    size_t written = 0;
    for (size_t i = 0; i < size; i++) written += write(bytes[i]);
    return written;
}

size_t Print::print_digits(unsigned long long value, int base)
{
    const size_t most = 64;
    unsigned radix = static_cast<uint8_t>(base);
    if (radix < 2) radix = DEC;
    char digits[most];
    size_t first = most;
    for (; value || first == most; value /= radix) {
        auto digit = static_cast<unsigned>(value % radix);
        digits[--first] = static_cast<char>(digit < 10 ? '0' + digit : 'A' + (digit - 10));
    }
    return write(digits + first, most - first);
}

size_t Print::print(unsigned long long value, int base)
{
    return base == 0 ? write(static_cast<uint8_t>(value)) : print_digits(value, base);
}

size_t Print::print(long long value, int base)
{
    auto bits = static_cast<unsigned long long>(value);
    if (value >= 0 || base != DEC) return print_digits(bits, base);
    size_t written = print('-');
    return written + print_digits(0 - bits, base);
}

// Here int64_t is a long too. A number that a board's long can hold is taken for one, and shows 32 bits.
size_t Print::print(long value, int base)
{
    bool fits = value >= INT32_MIN && value <= INT32_MAX;
    if (fits && base != DEC) return print_digits(static_cast<uint32_t>(value), base);
    return print(static_cast<long long>(value), base);
}

// The arithmetic is not that of dtostrf, and on a board too the two may differ in the last place.
size_t Print::print(double value, int decimals)
{
    // The largest float that 32 bits can hold.
    const double largest = 4294967040.0;
    if (!(fabs(value) <= largest)) return print(isnan(value) ? "nan" : isinf(value) ? "inf" : "ovf");

    const uint8_t places = static_cast<uint8_t>(decimals);
    double half = 0.5;
    for (unsigned i = 0; i < places; i++) half /= 10;

    size_t written = value < 0 ? print('-') : 0;
    // Volatile, so that no compiler fuses two operations into one that rounds less.
    volatile double rest = fabs(value) + half;
    for (unsigned place = 0; place <= places; place++) {
        if (place == 1) written += print(".");
        auto whole = static_cast<uint32_t>(rest);
        written += print(whole);
        rest = (rest - whole) * 10;
    }
    return written;
}

size_t Print::print(const struct tm *parts, const char *format)
{
    char text[64];
    size_t length = strftime(text, sizeof text, format ? format : "%c", parts);
    return length ? write(text, length) : 0;
}

size_t Print::vprintf(const char *format, va_list arguments)
{
    // Measured, because %c may put a zero into the text.
    va_list again;
    va_copy(again, arguments);
    int length = vsnprintf(nullptr, 0, format, again);
    va_end(again);
    if (length < 0) return 0;
    char *text = lvs_format(format, arguments);
    size_t written = write(text, static_cast<size_t>(length));
    lvs_system_free(text);
    return written;
}

size_t Print::printf(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    size_t written = vprintf(format, arguments);
    va_end(arguments);
    return written;
}

size_t Print::printf(const __FlashStringHelper *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    size_t written = vprintf(reinterpret_cast<const char *>(format), arguments);
    va_end(arguments);
    return written;
}
