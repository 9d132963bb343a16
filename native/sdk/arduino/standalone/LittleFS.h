// For builds without the ESP32 core's own libraries: LittleFS on a partition of the flash, which is formatted
// from the start.
#ifndef _LITTLEFS_H_
#define _LITTLEFS_H_

#include "FS.h"

namespace fs
{

class LittleFSFS : public FS
{
  public:
    constexpr LittleFSFS() : FS(LVS_ARDUINO_LITTLEFS) {}

    bool begin(bool /* formats_on_failure */ = false, const char *path = "/littlefs", uint8_t max_files = 10,
               const char *label = "spiffs")
    {
        return mount(path, label, max_files);
    }
    bool format() { return format_partition("spiffs"); }
    size_t totalBytes() { return total(); }
    size_t usedBytes() { return used(); }
};

} // namespace fs

__attribute__((weak)) fs::LittleFSFS LittleFS; // NOLINT(misc-definitions-in-headers): the link keeps one

#endif
