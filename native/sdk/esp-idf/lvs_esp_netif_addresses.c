/* esp_netif: addresses, DHCP and name servers. */
#include "lvs_esp_netif.h"

#include "lvs_lwip.h"

#include <string.h>

#ifdef CONFIG_ESP_NETIF_IP_LOST_TIMER_INTERVAL
enum { SECONDS_TO_LOSE = CONFIG_ESP_NETIF_IP_LOST_TIMER_INTERVAL };
#else
enum { SECONDS_TO_LOSE = 120 };
#endif

enum { ALREADY_STARTED = 0x5004, ALREADY_STOPPED, NOT_STOPPED = 0x5007 };
enum { DHCP_WAITS, DHCP_STARTED, DHCP_STOPPED };

/* What the firmware was last told of. */
static lvs_wifi_addresses announced;
static uint32_t name_servers[LVS_NAME_SERVERS];

static uint32_t address_at(const void *bytes, size_t place)
{
    uint32_t address;
    memcpy(&address, (const char *)bytes + place * sizeof address, sizeof address);
    return __builtin_bswap32(address);
}

void lvs_esp_netif_put_addresses(void *info, const lvs_wifi_addresses *addresses)
{
    uint32_t words[] = {__builtin_bswap32(addresses->own), __builtin_bswap32(addresses->mask),
                        __builtin_bswap32(addresses->router)};
    if (info) memcpy(info, words, sizeof words);
}

void lvs_esp_netif_prepare(void)
{
    static const lvs_wifi_addresses none;
    const lvs_netif *station = lvs_netif_for(LVS_STATION);
    if (!station->handle) {
        lvs_wifi_set_addresses(&none);
    } else {
        lvs_wifi_set_addresses(station->has_stopped_dhcp ? &station->fixed : NULL);
    }
}

static void tell_of_loss(lvs_timer *timer)
{
    (void)timer;
    void *handle = lvs_netif_for(LVS_STATION)->handle;
    if (!handle || lvs_wifi_state_now() == LVS_WIFI_ONLINE) return;
    announced = (lvs_wifi_addresses){0};
    lvs_esp_wifi_post_address(handle, &announced, false);
}

void lvs_esp_netif_follow(lvs_wifi_event event)
{
    static lvs_timer loss = {.service = &lvs_hardware, .fire = tell_of_loss};
    const lvs_netif *station = lvs_netif_for(LVS_STATION);
    if (event == LVS_WIFI_GOT_ADDRESS) {
        lvs_wifi_addresses now = lvs_wifi_addresses_now();
        bool has_changed = memcmp(&now, &announced, sizeof now) != 0;
        announced = now;
        if (!station->has_stopped_dhcp) name_servers[0] = now.router;
        lvs_esp_wifi_post_address(station->handle, &now, has_changed);
    }
    bool may_lose = event >= LVS_WIFI_LEFT && lvs_wifi_is_set_up() && SECONDS_TO_LOSE != 0;
    if (may_lose && !loss.active)
        lvs_timer_start(&loss, lvs_wifi_state_since() + SECONDS_TO_LOSE * LVS_SECOND, 0);
}

LVS_MODEL(int, esp_netif_get_ip_info, (void *handle, void *info))
{
    if (!handle || !info) return lvs_esp_wifi_refuse(ESP_ERR_INVALID_ARG);
    const lvs_netif *netif = lvs_netif_of(handle);
    if (!netif || !lvs_esp_wifi_is_live()) return ESP_OK;
    bool is_fixed = netif->interface == LVS_ACCESS_POINT || netif->has_stopped_dhcp;
    lvs_wifi_addresses addresses = is_fixed ? netif->fixed : lvs_wifi_addresses_now();
    lvs_esp_netif_put_addresses(info, &addresses);
    return ESP_OK;
}

LVS_MODEL(int, esp_netif_set_ip_info, (void *handle, const void *info))
{
    if (!handle || !info) return lvs_esp_wifi_refuse(ESP_ERR_INVALID_STATE);
    lvs_netif *netif = lvs_netif_of(handle);
    if (!netif) return ESP_OK;
    if (!netif->has_stopped_dhcp) return lvs_esp_wifi_refuse(NOT_STOPPED);
    netif->fixed = (lvs_wifi_addresses){address_at(info, 0), address_at(info, 1), address_at(info, 2)};
    if (netif->interface == LVS_STATION) lvs_esp_netif_prepare();
    return ESP_OK;
}

