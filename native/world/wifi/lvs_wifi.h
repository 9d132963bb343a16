/* Wi-Fi: the networks within reach, and the firmware's radio. Until a test has set it up, joining and
 * scanning get no answer; they go on once it has. */
#ifndef LVS_WIFI_H
#define LVS_WIFI_H

#include "../net/lvs_net.h"

#ifdef __cplusplus
extern "C" {
#endif

/* The sizes count a zero at the end. */
enum { LVS_SSID_SIZE = 33, LVS_PASSWORD_SIZE = 65, LVS_MAX_NETWORKS = 64, LVS_WIFI_CHANNELS = 13 };

typedef struct {
    char ssid[LVS_SSID_SIZE];
    uint8_t bssid[6];
    bool is_open;
    int rssi, channel;
} lvs_wifi_network;

typedef struct {
    char ssid[LVS_SSID_SIZE], password[LVS_PASSWORD_SIZE];
} lvs_wifi_credentials;

typedef struct {
    uint32_t own, mask, router;
} lvs_wifi_addresses;

typedef enum {
    LVS_WIFI_IS_SET_UP,
    LVS_WIFI_SCANNED,
    LVS_WIFI_JOINED,
    LVS_WIFI_GOT_ADDRESS,
    /* Each of the rest leaves the station idle. */
    LVS_WIFI_LEFT,
    LVS_WIFI_NOT_FOUND,
    LVS_WIFI_WRONG_PASSWORD,
    /* The firmware has no password for a network that needs one, or the other way round. */
    LVS_WIFI_NEEDS_PASSWORD,
    LVS_WIFI_NOT_SECURE,
    LVS_WIFI_LOST
} lvs_wifi_event;

/* The code that Espressif's chips give for an event that leaves the station idle, or else 0. */
uint8_t lvs_wifi_reason(lvs_wifi_event event);

/* ---- lvs_wifi_air.c: what is within reach ---- */

bool lvs_wifi_is_set_up(void);
/* The firmware expects a network, whose name may be empty. That is noted if no test has added it. */
void lvs_wifi_expect(const char *ssid);

/* ---- lvs_wifi_station.c ---- */

/* The firmware joins networks itself. Until this is called its system does, as on Linux, and the network is
 * up whenever one is within reach. `on_event` must neither wait nor run the firmware's code. */
void lvs_wifi_drive(void (*on_event)(lvs_wifi_event event));

typedef enum { LVS_WIFI_IDLE, LVS_WIFI_JOINING, LVS_WIFI_ASSOCIATED, LVS_WIFI_ONLINE } lvs_wifi_state;

lvs_wifi_state lvs_wifi_state_now(void);
/* When it took that state, which may lie in time that a test has skipped. */
lvs_time lvs_wifi_state_since(void);
/* Tries once, in place of an earlier try. */
void lvs_wifi_join(const lvs_wifi_credentials *credentials);
/* Does nothing while it is idle. */
void lvs_wifi_leave(void);
/* The network that it has joined or tried last. */
const lvs_wifi_network *lvs_wifi_network_now(void);
/* All zero unless it is online. */
lvs_wifi_addresses lvs_wifi_addresses_now(void);
/* With NULL it asks the router for them, and with an own address of 0 it does without. */
void lvs_wifi_set_addresses(const lvs_wifi_addresses *fixed);
/* As an access point it can be called whatever becomes of the station. */
void lvs_wifi_host(bool is_hosting);
/* The access point's is the next after the station's. */
void lvs_wifi_mac(bool of_access_point, uint8_t mac[6]);

/* They lie in NVS, so they outlive a restart. Both are empty if none were stored. */
void lvs_wifi_remember(const lvs_wifi_credentials *credentials);
lvs_wifi_credentials lvs_wifi_recall(void);

/* ---- lvs_wifi_scans.c ---- */

/* An `ssid` of NULL finds all, and channel 0 stands for each in turn. It replaces a scan that is running. */
void lvs_wifi_scan(const char *ssid, int channel, lvs_time time_per_channel);
void lvs_wifi_stop_scan(void);
bool lvs_wifi_is_scanning(void);
/* Waits for its end, unless no test has set Wi-Fi up. */
void lvs_wifi_await_scan(void);
/* What the last scan has found, the strongest first. */
const lvs_wifi_network *lvs_wifi_found(size_t *count);

#ifdef __cplusplus
}
#endif

#endif
