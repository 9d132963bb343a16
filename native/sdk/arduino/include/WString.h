// Arduino's String. All zero is an empty one, and lvs_fakes.c knows its layout.
#ifndef LVS_WSTRING_H
#define LVS_WSTRING_H

#include "pgmspace.h"
#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <type_traits>
#include <utility>

class __FlashStringHelper;
#define FPSTR(text) (reinterpret_cast<const __FlashStringHelper *>(text))
#define F(text) FPSTR(text)

class String
{
    // A type that converts to bool but to no number, so that `if (text)` works and `text + 1` appends.
    using Truth = void (String::*)() const;

  public:
    String(const char *text = "");
    String(const char *text, unsigned length);
    String(const uint8_t *bytes, unsigned length);
    String(const __FlashStringHelper *text);
    String(const String &other);
    String(String &&other) noexcept;
    explicit String(char letter);
    explicit String(unsigned char value, unsigned char base = 10);
    explicit String(int value, unsigned char base = 10);
    explicit String(unsigned value, unsigned char base = 10);
    explicit String(long value, unsigned char base = 10);
    explicit String(unsigned long value, unsigned char base = 10);
    explicit String(long long value, unsigned char base = 10);
    explicit String(unsigned long long value, unsigned char base = 10);
    explicit String(float value, unsigned decimals = 2);
    explicit String(double value, unsigned decimals = 2);
    ~String();

    String &operator=(const String &other);
    String &operator=(String &&other) noexcept;
    String &operator=(const char *text);
    String &operator=(const __FlashStringHelper *text);
    operator Truth() const { return &String::truth; }

    unsigned length() const { return length_; }
    bool isEmpty() const { return length_ == 0; }
    const char *c_str() const { return text_ ? text_ : ""; }
    char *begin() { return text_; }
    char *end() { return text_ + length_; }
    const char *begin() const { return c_str(); }
    const char *end() const { return c_str() + length_; }
    bool reserve(unsigned capacity);
    void clear() { remove(0); }

    bool concat(const char *text, unsigned length);
    bool concat(const uint8_t *bytes, unsigned length)
    {
        return concat(reinterpret_cast<const char *>(bytes), length);
    }
    bool concat(const char *text) { return text && concat(text, static_cast<unsigned>(strlen(text))); }
    bool concat(const String &other) { return concat(other.c_str(), other.length_); }
    template <class Number, class = typename std::enable_if<std::is_arithmetic<Number>::value ||
                                                            std::is_enum<Number>::value>::type>
    bool concat(Number value)
    {
        return concat(String(value));
    }
    template <class Value> String &operator+=(const Value &value)
    {
        concat(value);
        return *this;
    }

    int compareTo(const String &other) const { return strcmp(c_str(), other.c_str()); }
    bool equals(const String &other) const { return length_ == other.length_ && compareTo(other) == 0; }
    bool equalsIgnoreCase(const String &other) const { return strcasecmp(c_str(), other.c_str()) == 0; }
    bool startsWith(const String &prefix, unsigned offset = 0) const;
    bool endsWith(const String &suffix) const
    {
        return suffix.length_ <= length_ && startsWith(suffix, length_ - suffix.length_);
    }
    bool operator==(const String &other) const { return equals(other); }
    bool operator==(const char *other) const { return equals(other); }
    bool operator!=(const String &other) const { return !equals(other); }
    bool operator!=(const char *other) const { return !equals(other); }
    bool operator<(const String &other) const { return compareTo(other) < 0; }
    bool operator>(const String &other) const { return compareTo(other) > 0; }
    bool operator<=(const String &other) const { return compareTo(other) <= 0; }
    bool operator>=(const String &other) const { return compareTo(other) >= 0; }

    char charAt(unsigned index) const { return index < length_ ? text_[index] : '\0'; }
    void setCharAt(unsigned index, char letter) { (*this)[index] = letter; }
    char operator[](unsigned index) const { return charAt(index); }
    char &operator[](unsigned index);
    void getBytes(unsigned char *buffer, unsigned size, unsigned from = 0) const;
    void toCharArray(char *buffer, unsigned size, unsigned from = 0) const
    {
        getBytes(reinterpret_cast<unsigned char *>(buffer), size, from);
    }

    int indexOf(char letter, unsigned from = 0) const { return indexOf(String(letter), from); }
    int indexOf(const String &part, unsigned from = 0) const;
    int lastIndexOf(char letter, unsigned from = ~0U) const { return lastIndexOf(String(letter), from); }
    int lastIndexOf(const String &part, unsigned from = ~0U) const;
    String substring(unsigned from, unsigned to = ~0U) const;

    void replace(char old, char replacement) { replace(String(old), String(replacement)); }
    void replace(const String &old, const String &replacement);
    void remove(unsigned from, unsigned count = ~0U);
    void toLowerCase();
    void toUpperCase();
    void trim();

    long toInt() const { return strtol(c_str(), nullptr, 10); }
    float toFloat() const { return strtof(c_str(), nullptr); }
    double toDouble() const { return strtod(c_str(), nullptr); }

  private:
    void truth() const {}

    char *text_ = nullptr;
    unsigned length_ = 0, capacity_ = 0;
};

// Libraries name the type of a sum.
class StringSumHelper : public String
{
  public:
    StringSumHelper(const String &text) : String(text) {}
    StringSumHelper(const char *text) : String(text) {}
};

template <class Value, class = decltype(std::declval<String &>().concat(std::declval<const Value &>()))>
StringSumHelper operator+(const String &left, const Value &right)
{
    StringSumHelper sum(left);
    sum += right;
    return sum;
}

template <class Number, class = typename std::enable_if<std::is_arithmetic<Number>::value>::type, class Text,
          class = typename std::enable_if<std::is_base_of<String, Text>::value>::type>
StringSumHelper operator+(Number left, const Text &right)
{
    return String(left) + right;
}

inline bool operator==(const char *left, const String &right) { return right == left; }
inline bool operator!=(const char *left, const String &right) { return right != left; }

extern const String emptyString;

#endif