/* ---- DHCP: the station's client, and the access point's server ---- */

static int dhcp_status(const lvs_netif *netif)
{
    if (netif->has_stopped_dhcp) return DHCP_STOPPED;
    return lvs_netif_is_up(netif) ? DHCP_STARTED : DHCP_WAITS;
}

static esp_err_t switch_dhcp(void *handle, int interface, bool stops)
{
    lvs_netif *netif = lvs_netif_of(handle);
    if (!netif) return lvs_netif_other(handle);
    if (netif->interface != interface) return lvs_esp_wifi_refuse(ESP_ERR_INVALID_ARG);
    if (dhcp_status(netif) == (stops ? DHCP_STOPPED : DHCP_STARTED))
        return lvs_esp_wifi_refuse(stops ? ALREADY_STOPPED : ALREADY_STARTED);
    netif->has_stopped_dhcp = stops;
    if (interface != LVS_STATION) return ESP_OK;
    netif->fixed = (lvs_wifi_addresses){0};
    lvs_esp_netif_prepare();
    return ESP_OK;
}

LVS_MODEL(int, esp_netif_dhcpc_start, (void *handle))
{
    return switch_dhcp(handle, LVS_STATION, false);
}

LVS_MODEL(int, esp_netif_dhcpc_stop, (void *handle))
{
    return switch_dhcp(handle, LVS_STATION, true);
}

LVS_MODEL(int, esp_netif_dhcps_start, (void *handle))
{
    return switch_dhcp(handle, LVS_ACCESS_POINT, false);
}

LVS_MODEL(int, esp_netif_dhcps_stop, (void *handle))
{
    return switch_dhcp(handle, LVS_ACCESS_POINT, true);
}

LVS_MODEL(int, esp_netif_dhcpc_get_status, (void *handle, int *status))
{
    if (!handle) return lvs_esp_wifi_refuse(ESP_ERR_INVALID_ARG);
    if (lvs_netif_of(handle) && lvs_esp_wifi_is_live()) *status = dhcp_status(lvs_netif_of(handle));
    return ESP_OK;
}

LVS_MODEL(int, esp_netif_dhcps_get_status, (void *handle, int *status))
{
    return lvs_model_esp_netif_dhcpc_get_status(handle, status);
}

/* ---- Name servers, which are only kept. An esp_netif_dns_info_t begins with the address. ---- */

LVS_TYPES("esp_netif_dns_info_t");

LVS_MODEL(int, esp_netif_set_dns_info, (void *handle, unsigned place, const void *info))
{
    if (!info || place >= LVS_NAME_SERVERS) return lvs_esp_wifi_refuse(LVS_NETIF_BAD_ARGUMENT);
    if (lvs_netif_of(handle) == lvs_netif_for(LVS_STATION)) name_servers[place] = address_at(info, 0);
    return lvs_netif_other(handle);
}

LVS_MODEL(int, esp_netif_get_dns_info, (void *handle, unsigned place, void *info))
{
    if (!info || place >= LVS_NAME_SERVERS) return lvs_esp_wifi_refuse(LVS_NETIF_BAD_ARGUMENT);
    if (lvs_netif_of(handle) && lvs_esp_wifi_is_live()) {
        uint32_t address = __builtin_bswap32(name_servers[place]);
        memset(info, 0, lvs_size_of("esp_netif_dns_info_t"));
        memcpy(info, &address, sizeof address);
    }
    return lvs_netif_other(handle);
}

LVS_MODEL(const void *, dns_getserver, (uint8_t place))
{
    static uint32_t servers[LVS_NAME_SERVERS + 1][8];
    place = LVS_MIN(place, LVS_NAME_SERVERS);
    if (place < LVS_NAME_SERVERS) lvs_lwip_put_ip(servers[place], name_servers[place]);
    return servers[place];
}
