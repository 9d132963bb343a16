// For builds without the ESP32 core's own libraries: SPIFFS on a partition of the flash, which is formatted
// from the start.
#ifndef _SPIFFS_H_
#define _SPIFFS_H_

#include "FS.h"

namespace fs
{

class SPIFFSFS : public FS
{
  public:
    constexpr SPIFFSFS() : FS(LVS_ARDUINO_SPIFFS) {}

    bool begin(bool /* formats_on_failure */ = false, const char *path = "/spiffs", uint8_t max_files = 10,
               const char *label = nullptr)
    {
        return mount(path, label, max_files);
    }
    bool format() { return format_partition(nullptr); }
    size_t totalBytes() { return total(); }
    size_t usedBytes() { return used(); }
};

} // namespace fs

__attribute__((weak)) fs::SPIFFSFS SPIFFS; // NOLINT(misc-definitions-in-headers): the link keeps one

#endif
