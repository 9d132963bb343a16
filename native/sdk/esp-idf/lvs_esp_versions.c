/* The versions of the firmware and of ESP-IDF. Callers follow these pointers without a look. */
#include "lvs_esp.h"

#include "fallback/esp_app_desc.h"
#include "fallback/esp_system.h"

#ifndef IDF_VER
#define DOTTED(major, minor, patch) "v" #major "." #minor "." #patch
#define VERSION_TEXT(major, minor, patch) DOTTED(major, minor, patch)
#define IDF_VER VERSION_TEXT(ESP_IDF_VERSION_MAJOR, ESP_IDF_VERSION_MINOR, ESP_IDF_VERSION_PATCH)
#endif

/* Of a project's ways to give its version, only sdkconfig reaches this file. "1" is ESP-IDF's default. */
#ifndef CONFIG_APP_PROJECT_VER
#define CONFIG_APP_PROJECT_VER "1"
#endif

/* The time of the build is the start of the calendar, so that a new build shows the same screens. */
static const esp_app_desc_t description = {.magic_word = ESP_APP_DESC_MAGIC_WORD,
                                           .version = CONFIG_APP_PROJECT_VER,
                                           .project_name = "app",
                                           .time = "12:00:00",
                                           .date = "Jan  1 2026",
                                           .idf_ver = IDF_VER};

LVS_API const esp_app_desc_t *esp_app_get_description(void)
{
    return &description;
}

/* Its name in ESP-IDF 4. */
LVS_API const esp_app_desc_t *esp_ota_get_app_description(void)
{
    return esp_app_get_description();
}

LVS_API const char *esp_get_idf_version(void)
{
    return IDF_VER;
}
