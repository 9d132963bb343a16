// For builds without the ESP32 core's own libraries: an SD card on its own host.
#ifndef _SDMMC_H_
#define _SDMMC_H_

#include "lvs_card.h"

#ifndef SDMMC_FREQ_DEFAULT
#define SDMMC_FREQ_DEFAULT 20000
#define SDMMC_FREQ_HIGHSPEED 40000
#endif

namespace fs
{

class SDMMCFS : public Card
{
  public:
    bool setPins(int /* clock */, int /* command */, int /* d0 */, int /* d1 */ = -1, int /* d2 */ = -1,
                 int /* d3 */ = -1)
    {
        return !mountpoint();
    }
    bool begin(const char *path = "/sdcard", bool /* has_one_line */ = false,
               bool /* formats_on_failure */ = false, int /* khz */ = SDMMC_FREQ_HIGHSPEED,
               uint8_t max_files = 5)
    {
        return mount(path, nullptr, max_files);
    }
};

} // namespace fs

__attribute__((weak)) fs::SDMMCFS SD_MMC; // NOLINT(misc-definitions-in-headers): the link keeps one

#endif
