// For builds without the ESP32 core's own libraries: FFat on a partition of the flash, which is formatted
// from the start.
#ifndef _FFAT_H_
#define _FFAT_H_

#include "FS.h"

#define FFAT_WIPE_QUICK 0
#define FFAT_WIPE_FULL 1
#define FFAT_PARTITION_LABEL "ffat"

namespace fs
{

class F_Fat : public FS
{
  public:
    constexpr F_Fat() : FS(LVS_ARDUINO_FFAT) {}

    bool begin(bool /* formats_on_failure */ = false, const char *path = "/ffat", uint8_t max_files = 10,
               const char *label = FFAT_PARTITION_LABEL)
    {
        return mount(path, label, max_files);
    }
    // Not while it is mounted.
    bool format(bool /* wipes_all */ = FFAT_WIPE_QUICK, const char *label = FFAT_PARTITION_LABEL)
    {
        return !mountpoint() && lvs_arduino_format(LVS_ARDUINO_FFAT, label);
    }
    size_t freeBytes() { return total() - used(); }
    size_t totalBytes() { return total(); }
    size_t usedBytes() { return used(); }
};

} // namespace fs

__attribute__((weak)) fs::F_Fat FFat; // NOLINT(misc-definitions-in-headers): the link keeps one

#endif
