// For builds without the ESP32 core's own headers: what sketches commonly use of its Wi-Fi, as of its 3.3.
#ifndef LVS_ARDUINO_WIFI_H
#define LVS_ARDUINO_WIFI_H

#include "../../../kernel/lvs_waiting.h"
#include "WiFiClient.h"
#include "WiFiServer.h"
#include "lvs_wifi_events.h"

class WiFiClass;
extern WiFiClass WiFi;

class WiFiClass : public LvsWiFiEvents
{
  public:
    WiFiClass() { lvs_wifi_drive(hear); }

    bool mode(wifi_mode_t wanted)
    {
        unsigned changed = mode_ ^ wanted;
        mode_ = wanted;
        if (!(wanted & WIFI_STA)) lvs_wifi_leave();
        lvs_wifi_host(wanted & WIFI_AP);
        if (changed & WIFI_STA)
            post(wanted & WIFI_STA ? ARDUINO_EVENT_WIFI_STA_START : ARDUINO_EVENT_WIFI_STA_STOP);
        if (changed & WIFI_AP)
            post(wanted & WIFI_AP ? ARDUINO_EVENT_WIFI_AP_START : ARDUINO_EVENT_WIFI_AP_STOP);
        return true;
    }
    wifi_mode_t getMode() const { return mode_; }
    bool enableSTA(bool is_on) { return enable(WIFI_STA, is_on); }
    bool enableAP(bool is_on) { return enable(WIFI_AP, is_on); }
    void persistent(bool is_persistent) { is_persistent_ = is_persistent; }
    bool setSleep(int) { return true; }
    bool setHostname(const char *name) { return static_cast<bool>(host_name_ = name); }
    const char *getHostname() const { return host_name_.c_str(); }
    int hostByName(const char *host, IPAddress &found)
    {
        uint32_t address = 0;
        bool exists = lvs_net_look_up(host, &address);
        found = IPAddress::lvs_from_model(address);
        return exists;
    }

    // ---- The station ----

    wl_status_t begin(const String &ssid, const String &password = "", int32_t = 0, const uint8_t * = nullptr)
    {
        enableSTA(true);
        if (!ssid.length() || ssid.length() >= LVS_SSID_SIZE || password.length() >= LVS_PASSWORD_SIZE)
            return WL_CONNECT_FAILED;
        wanted_ = {};
        memcpy(wanted_.ssid, ssid.c_str(), ssid.length());
        memcpy(wanted_.password, password.c_str(), password.length());
        if (is_persistent_) lvs_wifi_remember(&wanted_);
        lvs_wifi_join(&wanted_);
        return status();
    }
    wl_status_t begin(const char *ssid, const char *password = nullptr, int32_t = 0,
                      const uint8_t * = nullptr)
    {
        return begin(String(ssid ? ssid : ""), String(password ? password : ""));
    }
    wl_status_t begin()
    {
        enableSTA(true);
        if (!wanted_.ssid[0]) wanted_ = lvs_wifi_recall();
        if (!wanted_.ssid[0]) return WL_CONNECT_FAILED;
        if (lvs_wifi_state_now() == LVS_WIFI_IDLE) lvs_wifi_join(&wanted_);
        return status();
    }
    bool config(IPAddress own, IPAddress router, IPAddress mask, IPAddress = {}, IPAddress = {})
    {
        lvs_wifi_addresses fixed = {own.lvs_for_model(), mask.lvs_for_model(), router.lvs_for_model()};
        lvs_wifi_set_addresses(fixed.own ? &fixed : nullptr);
        return enableSTA(true);
    }
    bool disconnect(bool switches_off = false, bool forgets = false)
    {
        if (!(mode_ & WIFI_STA)) return false;
        if (forgets) lvs_wifi_remember(&(wanted_ = {}));
        lvs_wifi_leave();
        return !switches_off || enableSTA(false);
    }
    bool reconnect() { return disconnect() && begin() != WL_CONNECT_FAILED; }
    bool setAutoReconnect(bool reconnects)
    {
        reconnects_ = reconnects;
        return true;
    }
    bool getAutoReconnect() const { return reconnects_; }

