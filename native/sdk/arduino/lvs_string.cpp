// A String's memory, and what changes its text.
#include "../posix/lvs_posix.h"

#include "include/WString.h"
#include "include/stdlib_noniso.h"

namespace
{

// The ESP32 core keeps a short text inside the object, and longer ones in whole blocks.
const unsigned short_capacity = 14, block_size = 16;

// Only a board's own flags tell whether it has external RAM.
#if !defined(LVS_LAYER_ESP_IDF) || !defined(LVS_32_BIT_TARGET)
const unsigned longest = INT32_MAX / 2;
#elif defined(BOARD_HAS_PSRAM)
const unsigned longest = 3145727;
#else
const unsigned longest = 65519;
#endif

// Room for 64 binary digits and a sign.
const size_t integer_size = 66;
// Room for the largest double, without its decimals.
const size_t float_size = 312;

void change_letters(char *text, int (*change)(int))
{
    for (; text && *text; text++) *text = static_cast<char>(change(static_cast<unsigned char>(*text)));
}

} // namespace

const String emptyString;

// ---- Making ----

String::String(const char *text)
{
    *this = text;
}

String::String(const char *text, unsigned length)
{
    assign(text, length);
}

String::String(String &&other) noexcept
{
    take(other);
}

String::String(unsigned char value, unsigned char base) : String(static_cast<unsigned>(value), base)
{
}

String::String(int value, unsigned char base)
{
    char digits[integer_size] = "";
    itoa(value, digits, base);
    concat(digits);
}

String::String(unsigned value, unsigned char base)
{
    char digits[integer_size] = "";
    utoa(value, digits, base);
    concat(digits);
}

// Here int64_t is a long too, so all of its bits count.
String::String(long value, unsigned char base) : String(static_cast<long long>(value), base)
{
}

String::String(unsigned long value, unsigned char base) : String(static_cast<unsigned long long>(value), base)
{
}

String::String(long long value, unsigned char base)
{
    char digits[integer_size];
    concat(lltoa(value, digits, base));
}

String::String(unsigned long long value, unsigned char base)
{
    char digits[integer_size];
    concat(ulltoa(value, digits, base));
}

String::String(float value, unsigned decimals) : String(static_cast<double>(value), decimals)
{
}

// The width leaves room for a point even without decimals, so String(5.0, 0) is " 5".
String::String(double value, unsigned decimals)
{
    auto *digits = static_cast<char *>(lvs_heap_alloc(float_size + decimals, 0));
    concat(dtostrf(value, static_cast<int>(decimals + 2), decimals, digits));
    lvs_heap_free(digits);
}

String::~String()
{
    lvs_heap_free(text_);
}

// ---- Memory ----

const char *String::missing_text() const
{
    return capacity_ ? nullptr : "";
}

void String::invalidate()
{
    lvs_heap_free(text_);
    text_ = nullptr;
    length_ = 0;
    capacity_ = 1;
}

bool String::reserve(unsigned capacity)
{
    if (text_ && capacity <= capacity_) return true;
    if (capacity > longest) return false;
    capacity_ = capacity < short_capacity ? short_capacity : capacity | (block_size - 1);
    auto *larger = static_cast<char *>(lvs_heap_alloc(capacity_ + 1, 0));
    memcpy(larger, text_or_empty(), length_ + 1);
    lvs_heap_free(text_);
    text_ = larger;
    return true;
}

void String::take(String &other)
{
    lvs_heap_free(text_);
    text_ = other.text_;
    length_ = other.length_;
    capacity_ = other.capacity_;
    other.text_ = nullptr;
    other.invalidate();
}

// ---- Assigning ----

void String::assign(const char *text, unsigned length)
{
    if (text && !length && !text_) {
        capacity_ = 0;
    } else if (text && reserve(length)) {
        memmove(text_, text, length);
        length_ = length;
        text_[length_] = '\0';
    } else {
        invalidate();
    }
}

String &String::operator=(const String &other)
{
    if (this != &other) assign(other.c_str(), other.length_);
    return *this;
}

