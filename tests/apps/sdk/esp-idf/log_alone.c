/* What a file has that includes only esp_log.h. */
#include "scenes.h"

#include <esp_log.h>

static size_t IRAM_ATTR length_of(const char *text)
{
    assert(text);
    return strlen(text);
}

SCENE(the_logs_header_brings_in_attributes_asserts_and_strings)
{
    EXPECT_NUMBER(length_of("tag"), 3);
}
