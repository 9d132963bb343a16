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
    size_t print(unsigned char value, int base = DEC)
    {
        return print_number(String(value, static_cast<unsigned char>(base)));
    }
    size_t print(int value, int base = DEC)
    {
        return print_number(String(value, static_cast<unsigned char>(base)));
    }
    size_t print(unsigned value, int base = DEC)
    {
        return print_number(String(value, static_cast<unsigned char>(base)));
    }
    size_t print(long value, int base = DEC)
    {
        return print_number(String(value, static_cast<unsigned char>(base)));
    }
    size_t print(unsigned long value, int base = DEC)
    {
        return print_number(String(value, static_cast<unsigned char>(base)));
    }
    size_t print(long long value, int base = DEC)
    {
        return print_number(String(value, static_cast<unsigned char>(base)));
    }
    size_t print(unsigned long long value, int base = DEC)
    {
        return print_number(String(value, static_cast<unsigned char>(base)));
    }
    size_t print(double value, int decimals = 2)
    {
        return print(String(value, static_cast<unsigned>(decimals)));
    }
    size_t print(const Printable &object) { return object.printTo(*this); }
    size_t print(const struct tm *parts, const char *format = nullptr);
    size_t println() { return write("\r\n"); }
    template <class... Values> size_t println(const Values &...values)
    {
        size_t size = print(values...);
        return size + println();
    }
    size_t printf(const char *format, ...);
    size_t vprintf(const char *format, va_list arguments);

    int getWriteError() const { return write_error_; }
    void clearWriteError() { setWriteError(0); }

  protected:
    void setWriteError(int error = 1) { write_error_ = error; }

  private:
    size_t print_number(String digits);

    int write_error_ = 0;
};

#endif
