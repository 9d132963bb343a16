/* WIFI_EVENT and IP_EVENT. The driver's task posts them, since the default loop's queue may be full. */
#include "lvs_esp_wifi.h"

#include "fallback/esp_event.h"

#include <string.h>

LVS_TYPES(
    "wifi_event_sta_connected_t wifi_event_sta_disconnected_t wifi_event_sta_scan_done_t ip_event_got_ip_t "
    "WIFI_EVENT_AP_START");

/* A missing one would be NULL, which stands for any base. Arduino's library listens to all of these. */
LVS_API ESP_EVENT_DEFINE_BASE(WIFI_EVENT);
LVS_API ESP_EVENT_DEFINE_BASE(IP_EVENT);
LVS_API ESP_EVENT_DEFINE_BASE(ETH_EVENT);
LVS_API ESP_EVENT_DEFINE_BASE(SC_EVENT);
LVS_API ESP_EVENT_DEFINE_BASE(WIFI_PROV_EVENT);
LVS_API ESP_EVENT_DEFINE_BASE(NETWORK_PROV_EVENT);

enum { SCAN_DONE = 1, STATION_START, CONNECTED = 4, DISCONNECTED, ACCESS_POINT_START = 12 };
enum { GOT_IP, LOST_IP };

typedef struct {
    esp_event_base_t base;
    int32_t id;
    size_t size;
    /* Room for any of the structs above. */
    uint64_t data[16];
} event;

static lvs_buffer waiting;

static void deliver(lvs_timer *timer)
{
    (void)timer;
    event next;
    while (lvs_buffer_take(&waiting, &next, sizeof next))
        esp_event_post(next.base, next.id, next.size ? next.data : NULL, next.size, portMAX_DELAY);
}

static void post(const event *made)
{
    static lvs_timer_service driver = {.name = "wifi", .priority = 23};
    static lvs_timer delivery = {.service = &driver, .fire = deliver};
    if (!lvs_esp_wifi_is_live()) return;
    lvs_buffer_add(&waiting, made, sizeof *made);
    lvs_timer_start(&delivery, lvs_now(), 0);
}

void lvs_esp_wifi_post_running(int interface, bool runs)
{
    int64_t start =
        interface == LVS_STATION ? STATION_START : lvs_constant("WIFI_EVENT_AP_START", ACCESS_POINT_START);
    post(&(event){.base = WIFI_EVENT, .id = (int32_t)start + !runs});
}

void lvs_esp_wifi_post_scan_end(bool is_complete)
{
    event made = {WIFI_EVENT, SCAN_DONE, lvs_size_of("wifi_event_sta_scan_done_t"), {0}};
    size_t count;
    lvs_wifi_found(&count);
    lvs_set(made.data, "wifi_event_sta_scan_done_t.status", !is_complete);
    lvs_set(made.data, "wifi_event_sta_scan_done_t.number", (int64_t)count);
    post(&made);
}

void lvs_esp_wifi_post_address(void *netif, const lvs_wifi_addresses *addresses, bool has_changed)
{
    event made = {IP_EVENT, addresses->own ? GOT_IP : LOST_IP, lvs_size_of("ip_event_got_ip_t"), {0}};
    lvs_set_pointer(made.data, "ip_event_got_ip_t.esp_netif", netif);
    lvs_set(made.data, "ip_event_got_ip_t.ip_changed", has_changed);
    lvs_esp_netif_put_addresses(lvs_member(made.data, "ip_event_got_ip_t.ip_info"), addresses);
    post(&made);
}

int lvs_esp_wifi_security(const lvs_wifi_network *network)
{
    enum { OPEN = 0, WPA2 = 3 };
    return network->is_open ? OPEN : WPA2;
}

static void post_connected(const lvs_wifi_network *network)
{
    event made = {WIFI_EVENT, CONNECTED, lvs_size_of("wifi_event_sta_connected_t"), {0}};
    lvs_set_bytes(made.data, "wifi_event_sta_connected_t.ssid", network->ssid, sizeof network->ssid);
    lvs_set(made.data, "wifi_event_sta_connected_t.ssid_len", (int64_t)strlen(network->ssid));
    lvs_set_bytes(made.data, "wifi_event_sta_connected_t.bssid", network->bssid, sizeof network->bssid);
    lvs_set(made.data, "wifi_event_sta_connected_t.channel", network->channel);
    lvs_set(made.data, "wifi_event_sta_connected_t.authmode", lvs_esp_wifi_security(network));
    lvs_set(made.data, "wifi_event_sta_connected_t.aid", 1);
    post(&made);
}

static void post_disconnected(const lvs_wifi_network *network, lvs_wifi_event why)
{
    event made = {WIFI_EVENT, DISCONNECTED, lvs_size_of("wifi_event_sta_disconnected_t"), {0}};
    bool is_of_security = why == LVS_WIFI_NEEDS_PASSWORD || why == LVS_WIFI_NOT_SECURE;
    if (is_of_security && !LVS_IDF_FROM(5, 2, 0)) why = LVS_WIFI_NOT_FOUND;
    lvs_set_bytes(made.data, "wifi_event_sta_disconnected_t.ssid", network->ssid, sizeof network->ssid);
    lvs_set(made.data, "wifi_event_sta_disconnected_t.ssid_len", (int64_t)strlen(network->ssid));
    lvs_set_bytes(made.data, "wifi_event_sta_disconnected_t.bssid", network->bssid, sizeof network->bssid);
    lvs_set(made.data, "wifi_event_sta_disconnected_t.reason", lvs_wifi_reason(why));
    lvs_set(made.data, "wifi_event_sta_disconnected_t.rssi", network->rssi ? network->rssi : INT8_MIN);
    post(&made);
}

/* Tells of the starts that were held back. */
static void catch_up(void)
{
#ifndef LVS_LAYER_ARDUINO
    for (int interface = 0; interface < LVS_INTERFACES; interface++) {
        if (lvs_esp_wifi_runs(interface)) lvs_esp_wifi_post_running(interface, true);
    }
#endif
}

void lvs_esp_wifi_hear(lvs_wifi_event what)
{
    if (what == LVS_WIFI_IS_SET_UP) catch_up();
    if (what == LVS_WIFI_SCANNED) lvs_esp_wifi_post_scan_end(true);
    if (what == LVS_WIFI_JOINED) post_connected(lvs_wifi_network_now());
    lvs_esp_netif_follow(what);
    if (what >= LVS_WIFI_LEFT) post_disconnected(lvs_wifi_network_now(), what);
}
