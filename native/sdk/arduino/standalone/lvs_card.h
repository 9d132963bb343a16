// What SD.h and SD_MMC.h share. A card is in its slot until a test removes it.
#ifndef LVS_CARD_H
#define LVS_CARD_H

#include "FS.h"

enum sdcard_type_t { CARD_NONE, CARD_MMC, CARD_SD, CARD_SDHC, CARD_UNKNOWN };

namespace fs
{

class Card : public FS
{
  public:
    constexpr Card() : FS(LVS_ARDUINO_CARD) {}

    sdcard_type_t cardType() { return mountpoint() ? CARD_SDHC : CARD_NONE; }
    uint64_t cardSize() { return total(); }
    uint64_t totalBytes() { return total(); }
    uint64_t usedBytes() { return used(); }
    size_t sectorSize() { return mountpoint() ? SECTOR : 0; }
    size_t numSectors() { return total() / SECTOR; }

  private:
    static constexpr size_t SECTOR = 512;
};

} // namespace fs

#endif
