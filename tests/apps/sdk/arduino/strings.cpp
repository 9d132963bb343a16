#include "scenes.h"

#include <Arduino.h>

SCENE(a_string_holds_a_number)
{
    EXPECT_TEXT(String(12).c_str(), "12");
}
