/* For builds without ESP-IDF's own headers: SPIFFS. */
#ifndef LVS_ESP_SPIFFS_H
#define LVS_ESP_SPIFFS_H

#include <esp_err.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct {
    const char *base_path, *partition_label;
    size_t max_files;
    bool format_if_mount_failed;
} esp_vfs_spiffs_conf_t;

esp_err_t esp_vfs_spiffs_register(const esp_vfs_spiffs_conf_t *config);
esp_err_t esp_vfs_spiffs_unregister(const char *label);
bool esp_spiffs_mounted(const char *label);
esp_err_t esp_spiffs_format(const char *label);
esp_err_t esp_spiffs_info(const char *label, size_t *total, size_t *used);
esp_err_t esp_spiffs_check(const char *label);
esp_err_t esp_spiffs_gc(const char *label, size_t wanted);

#ifdef __cplusplus
}
#endif

#endif
