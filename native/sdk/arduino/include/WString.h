// Arduino's String. All zero is an empty one, and lvs_fakes.c knows its layout.
//
// As on a board a String may be invalid: made from NULL, moved from, or too long. It is then false, and its
// c_str() is NULL. It may hold zero bytes, but searches and comparisons end at the first.
#ifndef LVS_WSTRING_H
#define LVS_WSTRING_H

#ifdef __cplusplus

#include "pgmspace.h"
#include <ctype.h>
#include <initializer_list>
#include <stdlib.h>
#include <string.h>
#include <type_traits>
#include <utility>

class __FlashStringHelper;
#define FPSTR(text) (reinterpret_cast<const __FlashStringHelper *>(text))
#define F(text) FPSTR(text)

class StringSumHelper;

class String
{
    // A type that converts to bool but to no number, so that `if (text)` works and `text + 1` appends.
    using Truth = void (String::*)() const;

  public:
    String(const char *text = "");
    String(const char *text, unsigned length);
    String(const uint8_t *bytes, unsigned length) : String(reinterpret_cast<const char *>(bytes), length) {}
    String(const __FlashStringHelper *text) : String(reinterpret_cast<const char *>(text)) {}
    String(const String &other) : String(other.c_str(), other.length_) {}
    String(String &&other) noexcept;
    // Only for letters, because cores without this constructor take String{5} as a number.
    template <class Letter, class = typename std::enable_if<std::is_same<Letter, char>::value>::type>
    String(std::initializer_list<Letter> letters)
        : String(letters.begin(), static_cast<unsigned>(letters.size()))
    {
    }
    explicit String(char letter) : String(&letter, letter ? 1 : 0) {}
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

    // A text that fits goes into the memory that is there, so an earlier c_str() then shows it.
    String &operator=(const String &other);
    String &operator=(String &&other) noexcept;
    String &operator=(const char *text);
    String &operator=(const __FlashStringHelper *text);
    // Numbers and letters come this way.
    String &operator=(StringSumHelper &&sum) noexcept;
    operator Truth() const { return c_str() ? &String::truth : nullptr; }

    unsigned length() const { return length_; }
    bool isEmpty() const { return length_ == 0; }
    const char *c_str() const { return text_ ? text_ : missing_text(); }
    char *begin() { return const_cast<char *>(c_str()); }
    char *end() { return begin() + length_; }
    const char *begin() const { return c_str(); }
    const char *end() const { return c_str() + length_; }
    bool reserve(unsigned capacity);
    void clear() { remove(0); }

    // Each returns false, and changes nothing, for NULL or if the result would be too long.
    bool concat(const char *text, unsigned length);
    bool concat(const uint8_t *bytes, unsigned length)
    {
        return concat(reinterpret_cast<const char *>(bytes), length);
    }
    bool concat(const char *text) { return text && concat(text, static_cast<unsigned>(strlen(text))); }
    bool concat(const __FlashStringHelper *text) { return concat(reinterpret_cast<const char *>(text)); }
    bool concat(const String &other);
    bool concat(char letter) { return concat(&letter, 1); }
    bool concat(unsigned char value) { return concat(String(value)); }
    bool concat(int value) { return concat(String(value)); }
    bool concat(unsigned value) { return concat(String(value)); }
    bool concat(long value) { return concat(String(value)); }
    bool concat(unsigned long value) { return concat(String(value)); }
    bool concat(long long value) { return concat(String(value)); }
    bool concat(unsigned long long value) { return concat(String(value)); }
    bool concat(float value) { return concat(String(value)); }
    bool concat(double value) { return concat(String(value)); }

// Not templates, which would need the address of a class's constant, and convert otherwise than a board does.
#define LVS_STRING_ADDS(Type)                                                                                \
    String &operator+=(Type value)                                                                           \
    {                                                                                                        \
        concat(value);                                                                                       \
        return *this;                                                                                        \
    }                                                                                                        \
    friend StringSumHelper &operator+(const StringSumHelper &sum, Type value)                                \
    {                                                                                                        \
        return add<Type>(sum, value);                                                                        \
    }
    LVS_STRING_ADDS(const String &)
    LVS_STRING_ADDS(const char *)
    LVS_STRING_ADDS(const __FlashStringHelper *)
    LVS_STRING_ADDS(char)
    LVS_STRING_ADDS(unsigned char)
    LVS_STRING_ADDS(int)
    LVS_STRING_ADDS(unsigned)
    LVS_STRING_ADDS(long)
    LVS_STRING_ADDS(unsigned long)
    LVS_STRING_ADDS(long long)
    LVS_STRING_ADDS(unsigned long long)
    LVS_STRING_ADDS(float)
    LVS_STRING_ADDS(double)
#undef LVS_STRING_ADDS

