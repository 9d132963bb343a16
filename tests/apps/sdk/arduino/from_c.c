/* Arduino.h as a C file sees it. */
#include "scenes.h"

#include <Arduino.h>
#include <WString.h>

SCENE(a_c_file_has_the_clock_and_the_numbers)
{
    char text[8];
    noInterrupts();
    delayMicroseconds(1500);
    interrupts();
    EXPECT_NUMBER(millis(), 1);
    EXPECT_TEXT(dtostrf(B101, 4, 1, text), " 5.0");
}
