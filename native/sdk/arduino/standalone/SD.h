// For builds without the ESP32 core's own libraries: an SD card on SPI. Nothing goes over the bus.
#ifndef _SD_H_
#define _SD_H_

#include "lvs_card.h"

#include <SPI.h>

namespace fs
{

class SDFS : public Card
{
  public:
    bool begin(uint8_t /* select */ = 0, SPIClass & /* bus */ = SPI, uint32_t /* hz */ = 4000000,
               const char *path = "/sd", uint8_t max_files = 5, bool /* formats_if_empty */ = false)
    {
        return mount(path, nullptr, max_files);
    }
};

} // namespace fs

__attribute__((weak)) fs::SDFS SD; // NOLINT(misc-definitions-in-headers): the link keeps one

using namespace fs;
using SDFile = fs::File;

#endif