    wl_status_t status()
    {
        lvs_poll();
        return status_;
    }
    bool isConnected() { return status() == WL_CONNECTED; }
    uint8_t waitForConnectResult(unsigned long ms = 60000)
    {
        if (!(mode_ & WIFI_STA)) return WL_DISCONNECTED;
        unsigned long start = millis();
        while ((status_ == WL_IDLE_STATUS || status_ >= WL_DISCONNECTED) && millis() - start < ms) delay(100);
        return status_;
    }

    IPAddress localIP() const { return IPAddress::lvs_from_model(lvs_wifi_addresses_now().own); }
    IPAddress subnetMask() const { return IPAddress::lvs_from_model(lvs_wifi_addresses_now().mask); }
    IPAddress gatewayIP() const { return IPAddress::lvs_from_model(lvs_wifi_addresses_now().router); }
    IPAddress dnsIP(uint8_t place = 0) const { return place ? IPAddress() : gatewayIP(); }
    String SSID() const { return joined().ssid; }
    String psk() const { return wanted_.password; }
    int8_t RSSI() const { return static_cast<int8_t>(joined().rssi); }
    int32_t channel() const { return joined().channel; }
    String BSSIDstr() const { return text_of(joined().bssid); }
    uint8_t *macAddress(uint8_t *mac) const
    {
        lvs_wifi_mac(false, mac);
        return mac;
    }
    String macAddress() const
    {
        uint8_t mac[6];
        return text_of(macAddress(mac));
    }

    // ---- The access point ----

    bool softAP(const String &ssid, const String &password = "", int = 1, int = 0, int = 4)
    {
        const unsigned shortest = 8;
        if (!ssid.length() || (password.length() && password.length() < shortest)) return false;
        own_ssid_ = ssid;
        return enableAP(true);
    }
    bool softAPConfig(IPAddress own, IPAddress, IPAddress)
    {
        own_address_ = own;
        return enableAP(true);
    }
    bool softAPdisconnect(bool switches_off = false) { return !switches_off || enableAP(false); }
    IPAddress softAPIP() const { return mode_ & WIFI_AP ? own_address_ : IPAddress(); }
    String softAPSSID() const { return own_ssid_; }
    uint8_t softAPgetStationNum() const { return 0; }

    // ---- Scans ----

    int16_t scanNetworks(bool returns_at_once = false, bool = false, bool = false,
                         uint32_t ms_per_channel = 300, uint8_t channel = 0, const char *ssid = nullptr)
    {
        if (lvs_wifi_is_scanning()) return WIFI_SCAN_RUNNING;
        enableSTA(true);
        scanDelete();
        if (lvs_wifi_state_now() == LVS_WIFI_JOINING) return WIFI_SCAN_FAILED;
        lvs_wifi_scan(ssid, channel, ms_per_channel * LVS_MS);
        has_scan_ = true;
        if (returns_at_once) return WIFI_SCAN_RUNNING;
        lvs_wifi_await_scan();
        return lvs_wifi_is_scanning() ? 0 : scanComplete();
    }
    int16_t scanComplete() const
    {
        size_t count = 0;
        lvs_poll();
        lvs_wifi_found(&count);
        if (lvs_wifi_is_scanning()) return WIFI_SCAN_RUNNING;
        return static_cast<int16_t>(has_scan_ ? static_cast<int>(count) : WIFI_SCAN_FAILED);
    }
    void scanDelete() { has_scan_ = lvs_wifi_is_scanning(); }
    String SSID(uint8_t place) const { return found(place).ssid; }
    int32_t RSSI(uint8_t place) const { return found(place).rssi; }
    int32_t channel(uint8_t place) const { return found(place).channel; }
    String BSSIDstr(uint8_t place) const { return text_of(found(place).bssid); }
    wifi_auth_mode_t encryptionType(uint8_t place) const
    {
        return found(place).is_open ? WIFI_AUTH_OPEN : WIFI_AUTH_WPA2_PSK;
    }

