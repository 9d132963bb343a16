// For builds without the ESP32 core's own headers: a connection whose TLS is skipped.
#ifndef LVS_WIFI_CLIENT_SECURE_H
#define LVS_WIFI_CLIENT_SECURE_H

#include "WiFi.h"

class WiFiClientSecure : public WiFiClient
{
  public:
    WiFiClientSecure() { setConnectionTimeout(30000); }

    using WiFiClient::connect;
    // As on the device, it fails unless it has been told whom to trust.
    int connect(const char *host, uint16_t port, int32_t ms) override
    {
        return has_trust_ && open(host, port, ms, true);
    }

    void setInsecure() { has_trust_ = true; }
    void setCACert(const char *certificate) { has_trust_ = certificate != nullptr; }
    void setCACertBundle(const uint8_t *bundle, size_t = 0) { has_trust_ = bundle != nullptr; }
    void setPreSharedKey(const char *identity, const char *key) { has_trust_ = identity && key; }
    void setCertificate(const char *) {}
    void setPrivateKey(const char *) {}
    void setAlpnProtocols(const char **) {}
    void setHandshakeTimeout(unsigned long) {}

  private:
    bool has_trust_ = false;
};

using NetworkClientSecure = WiFiClientSecure;

#endif
