// For builds without the ESP32 core's own headers: a TCP connection, as of its 3.3. Copies share it.
#ifndef LVS_WIFI_CLIENT_H
#define LVS_WIFI_CLIENT_H

#include "../../../world/net/lvs_tcp.h"
#include "../../../world/wifi/lvs_wifi.h"
#include "Client.h"

#include <memory>

class WiFiClient : public Client
{
  public:
    WiFiClient() = default;
    // It takes over what a server has accepted.
    explicit WiFiClient(lvs_tcp *accepted) : tcp_(accepted, lvs_tcp_close) {}

    int connect(IPAddress address, uint16_t port) override
    {
        return connect(address.toString().c_str(), port);
    }
    int connect(const char *host, uint16_t port) override { return connect(host, port, connect_ms_); }
    int connect(IPAddress address, uint16_t port, int32_t ms)
    {
        return connect(address.toString().c_str(), port, ms);
    }
    virtual int connect(const char *host, uint16_t port, int32_t ms) { return open(host, port, ms, false); }
    void setConnectionTimeout(uint32_t ms) { connect_ms_ = static_cast<int32_t>(ms); }
    void stop() override { tcp_.reset(); }
    // It counts as connected until all that has arrived is read.
    uint8_t connected() override
    {
        return tcp_ && (available() || !(lvs_tcp_events(tcp_.get()) & LVS_TCP_ENDED));
    }
    operator bool() override { return connected(); }
    bool operator==(const WiFiClient &other) const { return tcp_ == other.tcp_; }
    bool operator!=(const WiFiClient &other) const { return tcp_ != other.tcp_; }

    using Print::write;
    size_t write(uint8_t value) override { return write(&value, 1); }
    size_t write(const uint8_t *bytes, size_t size) override
    {
        const lvs_time patience = 10 * LVS_SECOND;
        size_t sent = 0;
        while (tcp_ && sent < size) {
            ptrdiff_t more = lvs_tcp_send(tcp_.get(), bytes + sent, size - sent, lvs_after(patience));
            if (more < 0 && more != -EAGAIN) stop();
            if (more < 0) break;
            sent += static_cast<size_t>(more);
        }
        return sent;
    }
    size_t write(Stream &source)
    {
        size_t sent = 0;
        while (source.available() > 0 && write(static_cast<uint8_t>(source.read()))) sent++;
        return sent;
    }

    int available() override
    {
        bool has_any = tcp_ && lvs_tcp_peek(tcp_.get(), nullptr, 1, 0) > 0;
        return has_any ? static_cast<int>(lvs_tcp_available(tcp_.get())) : 0;
    }
    int read(uint8_t *buffer, size_t size) override
    {
        if (!available()) return tcp_ ? 0 : -1;
        return static_cast<int>(lvs_tcp_receive(tcp_.get(), buffer, size, 0));
    }
    int read() override
    {
        uint8_t value = 0;
        return read(&value, 1) == 1 ? value : -1;
    }
    int peek() override
    {
        uint8_t value = 0;
        return tcp_ && lvs_tcp_peek(tcp_.get(), &value, 1, 0) == 1 ? value : -1;
    }
    // Drops what has arrived.
    void clear() { read(nullptr, SIZE_MAX); }

    int setNoDelay(bool sends_at_once)
    {
        sends_at_once_ = sends_at_once;
        return 0;
    }
    bool getNoDelay() const { return sends_at_once_; }
    IPAddress remoteIP() const
    {
        return IPAddress::lvs_from_model(tcp_ ? lvs_address_of(status().peer_host) : 0);
    }
    uint16_t remotePort() const { return static_cast<uint16_t>(tcp_ ? status().peer_port : 0); }
    IPAddress localIP() const { return IPAddress::lvs_from_model(tcp_ ? lvs_wifi_addresses_now().own : 0); }
    uint16_t localPort() const { return static_cast<uint16_t>(tcp_ ? status().own_port : 0); }

  protected:
    int open(const char *host, uint16_t port, int32_t ms, bool is_secure)
    {
        uint32_t address = 0;
        stop();
        connect_ms_ = ms;
        if (!host || !lvs_net_look_up(host, &address)) return 0;
        std::shared_ptr<lvs_tcp> made(lvs_tcp_new(), lvs_tcp_close);
        lvs_time deadline = ms < 0 ? LVS_FOREVER : lvs_after(static_cast<lvs_time>(ms) * LVS_MS);
        if (lvs_tcp_connect(made.get(), host, port, is_secure, deadline)) return 0;
        tcp_ = made;
        return 1;
    }

  private:
    const lvs_tcp_status &status() const { return *lvs_tcp_status_of(tcp_.get()); }

    std::shared_ptr<lvs_tcp> tcp_;
    int32_t connect_ms_ = 3000;
    bool sends_at_once_ = false;
};

using NetworkClient = WiFiClient;

#endif
