// What reads a String: comparing, searching and copying out.
#include "../posix/lvs_posix.h"

#include "include/WString.h"

bool String::equals(const char *other) const
{
    return strcmp(text_or_empty(), other ? other : "") == 0;
}

bool String::equalsIgnoreCase(const String &other) const
{
    const char *text = text_or_empty();
    return length_ == other.length_ && strncasecmp(text, other.text_or_empty(), strlen(text)) == 0;
}

unsigned char String::equalsConstantTime(const String &other) const
{
    return equals(other) && strlen(text_or_empty()) == length_;
}

bool String::startsWith(const String &prefix, unsigned offset) const
{
    bool fits = offset <= length_ && prefix.length_ <= length_ - offset;
    return fits && *this && prefix &&
           strncmp(text_or_empty() + offset, prefix.text_or_empty(), prefix.length_) == 0;
}

bool String::endsWith(const String &suffix) const
{
    return suffix.length_ <= length_ && startsWith(suffix, length_ - suffix.length_);
}

int String::indexOf(char letter, unsigned from) const
{
    return from < length_ ? index_at(strchr(text_ + from, letter)) : -1;
}

int String::indexOf(const String &part, unsigned from) const
{
    if (from >= length_) return -1;
    if (!part) lvs_fail("String::indexOf was given NULL or an invalid String, which crashes a board");
    return index_at(strstr(text_ + from, part.text_or_empty()));
}

int String::lastIndexOf(char letter, unsigned from) const
{
    if (from >= length_) return -1;
    size_t searched = strnlen(text_, from + 1);
    if (letter) return index_at(static_cast<const char *>(memrchr(text_, letter, searched)));
    return searched < length_ ? static_cast<int>(searched) : -1;
}

int String::lastIndexOf(const String &part, unsigned from) const
{
    if (part.isEmpty() || part.length_ > length_) return -1;
    size_t part_length = strlen(part.text_);
    size_t last = LVS_MIN(from, length_ - 1);
    int at = static_cast<int>(part_length ? strnlen(text_, last) : last);
    while (at >= 0 && strncmp(text_ + at, part.text_, part_length) != 0) at--;
    return at;
}

String String::substring(unsigned from, unsigned to) const
{
    if (from > to) std::swap(from, to);
    return from < length_ ? String(text_ + from, LVS_MIN(to, length_) - from) : String();
}

void String::getBytes(unsigned char *buffer, unsigned size, unsigned from) const
{
    if (!buffer || !size) return;
    unsigned count = from < length_ ? LVS_MIN(size - 1, length_ - from) : 0;
    if (count) strncpy(reinterpret_cast<char *>(buffer), text_ + from, count);
    buffer[count] = 0;
}

// A board's long has 32 bits, and a larger number gives its limit.
long String::toInt() const
{
    long value = strtol(text_or_empty(), nullptr, 10);
    return LVS_MAX(LVS_MIN(value, INT32_MAX), INT32_MIN);
}
