// Serial ports. What Serial is given goes to the test's log; nothing ever arrives on any of them.
#ifndef LVS_HARDWARESERIAL_H
#define LVS_HARDWARESERIAL_H

#include "Stream.h"
#include "lvs_serial_settings.h"

class HardwareSerial : public Stream
{
  public:
    explicit HardwareSerial(int number = 0) : is_console_(number == 0) {}

    void begin() {}
    template <class... Settings> void begin(unsigned long baud, Settings... /*unused*/)
    {
        updateBaudRate(baud);
    }
    template <class... Settings> void end(Settings... /*unused*/) { baud_ = 0; }
    void updateBaudRate(unsigned long baud) { baud_ = static_cast<uint32_t>(baud); }
    uint32_t baudRate() const { return baud_; }
    size_t setRxBufferSize(size_t size) { return size; }
    size_t setTxBufferSize(size_t size) { return size; }

    // These are accepted, and change nothing.
    template <class... Settings> bool setPins(Settings... /*unused*/) { return true; }
    template <class... Settings> bool setMode(Settings... /*unused*/) { return true; }
    template <class... Settings> bool setHwFlowCtrlMode(Settings... /*unused*/) { return true; }
    template <class... Settings> bool setClockSource(Settings... /*unused*/) { return true; }
    template <class... Settings> void onReceive(Settings... /*unused*/) {}
    template <class... Settings> void onReceiveError(Settings... /*unused*/) {}
    template <class... Settings> void onEvent(Settings... /*unused*/) {}
    bool setRxTimeout(uint8_t /*symbols*/) { return true; }
    bool setRxFIFOFull(uint8_t /*bytes*/) { return true; }
    bool setRxInvert(bool /*inverts*/) { return true; }
    bool setTxInvert(bool /*inverts*/) { return true; }
    bool setCtsInvert(bool /*inverts*/) { return true; }
    bool setRtsInvert(bool /*inverts*/) { return true; }
    void setDebugOutput(bool /*is_on*/) {}
    void setTxTimeoutMs(uint32_t /*ms*/) {}
    void enableReboot(bool /*is_on*/) {}
    void eventQueueReset() {}

    operator bool() const { return true; }
    static bool isConnected() { return true; }
    static bool isPlugged() { return true; }

    using Print::write;
    size_t write(uint8_t value) override { return write(&value, 1); }
    size_t write(int value) { return write(static_cast<uint8_t>(value)); }
    size_t write(unsigned value) { return write(static_cast<uint8_t>(value)); }
    size_t write(long value) { return write(static_cast<uint8_t>(value)); }
    size_t write(unsigned long value) { return write(static_cast<uint8_t>(value)); }
    size_t write(const uint8_t *bytes, size_t size) override;
    int availableForWrite() override { return 128; }
    void flush() override {}
    void flush(bool /*only_sent*/) {}

    int available() override;
    int read() override { return available() - 1; }
    int peek() override { return read(); }
    size_t read(uint8_t * /*buffer*/, size_t /*size*/) { return static_cast<size_t>(available()); }
    size_t read(char *buffer, size_t size) { return read(reinterpret_cast<uint8_t *>(buffer), size); }

  private:
    bool is_console_;
    uint32_t baud_ = 0;
};

using HWCDC = HardwareSerial;

extern HardwareSerial Serial, Serial1, Serial2;
#define Serial0 Serial
#define USBSerial Serial
#define HWCDCSerial Serial

#endif
