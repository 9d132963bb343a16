/* What the models of esp_wifi and esp_netif share. */
#ifndef LVS_ESP_WIFI_H
#define LVS_ESP_WIFI_H

#include "../../world/fakes/lvs_models.h"
#include "../../world/wifi/lvs_wifi.h"
#include "lvs_esp.h"

/* The interfaces. A mode has a bit for each. */
enum { LVS_STATION, LVS_ACCESS_POINT, LVS_INTERFACES };

enum {
    LVS_WIFI_NOT_INIT = ESP_ERR_WIFI_BASE + 1,
    LVS_WIFI_NOT_STARTED,
    LVS_WIFI_NOT_STOPPED,
    LVS_WIFI_BAD_INTERFACE,
    LVS_WIFI_BAD_MODE,
    LVS_WIFI_BAD_STATE,
    LVS_WIFI_BUSY_CONNECTING,
    LVS_WIFI_BAD_SSID = ESP_ERR_WIFI_BASE + 10,
    LVS_WIFI_BAD_PASSWORD,
    LVS_WIFI_NOT_CONNECTED = ESP_ERR_WIFI_BASE + 15
};

/* ---- lvs_esp_wifi.c ---- */

/* False while the calls are to answer as fakes do: they then keep their state, but neither fail nor post. */
bool lvs_esp_wifi_is_live(void);
/* `error`, or ESP_OK while it is not live. */
esp_err_t lvs_esp_wifi_refuse(esp_err_t error);
/* ESP_OK if the station has been started. */
esp_err_t lvs_esp_wifi_check_station(void);
bool lvs_esp_wifi_runs(int interface);

/* ---- lvs_esp_wifi_events.c ---- */

void lvs_esp_wifi_hear(lvs_wifi_event event);
void lvs_esp_wifi_post_running(int interface, bool runs);
void lvs_esp_wifi_post_scan_end(bool is_complete);
/* IP_EVENT_STA_GOT_IP, or LOST_IP for an address of 0. */
void lvs_esp_wifi_post_address(void *netif, const lvs_wifi_addresses *addresses, bool has_changed);
int lvs_esp_wifi_security(const lvs_wifi_network *network);

/* ---- lvs_esp_netif_addresses.c ---- */

/* Fills an esp_netif_ip_info_t. It takes NULL too. */
void lvs_esp_netif_put_addresses(void *info, const lvs_wifi_addresses *addresses);
/* Tells the model how the station gets its addresses. Without an esp_netif it gets none. */
void lvs_esp_netif_prepare(void);
void lvs_esp_netif_follow(lvs_wifi_event event);

#endif
