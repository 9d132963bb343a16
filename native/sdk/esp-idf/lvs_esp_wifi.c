/* esp_wifi: the driver's life, its configuration and joining. */
#include "lvs_esp_wifi.h"

#include <string.h>

LVS_TYPES("wifi_init_config_t wifi_config_t");

enum { BOTH_MODES = 3, IN_FLASH = 0, SHORTEST_PASSWORD = 8, USUAL_POWER = 80 };

static bool is_initialised, is_started, stores = true;
/* The try in hand began before a test had set Wi-Fi up. */
static bool is_try_stale;
static int mode = 1 << LVS_STATION, power_saving = 1;
static int8_t power = USUAL_POWER;
/* Each is a wifi_config_t, or NULL. */
static void *configs[LVS_INTERFACES];

/* Arduino's library reaches these calls only if the project has asked for it to be built. */
bool lvs_esp_wifi_is_live(void)
{
#ifdef LVS_LAYER_ARDUINO
    return true;
#else
    return lvs_wifi_is_set_up();
#endif
}

esp_err_t lvs_esp_wifi_refuse(esp_err_t error)
{
    return lvs_esp_wifi_is_live() ? error : ESP_OK;
}

bool lvs_esp_wifi_runs(int interface)
{
    return is_started && (mode >> interface & 1);
}

esp_err_t lvs_esp_wifi_check_station(void)
{
    if (!is_initialised) return LVS_WIFI_NOT_INIT;
    if (!is_started) return LVS_WIFI_NOT_STARTED;
    return lvs_esp_wifi_runs(LVS_STATION) ? ESP_OK : LVS_WIFI_BAD_MODE;
}

static void run(bool starts, int wanted_mode)
{
    int before = is_started ? mode : 0, after = starts ? wanted_mode : 0;
    is_started = starts;
    mode = wanted_mode;
    if (!lvs_esp_wifi_runs(LVS_STATION)) {
        lvs_wifi_stop_scan();
        lvs_wifi_leave();
    }
    lvs_wifi_host(lvs_esp_wifi_runs(LVS_ACCESS_POINT));
    for (int interface = 0; interface < LVS_INTERFACES; interface++) {
        if ((before ^ after) >> interface & 1) lvs_esp_wifi_post_running(interface, after >> interface & 1);
    }
}

static void *config_of(int interface)
{
    if (configs[interface]) return configs[interface];
    void *config = configs[interface] = lvs_device_alloc(lvs_size_of("wifi_config_t"));
    if (interface != LVS_STATION) return config;
    lvs_wifi_credentials stored = lvs_wifi_recall();
    lvs_set_bytes(config, "wifi_config_t.sta.ssid", stored.ssid, sizeof stored.ssid);
    lvs_set_bytes(config, "wifi_config_t.sta.password", stored.password, sizeof stored.password);
    return config;
}

/* Both interfaces have them at the same places. */
static lvs_wifi_credentials credentials_in(const void *config)
{
    lvs_wifi_credentials given = {"", ""};
    const char *ssid = lvs_member(config, "wifi_config_t.sta.ssid");
    const char *password = lvs_member(config, "wifi_config_t.sta.password");
    if (!ssid || !password) return lvs_wifi_recall();
    memcpy(given.ssid, ssid, strnlen(ssid, sizeof given.ssid - 1));
    memcpy(given.password, password, strnlen(password, sizeof given.password - 1));
    return given;
}

static void forget_configs(void)
{
    for (int interface = 0; interface < LVS_INTERFACES; interface++) {
        lvs_device_free(configs[interface]);
        configs[interface] = NULL;
    }
}

LVS_MODEL(int, esp_wifi_init, (const void *config))
{
    if (!config) return lvs_esp_wifi_refuse(ESP_ERR_INVALID_ARG);
    lvs_wifi_drive(lvs_esp_wifi_hear);
    is_initialised = true;
    return ESP_OK;
}

LVS_MODEL(int, esp_wifi_deinit, (void))
{
    if (!is_initialised) return lvs_esp_wifi_refuse(LVS_WIFI_NOT_INIT);
    if (is_started) return lvs_esp_wifi_refuse(LVS_WIFI_NOT_STOPPED);
    is_initialised = false;
    stores = true;
    forget_configs();
    return ESP_OK;
}

LVS_MODEL(int, esp_wifi_set_mode, (int wanted))
{
    if (!is_initialised) return lvs_esp_wifi_refuse(LVS_WIFI_NOT_INIT);
    if (wanted < 0 || wanted > BOTH_MODES) return lvs_esp_wifi_refuse(ESP_ERR_INVALID_ARG);
    run(is_started, wanted);
    return ESP_OK;
}

LVS_MODEL(int, esp_wifi_get_mode, (int *into))
{
    if (!is_initialised || !into)
        return lvs_esp_wifi_refuse(is_initialised ? ESP_ERR_INVALID_ARG : LVS_WIFI_NOT_INIT);
    if (lvs_esp_wifi_is_live()) *into = mode;
    return ESP_OK;
}

LVS_MODEL(int, esp_wifi_start, (void))
{
    if (!is_initialised) return lvs_esp_wifi_refuse(LVS_WIFI_NOT_INIT);
    lvs_device_use(lvs_device_named("wifi", ""));
    lvs_wifi_credentials wanted = credentials_in(config_of(LVS_STATION));
    if (!lvs_esp_wifi_is_live() && (mode >> LVS_STATION & 1)) lvs_wifi_expect(wanted.ssid);
    run(true, mode);
    return ESP_OK;
}

