/* For builds without ESP-IDF's own headers: the interfaces of Wi-Fi and their addresses. */
#ifndef LVS_STANDALONE_ESP_NETIF_H
#define LVS_STANDALONE_ESP_NETIF_H

#include <esp_event.h>

#ifdef __cplusplus
extern "C" {
#endif

#define ESP_ERR_ESP_NETIF_BASE 0x5000
#define ESP_ERR_ESP_NETIF_INVALID_PARAMS 0x5001
#define ESP_ERR_ESP_NETIF_DHCP_ALREADY_STARTED 0x5004
#define ESP_ERR_ESP_NETIF_DHCP_ALREADY_STOPPED 0x5005
#define ESP_ERR_ESP_NETIF_DHCP_NOT_STOPPED 0x5007

#define ESP_IPADDR_TYPE_V4 0
#define ESP_IP4TOADDR(a, b, c, d)                                                                            \
    ((uint32_t)(d) << 24 | (uint32_t)(c) << 16 | (uint32_t)(b) << 8 | (uint32_t)(a))
#define IPSTR "%d.%d.%d.%d"
#define LVS_IP_BYTE(address, place) ((int)((address)->addr >> 8 * (place)&0xff))
#define IP2STR(address)                                                                                      \
    LVS_IP_BYTE(address, 0), LVS_IP_BYTE(address, 1), LVS_IP_BYTE(address, 2), LVS_IP_BYTE(address, 3)

typedef struct esp_netif_obj esp_netif_t;

typedef struct {
    uint32_t addr;
} esp_ip4_addr_t;

typedef struct {
    esp_ip4_addr_t ip, netmask, gw;
} esp_netif_ip_info_t;

typedef struct {
    struct {
        union {
            esp_ip4_addr_t ip4;
        } u_addr;
        uint8_t type;
    } ip;
} esp_netif_dns_info_t;

typedef enum { ESP_NETIF_DNS_MAIN, ESP_NETIF_DNS_BACKUP, ESP_NETIF_DNS_FALLBACK } esp_netif_dns_type_t;
typedef enum { ESP_NETIF_DHCP_INIT, ESP_NETIF_DHCP_STARTED, ESP_NETIF_DHCP_STOPPED } esp_netif_dhcp_status_t;
typedef enum {
    IP_EVENT_STA_GOT_IP,
    IP_EVENT_STA_LOST_IP,
    IP_EVENT_AP_STAIPASSIGNED,
    IP_EVENT_GOT_IP6
} ip_event_t;

typedef struct {
    esp_netif_t *esp_netif;
    esp_netif_ip_info_t ip_info;
    bool ip_changed;
} ip_event_got_ip_t;

ESP_EVENT_DECLARE_BASE(IP_EVENT);

esp_err_t esp_netif_init(void);
void esp_netif_destroy(esp_netif_t *netif);
esp_netif_t *esp_netif_get_handle_from_ifkey(const char *key);
esp_netif_t *esp_netif_get_default_netif(void);
const char *esp_netif_get_desc(esp_netif_t *netif);
bool esp_netif_is_netif_up(esp_netif_t *netif);
esp_err_t esp_netif_get_mac(esp_netif_t *netif, uint8_t *mac);
esp_err_t esp_netif_set_hostname(esp_netif_t *netif, const char *name);
esp_err_t esp_netif_get_hostname(esp_netif_t *netif, const char **name);

esp_err_t esp_netif_get_ip_info(esp_netif_t *netif, esp_netif_ip_info_t *info);
esp_err_t esp_netif_set_ip_info(esp_netif_t *netif, const esp_netif_ip_info_t *info);
esp_err_t esp_netif_get_dns_info(esp_netif_t *netif, esp_netif_dns_type_t place, esp_netif_dns_info_t *info);
esp_err_t esp_netif_set_dns_info(esp_netif_t *netif, esp_netif_dns_type_t place, esp_netif_dns_info_t *info);
esp_err_t esp_netif_dhcpc_start(esp_netif_t *netif);
esp_err_t esp_netif_dhcpc_stop(esp_netif_t *netif);
esp_err_t esp_netif_dhcpc_get_status(esp_netif_t *netif, esp_netif_dhcp_status_t *status);
esp_err_t esp_netif_dhcps_start(esp_netif_t *netif);
esp_err_t esp_netif_dhcps_stop(esp_netif_t *netif);

char *esp_ip4addr_ntoa(const esp_ip4_addr_t *address, char *text, int capacity);
uint32_t esp_ip4addr_aton(const char *text);
esp_err_t esp_netif_str_to_ip4(const char *text, esp_ip4_addr_t *address);

#ifdef __cplusplus
}
#endif

#endif
