// Time, numbers, Print, Stream and Serial.
#include "../posix/lvs_posix.h"

#include <Arduino.h>

// Made first, because the app's own constructors may print.
LVS_API HardwareSerial Serial __attribute__((init_priority(101))) (0);
LVS_API HardwareSerial Serial1 __attribute__((init_priority(101))) (1);
LVS_API HardwareSerial Serial2 __attribute__((init_priority(101))) (2);

LVS_API unsigned long millis()
{
    lvs_poll();
    return static_cast<uint32_t>(lvs_now() / LVS_MS);
}

LVS_API unsigned long micros()
{
    lvs_poll();
    return static_cast<uint32_t>(lvs_now());
}

LVS_API void delay(uint32_t ms)
{
    lvs_sleep(ms * LVS_MS);
}

LVS_API void delayMicroseconds(uint32_t microseconds)
{
    lvs_sleep(microseconds);
}

// The ESP32 core's external RAM, which is the same heap here.
extern "C" LVS_API void *ps_malloc(size_t size)
{
    return malloc(size);
}

extern "C" LVS_API void *ps_calloc(size_t count, size_t size)
{
    return calloc(count, size);
}

extern "C" LVS_API void *ps_realloc(void *memory, size_t size)
{
    return realloc(memory, size);
}

LVS_API void yield()
{
    lvs_yield();
}

LVS_API long random(long limit)
{
    return limit > 0 ? random() % limit : 0;
}

LVS_API long random(long low, long limit)
{
    return low + random(limit - low);
}

LVS_API void randomSeed(unsigned long seed)
{
    if (seed) srandom(static_cast<unsigned>(seed));
}

LVS_API long map(long value, long from_low, long from_high, long to_low, long to_high)
{
    // The ESP32 core's answer, where others divide by zero.
    if (from_high == from_low) return -1;
    return (value - from_low) * (to_high - to_low) / (from_high - from_low) + to_low;
}

LVS_API char *ltoa(long value, char *text, int base)
{
    return itoa(static_cast<int>(value), text, base);
}

LVS_API char *ultoa(unsigned long value, char *text, int base)
{
    return utoa(static_cast<unsigned>(value), text, base);
}

LVS_API char *dtostrf(double value, signed int width, unsigned int decimals, char *text)
{
    (void)sprintf(text, "%*.*f", width, static_cast<int>(decimals), value);
    return text;
}

#ifdef LVS_LAYER_ESP_IDF
LVS_API bool getLocalTime(struct tm *parts, uint32_t ms)
{
    // A calendar before 2017 counts as not yet set.
    const int first_year = 2017 - 1900;
    for (lvs_time deadline = lvs_after(ms * LVS_MS); lvs_now() <= deadline; delay(10)) {
        time_t now = time(nullptr);
        if (localtime_r(&now, parts) && parts->tm_year >= first_year) return true;
    }
    return false;
}

// Only the zone is set: the calendar is the test's.
LVS_API void configTzTime(const char *zone, const char * /*server*/, const char * /*second*/,
                          const char * /*third*/)
{
    setenv("TZ", zone, 1);
}

LVS_API void configTime(long offset, int summer_offset, const char *server, const char *second,
                        const char *third)
{
    char zone[64];
    auto west = [](long east) {
        return String(east > 0 ? "-" : "") + labs(east) / 3600 + ":" + labs(east) / 60 % 60;
    };
    (void)snprintf(zone, sizeof zone, summer_offset ? "UTC%sDST%s" : "UTC%s", west(offset).c_str(),
                   west(offset + summer_offset).c_str());
    configTzTime(zone, server, second, third);
}
#endif

// ---- Print ----

size_t Print::write(const uint8_t *bytes, size_t size)
{
    size_t written = 0;
    while (written < size && write(bytes[written])) written++;
    return written;
}

size_t Print::print_number(String digits)
{
    digits.toUpperCase();
    return print(digits);
}

size_t Print::print(const struct tm *parts, const char *format)
{
    char text[64];
    return write(text, strftime(text, sizeof text, format ? format : "%c", parts));
}

size_t Print::vprintf(const char *format, va_list arguments)
{
    char *text = lvs_format(format, arguments);
    size_t size = write(text);
    lvs_system_free(text);
    return size;
}

size_t Print::printf(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    size_t size = vprintf(format, arguments);
    va_end(arguments);
    return size;
}

// ---- Stream ----

int Stream::timedRead()
{
    lvs_time deadline = lvs_after(_timeout * LVS_MS);
    int letter;
    while ((letter = read()) < 0 && lvs_now() < deadline) delay(1);
    return letter;
}

size_t Stream::readBytes(char *buffer, size_t size)
{
    size_t count = 0;
    for (int letter; count < size && (letter = timedRead()) >= 0;)
        buffer[count++] = static_cast<char>(letter);
    return count;
}

size_t Stream::readBytesUntil(char end, char *buffer, size_t size)
{
    size_t count = 0;
    for (char letter; count < size && Stream::readBytes(&letter, 1) && letter != end;)
        buffer[count++] = letter;
    return count;
}

String Stream::readString()
{
    String text;
    for (char letter; Stream::readBytes(&letter, 1);) text += letter;
    return text;
}

String Stream::readStringUntil(char end)
{
    String text;
    for (char letter; readBytesUntil(end, &letter, 1);) text += letter;
    return text;
}

// ---- Serial ----

size_t HardwareSerial::write(const uint8_t *bytes, size_t size)
{
    if (is_console_) lvs_print(reinterpret_cast<const char *>(bytes), size);
    return size;
}

int HardwareSerial::available()
{
    lvs_poll();
    return 0;
}