  private:
    bool enable(unsigned part, bool is_on)
    {
        return mode(static_cast<wifi_mode_t>(is_on ? mode_ | part : mode_ & ~part));
    }
    static lvs_wifi_network joined()
    {
        return lvs_wifi_state_now() >= LVS_WIFI_ASSOCIATED ? *lvs_wifi_network_now() : lvs_wifi_network();
    }
    lvs_wifi_network found(size_t place) const
    {
        size_t count = 0;
        const lvs_wifi_network *networks = lvs_wifi_found(&count);
        return has_scan_ && place < count ? networks[place] : lvs_wifi_network();
    }
    static String text_of(const uint8_t *mac)
    {
        char text[sizeof "00:00:00:00:00:00"];
        (void)snprintf(text, sizeof text, "%02X:%02X:%02X:%02X:%02X:%02X", mac[0], mac[1], mac[2], mac[3],
                       mac[4], mac[5]);
        return text;
    }

    static void hear(lvs_wifi_event event)
    {
        arduino_event_info_t info = {};
        info.wifi_sta_disconnected.reason = lvs_wifi_reason(event);
        info.got_ip.ip_info = {{WiFi.localIP()}, {WiFi.subnetMask()}, {WiFi.gatewayIP()}};
        if (event == LVS_WIFI_SCANNED) WiFi.post(ARDUINO_EVENT_WIFI_SCAN_DONE);
        if (event == LVS_WIFI_JOINED) WiFi.post(ARDUINO_EVENT_WIFI_STA_CONNECTED);
        if (event == LVS_WIFI_GOT_ADDRESS) WiFi.post(ARDUINO_EVENT_WIFI_STA_GOT_IP, info);
        if (event >= LVS_WIFI_LEFT) WiFi.post(ARDUINO_EVENT_WIFI_STA_DISCONNECTED, info);
    }
    void follow(const Event &event) override
    {
        if (event.id == ARDUINO_EVENT_WIFI_STA_START) status_ = WL_DISCONNECTED;
        if (event.id == ARDUINO_EVENT_WIFI_STA_STOP) status_ = WL_STOPPED;
        if (event.id == ARDUINO_EVENT_WIFI_STA_CONNECTED) status_ = WL_IDLE_STATUS;
        if (event.id == ARDUINO_EVENT_WIFI_STA_GOT_IP) status_ = WL_CONNECTED;
        if (event.id == ARDUINO_EVENT_WIFI_STA_DISCONNECTED)
            follow_leaving(event.info.wifi_sta_disconnected.reason);
    }
    // The first failure is tried again whatever its reason, and later ones if they may pass.
    void follow_leaving(uint8_t reason)
    {
        status_ = WL_DISCONNECTED;
        if (reason == WIFI_REASON_NO_AP_FOUND) status_ = WL_NO_SSID_AVAIL;
        if (reason == WIFI_REASON_BEACON_TIMEOUT) status_ = WL_CONNECTION_LOST;
        if (reason == WIFI_REASON_ASSOC_LEAVE) return;
        bool tries_again = !has_failed_ || (reconnects_ && reason <= WIFI_REASON_NO_AP_FOUND);
        has_failed_ = true;
        if (tries_again && (mode_ & WIFI_STA)) begin();
    }

    wifi_mode_t mode_ = WIFI_OFF;
    wl_status_t status_ = WL_STOPPED;
    lvs_wifi_credentials wanted_ = {};
    bool is_persistent_ = true, reconnects_ = true, has_failed_ = false, has_scan_ = false;
    String host_name_ = "esp32-530010", own_ssid_;
    IPAddress own_address_ = IPAddress(192, 168, 4, 1);
};

// The files that include this share one, which is made before their own objects.
__attribute__((weak)) WiFiClass WiFi; // NOLINT(misc-definitions-in-headers,cert-err58-cpp)

#endif
