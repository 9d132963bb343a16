/* These scenes are a firmware on ESP-IDF 4.4. */
#ifndef SCENES_ESP_IDF_VERSION_H
#define SCENES_ESP_IDF_VERSION_H

#define ESP_IDF_VERSION_MAJOR 4
#define ESP_IDF_VERSION_MINOR 4
#define ESP_IDF_VERSION_PATCH 8
#define ESP_IDF_VERSION_VAL(major, minor, patch) ((major) << 16 | (minor) << 8 | (patch))
#define ESP_IDF_VERSION ESP_IDF_VERSION_VAL(4, 4, 8)

#endif
