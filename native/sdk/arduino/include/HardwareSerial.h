// Serial ports. What Serial is given goes to the test's log; nothing ever arrives on any of them.
#ifndef LVS_HARDWARESERIAL_H
#define LVS_HARDWARESERIAL_H

#include "Stream.h"

// The ESP32 core's own header brings these in, and in some versions they name the settings.
#if __has_include(<esp32-hal.h>)
#include <esp32-hal.h>
#endif

#ifndef SERIAL_8N1
#define SERIAL_8N1 0x800001c
#endif

class HardwareSerial : public Stream
{
  public:
    explicit HardwareSerial(int number = 0) : is_console_(number == 0) {}

    template <class... Settings> void begin(Settings... /*unused*/) {}
    template <class... Settings> void end(Settings... /*unused*/) {}
    template <class... Settings> void setPins(Settings... /*unused*/) {}
    template <class... Settings> void setDebugOutput(Settings... /*unused*/) {}
    template <class... Settings> void setRxBufferSize(Settings... /*unused*/) {}
    template <class... Settings> void setTxBufferSize(Settings... /*unused*/) {}
    template <class... Settings> void setTxTimeoutMs(Settings... /*unused*/) {}
    template <class... Settings> void updateBaudRate(Settings... /*unused*/) {}
    template <class... Settings> void onReceive(Settings... /*unused*/) {}
    operator bool() const { return true; }

    using Print::write;
    size_t write(uint8_t value) override { return write(&value, 1); }
    size_t write(int value) { return write(static_cast<uint8_t>(value)); }
    size_t write(const uint8_t *bytes, size_t size) override;
    int availableForWrite() override { return 128; }
    int available() override;
    int read() override { return available() - 1; }
    int peek() override { return read(); }
    size_t read(uint8_t * /*buffer*/, size_t /*size*/) { return static_cast<size_t>(available()); }

  private:
    bool is_console_;
};

using HWCDC = HardwareSerial;

extern HardwareSerial Serial, Serial1, Serial2;
#define Serial0 Serial
#define USBSerial Serial

#endif
