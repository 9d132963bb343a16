// Makes the calls by which the ESP32 core's own Wire and SPI reach their buses.
#include <Arduino.h>
#include <Wire.h>

struct spi_t;

extern "C" {
int i2cInit(uint8_t port, int8_t sda, int8_t scl, uint32_t hz);
int i2cWrite(uint8_t port, uint16_t address, const uint8_t *bytes, size_t size, uint32_t ms);
int i2cRead(uint8_t port, uint16_t address, uint8_t *into, size_t size, uint32_t ms, size_t *count);
uint32_t spiFrequencyToClockDiv(uint32_t hz);
uint32_t spiClockDivToFrequency(uint32_t divider);
spi_t *spiStartBus(uint8_t number, uint32_t divider, uint8_t mode, uint8_t bit_order);
bool spiAttachSS(spi_t *bus, uint8_t line, int8_t pin);
void spiSSEnable(spi_t *bus);
uint32_t spiTransferLong(spi_t *bus, uint32_t value);
void spiWritePixelsNL(spi_t *bus, const void *pixels, uint32_t size);
}

// Its value, or the error less than 0.
int read_through_core(uint16_t address, uint8_t number)
{
    uint8_t value = 0;
    size_t count = 0;
    i2cInit(1, 21, 22, 0);
    if (int error = i2cWrite(1, address, &number, 1, 50)) return -error;
    i2cRead(1, address, &value, 1, 50, &count);
    return count ? value : -1;
}

uint32_t reached_hz(uint32_t hz)
{
    return spiClockDivToFrequency(spiFrequencyToClockDiv(hz));
}

uint32_t send_through_core(uint8_t bit_order)
{
    const uint16_t pixel = 0x1234;
    spi_t *bus = spiStartBus(2, spiFrequencyToClockDiv(1000000), 0, bit_order);
    spiAttachSS(bus, 0, 15);
    spiSSEnable(bus);
    spiWritePixelsNL(bus, &pixel, sizeof pixel);
    return spiTransferLong(bus, 0x01020304);
}

bool is_wire_shared()
{
    return Wire.getClock() == 100000 && Wire.endTransmission() == 0;
}
