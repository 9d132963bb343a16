#include "scenes.h"

#include <esp_app_desc.h>
#include <esp_system.h>

SCENE(the_firmware_describes_itself)
{
    const esp_app_desc_t *app = esp_app_get_description();
    EXPECT_NUMBER(sizeof *app, 256);
    EXPECT_NUMBER(app->magic_word, 0xABCD5432);
    EXPECT_TEXT(app->version, "1");
    EXPECT_TEXT(app->idf_ver, "v5.5.0");
    EXPECT_TEXT(esp_get_idf_version(), "v5.5.0");
}
