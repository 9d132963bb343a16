/* For builds without ESP-IDF's own headers: LittleFS. */
#ifndef LVS_ESP_LITTLEFS_H
#define LVS_ESP_LITTLEFS_H

#include <esp_err.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct {
    const char *base_path, *partition_label;
    const void *partition;
    bool format_if_mount_failed, read_only, dont_mount, grow_on_mount;
} esp_vfs_littlefs_conf_t;

esp_err_t esp_vfs_littlefs_register(const esp_vfs_littlefs_conf_t *config);
esp_err_t esp_vfs_littlefs_unregister(const char *label);
bool esp_littlefs_mounted(const char *label);
esp_err_t esp_littlefs_format(const char *label);
esp_err_t esp_littlefs_info(const char *label, size_t *total, size_t *used);

#ifdef __cplusplus
}
#endif

#endif
