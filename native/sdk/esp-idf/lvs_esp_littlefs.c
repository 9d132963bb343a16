/* LittleFS, as the component esp_littlefs has it. A partition is formatted from the start. */
#include "lvs_esp_volumes.h"

#include <sdkconfig.h>

LVS_TYPES("esp_vfs_littlefs_conf_t");

LVS_MODEL(esp_err_t, esp_vfs_littlefs_register, (const void *config))
{
    bool is_known = lvs_has("esp_vfs_littlefs_conf_t.base_path");
    if (!is_known || lvs_get(config, "esp_vfs_littlefs_conf_t.dont_mount")) return ESP_OK;
    const char *label = lvs_get_pointer(config, "esp_vfs_littlefs_conf_t.partition_label");
    lvs_mount mount = lvs_esp_partition(LVS_LITTLEFS, label);
    mount.is_read_only = lvs_get(config, "esp_vfs_littlefs_conf_t.read_only");
#ifdef CONFIG_LITTLEFS_FLUSH_FILE_EVERY_WRITE
    mount.syncs_each_write = true;
#endif
#ifdef CONFIG_LITTLEFS_SPIFFS_COMPAT
    mount.makes_folders = true;
#endif
    return lvs_esp_mount(lvs_get_pointer(config, "esp_vfs_littlefs_conf_t.base_path"), mount);
}

LVS_MODEL(esp_err_t, esp_vfs_littlefs_unregister, (const char *label))
{
    lvs_volume *volume = lvs_mounted_partition(LVS_LITTLEFS, label);
    if (!volume) return lvs_esp_unless_faked(LVS_LITTLEFS, ESP_ERR_INVALID_STATE);
    lvs_volume_unmount(volume);
    return ESP_OK;
}

LVS_MODEL(bool, esp_littlefs_mounted, (const char *label))
{
    return lvs_mounted_partition(LVS_LITTLEFS, label) != NULL;
}

LVS_MODEL(esp_err_t, esp_littlefs_format, (const char *label))
{
    return lvs_volume_format_partition(LVS_LITTLEFS, label) ? ESP_ERR_NOT_FOUND : ESP_OK;
}

LVS_MODEL(esp_err_t, esp_littlefs_info, (const char *label, size_t *total, size_t *used))
{
    lvs_volume *volume = lvs_mounted_partition(LVS_LITTLEFS, label);
    if (!volume) return lvs_esp_unless_faked(LVS_LITTLEFS, ESP_ERR_NOT_FOUND);
    lvs_esp_tell_space(volume, total, used);
    return ESP_OK;
}
