// Checks a String, and shows each zero byte in it as ~.
#ifndef EXPECT_STRING_H
#define EXPECT_STRING_H

#include "scenes.h"

#include <Arduino.h>
#include <algorithm>
#include <string>

inline std::string shown(const String &text)
{
    if (!text) return "(invalid)";
    std::string bytes(text.c_str(), text.length());
    std::replace(bytes.begin(), bytes.end(), '\0', '~');
    return bytes;
}

#define EXPECT_STRING(actual, expected) EXPECT_TEXT(shown(actual).c_str(), expected)

#endif
