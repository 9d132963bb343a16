// Serial ports. What Serial is given also goes to the test's log, even before begin.
#ifndef LVS_HARDWARESERIAL_H
#define LVS_HARDWARESERIAL_H

#include "Stream.h"
#include "lvs_serial_settings.h"

#include <functional>

class HardwareSerial : public Stream
{
  public:
    explicit HardwareSerial(int number = 0) : number_(number) {}

    void begin(unsigned long baud = 0, uint32_t frame = USUAL_FRAME);
    template <class... Pins> void begin(unsigned long baud, uint32_t frame, int /*rx*/, Pins... /*unused*/)
    {
        begin(baud, frame);
    }
    void end(bool forgets_callbacks = true);
    void updateBaudRate(unsigned long baud);
    uint32_t baudRate() const { return baud_; }
    size_t setRxBufferSize(size_t size);
    size_t setTxBufferSize(size_t size);
    bool setRxTimeout(uint8_t characters);
    bool setRxFIFOFull(uint8_t size);

#ifdef LVS_LAYER_ESP_IDF
    // The callbacks run on a task of their own.
    void onReceive(std::function<void()> callback, bool only_when_idle = false);
    void onReceiveError(std::function<void(hardwareSerial_error_t)> callback);
#else
    template <class... Settings> void onReceive(Settings... /*unused*/) {}
    template <class... Settings> void onReceiveError(Settings... /*unused*/) {}
#endif

    // These are accepted, and change nothing.
    template <class... Settings> bool setPins(Settings... /*unused*/) { return true; }
    template <class... Settings> bool setMode(Settings... /*unused*/) { return true; }
    template <class... Settings> bool setHwFlowCtrlMode(Settings... /*unused*/) { return true; }
    template <class... Settings> bool setClockSource(Settings... /*unused*/) { return true; }
    template <class... Settings> void onEvent(Settings... /*unused*/) {}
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
    int availableForWrite() override;
    void flush() override { flush(true); }
    void flush(bool keeps_input);

    int available() override;
    int read() override;
    int peek() override;
    size_t read(uint8_t *buffer, size_t size);
    size_t read(char *buffer, size_t size) { return read(reinterpret_cast<uint8_t *>(buffer), size); }
    using Stream::readBytes;
    size_t readBytes(char *buffer, size_t size) override;

  private:
    // SERIAL_8N1, which some cores' headers do not name.
    enum : uint32_t { USUAL_FRAME = 0x800001c };

    // Named so that a test does not take them for the firmware's own.
    struct lvs_serial *lvs_port();
    void lvs_configure();

    int number_;
    struct lvs_serial *port_ = nullptr;
    uint32_t baud_ = 0, frame_ = USUAL_FRAME;
    // 0 leaves each to the core.
    size_t rx_size_ = 0, tx_size_ = 0, threshold_ = 0;
    unsigned idle_characters_ = 2;
    struct lvs_serial_callbacks *callbacks_ = nullptr;
};

using HWCDC = HardwareSerial;

extern HardwareSerial Serial, Serial1, Serial2;
#define Serial0 Serial
#define USBSerial Serial
#define HWCDCSerial Serial

#endif
