// Preferences.
#include "expect_string.h"

#include <Preferences.h>

namespace
{

struct Opened : Preferences {
    Opened()
    {
        EXPECT(begin("app"));
    }
};

} // namespace

SCENE(putting_returns_the_size_of_the_value)
{
    Opened settings;
    EXPECT_NUMBER(settings.putBool("bool", true), 1);
    EXPECT_NUMBER(settings.putLong("long", -1), 4);
    EXPECT_NUMBER(settings.putDouble("double", 1), 8);
    EXPECT_NUMBER(settings.putString("text", "abc"), 3);
    EXPECT_NUMBER(settings.putString("empty", ""), 0);
    EXPECT(settings.isKey("empty"));
    EXPECT_NUMBER(settings.putBytes("none", "", 0), 0);
    EXPECT(!settings.isKey("none"));
}

SCENE(a_value_of_another_type_reads_as_the_default)
{
    Opened settings;
    settings.putInt("level", 5);
    EXPECT_NUMBER(settings.getLong("level"), 5);
    EXPECT_NUMBER(settings.getUInt("level", 9), 9);
    EXPECT(isnan(settings.getFloat("level")));
    settings.putFloat("level", 1.5F);
    EXPECT_NUMBER(settings.getType("level"), PT_BLOB);
}

SCENE(only_a_one_reads_as_true)
{
    Opened settings;
    settings.putUChar("mode", 2);
    EXPECT(!settings.getBool("mode", true));
    EXPECT(settings.getBool("missing", true));
}

SCENE(a_name_has_at_most_15_letters)
{
    EXPECT(!Preferences().begin("sixteen_letters_"));
    Opened settings;
    EXPECT_NUMBER(settings.putInt("fifteen_letters", 1), 4);
    EXPECT_NUMBER(settings.putInt("fifteen_letters_", 2), 0);
    EXPECT_NUMBER(settings.getInt("fifteen_letters_", 9), 9);
}

SCENE(reading_only_needs_the_namespace_and_changes_nothing)
{
    Preferences settings;
    EXPECT(!settings.begin("app", true));
    Opened().putInt("level", 5);
    EXPECT(settings.begin("app", true));
    EXPECT(!settings.begin("app"));
    EXPECT_NUMBER(settings.putInt("level", 6), 0);
    EXPECT(!settings.remove("level"));
    EXPECT(!settings.clear());
    EXPECT_NUMBER(settings.getInt("level"), 5);
}

SCENE(a_text_is_refused_if_it_is_null_or_has_4000_letters)
{
    Opened settings;
    EXPECT_NUMBER(settings.putString("text", std::string(3999, 'x').c_str()), 3999);
    EXPECT_NUMBER(settings.putString("text", std::string(4000, 'x').c_str()), 0);
    EXPECT_NUMBER(settings.putString("text", static_cast<const char *>(nullptr)), 0);
    EXPECT_NUMBER(settings.getStringLength("text"), 4000);
    EXPECT_NUMBER(settings.putString("text", String("ab\0cd", 5)), 2);
}

SCENE(without_a_buffer_bytes_give_their_size_and_a_text_does_not)
{
    Opened settings;
    char buffer[4] = "";
    settings.putString("text", "abc");
    settings.putBytes("bytes", "abc", 3);
    EXPECT_NUMBER(settings.getString("text", nullptr, 4), 0);
    EXPECT_NUMBER(settings.getString("text", buffer, 3), 0);
    EXPECT_NUMBER(settings.getString("text", buffer, 4), 4);
    EXPECT_NUMBER(settings.getBytes("bytes", buffer, 0), 3);
    EXPECT_NUMBER(settings.getBytes("bytes", buffer, 2), 0);
    EXPECT_STRING(settings.getString("bytes", "default"), "default");
}
