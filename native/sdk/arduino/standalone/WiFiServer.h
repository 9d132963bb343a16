// For builds without the ESP32 core's own headers: a port on which the firmware listens.
#ifndef LVS_WIFI_SERVER_H
#define LVS_WIFI_SERVER_H

#include "WiFiClient.h"

class WiFiServer
{
  public:
    WiFiServer(uint16_t port = 80, uint8_t = 4) : port_(port) {}
    WiFiServer(const IPAddress &, uint16_t port = 80, uint8_t = 4) : port_(port) {}

    void begin(uint16_t port = 0)
    {
        if (tcp_) return;
        if (port) port_ = port;
        tcp_.reset(lvs_tcp_new(), lvs_tcp_close);
        if (lvs_tcp_bind(tcp_.get(), nullptr, port_)) return end();
        lvs_tcp_listen(tcp_.get());
    }
    void end() { tcp_.reset(); }
    void close() { end(); }
    void stop() { end(); }
    operator bool() const { return tcp_ != nullptr; }

    bool hasClient() { return tcp_ && !lvs_tcp_await(tcp_.get(), LVS_TCP_READABLE, 0); }
    WiFiClient accept()
    {
        lvs_tcp *accepted = nullptr;
        return tcp_ && !lvs_tcp_accept(tcp_.get(), &accepted, 0) ? WiFiClient(accepted) : WiFiClient();
    }
    WiFiClient available() { return accept(); }
    void setNoDelay(bool) {}
    int setTimeout(uint32_t) { return 0; }

  private:
    uint16_t port_;
    std::shared_ptr<lvs_tcp> tcp_;
};

using NetworkServer = WiFiServer;

#endif
