/* Which ESP32 core the firmware has, where a call's arguments or its effect depend on that. */
#ifndef LVS_CORE_VERSION_H
#define LVS_CORE_VERSION_H

#include "../posix/lvs_posix.h"

#if defined(LVS_LAYER_ESP_IDF) && __has_include(<esp_arduino_version.h>)
#include <esp_arduino_version.h>
#define LVS_HAS_REAL_CORE 1
#else
#define LVS_HAS_REAL_CORE 0
#endif

#ifndef LVS_LAYER_ESP_IDF
#define LVS_CORE_VERSION 0
#elif defined(ESP_ARDUINO_VERSION_MAJOR)
#define LVS_CORE_VERSION                                                                                     \
    (ESP_ARDUINO_VERSION_MAJOR * 10000 + ESP_ARDUINO_VERSION_MINOR * 100 + ESP_ARDUINO_VERSION_PATCH)
#else
/* As lvs_esp32_stand_in.h has it. */
#define LVS_CORE_VERSION 30300
#endif

#define LVS_CORE_FROM(major, minor, patch) (LVS_CORE_VERSION >= (major)*10000 + (minor)*100 + (patch))

#endif
