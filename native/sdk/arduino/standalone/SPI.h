// For builds without a core's own SPI: the master, written from Arduino's reference.
#ifndef _SPI_H_INCLUDED
#define _SPI_H_INCLUDED

#include "lvs_buses.h"

#include <Arduino.h>

#define SPI_HAS_TRANSACTION 1
#ifndef SPI_MODE0
#define SPI_MODE0 0
#define SPI_MODE1 1
#define SPI_MODE2 2
#define SPI_MODE3 3
#endif
#if defined(LVS_LAYER_ESP_IDF) && !defined(HSPI)
#define FSPI 1
#define HSPI 2
#define VSPI 3
#endif

struct SPISettings {
    constexpr SPISettings(uint32_t hz = 1000000, uint8_t bit_order = MSBFIRST, uint8_t data_mode = SPI_MODE0)
        : _clock(hz), _bitOrder(bit_order), _dataMode(data_mode)
    {
    }

    uint32_t _clock;
    uint8_t _bitOrder, _dataMode;
};

class SPIClass
{
  public:
    constexpr explicit SPIClass(uint8_t /*number*/ = 0) {}

    bool begin(int /*clock*/ = -1, int /*in*/ = -1, int /*out*/ = -1, int select = -1)
    {
        select_pin_ = select;
        return is_started_ = true;
    }
    void end() { is_started_ = false; }
    void setHwCs(bool selects) { selects_ = selects; }
    void setFrequency(uint32_t hz) { settings_._clock = hz; }
    void setBitOrder(uint8_t order) { settings_._bitOrder = order; }
    void setDataMode(uint8_t mode) { settings_._dataMode = mode; }
    void beginTransaction(SPISettings settings) { settings_ = settings; }
    void endTransaction() {}

    uint8_t transfer(uint8_t value) { return exchange(value); }
    uint16_t transfer16(uint16_t value) { return exchange(value); }
    uint32_t transfer32(uint32_t value) { return exchange(value); }
    void write(uint8_t value) { exchange(value); }
    void write16(uint16_t value) { exchange(value); }
    void write32(uint32_t value) { exchange(value); }

    void transferBytes(const void *bytes, void *into, size_t size)
    {
        if (is_started_) lvs_spi_exchange(settings_._clock, select(), bytes, into, size);
    }
    void transfer(void *bytes, size_t size) { transferBytes(bytes, bytes, size); }
    void writeBytes(const uint8_t *bytes, size_t size) { transferBytes(bytes, nullptr, size); }

  private:
    int select() const { return selects_ ? select_pin_ : -1; }

    template <class Number> Number exchange(Number value)
    {
        if (!is_started_) return 0;
        bool is_high_first = settings_._bitOrder == MSBFIRST;
        return static_cast<Number>(
            lvs_spi_exchange_number(settings_._clock, select(), is_high_first, value, sizeof value));
    }

    SPISettings settings_;
    int select_pin_ = -1;
    bool is_started_ = false, selects_ = false;
};

// Weak, so that all files share it.
__attribute__((weak)) SPIClass SPI; // NOLINT(misc-definitions-in-headers)

#endif
