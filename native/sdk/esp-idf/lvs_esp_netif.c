/* esp_netif: making its objects, and finding them. */
#include "lvs_esp_netif.h"

#include <string.h>

LVS_TYPES("esp_netif_inherent_config_t");

static const char *const keys[] = {"WIFI_STA_DEF", "WIFI_AP_DEF"};
static lvs_netif netifs[LVS_INTERFACES];

lvs_netif *lvs_netif_for(int interface)
{
    return &netifs[interface];
}

lvs_netif *lvs_netif_of(const void *handle)
{
    for (lvs_netif *each = netifs; handle && each < netifs + LVS_INTERFACES; each++) {
        if (each->handle == handle) return each;
    }
    return NULL;
}

bool lvs_netif_is_up(const lvs_netif *netif)
{
    if (!netif || !lvs_esp_wifi_is_live()) return false;
    return netif->interface == LVS_STATION ? lvs_wifi_state_now() >= LVS_WIFI_ASSOCIATED
                                           : lvs_esp_wifi_runs(LVS_ACCESS_POINT);
}

esp_err_t lvs_netif_other(const void *handle)
{
    return handle ? ESP_OK : lvs_esp_wifi_refuse(LVS_NETIF_BAD_ARGUMENT);
}

LVS_MODEL(int, esp_netif_init, (void))
{
    return ESP_OK;
}

static void *create(int interface, void *handle, const char *description)
{
    static const lvs_wifi_addresses of_access_point = {
        LVS_ADDRESS(192, 168, 4, 1), LVS_ADDRESS(255, 255, 255, 0), LVS_ADDRESS(192, 168, 4, 1)};
    lvs_netif *netif = &netifs[interface];
    *netif = (lvs_netif){.handle = handle ? handle : netif, .interface = interface, .host_name = "espressif"};
    if (interface == LVS_ACCESS_POINT) netif->fixed = of_access_point;
    if (!description) description = interface == LVS_STATION ? "sta" : "ap";
    memcpy(netif->description, description, strnlen(description, sizeof netif->description - 1));
    return netif->handle;
}

/* ESP-IDF asserts that it could make it. */
static void *create_default(int interface, const char *call)
{
    if (netifs[interface].handle && lvs_esp_wifi_is_live())
        lvs_fail_as(LVS_FAILURE_ASSERT, "%s was called again, and the first esp_netif has not been destroyed",
                    call);
    return create(interface, NULL, NULL);
}

LVS_MODEL(void *, esp_netif_create_default_wifi_sta, (void))
{
    return create_default(LVS_STATION, "esp_netif_create_default_wifi_sta");
}

LVS_MODEL(void *, esp_netif_create_default_wifi_ap, (void))
{
    return create_default(LVS_ACCESS_POINT, "esp_netif_create_default_wifi_ap");
}

LVS_MODEL(void *, esp_netif_create_wifi, (int interface, const void *config))
{
    const char *description = lvs_get_pointer(config, "esp_netif_inherent_config_t.if_desc");
    return create(interface == LVS_STATION ? LVS_STATION : LVS_ACCESS_POINT, NULL, description);
}

LVS_MODEL(int, esp_netif_attach_wifi_station, (void *handle))
{
    if (!lvs_netif_of(handle)) create(LVS_STATION, handle, NULL);
    return ESP_OK;
}

LVS_MODEL(int, esp_netif_attach_wifi_ap, (void *handle))
{
    if (!lvs_netif_of(handle)) create(LVS_ACCESS_POINT, handle, NULL);
    return ESP_OK;
}

/* What ESP-IDF 4 keeps for older firmware. */
LVS_MODEL(void, tcpip_adapter_init, (void))
{
    for (int interface = 0; interface < LVS_INTERFACES; interface++) {
        if (!netifs[interface].handle) create(interface, NULL, NULL);
    }
}

LVS_MODEL(void, esp_netif_destroy, (void *handle))
{
    if (lvs_netif_of(handle)) lvs_netif_of(handle)->handle = NULL;
}

LVS_MODEL(void, esp_netif_destroy_default_wifi, (void *handle))
{
    lvs_model_esp_netif_destroy(handle);
}

