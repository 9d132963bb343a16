/* For builds without ESP-IDF's own headers: SNTP as esp_netif offers it. */
#ifndef LVS_STANDALONE_ESP_NETIF_SNTP_H
#define LVS_STANDALONE_ESP_NETIF_SNTP_H

#include "esp_netif.h"

#include <sys/time.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef void (*esp_sntp_time_cb_t)(struct timeval *now);

typedef struct {
    bool smooth_sync, server_from_dhcp, wait_for_sync, start;
    esp_sntp_time_cb_t sync_cb;
    bool renew_servers_after_new_IP;
    ip_event_t ip_event_to_renew;
    size_t index_of_first_server, num_of_servers;
    const char *servers[4];
} esp_sntp_config_t;

/* clang-format off */
#define ESP_SNTP_SERVER_LIST(...) {__VA_ARGS__}
#define ESP_NETIF_SNTP_DEFAULT_CONFIG_MULTIPLE(count, list) \
    {false, false, true, true, NULL, false, IP_EVENT_STA_GOT_IP, 0, count, list}
#define ESP_NETIF_SNTP_DEFAULT_CONFIG(server) ESP_NETIF_SNTP_DEFAULT_CONFIG_MULTIPLE(1, {server})
/* clang-format on */

esp_err_t esp_netif_sntp_init(const esp_sntp_config_t *config);
esp_err_t esp_netif_sntp_start(void);
esp_err_t esp_netif_sntp_sync_wait(TickType_t ticks);
void esp_netif_sntp_deinit(void);

#ifdef __cplusplus
}
#endif

#endif
