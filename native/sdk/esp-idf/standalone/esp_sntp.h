/* For builds without ESP-IDF's own headers: the time from SNTP. */
#ifndef LVS_STANDALONE_ESP_SNTP_H
#define LVS_STANDALONE_ESP_SNTP_H

#include <stdbool.h>
#include <stdint.h>
#include <sys/time.h>

#ifdef __cplusplus
extern "C" {
#endif

#define SNTP_OPMODE_POLL ESP_SNTP_OPMODE_POLL

typedef enum { ESP_SNTP_OPMODE_POLL, ESP_SNTP_OPMODE_LISTENONLY } esp_sntp_operatingmode_t;
typedef enum { SNTP_SYNC_MODE_IMMED, SNTP_SYNC_MODE_SMOOTH } sntp_sync_mode_t;
typedef enum {
    SNTP_SYNC_STATUS_RESET,
    SNTP_SYNC_STATUS_COMPLETED,
    SNTP_SYNC_STATUS_IN_PROGRESS
} sntp_sync_status_t;
typedef void (*sntp_sync_time_cb_t)(struct timeval *now);

void esp_sntp_setoperatingmode(esp_sntp_operatingmode_t mode);
void esp_sntp_setservername(uint8_t place, const char *server);
void esp_sntp_init(void);
void esp_sntp_stop(void);
bool esp_sntp_enabled(void);
bool sntp_restart(void);
void sntp_set_sync_mode(sntp_sync_mode_t mode);
void sntp_set_sync_interval(uint32_t ms);
sntp_sync_status_t sntp_get_sync_status(void);
void sntp_set_time_sync_notification_cb(sntp_sync_time_cb_t callback);

#define esp_sntp_restart sntp_restart
#define esp_sntp_set_sync_mode sntp_set_sync_mode
#define esp_sntp_set_sync_interval sntp_set_sync_interval
#define esp_sntp_get_sync_status sntp_get_sync_status
#define esp_sntp_set_time_sync_notification_cb sntp_set_time_sync_notification_cb

#ifdef __cplusplus
}
#endif

#endif
