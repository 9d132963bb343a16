// The object ESP, for builds without the ESP32 core's own headers. Its methods become fakes.
#ifndef LVS_ESP32_CHIP_H
#define LVS_ESP32_CHIP_H

#include "WString.h"

class EspClass
{
  public:
    void restart();
    void deepSleep(uint64_t microseconds);

    uint32_t getHeapSize();
    uint32_t getFreeHeap();
    uint32_t getMinFreeHeap();
    uint32_t getMaxAllocHeap();
    uint32_t getPsramSize();
    uint32_t getFreePsram();
    uint32_t getMinFreePsram();
    uint32_t getMaxAllocPsram();

    const char *getChipModel();
    uint16_t getChipRevision();
    uint8_t getChipCores();
    uint32_t getCpuFreqMHz();
    uint32_t getCycleCount();
    uint64_t getEfuseMac();
    const char *getSdkVersion();
    const char *getCoreVersion();

    uint32_t getFlashChipSize();
    uint32_t getFlashChipSpeed();
    uint32_t getSketchSize();
    uint32_t getFreeSketchSpace();
    String getSketchMD5();
};

extern EspClass ESP;

#endif
