// For builds without the ESP32 core's own headers: the states and events of Wi-Fi, as of its 3.3.
#ifndef LVS_WIFI_TYPE_H
#define LVS_WIFI_TYPE_H

#include "../../esp-idf/standalone/lvs_wifi_constants.h"

#include <functional>
#include <stdint.h>

#define WIFI_OFF WIFI_MODE_NULL
#define WIFI_STA WIFI_MODE_STA
#define WIFI_AP WIFI_MODE_AP
#define WIFI_AP_STA WIFI_MODE_APSTA
#define WIFI_SCAN_RUNNING (-1)
#define WIFI_SCAN_FAILED (-2)

enum wl_status_t {
    WL_IDLE_STATUS,
    WL_NO_SSID_AVAIL,
    WL_SCAN_COMPLETED,
    WL_CONNECTED,
    WL_CONNECT_FAILED,
    WL_CONNECTION_LOST,
    WL_DISCONNECTED,
    WL_STOPPED = 254,
    WL_NO_SHIELD = 255
};

enum arduino_event_id_t {
    ARDUINO_EVENT_WIFI_READY = 101,
    ARDUINO_EVENT_WIFI_SCAN_DONE,
    ARDUINO_EVENT_WIFI_STA_START = 110,
    ARDUINO_EVENT_WIFI_STA_STOP,
    ARDUINO_EVENT_WIFI_STA_CONNECTED,
    ARDUINO_EVENT_WIFI_STA_DISCONNECTED,
    ARDUINO_EVENT_WIFI_STA_AUTHMODE_CHANGE,
    ARDUINO_EVENT_WIFI_STA_GOT_IP,
    ARDUINO_EVENT_WIFI_STA_GOT_IP6,
    ARDUINO_EVENT_WIFI_STA_LOST_IP,
    ARDUINO_EVENT_WIFI_AP_START = 130,
    ARDUINO_EVENT_WIFI_AP_STOP,
    ARDUINO_EVENT_WIFI_AP_STACONNECTED,
    ARDUINO_EVENT_WIFI_AP_STADISCONNECTED,
    ARDUINO_EVENT_MAX = 200
};

struct arduino_event_info_t {
    struct {
        uint8_t reason;
    } wifi_sta_disconnected;
    struct {
        struct {
            struct {
                uint32_t addr;
            } ip, netmask, gw;
        } ip_info;
    } got_ip;
};

using WiFiMode_t = wifi_mode_t;
using WiFiEvent_t = arduino_event_id_t;
using WiFiEventInfo_t = arduino_event_info_t;
using wifi_event_id_t = size_t;
using WiFiEventId_t = wifi_event_id_t;
using WiFiEventCb = void (*)(arduino_event_id_t event);
using WiFiEventFuncCb = std::function<void(arduino_event_id_t event, arduino_event_info_t info)>;

#endif
