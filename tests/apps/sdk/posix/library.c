/* Time zones, random numbers and allocation. */
#include "posix_scenes.h"

#include <stdio.h>
#include <stdlib.h>

SCENE(seconds_are_written_and_read_in_the_apps_zone)
{
    char text[32];
    struct tm parts = {.tm_year = 70, .tm_mday = 2, .tm_hour = 9};
    setenv("TZ", "JST-9", 1);
    EXPECT_NUMBER(timelocal(&parts), 86400);
    EXPECT(__extension__ strftime(text, sizeof text, "%s %z %Z", &parts));
    EXPECT_TEXT(text, "86400 +0900 JST");
    EXPECT(strptime("3600", "%s", &parts));
    EXPECT_NUMBER(parts.tm_hour, 10);
}

SCENE(a_zone_has_its_summer_time_and_its_names)
{
    time_t july = 1782907200;
    setenv("TZ", "CET-1CEST,M3.5.0,M10.5.0/3", 1);
    tzset();
    EXPECT_TEXT(tzname[1], "CEST");
    EXPECT_NUMBER(timezone, -3600);
    EXPECT_TEXT(ctime(&july), "Wed Jul  1 14:00:00 2026\n");
}

SCENE(putenv_with_only_the_name_unsets_the_zone)
{
    setenv("TZ", "JST-9", 1);
    EXPECT_OK(putenv("TZ"));
    EXPECT(!getenv("TZ"));
}

SCENE(random_follows_the_state_that_it_is_given)
{
    static int32_t state[16];
    EXPECT_NUMBER(random(), 1804289383);
    char *usual = initstate(5, (char *)state, sizeof state);
    long first = random();
    EXPECT(setstate(usual) == (char *)state);
    EXPECT_NUMBER(random(), 846930886);
    initstate(5, (char *)state, sizeof state);
    EXPECT_NUMBER(random(), first);
}

SCENE(the_48_bit_generator_has_the_usual_sequence)
{
    EXPECT_NUMBER(lrand48(), 0);
    srand48(1);
    EXPECT_NUMBER(lrand48(), 89400484);
    EXPECT_NUMBER(mrand48(), 1952030186);
    EXPECT_NUMBER(drand48() * 1000, 834);
}

SCENE(posix_memalign_wants_the_alignment_of_a_pointer)
{
    void *memory = NULL;
    EXPECT_NUMBER(posix_memalign(&memory, 0, 8), EINVAL);
    EXPECT_NUMBER(posix_memalign(&memory, sizeof(void *) / 2, 8), EINVAL);
    EXPECT_NUMBER(posix_memalign(&memory, 24, 8), EINVAL);
    EXPECT_OK(posix_memalign(&memory, 256, 8));
    EXPECT_NUMBER((uintptr_t)memory % 256, 0);
    free(memory);
}

SCENE(getdelim_needs_a_place_for_the_line)
{
    size_t capacity = 0;
    FILE *file = fmemopen("line\n", 5, "r");
    EXPECT_ERRNO(getdelim(NULL, &capacity, '\n', file), EINVAL);
}
