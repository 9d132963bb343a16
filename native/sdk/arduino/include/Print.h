// The base of all that takes text.
#ifndef LVS_PRINT_H
#define LVS_PRINT_H

#include "Printable.h"
#include "WString.h"
#include <stdarg.h>
#include <stdio.h>
#include <time.h>

#define DEC 10
#define HEX 16
#define OCT 8
#define BIN 2

class Print
{
  public:
    virtual ~Print() = default;
    virtual size_t write(uint8_t value) = 0;
    virtual size_t write(const uint8_t *bytes, size_t size);
    virtual int availableForWrite() { return 0; }
    virtual void flush() {}
    size_t write(const char *text) { return text ? write(text, strlen(text)) : 0; }
    size_t write(const char *text, size_t size)
    {
        return write(reinterpret_cast<const uint8_t *>(text), size);
    }

    size_t print(const char *text) { return write(text); }
    size_t print(const __FlashStringHelper *text) { return write(reinterpret_cast<const char *>(text)); }
    size_t print(const String &text) { return write(text.c_str(), text.length()); }
    size_t print(char letter) { return write(static_cast<uint8_t>(letter)); }
    size_t print(unsigned char value, int base = DEC) { return print(0ULL + value, base); }
    size_t print(int value, int base = DEC) { return print(0L + value, base); }
    size_t print(unsigned value, int base = DEC) { return print(0ULL + value, base); }
    size_t print(long value, int base = DEC);
    size_t print(unsigned long value, int base = DEC) { return print(0ULL + value, base); }
    size_t print(long long value, int base = DEC);
    size_t print(unsigned long long value, int base = DEC);
    size_t print(double value, int decimals = 2);
    size_t print(const Printable &object) { return object.printTo(*this); }
    size_t print(const struct tm *parts, const char *format = nullptr);

    size_t println() { return write("\r\n"); }
    size_t println(const char *text) { return end_line(print(text)); }
    size_t println(const __FlashStringHelper *text) { return end_line(print(text)); }
    size_t println(const String &text) { return end_line(print(text)); }
    size_t println(char letter) { return end_line(print(letter)); }
    size_t println(unsigned char value, int base = DEC) { return end_line(print(value, base)); }
    size_t println(int value, int base = DEC) { return end_line(print(value, base)); }
    size_t println(unsigned value, int base = DEC) { return end_line(print(value, base)); }
    size_t println(long value, int base = DEC) { return end_line(print(value, base)); }
    size_t println(unsigned long value, int base = DEC) { return end_line(print(value, base)); }
    size_t println(long long value, int base = DEC) { return end_line(print(value, base)); }
    size_t println(unsigned long long value, int base = DEC) { return end_line(print(value, base)); }
    size_t println(double value, int decimals = 2) { return end_line(print(value, decimals)); }
    size_t println(const Printable &object) { return end_line(print(object)); }
    size_t println(const struct tm *parts, const char *format = nullptr)
    {
        return end_line(print(parts, format));
    }

    size_t printf(const char *format, ...);
    size_t printf(const __FlashStringHelper *format, ...);
    size_t vprintf(const char *format, va_list arguments);

    int getWriteError() const { return write_error_; }
    void clearWriteError() { setWriteError(0); }

  protected:
    void setWriteError(int error = 1) { write_error_ = error; }

  private:
    size_t end_line(size_t written) { return written + println(); }
    size_t print_digits(unsigned long long value, int base);

    int write_error_ = 0;
};

#endif
