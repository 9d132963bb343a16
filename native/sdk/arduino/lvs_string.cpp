// Arduino's String.
#include "../posix/lvs_posix.h"

#include "include/WString.h"

#include <algorithm>
#include <cstdio>
#include <functional>

const String emptyString;

String::String(const char *text)
{
    concat(text);
}

String::String(const char *text, unsigned length)
{
    concat(text, length);
}

String::String(const uint8_t *bytes, unsigned length)
{
    concat(bytes, length);
}

String::String(const __FlashStringHelper *text) : String(reinterpret_cast<const char *>(text))
{
}

String::String(const String &other) : String(other.text_, other.length_)
{
}

String::String(String &&other) noexcept
{
    *this = std::move(other);
}

String::String(char letter) : String(&letter, letter ? 1 : 0)
{
}

String::String(unsigned char value, unsigned char base) : String(static_cast<unsigned long long>(value), base)
{
}

String::String(unsigned value, unsigned char base) : String(static_cast<unsigned long long>(value), base)
{
}

String::String(unsigned long value, unsigned char base) : String(static_cast<unsigned long long>(value), base)
{
}

// In other bases than ten, a negative number shows its 32 bits.
String::String(int value, unsigned char base) : String(static_cast<long>(value), base)
{
}

String::String(long value, unsigned char base)
    : String(base == 10 ? static_cast<long long>(value) : static_cast<uint32_t>(value), base)
{
}

String::String(long long value, unsigned char base)
{
    auto bits = static_cast<unsigned long long>(value);
    *this = value < 0 && base == 10 ? "-" + String(0 - bits, base) : String(bits, base);
}

String::String(unsigned long long value, unsigned char base)
{
    char digits[65];
    concat(lvs_digits(value, digits, base));
}

String::String(float value, unsigned decimals) : String(static_cast<double>(value), decimals)
{
}

String::String(double value, unsigned decimals)
{
    char digits[400];
    (void)snprintf(digits, sizeof digits, "%.*f", static_cast<int>(std::min(decimals, 80U)), value);
    concat(digits);
}

String::~String()
{
    lvs_heap_free(text_);
}

String &String::operator=(const String &other)
{
    if (this != &other) *this = String(other);
    return *this;
}

String &String::operator=(String &&other) noexcept
{
    std::swap(text_, other.text_);
    std::swap(length_, other.length_);
    std::swap(capacity_, other.capacity_);
    return *this;
}

String &String::operator=(const char *text)
{
    *this = String(text);
    return *this;
}

String &String::operator=(const __FlashStringHelper *text)
{
    *this = String(text);
    return *this;
}

bool String::reserve(unsigned capacity)
{
    if (text_ && capacity <= capacity_) return true;
    auto *larger = static_cast<char *>(lvs_heap_alloc(static_cast<size_t>(capacity) + 1, 0));
    memcpy(larger, c_str(), length_ + 1);
    lvs_heap_free(text_);
    text_ = larger;
    capacity_ = capacity;
    return true;
}

bool String::concat(const char *text, unsigned length)
{
    if (!text || !length) return text != nullptr;
    // The text may be a part of this one, which is about to move.
    bool is_own = text_ && std::less_equal<const char *>()(text_, text) &&
                  std::less<const char *>()(text, text_ + length_);
    ptrdiff_t offset = is_own ? text - text_ : 0;
    if (!text_ || length_ + length > capacity_) reserve(length_ + length + length_ / 2);
    memmove(text_ + length_, is_own ? text_ + offset : text, length);
    length_ += length;
    text_[length_] = '\0';
    return true;
}

bool String::startsWith(const String &prefix, unsigned offset) const
{
    return offset <= length_ && prefix.length_ <= length_ - offset &&
           memcmp(c_str() + offset, prefix.c_str(), prefix.length_) == 0;
}

char &String::operator[](unsigned index)
{
    static char nowhere;
    nowhere = '\0';
    return index < length_ ? text_[index] : nowhere;
}

void String::getBytes(unsigned char *buffer, unsigned size, unsigned from) const
{
    if (!buffer || !size) return;
    unsigned count = from < length_ ? std::min(size - 1, length_ - from) : 0;
    if (count) memcpy(buffer, text_ + from, count);
    buffer[count] = 0;
}

int String::indexOf(const String &part, unsigned from) const
{
    for (; from < length_; from++) {
        if (startsWith(part, from)) return static_cast<int>(from);
    }
    return -1;
}

int String::lastIndexOf(const String &part, unsigned from) const
{
    int at = part.length_ ? static_cast<int>(std::min(from, length_)) : -1;
    while (at >= 0 && !startsWith(part, static_cast<unsigned>(at))) at--;
    return at;
}

String String::substring(unsigned from, unsigned to) const
{
    if (from > to) std::swap(from, to);
    return from < length_ ? String(text_ + from, std::min(to, length_) - from) : String();
}

void String::replace(const String &old, const String &replacement)
{
    if (old.isEmpty()) return;
    String result;
    for (unsigned at = 0; at < length_;) {
        bool matches = startsWith(old, at);
        result.concat(matches ? replacement.c_str() : text_ + at, matches ? replacement.length_ : 1);
        at += matches ? old.length_ : 1;
    }
    *this = std::move(result);
}

void String::remove(unsigned from, unsigned count)
{
    if (from >= length_) return;
    count = std::min(count, length_ - from);
    length_ -= count;
    memmove(text_ + from, text_ + from + count, length_ - from + 1);
}

void String::toLowerCase()
{
    for (char &letter : *this) letter = static_cast<char>(tolower(static_cast<unsigned char>(letter)));
}

void String::toUpperCase()
{
    for (char &letter : *this) letter = static_cast<char>(toupper(static_cast<unsigned char>(letter)));
}

void String::trim()
{
    while (length_ && isspace(static_cast<unsigned char>(text_[length_ - 1]))) remove(length_ - 1);
    remove(0, static_cast<unsigned>(strspn(c_str(), " \t\n\v\f\r")));
}
