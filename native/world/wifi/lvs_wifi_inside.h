/* What the files of this folder share. No other folder includes this. */
#ifndef LVS_WIFI_INSIDE_H
#define LVS_WIFI_INSIDE_H

#include "lvs_wifi.h"

/* ---- lvs_wifi_air.c ---- */

enum { LVS_USUAL_RSSI = -50 };

bool lvs_wifi_is_in_reach(void);
/* Either way Wi-Fi is set up from then on. */
void lvs_wifi_set_in_reach(bool is_in_reach);
/* It replaces one of that name. An empty name stands for any. False past LVS_MAX_NETWORKS. */
bool lvs_wifi_add(const char *ssid, const char *password, int rssi);
/* Returns LVS_WIFI_JOINED, or what would come of a try instead. It fills `found` as far as it can. */
lvs_wifi_event lvs_wifi_try(const lvs_wifi_credentials *credentials, lvs_wifi_network *found);
/* Those that a scan would hear. `heard` must hold LVS_MAX_NETWORKS. */
size_t lvs_wifi_listen(lvs_wifi_network *heard);

/* ---- lvs_wifi_station.c, lvs_wifi_scans.c ---- */

void lvs_wifi_tell(lvs_wifi_event event);
/* A test has changed what is within reach. Before the boot they start no timer. */
void lvs_wifi_station_follows_air(void);
void lvs_wifi_scan_follows_air(void);

#endif