LVS_MODEL(int, esp_wifi_stop, (void))
{
    if (!is_initialised) return lvs_esp_wifi_refuse(LVS_WIFI_NOT_INIT);
    run(false, mode);
    return ESP_OK;
}

/* ---- The configuration ---- */

static esp_err_t check_interface(int interface, const void *argument)
{
    if (!is_initialised) return LVS_WIFI_NOT_INIT;
    if (!argument) return ESP_ERR_INVALID_ARG;
    return interface < 0 || interface >= LVS_INTERFACES ? LVS_WIFI_BAD_INTERFACE : ESP_OK;
}

LVS_MODEL(int, esp_wifi_set_storage, (int storage))
{
    if (!is_initialised) return lvs_esp_wifi_refuse(LVS_WIFI_NOT_INIT);
    stores = storage == IN_FLASH;
    return ESP_OK;
}

LVS_MODEL(int, esp_wifi_set_config, (int interface, const void *config))
{
    esp_err_t error = check_interface(interface, config);
    if (error) return lvs_esp_wifi_refuse(error);
    if (!(mode >> interface & 1)) return lvs_esp_wifi_refuse(LVS_WIFI_BAD_MODE);
    lvs_wifi_credentials given = credentials_in(config);
    bool needs_password = interface == LVS_ACCESS_POINT && lvs_get(config, "wifi_config_t.ap.authmode");
    if (needs_password && strlen(given.password) < SHORTEST_PASSWORD)
        return lvs_esp_wifi_refuse(LVS_WIFI_BAD_PASSWORD);
    memcpy(config_of(interface), config, lvs_size_of("wifi_config_t"));
    if (interface == LVS_STATION && stores) lvs_wifi_remember(&given);
    return ESP_OK;
}

LVS_MODEL(int, esp_wifi_get_config, (int interface, void *config))
{
    esp_err_t error = check_interface(interface, config);
    if (!error && lvs_esp_wifi_is_live()) memcpy(config, config_of(interface), lvs_size_of("wifi_config_t"));
    return lvs_esp_wifi_refuse(error);
}

LVS_MODEL(int, esp_wifi_restore, (void))
{
    if (!is_initialised) return lvs_esp_wifi_refuse(LVS_WIFI_NOT_INIT);
    lvs_wifi_remember(&(lvs_wifi_credentials){"", ""});
    forget_configs();
    return ESP_OK;
}

LVS_MODEL(int, esp_wifi_get_mac, (int interface, uint8_t *mac))
{
    if (mac && lvs_esp_wifi_is_live()) lvs_wifi_mac(interface == LVS_ACCESS_POINT, mac);
    return lvs_esp_wifi_refuse(check_interface(interface, mac));
}

LVS_MODEL(int, esp_wifi_set_ps, (int wanted))
{
    power_saving = wanted;
    return ESP_OK;
}

LVS_MODEL(int, esp_wifi_get_ps, (int *into))
{
    if (into && lvs_esp_wifi_is_live()) *into = power_saving;
    return ESP_OK;
}

LVS_MODEL(int, esp_wifi_set_max_tx_power, (int8_t wanted))
{
    if (!is_started) return lvs_esp_wifi_refuse(is_initialised ? LVS_WIFI_NOT_STARTED : LVS_WIFI_NOT_INIT);
    power = wanted;
    return ESP_OK;
}

LVS_MODEL(int, esp_wifi_get_max_tx_power, (int8_t * into))
{
    if (!is_started) return lvs_esp_wifi_refuse(is_initialised ? LVS_WIFI_NOT_STARTED : LVS_WIFI_NOT_INIT);
    if (into && lvs_esp_wifi_is_live()) *into = power;
    return ESP_OK;
}

/* ---- Joining ---- */

LVS_MODEL(int, esp_wifi_connect, (void))
{
    esp_err_t error = lvs_esp_wifi_check_station();
    if (error) return lvs_esp_wifi_refuse(error);
    lvs_wifi_credentials wanted = credentials_in(config_of(LVS_STATION));
    if (!wanted.ssid[0]) return lvs_esp_wifi_refuse(LVS_WIFI_BAD_SSID);
    if (lvs_wifi_state_now() == LVS_WIFI_JOINING && !is_try_stale) return LVS_WIFI_BUSY_CONNECTING;
    is_try_stale = !lvs_wifi_is_set_up();
    if (lvs_wifi_state_now() != LVS_WIFI_JOINING) lvs_wifi_leave();
    lvs_esp_netif_prepare();
    lvs_wifi_join(&wanted);
    return ESP_OK;
}

LVS_MODEL(int, esp_wifi_disconnect, (void))
{
    if (!is_started) return lvs_esp_wifi_refuse(is_initialised ? LVS_WIFI_NOT_STARTED : LVS_WIFI_NOT_INIT);
    lvs_wifi_leave();
    return ESP_OK;
}

/* Such a firmware has no network until it has joined one. */
static void boot(void)
{
    if (lvs_has("wifi_init_config_t")) lvs_wifi_drive(lvs_esp_wifi_hear);
}

LVS_FEATURE(esp_wifi) = {.boot = boot};