LVS_MODEL(void *, esp_netif_get_handle_from_ifkey, (const char *key))
{
    for (int interface = 0; key && interface < LVS_INTERFACES; interface++) {
        if (netifs[interface].handle && !strcmp(key, keys[interface])) return netifs[interface].handle;
    }
    return NULL;
}

LVS_MODEL(void *, esp_netif_get_default_netif, (void))
{
    bool prefers_station = netifs[LVS_STATION].handle &&
                           (lvs_esp_wifi_runs(LVS_STATION) || !lvs_esp_wifi_runs(LVS_ACCESS_POINT));
    return netifs[prefers_station ? LVS_STATION : LVS_ACCESS_POINT].handle;
}

LVS_MODEL(const char *, esp_netif_get_ifkey, (void *handle))
{
    return lvs_netif_of(handle) ? keys[lvs_netif_of(handle)->interface] : "";
}

LVS_MODEL(const char *, esp_netif_get_desc, (void *handle))
{
    return lvs_netif_of(handle) ? lvs_netif_of(handle)->description : "";
}

LVS_MODEL(bool, esp_netif_is_netif_up, (void *handle))
{
    return lvs_netif_is_up(lvs_netif_of(handle));
}

LVS_MODEL(int, esp_netif_get_flags, (void *handle))
{
    enum { DHCP_CLIENT = 1, DHCP_SERVER = 2 };
    const lvs_netif *netif = lvs_netif_of(handle);
    if (!netif) return 0;
    return netif->interface == LVS_STATION ? DHCP_CLIENT : DHCP_SERVER;
}

/* `kind` is 1 for getting an address and 2 for losing it, whose events are 0 and 1. */
LVS_MODEL(int32_t, esp_netif_get_event_id, (void *handle, int kind))
{
    if (kind != 1 && kind != 2) return -1;
    return lvs_netif_of(handle) == &netifs[LVS_STATION] ? kind - 1 : 0;
}

LVS_MODEL(int, esp_netif_get_mac, (void *handle, uint8_t *mac))
{
    const lvs_netif *netif = lvs_netif_of(handle);
    if (netif && lvs_esp_wifi_is_live()) lvs_wifi_mac(netif->interface == LVS_ACCESS_POINT, mac);
    return lvs_netif_other(handle);
}

LVS_MODEL(int, esp_netif_set_hostname, (void *handle, const char *name))
{
    lvs_netif *netif = lvs_netif_of(handle);
    if (!netif) return lvs_netif_other(handle);
    if (!name || strlen(name) >= sizeof netif->host_name) return lvs_esp_wifi_refuse(LVS_NETIF_BAD_ARGUMENT);
    memmove(netif->host_name, name, strlen(name) + 1);
    return ESP_OK;
}

LVS_MODEL(int, esp_netif_get_hostname, (void *handle, const char **name))
{
    if (lvs_netif_of(handle) && name) *name = lvs_netif_of(handle)->host_name;
    return lvs_netif_other(handle);
}

LVS_MODEL(int, esp_netif_tcpip_exec, (int (*work)(void *), void *argument))
{
    return lvs_esp_wifi_is_live() ? work(argument) : ESP_OK;
}

/* ---- The chip's own address ---- */

LVS_MODEL(int, esp_read_mac, (uint8_t * mac, int kind))
{
    enum { KINDS_IN_A_ROW = 4, LAST_BYTE = 5 };
    if (!mac || !lvs_esp_wifi_is_live()) return lvs_esp_wifi_refuse(ESP_ERR_INVALID_ARG);
    lvs_wifi_mac(false, mac);
    if (kind < KINDS_IN_A_ROW) mac[LAST_BYTE] = (uint8_t)(mac[LAST_BYTE] + kind);
    return ESP_OK;
}

LVS_MODEL(int, esp_base_mac_addr_get, (uint8_t * mac))
{
    return lvs_model_esp_read_mac(mac, 0);
}

LVS_MODEL(int, esp_efuse_mac_get_default, (uint8_t * mac))
{
    return lvs_model_esp_read_mac(mac, 0);
}
