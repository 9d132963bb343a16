/* What a test asks of Wi-Fi. */
#include "lvs_wifi_inside.h"

#include <string.h>

static const char *change(bool is_up)
{
    bool was_set_up = lvs_wifi_is_set_up();
    lvs_wifi_set_in_reach(is_up);
    if (!was_set_up) lvs_wifi_tell(LVS_WIFI_IS_SET_UP);
    lvs_wifi_station_follows_air();
    lvs_wifi_scan_follows_air();
    return NULL;
}

static const char *text_or_empty(const lvs_exchange *exchange, const char *key)
{
    const char *text = exchange->text(key);
    return text ? text : "";
}

static const char *add(const lvs_exchange *exchange)
{
    const char *ssid = text_or_empty(exchange, "ssid"), *password = text_or_empty(exchange, "password");
    if (strlen(ssid) >= LVS_SSID_SIZE) return "a network's name has at most 32 bytes";
    if (strlen(password) >= LVS_PASSWORD_SIZE) return "a network's password has at most 64 bytes";
    lvs_answered("wifi.");
    bool has_room = lvs_wifi_add(ssid, password, exchange->number("rssi", LVS_USUAL_RSSI, INT8_MIN, 0));
    return has_room ? change(true) : "a world has at most 64 Wi-Fi networks";
}

static const char *set_up_or_down(const lvs_exchange *exchange)
{
    return change(exchange->number("up", 1, 0, 1));
}

static const lvs_request requests[] = {{"wifi_add", add, LVS_BEFORE_START | LVS_WHILE_RUNNING},
                                       {"wifi_up", set_up_or_down, LVS_BEFORE_START | LVS_WHILE_RUNNING},
                                       {0}};

LVS_FEATURE(wifi) = {.requests = requests};
