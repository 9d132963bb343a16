/* The firmware's station: joining, its addresses, and the loss of its network. */
#include "lvs_wifi_inside.h"

#include "../store/lvs_store.h"

#include <string.h>

/* About what an ESP32 takes. It notices a loss when it has heard no beacon for SILENCE_TIME. */
#define JOIN_TIME (500 * LVS_MS)
#define ADDRESS_TIME (1000 * LVS_MS)
#define SEARCH_TIME (2400 * LVS_MS)
#define HANDSHAKE_LIMIT (3500 * LVS_MS)
#define SILENCE_TIME (6 * LVS_SECOND)

static void step(lvs_timer *timer);
static void notice_loss(lvs_timer *timer);

static void (*driver)(lvs_wifi_event event);
static lvs_wifi_state state;
static lvs_time since;
static lvs_wifi_credentials wanted;
static lvs_wifi_network network;
static lvs_wifi_addresses fixed;
static bool has_fixed, is_hosting;
/* What the try in hand has found, which counts once it has taken its time. */
static lvs_wifi_event outcome;
static lvs_timer next_step = {.service = &lvs_hardware, .fire = step};
static lvs_timer silence = {.service = &lvs_hardware, .fire = notice_loss};

void lvs_wifi_tell(lvs_wifi_event event)
{
    if (driver) driver(event);
}

uint8_t lvs_wifi_reason(lvs_wifi_event event)
{
    static const uint8_t reasons[] = {
        [LVS_WIFI_LEFT] = 8,        [LVS_WIFI_WRONG_PASSWORD] = 15,  [LVS_WIFI_LOST] = 200,
        [LVS_WIFI_NOT_FOUND] = 201, [LVS_WIFI_NEEDS_PASSWORD] = 210, [LVS_WIFI_NOT_SECURE] = 211};
    return reasons[event];
}

static void update_network(void)
{
    if (!lvs_wifi_is_set_up()) return;
    lvs_net_state now = LVS_NET_DOWN;
    if (driver ? state == LVS_WIFI_ONLINE : lvs_wifi_is_in_reach())
        now = lvs_wifi_is_in_reach() ? LVS_NET_UP : LVS_NET_SILENT;
    lvs_net_set_state(now, is_hosting);
}

void lvs_wifi_drive(void (*on_event)(lvs_wifi_event event))
{
    driver = on_event;
    update_network();
}

static void become(lvs_wifi_state now, lvs_wifi_event why, lvs_time when)
{
    state = now;
    since = when;
    if (now == LVS_WIFI_IDLE) {
        lvs_timer_stop(&next_step);
        lvs_timer_stop(&silence);
    }
    update_network();
    lvs_wifi_tell(why);
}

static void ask_for_address(lvs_time when)
{
    if (has_fixed && !fixed.own) return;
    lvs_timer_start(&next_step, has_fixed ? when : when + ADDRESS_TIME, 0);
}

static void begin_try(void)
{
    outcome = lvs_wifi_try(&wanted, &network);
    lvs_time failing = outcome == LVS_WIFI_WRONG_PASSWORD ? HANDSHAKE_LIMIT : SEARCH_TIME;
    lvs_timer_start(&next_step, lvs_after(outcome == LVS_WIFI_JOINED ? JOIN_TIME : failing), 0);
}

static void step(lvs_timer *timer)
{
    if (state == LVS_WIFI_ASSOCIATED) {
        if (lvs_wifi_is_in_reach()) become(LVS_WIFI_ONLINE, LVS_WIFI_GOT_ADDRESS, timer->due);
    } else if (outcome == LVS_WIFI_JOINED) {
        become(LVS_WIFI_ASSOCIATED, outcome, timer->due);
        ask_for_address(since);
    } else {
        become(LVS_WIFI_IDLE, outcome, timer->due);
    }
}

static void notice_loss(lvs_timer *timer)
{
    become(LVS_WIFI_IDLE, LVS_WIFI_LOST, timer->due);
}

void lvs_wifi_station_follows_air(void)
{
    lvs_wifi_network found;
    lvs_wifi_event would_be = lvs_wifi_try(&wanted, &found);
    update_network();
    if (state == LVS_WIFI_JOINING && (!next_step.active || would_be != outcome)) begin_try();
    if (state < LVS_WIFI_ASSOCIATED) return;
    if (lvs_wifi_is_in_reach()) {
        lvs_timer_stop(&silence);
        if (would_be == LVS_WIFI_JOINED) network.rssi = found.rssi;
        if (state == LVS_WIFI_ASSOCIATED && !next_step.active) ask_for_address(lvs_now());
    } else if (!silence.active) {
        lvs_timer_start(&silence, lvs_after(SILENCE_TIME), 0);
    }
}

void lvs_wifi_join(const lvs_wifi_credentials *credentials)
{
    if (state >= LVS_WIFI_ASSOCIATED) lvs_wifi_leave();
    wanted = *credentials;
    state = LVS_WIFI_JOINING;
    memcpy(network.ssid, wanted.ssid, sizeof network.ssid);
    lvs_wifi_expect(wanted.ssid);
    if (lvs_wifi_is_set_up()) begin_try();
}

void lvs_wifi_leave(void)
{
    if (state != LVS_WIFI_IDLE) become(LVS_WIFI_IDLE, LVS_WIFI_LEFT, lvs_now());
}

lvs_wifi_state lvs_wifi_state_now(void)
{
    return state;
}

lvs_time lvs_wifi_state_since(void)
{
    return since;
}

const lvs_wifi_network *lvs_wifi_network_now(void)
{
    return &network;
}

lvs_wifi_addresses lvs_wifi_addresses_now(void)
{
    static const lvs_wifi_addresses none,
        given = {LVS_OWN_ADDRESS, LVS_ADDRESS(255, 255, 255, 0), LVS_ROUTER_ADDRESS};
    if (state != LVS_WIFI_ONLINE) return none;
    return has_fixed ? fixed : given;
}

void lvs_wifi_set_addresses(const lvs_wifi_addresses *addresses)
{
    has_fixed = addresses != NULL;
    if (addresses) fixed = *addresses;
    if (state < LVS_WIFI_ASSOCIATED) return;
    lvs_timer_stop(&next_step);
    state = LVS_WIFI_ASSOCIATED;
    update_network();
    ask_for_address(lvs_now());
}

void lvs_wifi_host(bool is_now_hosting)
{
    is_hosting = is_now_hosting;
    update_network();
}

void lvs_wifi_mac(bool of_access_point, uint8_t mac[6])
{
    const uint8_t own[] = {0x02, 0x4c, 0x56, 0x53, 0x00, of_access_point ? 0x11 : 0x10};
    memcpy(mac, own, sizeof own);
}

/* ---- In flash ---- */

static lvs_store_key stored_key(void)
{
    return lvs_store_key_of("nvs", "nvs.net80211", "sta.config");
}

void lvs_wifi_remember(const lvs_wifi_credentials *credentials)
{
    enum { BLOB = 0x42 };
    lvs_store_key key = stored_key();
    (void)lvs_store_set(&key, BLOB, credentials, sizeof *credentials);
}

lvs_wifi_credentials lvs_wifi_recall(void)
{
    lvs_wifi_credentials credentials = {"", ""};
    lvs_store_key key = stored_key();
    const lvs_stored *stored = lvs_store_get(&key);
    if (stored && stored->size == sizeof credentials) memcpy(&credentials, stored->bytes, sizeof credentials);
    credentials.ssid[LVS_SSID_SIZE - 1] = credentials.password[LVS_PASSWORD_SIZE - 1] = '\0';
    return credentials;
}
