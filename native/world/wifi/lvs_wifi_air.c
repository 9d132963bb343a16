/* The networks that a test has put within reach. */
#include "lvs_wifi_inside.h"

#include <string.h>

#define KIND "wifi"
/* How a scan shows the network that stands for any. */
#define NAME_OF_ANY "LvvSim"

typedef struct {
    lvs_wifi_network network;
    char password[LVS_PASSWORD_SIZE];
} access_point;

/* One without a name stands for any. */
static access_point points[LVS_MAX_NETWORKS];
static size_t point_count;
static bool is_set_up, is_dropped;

bool lvs_wifi_is_set_up(void)
{
    return is_set_up;
}

bool lvs_wifi_is_in_reach(void)
{
    return is_set_up && !is_dropped;
}

static lvs_wifi_network network_at(size_t index, const char *ssid, int rssi)
{
    static const int channels[] = {6, 1, 11};
    lvs_wifi_network network = {.bssid = {0x02, 0x4c, 0x56, 0x53, 0x01, (uint8_t)(index + 1)},
                                .rssi = rssi,
                                .channel = channels[index % LVS_COUNT(channels)]};
    memcpy(network.ssid, ssid, strnlen(ssid, LVS_SSID_SIZE - 1));
    return network;
}

static access_point *point_named(const char *ssid)
{
    for (size_t i = 0; i < point_count; i++) {
        if (!strcmp(points[i].network.ssid, ssid)) return &points[i];
    }
    return NULL;
}

static const access_point *point_for(const char *ssid)
{
    static access_point implied;
    if (point_count) return point_named(ssid) ? point_named(ssid) : point_named("");
    implied.network = network_at(0, "", LVS_USUAL_RSSI);
    return &implied;
}

lvs_wifi_event lvs_wifi_try(const lvs_wifi_credentials *credentials, lvs_wifi_network *found)
{
    const access_point *point = lvs_wifi_is_in_reach() ? point_for(credentials->ssid) : NULL;
    bool has_password = credentials->password[0];
    *found = point ? point->network : (lvs_wifi_network){0};
    memcpy(found->ssid, credentials->ssid, sizeof found->ssid);
    if (!point) return LVS_WIFI_NOT_FOUND;
    if (!point->network.ssid[0] && !point->password[0]) {
        found->is_open = !has_password;
        return LVS_WIFI_JOINED;
    }
    if (found->is_open) return has_password ? LVS_WIFI_NOT_SECURE : LVS_WIFI_JOINED;
    if (!has_password) return LVS_WIFI_NEEDS_PASSWORD;
    bool is_right = !strcmp(point->password, credentials->password);
    return is_right ? LVS_WIFI_JOINED : LVS_WIFI_WRONG_PASSWORD;
}

size_t lvs_wifi_listen(lvs_wifi_network *heard)
{
    if (!lvs_wifi_is_in_reach()) return 0;
    size_t count = LVS_MAX(point_count, 1);
    for (size_t i = 0; i < count; i++) {
        heard[i] = point_count ? points[i].network : point_for("")->network;
        if (!heard[i].ssid[0]) memcpy(heard[i].ssid, NAME_OF_ANY, sizeof NAME_OF_ANY);
    }
    return count;
}

void lvs_wifi_expect(const char *ssid)
{
    lvs_device_use(lvs_device_named(KIND, ""));
    if (is_set_up && (!*ssid || point_for(ssid))) return;
    lvs_buffer request = {0};
    lvs_buffer_print(&request, "%s%s", *ssid ? "a search for the Wi-Fi network " : "a scan for Wi-Fi", ssid);
    lvs_unanswered(lvs_buffer_text(&request), *ssid ? "wifi.add(%s, password=...)" : "wifi.add(...)", ssid);
    lvs_buffer_free(&request);
}

void lvs_wifi_set_in_reach(bool is_in_reach)
{
    lvs_device_named(KIND, "")->is_set_up = is_set_up = true;
    is_dropped = !is_in_reach;
}

bool lvs_wifi_add(const char *ssid, const char *password, int rssi)
{
    access_point *point = point_named(ssid);
    if (!point && point_count == LVS_MAX_NETWORKS) return false;
    if (!point) point = &points[point_count++];
    *point = (access_point){network_at((size_t)(point - points), ssid, rssi), ""};
    point->network.is_open = *ssid && !*password;
    memcpy(point->password, password, strnlen(password, sizeof point->password - 1));
    return true;
}
