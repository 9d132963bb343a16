/* Scanning for networks. */
#include "lvs_wifi_inside.h"

#include "../../kernel/lvs_waiting.h"

#include <string.h>

static void finish(lvs_timer *timer);

static lvs_timer ending = {.service = &lvs_hardware, .fire = finish};
static bool is_scanning;
static char only_ssid[LVS_SSID_SIZE];
static int only_channel;
static lvs_time duration;
static lvs_wifi_network found[LVS_MAX_NETWORKS];
static size_t found_count;

static void add_by_strength(const lvs_wifi_network *network)
{
    size_t at = found_count++;
    for (; at && found[at - 1].rssi < network->rssi; at--) found[at] = found[at - 1];
    found[at] = *network;
}

static void finish(lvs_timer *timer)
{
    lvs_wifi_network heard[LVS_MAX_NETWORKS];
    size_t count = lvs_wifi_listen(heard);
    for (const lvs_wifi_network *each = heard; each < heard + count; each++) {
        bool has_name = !only_ssid[0] || !strcmp(each->ssid, only_ssid);
        if (has_name && (!only_channel || each->channel == only_channel)) add_by_strength(each);
    }
    is_scanning = false;
    lvs_wifi_tell(LVS_WIFI_SCANNED);
    lvs_wake(timer);
}

void lvs_wifi_scan_follows_air(void)
{
    if (is_scanning && !ending.active && lvs_wifi_is_set_up())
        lvs_timer_start(&ending, lvs_after(duration), 0);
}

void lvs_wifi_scan(const char *ssid, int channel, lvs_time time_per_channel)
{
    lvs_timer_stop(&ending);
    memset(only_ssid, 0, sizeof only_ssid);
    if (ssid) memcpy(only_ssid, ssid, strnlen(ssid, sizeof only_ssid - 1));
    only_channel = channel;
    duration = time_per_channel * (channel ? 1 : LVS_WIFI_CHANNELS);
    found_count = 0;
    is_scanning = true;
    lvs_wifi_expect("");
    lvs_wifi_scan_follows_air();
}

void lvs_wifi_stop_scan(void)
{
    lvs_timer_stop(&ending);
    is_scanning = false;
    lvs_wake(&ending);
}

bool lvs_wifi_is_scanning(void)
{
    return is_scanning;
}

void lvs_wifi_await_scan(void)
{
    while (ending.active) lvs_wait(&ending, "a scan for Wi-Fi", LVS_FOREVER);
}

const lvs_wifi_network *lvs_wifi_found(size_t *count)
{
    *count = found_count;
    return found;
}
