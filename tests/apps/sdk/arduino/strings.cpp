// Making, adding and changing Strings. The values are those of the ESP32 core 3.3.
#include "expect_string.h"

#include <atomic>

namespace
{

const char *const no_text = nullptr;

struct Limits {
    // Never defined, as is usual, so that taking its address fails the link.
    static const int highest = 30;
};

enum Mode { ECO, COMFORT };

String replaced(String text, const char *old, const char *replacement)
{
    text.replace(old, replacement);
    return text;
}

} // namespace

SCENE(a_number_or_a_letter_can_be_assigned)
{
    String text;
    text = 42;
    EXPECT_STRING(text, "42");
    text = 'c';
    EXPECT_STRING(text, "c");
    text = 1.5F;
    EXPECT_STRING(text, "1.50");
    text = UINT32_MAX;
    EXPECT_STRING(text, "4294967295");
}

SCENE(letters_in_braces_make_a_string)
{
    String text = {'o', 'k'};
    EXPECT_STRING(text, "ok");
}

SCENE(a_sum_takes_whatever_converts_to_a_number_or_a_text)
{
    std::atomic<int> count(7);
    String text = "n";
    text += Limits::highest;
    text += F("f");
    EXPECT_STRING(text + COMFORT + true + count + 'c' + Limits::highest, "n30f117c30");
    EXPECT_STRING(5 + text, "5n30f");
    EXPECT_STRING('[' + text + "]", "[n30f]");
}

SCENE(a_sum_that_is_kept_as_auto_grows_in_later_sums)
{
    auto sum = String("a") + "b";
    EXPECT_STRING(sum + "c", "abc");
    EXPECT_STRING(sum, "abc");
}

SCENE(a_string_made_from_null_is_invalid_until_it_gets_a_text)
{
    String text = no_text;
    EXPECT(!text);
    EXPECT(text.c_str() == nullptr);
    EXPECT(text == "");
    EXPECT(!text.startsWith(""));
    EXPECT_STRING(String(text), "(invalid)");
    text += "a";
    EXPECT_STRING(text, "a");
    EXPECT_STRING(String(), "");
}

SCENE(adding_null_loses_the_sum_so_far)
{
    String text = "Name: ";
    EXPECT_STRING(text + no_text, "(invalid)");
    EXPECT_STRING(text + String(no_text) + "!", "!");
    EXPECT(!text.concat(no_text));
    EXPECT_STRING(text, "Name: ");
}

SCENE(a_string_that_was_moved_from_is_invalid)
{
    String texts[] = {"first", "second"};
    texts[0] = std::move(texts[1]);
    EXPECT_STRING(texts[0], "second");
    EXPECT_STRING(texts[1], "(invalid)");
}

SCENE(an_assigned_text_that_fits_stays_in_place)
{
    String text = "9";
    const char *earlier = text.c_str();
    text = "a longer one";
    EXPECT(earlier == text.c_str());
    text = String(10) + " s";
    EXPECT(earlier == text.c_str());
    EXPECT_STRING(text, "10 s");
}

SCENE(a_string_can_be_added_to_itself)
{
    String text = "0123456789";
    text += text;
    text = text.c_str() + 5;
    EXPECT_STRING(text, "567890123456789");
}

SCENE(without_external_ram_a_string_ends_below_64_kb)
{
    String text = std::string(65519, 'x').c_str();
    EXPECT(!text.concat('x'));
    EXPECT(!text.reserve(65520));
    text.replace("x", "yy");
    EXPECT_NUMBER(text.length(), 65519);
    EXPECT_STRING(text + "x", "(invalid)");
}

SCENE(a_zero_byte_can_be_added_and_put_in)
{
    String text = "a,b";
    text += '\0';
    text += 'c';
    EXPECT_STRING(text, "a,b~c");
    text.replace(',', '\0');
    EXPECT_STRING(text, "a~b~c");
    EXPECT_STRING(String('\0'), "");
}

SCENE(searches_and_changes_of_case_end_at_a_zero_byte)
{
    String text("ab\0cd", 5);
    EXPECT_NUMBER(text.indexOf('c'), -1);
    EXPECT_NUMBER(text.indexOf("cd"), -1);
    EXPECT_NUMBER(text.indexOf('c', 3), 3);
    EXPECT_NUMBER(text.lastIndexOf('c'), -1);
    EXPECT_NUMBER(text.lastIndexOf("cd"), -1);
    EXPECT_NUMBER(String("ab").indexOf('\0'), 2);
    EXPECT(text == "ab");
    EXPECT(text != String("ab"));
    text.toUpperCase();
    EXPECT_STRING(text, "AB~cd");
}

SCENE(from_past_the_end_a_text_is_found_but_no_letter)
{
    String path = "a/b/c";
    EXPECT_NUMBER(path.lastIndexOf('/'), 3);
    EXPECT_NUMBER(path.lastIndexOf('/', 2), 1);
    EXPECT_NUMBER(path.lastIndexOf('/', path.length()), -1);
    EXPECT_NUMBER(path.lastIndexOf("/", path.length()), 3);
}

SCENE(a_longer_replacement_goes_from_the_end)
{
    EXPECT_STRING(replaced("aaa", "aa", "b"), "ba");
    EXPECT_STRING(replaced("aaa", "aa", "bb"), "bba");
    EXPECT_STRING(replaced("aaa", "aa", "bbb"), "abbb");
    EXPECT_STRING(replaced("a-a", "a", "aa"), "aa-aa");
}

SCENE(texts_compare_with_and_without_case)
{
    EXPECT(String("Key").equalsIgnoreCase("kEY"));
    EXPECT(String("Key").equalsConstantTime("Key"));
    EXPECT(!String("Key").equalsConstantTime("key"));
    EXPECT(!String("Key").equalsConstantTime("Keys"));
}

FAILING_SCENE(searching_for_null_fails_as_it_crashes_a_board, "String::indexOf was given NULL")
{
    note("%d", String("text").indexOf(no_text));
}
