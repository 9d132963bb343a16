// map, random, bits and letters.
#include "scenes.h"

#include <Arduino.h>

SCENE(map_rounds_towards_zero_and_does_not_constrain)
{
    EXPECT_NUMBER(map(4095, 0, 4096, 0, 100), 99);
    EXPECT_NUMBER(map(1, 0, 3, 100, 0), 67);
    EXPECT_NUMBER(map(20, 0, 10, 0, 100), 200);
    EXPECT_NUMBER(map(5, 3, 3, 0, 100), -1);
    EXPECT_NUMBER(constrain(map(20, 0, 10, 0, 100), 0, 100), 100);
}

SCENE(map_overflows_at_32_bits)
{
    EXPECT_NUMBER(map(60000, 0, 65535, 0, 65535), -5537);
}

SCENE(random_of_an_empty_range_is_its_start)
{
    EXPECT_NUMBER(random(0), 0);
    EXPECT_NUMBER(random(7, 7), 7);
    EXPECT_NUMBER(random(7, 3), 7);
}

// NOLINTBEGIN(cert-msc30-c,cert-msc50-cpp,cert-msc32-c,cert-msc51-cpp): these are about rand and its seed
SCENE(after_a_seed_random_takes_its_numbers_from_rand)
{
    srand(42);
    int first = rand();
    int second = rand();
    randomSeed(42);
    EXPECT_NUMBER(random(-5, 1000), first % 1005 - 5);
    EXPECT_NUMBER(random(-1000), second % 1000);
}

SCENE(without_a_seed_random_ignores_srand)
{
    randomSeed(0);
    srand(42);
    long first = random(INT32_MAX);
    srand(42);
    EXPECT(random(INT32_MAX) != first);
    useRealRandomGenerator(false);
    long seeded = random(INT32_MAX);
    srand(42);
    EXPECT_NUMBER(random(INT32_MAX), seeded);
}
// NOLINTEND(cert-msc30-c,cert-msc50-cpp,cert-msc32-c,cert-msc51-cpp)

SCENE(bits_and_words_have_their_names)
{
    word value = word(B00010010, B110100);
    EXPECT_NUMBER(value, 0x1234);
    bitToggle(value, 0);
    bitWrite(value, 12, false);
    EXPECT_NUMBER(highByte(value), B10);
    EXPECT_NUMBER(lowByte(value), 0x35);
    EXPECT_NUMBER(B0 + B1 + B11111111, 256);
}

SCENE(a_line_break_is_a_space_but_no_whitespace)
{
    EXPECT(isSpace('\n'));
    EXPECT(!isWhitespace('\n'));
    EXPECT(isWhitespace('\t'));
    EXPECT_NUMBER(toAscii(0xc1), 'A');
}
