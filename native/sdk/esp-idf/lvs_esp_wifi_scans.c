/* esp_wifi: scans, and what it tells of networks. */
#include "lvs_esp_wifi.h"

#include <string.h>

LVS_TYPES("wifi_scan_config_t wifi_ap_record_t wifi_sta_list_t");

enum { ACTIVE_MS = 120, PASSIVE_MS = 360 };

/* How many of the last scan's records the driver has given away. */
static size_t taken;

static const lvs_wifi_network *records_left(size_t *count)
{
    const lvs_wifi_network *found = lvs_wifi_found(count);
    size_t gone = LVS_MIN(taken, *count);
    *count -= gone;
    return found + gone;
}

static void put_record(void *record, const lvs_wifi_network *network)
{
    static const char *const standards[] = {"wifi_ap_record_t.phy_11b", "wifi_ap_record_t.phy_11g",
                                            "wifi_ap_record_t.phy_11n"};
    enum { CCMP = 4 };
    memset(record, 0, lvs_size_of("wifi_ap_record_t"));
    lvs_set_bytes(record, "wifi_ap_record_t.ssid", network->ssid, sizeof network->ssid);
    lvs_set_bytes(record, "wifi_ap_record_t.bssid", network->bssid, sizeof network->bssid);
    lvs_set(record, "wifi_ap_record_t.primary", network->channel);
    lvs_set(record, "wifi_ap_record_t.rssi", network->rssi);
    lvs_set(record, "wifi_ap_record_t.authmode", lvs_esp_wifi_security(network));
    lvs_set(record, "wifi_ap_record_t.pairwise_cipher", network->is_open ? 0 : CCMP);
    lvs_set(record, "wifi_ap_record_t.group_cipher", network->is_open ? 0 : CCMP);
    for (size_t i = 0; i < LVS_COUNT(standards); i++) lvs_set(record, standards[i], 1);
}

static lvs_time time_per_channel(const void *config)
{
    bool is_passive = lvs_get(config, "wifi_scan_config_t.scan_type");
    int64_t ms = lvs_get(config, is_passive ? "wifi_scan_config_t.scan_time.passive"
                                            : "wifi_scan_config_t.scan_time.active.max");
    if (!ms) ms = is_passive ? PASSIVE_MS : ACTIVE_MS;
    return (lvs_time)ms * LVS_MS;
}

LVS_MODEL(int, esp_wifi_scan_start, (const void *config, bool waits))
{
    esp_err_t error = lvs_esp_wifi_check_station();
    if (!error && lvs_wifi_is_set_up() && lvs_wifi_state_now() == LVS_WIFI_JOINING)
        error = LVS_WIFI_BAD_STATE;
    if (error) return lvs_esp_wifi_refuse(error);
    taken = 0;
    int channel = (int)lvs_get(config, "wifi_scan_config_t.channel");
    lvs_wifi_scan(lvs_get_pointer(config, "wifi_scan_config_t.ssid"), channel, time_per_channel(config));
    if (waits) lvs_wifi_await_scan();
    return ESP_OK;
}

LVS_MODEL(int, esp_wifi_scan_stop, (void))
{
    if (lvs_wifi_is_scanning()) {
        lvs_wifi_stop_scan();
        lvs_esp_wifi_post_scan_end(false);
    }
    return lvs_esp_wifi_refuse(lvs_esp_wifi_check_station());
}

static esp_err_t check(const void *argument)
{
    esp_err_t error = lvs_esp_wifi_check_station();
    return error || argument ? error : ESP_ERR_INVALID_ARG;
}

LVS_MODEL(int, esp_wifi_scan_get_ap_num, (uint16_t * into))
{
    size_t count;
    records_left(&count);
    if (!check(into) && lvs_esp_wifi_is_live()) *into = (uint16_t)count;
    return lvs_esp_wifi_refuse(check(into));
}

/* It frees the records for which there is no room too. */
LVS_MODEL(int, esp_wifi_scan_get_ap_records, (uint16_t * room, char *records))
{
    esp_err_t error = check(records ? room : NULL);
    if (error || !lvs_esp_wifi_is_live()) return lvs_esp_wifi_refuse(error);
    size_t count;
    const lvs_wifi_network *found = records_left(&count);
    *room = (uint16_t)LVS_MIN(*room, count);
    for (size_t i = 0; i < *room; i++) put_record(records + i * lvs_size_of("wifi_ap_record_t"), &found[i]);
    taken += count;
    return ESP_OK;
}

LVS_MODEL(int, esp_wifi_scan_get_ap_record, (void *record))
{
    size_t count;
    const lvs_wifi_network *found = records_left(&count);
    if (check(record) || !count) return lvs_esp_wifi_refuse(check(record) ? check(record) : ESP_FAIL);
    put_record(record, found);
    taken++;
    return ESP_OK;
}

LVS_MODEL(int, esp_wifi_clear_ap_list, (void))
{
    lvs_wifi_found(&taken);
    return lvs_esp_wifi_refuse(lvs_esp_wifi_check_station());
}

/* ---- The network that it has joined ---- */

static esp_err_t check_joined(const void *argument)
{
    if (!lvs_esp_wifi_runs(LVS_STATION)) return LVS_WIFI_BUSY_CONNECTING;
    if (!argument) return ESP_ERR_INVALID_ARG;
    return lvs_wifi_state_now() < LVS_WIFI_ASSOCIATED ? LVS_WIFI_NOT_CONNECTED : ESP_OK;
}

LVS_MODEL(int, esp_wifi_sta_get_ap_info, (void *record))
{
    if (!check_joined(record)) put_record(record, lvs_wifi_network_now());
    return lvs_esp_wifi_refuse(check_joined(record));
}

LVS_MODEL(int, esp_wifi_sta_get_rssi, (int *into))
{
    if (!check_joined(into)) *into = lvs_wifi_network_now()->rssi;
    return lvs_esp_wifi_refuse(check_joined(into) ? ESP_FAIL : ESP_OK);
}

LVS_MODEL(int, esp_wifi_get_channel, (uint8_t * primary, int *secondary))
{
    if (!primary || !secondary) return lvs_esp_wifi_refuse(ESP_ERR_INVALID_ARG);
    if (!lvs_esp_wifi_is_live()) return ESP_OK;
    *primary = (uint8_t)(check_joined(primary) ? 1 : lvs_wifi_network_now()->channel);
    *secondary = 0;
    return ESP_OK;
}

/* No station ever joins the firmware's access point. */
LVS_MODEL(int, esp_wifi_ap_get_sta_list, (void *list))
{
    if (!lvs_esp_wifi_runs(LVS_ACCESS_POINT)) return lvs_esp_wifi_refuse(LVS_WIFI_BAD_MODE);
    if (lvs_esp_wifi_is_live()) lvs_set(list, "wifi_sta_list_t.num", 0);
    return ESP_OK;
}
