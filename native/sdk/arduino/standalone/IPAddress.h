// For builds without a core's own headers: an address of IPv4.
#ifndef LVS_IP_ADDRESS_H
#define LVS_IP_ADDRESS_H

#include "../../../world/net/lvs_net.h"

#include <Arduino.h>

class IPAddress : public Printable
{
  public:
    IPAddress() = default;
    IPAddress(uint8_t first, uint8_t second, uint8_t third, uint8_t fourth)
        : bytes_{first, second, third, fourth}
    {
    }
    // The number's bytes are in the order of the network.
    IPAddress(uint32_t address) { memcpy(bytes_, &address, sizeof bytes_); }
    IPAddress(int address) : IPAddress(static_cast<uint32_t>(address)) {}
    IPAddress(const uint8_t *bytes) { memcpy(bytes_, bytes, sizeof bytes_); }
    IPAddress(const char *text) { fromString(text); }

    bool fromString(const char *text)
    {
        uint32_t address = 0;
        if (!text || !lvs_address_parse(text, &address)) return false;
        *this = lvs_from_model(address);
        return true;
    }
    bool fromString(const String &text) { return fromString(text.c_str()); }
    String toString() const
    {
        char text[sizeof "255.255.255.255"];
        (void)snprintf(text, sizeof text, "%u.%u.%u.%u", bytes_[0], bytes_[1], bytes_[2], bytes_[3]);
        return text;
    }
    size_t printTo(Print &out) const override { return out.print(toString()); }

    operator uint32_t() const
    {
        uint32_t address = 0;
        memcpy(&address, bytes_, sizeof address);
        return address;
    }
    bool operator==(const IPAddress &other) const { return *this == other.bytes_; }
    bool operator!=(const IPAddress &other) const { return !(*this == other); }
    bool operator==(const uint8_t *bytes) const { return !memcmp(bytes_, bytes, sizeof bytes_); }
    uint8_t operator[](int place) const { return bytes_[place]; }
    uint8_t &operator[](int place) { return bytes_[place]; }

    // As lvs_net.h counts addresses.
    static IPAddress lvs_from_model(uint32_t address) { return __builtin_bswap32(address); }
    uint32_t lvs_for_model() const { return __builtin_bswap32(*this); }

  private:
    uint8_t bytes_[4] = {};
};

// The C library has a number of this name.
#ifndef INADDR_NONE
#define INADDR_NONE IPAddress()
#endif

#endif
