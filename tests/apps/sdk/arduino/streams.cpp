// Stream's readers and parsers. The values are those of the ESP32 core 3.3.
#include "expect_string.h"

#include <StreamString.h>

namespace
{

struct Input : StreamString {
    explicit Input(const char *text)
    {
        print(text);
    }
};

// Gives a digit every 30 ms, three in all.
struct Slow : StreamString {
    int read() override
    {
        bool is_due = given < 3 && scene_now() >= (given + 1) * 30000LL;
        return is_due ? '0' + given++ : -1;
    }

    int given = 0;
};

} // namespace

SCENE(parse_int_skips_to_a_number_and_leaves_what_follows)
{
    Input input("x=-12,y=3-4;");
    EXPECT_NUMBER(input.parseInt(), -12);
    EXPECT_NUMBER(input.peek(), ',');
    EXPECT_NUMBER(input.parseInt(), 3);
    EXPECT_NUMBER(input.parseInt(), -4);
    EXPECT_NUMBER(input.parseInt(), 0);
    EXPECT_NUMBER(input.available(), 0);
}

SCENE(parse_int_skips_only_what_it_is_told_to)
{
    Input input(" \t1,234 x5");
    EXPECT_NUMBER(input.parseInt(SKIP_NONE), 0);
    EXPECT_NUMBER(input.parseInt(SKIP_WHITESPACE, ','), 1234);
    EXPECT_NUMBER(input.parseInt(SKIP_WHITESPACE), 0);
    EXPECT_STRING(input, "x5");
}

SCENE(parse_int_wraps_at_32_bits)
{
    EXPECT_NUMBER(Input("4294967295").parseInt(), -1);
}

SCENE(parse_float_takes_one_point)
{
    Input input("t=-21.5.25 1e3");
    EXPECT(input.parseFloat() == -21.5F);
    EXPECT(input.parseFloat() == 0.25F);
    EXPECT(input.parseFloat() == 1.0F);
    EXPECT_STRING(input, "e3");
}

SCENE(find_reads_to_the_end_of_a_text_whose_start_repeats)
{
    Input input("aaab:rest");
    EXPECT(input.find("aab"));
    EXPECT(input.find(':'));
    EXPECT(input.find(""));
    EXPECT_STRING(input, "rest");
    EXPECT(!input.find("x"));
    EXPECT_STRING(input, "");
}

SCENE(find_until_gives_up_at_its_end)
{
    Input input("ERROR\nOK\n");
    EXPECT(!input.findUntil("OK", "\n"));
    EXPECT(!input.findUntil("OK", ""));
    EXPECT(input.findUntil("OK", "\n"));
    EXPECT_STRING(input, "\n");
}

SCENE(reading_until_a_letter_drops_it_unless_the_buffer_is_full)
{
    Input input("ab;cd;e");
    char bytes[3] = "";
    EXPECT_STRING(input.readStringUntil(';'), "ab");
    EXPECT_NUMBER(input.readBytesUntil(';', bytes, 2), 2);
    EXPECT_TEXT(bytes, "cd");
    EXPECT_STRING(input, ";e");
}

SCENE(read_string_keeps_zero_bytes)
{
    Input input("a");
    input.print('\0');
    input.print('b');
    EXPECT_STRING(input.readString(), "a~b");
}

SCENE(a_number_at_the_end_costs_the_timeout)
{
    EXPECT_NUMBER(Input("7").parseInt(), 7);
    EXPECT_NUMBER(scene_now() / 1000, 1000);
}

SCENE(the_timeout_starts_anew_with_each_byte)
{
    Slow input;
    input.setTimeout(50);
    EXPECT_STRING(input.readString(), "012");
    EXPECT_NUMBER(scene_now() / 1000, 140);
}
