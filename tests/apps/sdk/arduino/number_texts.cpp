// Numbers as Strings, and back. The values are those of the ESP32 core 3.3.
#include "expect_string.h"

SCENE(a_string_holds_a_number)
{
    EXPECT_STRING(String(12), "12");
    EXPECT_STRING(String(INT64_MIN + 1), "-9223372036854775807");
    EXPECT_STRING(String(UINT64_MAX), "18446744073709551615");
    EXPECT_STRING(String(static_cast<uint8_t>(65)), "65");
}

SCENE(a_half_rounds_away_from_zero)
{
    EXPECT_STRING(String(24.5F, 0), "25");
    EXPECT_STRING(String(-24.5F, 0), "-25");
    EXPECT_STRING(String(24.25F, 1), "24.3");
    EXPECT_STRING(String("") + 22.125, "22.13");
}

SCENE(a_float_without_decimals_is_padded_to_two_places)
{
    EXPECT_STRING(String(5.0F, 0), " 5");
    EXPECT_STRING(String(-5.0F, 0), "-5");
    EXPECT_STRING(String(5.0F, 1), "5.0");
}

SCENE(only_a_number_below_zero_has_a_sign)
{
    EXPECT_STRING(String(-0.0), "0.00");
    EXPECT_STRING(String(-0.001), "-0.00");
    EXPECT_STRING(String(-INFINITY), "inf");
    EXPECT_STRING(String(-NAN), "nan");
}

SCENE(the_digits_of_a_float_carry_the_errors_of_the_cores_arithmetic)
{
    EXPECT_STRING(String(14.5, 0), "15");
    EXPECT_STRING(String(22.5, 0), "22");
    EXPECT_STRING(String(123456.0, 12), "123456.000000000010");
}

SCENE(dtostrf_pads_only_numbers_and_only_on_the_left)
{
    char text[16];
    EXPECT_TEXT(dtostrf(22.125, 4, 2, text), "22.13");
    EXPECT_TEXT(dtostrf(-1.5, 7, 1, text), "   -1.5");
    EXPECT_TEXT(dtostrf(1.5, -7, 1, text), "1.5");
    EXPECT_TEXT(dtostrf(NAN, 7, 1, text), "nan");
}

SCENE(a_negative_int_shows_its_bits_and_a_negative_long_its_sign)
{
    char text[72];
    EXPECT_STRING(String(-255, HEX), "ffffff01");
    EXPECT_STRING(String(-255L, HEX), "-ff");
    EXPECT_STRING(String(-5LL, BIN), "-101");
    EXPECT_TEXT(itoa(-255, text, HEX), "ffffff01");
    EXPECT_TEXT(ltoa(-255, text, HEX), "-ff");
    EXPECT_TEXT(lltoa(-0x100000000LL, text, HEX), "-100000000");
    EXPECT_TEXT(ultoa(~0UL, text, HEX), "ffffffff");
    EXPECT_TEXT(ulltoa(~0ULL, text, HEX), "ffffffffffffffff");
}

SCENE(a_long_has_no_base_above_sixteen)
{
    EXPECT_STRING(String(35, 36), "z");
    EXPECT_STRING(String(35L, 36), "");
    EXPECT_STRING(String(-35L, 17), "");
    EXPECT_STRING(String(35, 1), "");
}

SCENE(to_int_stops_at_the_limits_of_32_bits)
{
    EXPECT_NUMBER(String(" -12.9 V").toInt(), -12);
    EXPECT_NUMBER(String("1767268800000").toInt(), INT32_MAX);
    EXPECT_NUMBER(String("-1767268800000").toInt(), INT32_MIN);
}
