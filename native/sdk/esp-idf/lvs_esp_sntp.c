#include "lvs_lwip.h"

#include "../../world/calendar/lvs_calendar.h"
#include "../../world/wifi/lvs_wifi.h"
#include "lvs_esp.h"
#include "lvs_esp_sntp.h"

LVS_TYPES("esp_sntp_config_t");

#define REPLY_TIME (100 * LVS_MS)
/* lwIP tries again after 15 s. This also has to notice a peer that a test sets up. */
#define RETRY_TIME LVS_SECOND

enum { SHORTEST_INTERVAL_MS = 15000, NOT_SYNCED = 0, SYNCED };

static void ask(lvs_timer *timer);

static lvs_timer asking = {.service = &lvs_lwip_task, .fire = ask};
static uint32_t interval_ms = 3600000;
static int status;
static void (*on_sync)(lvs_lwip_time *now);
/* Of esp_netif_sntp. `has_news` is its semaphore. */
static bool is_initialised, can_wait, has_news;

static bool has_world(void)
{
    return lvs_wifi_is_set_up() || lvs_net_has_service() || lvs_net_has_socket(NULL, 0);
}

static void ask(lvs_timer *timer)
{
    bool is_heard = has_world() && lvs_net_state_now() == LVS_NET_UP;
    lvs_timer_start(timer, lvs_after(is_heard ? interval_ms * LVS_MS : RETRY_TIME), 0);
    if (!is_heard) return;
    lvs_lwip_time now = lvs_lwip_time_of(lvs_calendar_now());
    status = SYNCED;
    has_news = true;
    if (on_sync) on_sync(&now);
    lvs_wake(&has_news);
}

void lvs_sntp_start(void)
{
    lvs_timer_start(&asking, lvs_after(REPLY_TIME), 0);
}

LVS_MODEL(void, esp_sntp_init, (void))
{
    if (!asking.active) lvs_sntp_start();
}

LVS_MODEL(void, sntp_init, (void))
{
    lvs_model_esp_sntp_init();
}

LVS_MODEL(void, esp_sntp_stop, (void))
{
    lvs_timer_stop(&asking);
}

LVS_MODEL(void, sntp_stop, (void))
{
    lvs_timer_stop(&asking);
}

LVS_MODEL(bool, esp_sntp_enabled, (void))
{
    return asking.active && has_world();
}

LVS_MODEL(uint8_t, sntp_enabled, (void))
{
    return lvs_model_esp_sntp_enabled();
}

LVS_MODEL(bool, sntp_restart, (void))
{
    if (asking.active) lvs_sntp_start();
    return lvs_model_esp_sntp_enabled();
}

LVS_MODEL(void, sntp_set_time_sync_notification_cb, (void (*callback)(lvs_lwip_time *)))
{
    on_sync = callback;
}

/* A sync is told once. */
LVS_MODEL(int, sntp_get_sync_status, (void))
{
    int told = status;
    if (told == SYNCED) status = NOT_SYNCED;
    return told;
}

LVS_MODEL(void, sntp_set_sync_status, (int wanted))
{
    status = wanted;
}

LVS_MODEL(void, sntp_set_sync_interval, (uint32_t ms))
{
    interval_ms = LVS_MAX(ms, SHORTEST_INTERVAL_MS);
}

LVS_MODEL(uint32_t, sntp_get_sync_interval, (void))
{
    return interval_ms;
}

/* ---- These change nothing here ---- */

LVS_MODEL(void, esp_sntp_setoperatingmode, (int mode))
{
    (void)mode;
}

LVS_MODEL(void, sntp_set_sync_mode, (int mode))
{
    (void)mode;
}

LVS_MODEL(void, esp_sntp_setservername, (uint8_t place, const char *server))
{
    (void)place, (void)server;
}

/* ---- esp_netif_sntp ---- */

LVS_MODEL(int, esp_netif_sntp_init, (const void *config))
{
    if (is_initialised && has_world()) return ESP_ERR_INVALID_STATE;
    is_initialised = true;
    has_news = false;
    can_wait = lvs_get(config, "esp_sntp_config_t.wait_for_sync");
    /* NOLINTNEXTLINE(performance-no-int-to-ptr) */
    on_sync = (void (*)(lvs_lwip_time *))(intptr_t)lvs_get(config, "esp_sntp_config_t.sync_cb");
    if (lvs_get(config, "esp_sntp_config_t.start")) lvs_sntp_start();
    return ESP_OK;
}

LVS_MODEL(int, esp_netif_sntp_start, (void))
{
    lvs_sntp_start();
    return ESP_OK;
}

LVS_MODEL(void, esp_netif_sntp_deinit, (void))
{
    lvs_timer_stop(&asking);
    is_initialised = can_wait = false;
    on_sync = NULL;
}

LVS_MODEL(int, esp_netif_sntp_sync_wait, (TickType_t ticks))
{
    if (!has_world()) return ESP_OK;
    if (!can_wait) return ESP_ERR_INVALID_STATE;
    lvs_time deadline = lvs_after_ticks(ticks);
    while (!has_news && lvs_wait(&has_news, "the time from SNTP", deadline)) continue;
    if (!has_news) return ESP_ERR_TIMEOUT;
    has_news = false;
    return ESP_OK;
}
