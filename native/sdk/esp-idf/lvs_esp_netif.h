/* The two esp_netif objects of Wi-Fi. For any other, such as Ethernet's, the calls answer as fakes do. */
#ifndef LVS_ESP_NETIF_H
#define LVS_ESP_NETIF_H

#include "lvs_esp_wifi.h"

enum { LVS_NETIF_BAD_ARGUMENT = 0x5001, LVS_NAME_SERVERS = 3 };

typedef struct {
    /* What the firmware has for it, or NULL while it does not exist. */
    void *handle;
    int interface;
    bool has_stopped_dhcp;
    /* The access point's, or those that the station has without DHCP. */
    lvs_wifi_addresses fixed;
    char description[32], host_name[33];
} lvs_netif;

/* NULL for any other. */
lvs_netif *lvs_netif_of(const void *handle);
/* Whether it exists or not. */
lvs_netif *lvs_netif_for(int interface);
bool lvs_netif_is_up(const lvs_netif *netif);
/* The result of a call for a handle that is not one of the two. */
esp_err_t lvs_netif_other(const void *handle);

#endif
