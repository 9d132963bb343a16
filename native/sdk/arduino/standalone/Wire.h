// For builds without a core's own Wire: the I2C master, written from Arduino's reference.
#ifndef TwoWire_h
#define TwoWire_h

#include "lvs_buses.h"

#include <Arduino.h>

#ifdef LVS_LAYER_ESP_IDF
#define I2C_BUFFER_LENGTH 128
#else
#define I2C_BUFFER_LENGTH 32
#define BUFFER_LENGTH I2C_BUFFER_LENGTH
#endif

class TwoWire : public Stream
{
  public:
    TwoWire() = default;
    explicit TwoWire(uint8_t /*number*/) {}

    bool begin() { return is_started_ = true; }
    bool begin(int /*sda*/, int /*scl*/, uint32_t hz = 0) { return begin() && (!hz || setClock(hz)); }
    bool end()
    {
        is_started_ = false;
        return true;
    }
    bool setPins(int /*sda*/, int /*scl*/) { return true; }
    bool setClock(uint32_t hz)
    {
        hz_ = hz;
        return true;
    }
    uint32_t getClock() const { return hz_; }
    void setTimeOut(uint16_t /*ms*/) {}

    void beginTransmission(int address)
    {
        address_ = static_cast<uint16_t>(address);
        write_size_ = 0;
        is_held_ = false;
    }

    using Print::write;
    size_t write(uint8_t value) override
    {
        if (write_size_ == sizeof written_) return 0;
        written_[write_size_++] = value;
        return 1;
    }
    size_t write(int value) { return write(static_cast<uint8_t>(value)); }
    size_t write(unsigned value) { return write(static_cast<uint8_t>(value)); }
    size_t write(long value) { return write(static_cast<uint8_t>(value)); }
    size_t write(unsigned long value) { return write(static_cast<uint8_t>(value)); }

    // Without a stop the bytes wait for the read that follows, as on the ESP32.
    uint8_t endTransmission(bool stops = true)
    {
        enum : uint8_t { DONE = 0, NO_ACK = 2, OTHER_ERROR = 4 };
        if (!is_started_) return OTHER_ERROR;
        is_held_ = !stops;
        return is_held_ || lvs_wire_transfer(hz_, address_, written_, write_size_, nullptr, 0) ? DONE
                                                                                               : NO_ACK;
    }

    size_t requestFrom(int address, size_t size, bool /*stops*/ = true)
    {
        size_t write_size = is_held_ && address == address_ ? write_size_ : 0;
        size = size < sizeof read_ ? size : sizeof read_;
        is_held_ = false;
        bool is_read =
            is_started_ && size &&
            lvs_wire_transfer(hz_, static_cast<uint16_t>(address), written_, write_size, read_, size);
        place_ = 0;
        return read_size_ = is_read ? size : 0;
    }

    int available() override
    {
        // A loop may wait for bytes that never come.
        if (place_ == read_size_) delayMicroseconds(0);
        return static_cast<int>(read_size_ - place_);
    }
    int peek() override { return place_ < read_size_ ? read_[place_] : -1; }
    int read() override { return place_ < read_size_ ? read_[place_++] : -1; }

  private:
    bool is_started_ = false, is_held_ = false;
    uint32_t hz_ = 100000;
    uint16_t address_ = 0;
    uint8_t written_[I2C_BUFFER_LENGTH] = {}, read_[I2C_BUFFER_LENGTH] = {};
    size_t write_size_ = 0, read_size_ = 0, place_ = 0;
};

// Weak, so that all files share them, and made before the app's constructors use them.
// NOLINTBEGIN(misc-definitions-in-headers)
__attribute__((weak, init_priority(101))) TwoWire Wire;
__attribute__((weak, init_priority(101))) TwoWire Wire1;
// NOLINTEND(misc-definitions-in-headers)

#endif