    int compareTo(const String &other) const { return strcmp(text_or_empty(), other.text_or_empty()); }
    bool equals(const String &other) const { return length_ == other.length_ && compareTo(other) == 0; }
    bool equals(const char *other) const;
    bool equalsIgnoreCase(const String &other) const;
    unsigned char equalsConstantTime(const String &other) const;
    bool startsWith(const String &prefix, unsigned offset = 0) const;
    bool endsWith(const String &suffix) const;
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

    int indexOf(char letter, unsigned from = 0) const;
    int indexOf(const String &part, unsigned from = 0) const;
    int lastIndexOf(char letter) const { return lastIndexOf(letter, length_ - 1); }
    int lastIndexOf(const String &part) const { return lastIndexOf(part, length_ - part.length_); }
    // From past the end, a letter is never found, but a text is.
    int lastIndexOf(char letter, unsigned from) const;
    int lastIndexOf(const String &part, unsigned from) const;
    String substring(unsigned from, unsigned to = ~0U) const;

    void replace(char old, char replacement);
    void replace(const String &old, const String &replacement);
    void remove(unsigned from, unsigned count = ~0U);
    void toLowerCase();
    void toUpperCase();
    void trim();

    long toInt() const;
    float toFloat() const { return static_cast<float>(toDouble()); }
    double toDouble() const { return strtod(text_or_empty(), nullptr); }

  protected:
    void invalidate();

  private:
    // A sum grows in place, and is invalid after a part that cannot be added.
    template <class Value, class Sum> static Sum &add(const Sum &sum, Value value)
    {
        Sum &result = const_cast<Sum &>(sum);
        if (!result.concat(value)) result.invalidate();
        return result;
    }

    void truth() const {}
    const char *missing_text() const;
    const char *text_or_empty() const { return text_ ? text_ : ""; }
    int index_at(const char *found) const { return found ? static_cast<int>(found - text_) : -1; }
    void assign(const char *text, unsigned length);
    void take(String &other);
    bool splice(unsigned from, unsigned count, const String &replacement);
    void replace_from_start(const String &old, const String &replacement);
    void replace_from_end(const String &old, const String &replacement);

    char *text_ = nullptr;
    // Without a text, a capacity other than 0 marks an invalid String.
    unsigned length_ = 0, capacity_ = 0;
};

// The type of a sum, into which its left side converts.
class StringSumHelper : public String
{
  public:
    StringSumHelper(const String &text) : String(text) {}
    StringSumHelper(const char *text) : String(text) {}
    StringSumHelper(const __FlashStringHelper *text) : String(text) {}
    StringSumHelper(char letter) : String(letter) {}
    StringSumHelper(unsigned char value) : String(value) {}
    StringSumHelper(int value) : String(value) {}
    StringSumHelper(unsigned value) : String(value) {}
    StringSumHelper(long value) : String(value) {}
    StringSumHelper(unsigned long value) : String(value) {}
    StringSumHelper(long long value) : String(value) {}
    StringSumHelper(unsigned long long value) : String(value) {}
    StringSumHelper(float value) : String(value) {}
    StringSumHelper(double value) : String(value) {}
};

inline bool operator==(const char *left, const String &right) { return right.equals(left); }
inline bool operator!=(const char *left, const String &right) { return !right.equals(left); }

extern const String emptyString;

#endif
#endif
