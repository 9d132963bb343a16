/* One line in a file on SPIFFS: the unit, and the town of the forecast. */
#include <stdio.h>

#include "esp_log.h"
#include "esp_spiffs.h"

#include "greenhouse.h"

#define PATH "/spiffs/settings.txt"

settings_t settings = {.town = "Leeds"};

void settings_load(void)
{
    const esp_vfs_spiffs_conf_t volume = {
        .base_path = "/spiffs", .max_files = 2, .format_if_mount_failed = true};
    ESP_ERROR_CHECK(esp_vfs_spiffs_register(&volume));
    FILE *file = fopen(PATH, "r");
    char unit;
    if (!file) return;
    if (fscanf(file, "%c %31[A-Za-z]", &unit, settings.town) == 2) settings.uses_fahrenheit = unit == 'F';
    (void)fclose(file);
}

void settings_save(void)
{
    FILE *file = fopen(PATH, "w");
    bool is_written =
        file && fprintf(file, "%c %s\n", settings.uses_fahrenheit ? 'F' : 'C', settings.town) > 0;
    if (!file || fclose(file) || !is_written) ESP_LOGW("settings", "cannot save " PATH);
}
