/* SPIFFS. A partition is formatted from the start. */
#include "lvs_esp_volumes.h"

#include <sdkconfig.h>

LVS_TYPES("esp_vfs_spiffs_conf_t");

LVS_MODEL(esp_err_t, esp_vfs_spiffs_register, (const void *config))
{
    if (!lvs_has("esp_vfs_spiffs_conf_t.base_path")) return ESP_OK;
    lvs_mount mount =
        lvs_esp_partition(LVS_SPIFFS, lvs_get_pointer(config, "esp_vfs_spiffs_conf_t.partition_label"));
    mount.max_files = (int32_t)lvs_get(config, "esp_vfs_spiffs_conf_t.max_files");
#ifdef CONFIG_SPIFFS_OBJ_NAME_LEN
    mount.longest_name = CONFIG_SPIFFS_OBJ_NAME_LEN - 1;
#endif
    return lvs_esp_mount(lvs_get_pointer(config, "esp_vfs_spiffs_conf_t.base_path"), mount);
}

LVS_MODEL(esp_err_t, esp_vfs_spiffs_unregister, (const char *label))
{
    lvs_volume *volume = lvs_mounted_partition(LVS_SPIFFS, label);
    if (!volume) return lvs_esp_unless_faked(LVS_SPIFFS, ESP_ERR_INVALID_STATE);
    lvs_volume_unmount(volume);
    return ESP_OK;
}

LVS_MODEL(bool, esp_spiffs_mounted, (const char *label))
{
    return lvs_mounted_partition(LVS_SPIFFS, label) != NULL;
}

LVS_MODEL(esp_err_t, esp_spiffs_format, (const char *label))
{
    return lvs_volume_format_partition(LVS_SPIFFS, label) ? ESP_ERR_NOT_FOUND : ESP_OK;
}

LVS_MODEL(esp_err_t, esp_spiffs_info, (const char *label, size_t *total, size_t *used))
{
    lvs_volume *volume = lvs_mounted_partition(LVS_SPIFFS, label);
    if (!volume) return lvs_esp_unless_faked(LVS_SPIFFS, ESP_ERR_INVALID_STATE);
    lvs_esp_tell_space(volume, total, used);
    return ESP_OK;
}

LVS_MODEL(esp_err_t, esp_spiffs_check, (const char *label))
{
    return lvs_mounted_partition(LVS_SPIFFS, label) ? ESP_OK
                                                    : lvs_esp_unless_faked(LVS_SPIFFS, ESP_ERR_INVALID_STATE);
}

LVS_MODEL(esp_err_t, esp_spiffs_gc, (const char *label, size_t wanted))
{
    size_t total = 0, used = 0;
    lvs_volume *volume = lvs_mounted_partition(LVS_SPIFFS, label);
    if (!volume) return lvs_esp_unless_faked(LVS_SPIFFS, ESP_ERR_INVALID_STATE);
    lvs_esp_tell_space(volume, &total, &used);
    return wanted <= total - used ? ESP_OK : ESP_ERR_NOT_FINISHED;
}
