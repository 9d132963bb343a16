// Print. The values are those of the ESP32 core 3.3.
#include "expect_string.h"

#include <StreamString.h>

namespace
{

template <class... Values> String printed(Values... values)
{
    StreamString out;
    size_t size = out.print(values...);
    EXPECT_NUMBER(size, out.length());
    return out.substring(0);
}

// Notes each piece that it is given.
struct Pieces : Print {
    size_t write(uint8_t value) override
    {
        return write(&value, 1);
    }
    size_t write(const uint8_t *bytes, size_t size) override
    {
        note("%.*s", static_cast<int>(size), reinterpret_cast<const char *>(bytes));
        return size;
    }
};

struct RefusesB : Print {
    size_t write(uint8_t value) override
    {
        note("%c", value);
        return value != 'b';
    }
};

struct Limits {
    // Never defined, as is usual, so that taking its address fails the link.
    static const int highest = 30;
};

} // namespace

SCENE(print_rounds_a_half_away_from_zero_and_does_not_pad)
{
    EXPECT_STRING(printed(22.5, 0), "23");
    EXPECT_STRING(printed(-24.25, 1), "-24.3");
    EXPECT_STRING(printed(5.0, 0), "5");
    EXPECT_STRING(printed(1.999), "2.00");
    EXPECT_STRING(printed(-0.0), "0.00");
}

SCENE(print_has_words_for_floats_beyond_32_bits)
{
    EXPECT_STRING(printed(4294967040.0, 0), "4294967040");
    EXPECT_STRING(printed(4294967041.0), "ovf");
    EXPECT_STRING(printed(-5e9), "ovf");
    EXPECT_STRING(printed(-INFINITY), "inf");
    EXPECT_STRING(printed(NAN), "nan");
}

SCENE(print_shows_the_bits_of_a_negative_number_in_other_bases)
{
    EXPECT_STRING(printed(-255, HEX), "FFFFFF01");
    EXPECT_STRING(printed(-255L, HEX), "FFFFFF01");
    EXPECT_STRING(printed(-255LL, HEX), "FFFFFFFFFFFFFF01");
    EXPECT_STRING(printed(INT64_C(0x123456789), HEX), "123456789");
    EXPECT_STRING(printed(INT64_MIN), "-9223372036854775808");
}

SCENE(print_takes_base_zero_for_a_byte_and_base_one_for_ten)
{
    EXPECT_STRING(printed(65U, 0), "A");
    EXPECT_STRING(printed(65, 0), "65");
    EXPECT_STRING(printed(65U, 1), "65");
    EXPECT_STRING(printed(36, 37), "[");
}

SCENE(a_number_is_written_in_the_cores_pieces)
{
    Pieces out;
    out.print(-12);
    out.print(-34.56);
    EXPECT_NOTES("- 12 - 34 . 5 6");
}

SCENE(a_refused_byte_does_not_stop_the_rest)
{
    RefusesB out;
    EXPECT_NUMBER(out.print("abc"), 2);
    EXPECT_NOTES("a b c");
}

SCENE(printf_writes_past_a_zero_byte_and_takes_a_format_from_flash)
{
    StreamString out;
    EXPECT_NUMBER(out.printf("a%cb", 0), 3);
    EXPECT_NUMBER(out.printf(F("%d"), 12), 2);
    EXPECT_STRING(out, "a~b12");
}

SCENE(println_ends_with_both_line_breaks)
{
    StreamString out;
    EXPECT_NUMBER(out.println(Limits::highest), 4);
    EXPECT_NUMBER(out.println(10, BIN), 6);
    EXPECT_STRING(out, "30\r\n1010\r\n");
}
