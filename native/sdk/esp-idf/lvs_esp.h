/* What the files of the ESP-IDF layer share. They see the firmware's sdkconfig.h and its version of ESP-IDF.
 * For the rest they take the layer's own headers, whose types are laid out as that version's are. */
#ifndef LVS_ESP_H
#define LVS_ESP_H

#include "../freertos/lvs_rtos.h"

#include "fallback/esp_err.h"
#include "fallback/esp_rom_sys.h"
#include "include/esp_log.h"

#include <esp_idf_version.h>

#define LVS_IDF_FROM(major, minor, patch) (ESP_IDF_VERSION >= ESP_IDF_VERSION_VAL(major, minor, patch))

/* For a pointer that ESP-IDF asserts on, or follows without a look. */
#define LVS_ESP_REQUIRE(pointer)                                                                             \
    ((pointer) ? (void)0 : lvs_fail_as(LVS_FAILURE_ASSERT, "%s was given NULL for its " #pointer, __func__))

#endif