String &String::operator=(String &&other) noexcept
{
    if (this == &other) return *this;
    bool fits = c_str() && other.length_ <= capacity_;
    if (fits) {
        assign(other.text_or_empty(), other.length_);
        other.invalidate();
    } else {
        take(other);
    }
    return *this;
}

String &String::operator=(StringSumHelper &&sum) noexcept
{
    *this = static_cast<String &&>(sum);
    return *this;
}

String &String::operator=(const char *text)
{
    assign(text, text ? static_cast<unsigned>(strlen(text)) : 0);
    return *this;
}

String &String::operator=(const __FlashStringHelper *text)
{
    *this = reinterpret_cast<const char *>(text);
    return *this;
}

// ---- Changing ----

bool String::concat(const String &other)
{
    return (this == &other && isEmpty()) || concat(other.c_str(), other.length_);
}

bool String::concat(const char *text, unsigned length)
{
    if (!text || !length) return text != nullptr;
    if (static_cast<uint64_t>(length_) + length > longest) return false;
    // The text may be a part of this one, which is about to move.
    uintptr_t offset = reinterpret_cast<uintptr_t>(text) - reinterpret_cast<uintptr_t>(text_);
    bool is_own = offset < length_;
    unsigned needed = length_ + length;
    if (!text_ || needed > capacity_) reserve(LVS_MIN(needed + length_ / 2, longest));
    memmove(text_ + length_, is_own ? text_ + offset : text, length);
    length_ = needed;
    text_[length_] = '\0';
    return true;
}

char &String::operator[](unsigned index)
{
    static char nowhere;
    nowhere = '\0';
    return index < length_ ? text_[index] : nowhere;
}

bool String::splice(unsigned from, unsigned count, const String &replacement)
{
    unsigned tail = length_ - from - count;
    unsigned length = from + replacement.length_ + tail;
    if (!reserve(length)) return false;
    memmove(text_ + from + replacement.length_, text_ + from + count, tail + 1);
    memcpy(text_ + from, replacement.text_or_empty(), replacement.length_);
    length_ = length;
    return true;
}

void String::remove(unsigned from, unsigned count)
{
    if (from < length_) splice(from, LVS_MIN(count, length_ - from), String());
}

void String::replace(char old, char replacement)
{
    for (char *letter = text_; letter && *letter; letter++) {
        if (*letter == old) *letter = replacement;
    }
}

void String::replace_from_start(const String &old, const String &replacement)
{
    unsigned from = 0;
    for (int found = indexOf(old); found >= 0; found = indexOf(old, from)) {
        from = static_cast<unsigned>(found);
        if (old.length_ > length_ - from) return;
        splice(from, old.length_, replacement);
        from += replacement.length_;
    }
}

void String::replace_from_end(const String &old, const String &replacement)
{
    uint64_t length = length_;
    for (int found = indexOf(old); found >= 0;
         found = indexOf(old, static_cast<unsigned>(found) + old.length_))
        length += replacement.length_ - old.length_;
    if (length > longest) return;
    reserve(static_cast<unsigned>(length));
    int found = lastIndexOf(old);
    while (found >= 0 && splice(static_cast<unsigned>(found), old.length_, replacement))
        found = found ? lastIndexOf(old, static_cast<unsigned>(found - 1)) : -1;
}

// The direction shows where matches overlap: a longer text replaces the last "aa" of "aaa".
void String::replace(const String &old, const String &replacement)
{
    if (isEmpty() || old.isEmpty()) return;
    // Copied, because either may be this String.
    if (replacement.length_ > old.length_) {
        replace_from_end(String(old), String(replacement));
    } else {
        replace_from_start(String(old), String(replacement));
    }
}

void String::toLowerCase()
{
    change_letters(text_, tolower);
}

void String::toUpperCase()
{
    change_letters(text_, toupper);
}

void String::trim()
{
    while (length_ && isspace(static_cast<unsigned char>(text_[length_ - 1]))) remove(length_ - 1);
    remove(0, static_cast<unsigned>(strspn(text_or_empty(), " \t\n\v\f\r")));
}
