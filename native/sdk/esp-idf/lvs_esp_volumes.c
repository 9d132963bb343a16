#include "lvs_esp_volumes.h"

#include "../../base/lvs_feature.h"

#include <string.h>

enum { LONGEST_BASE_PATH = 15 };

lvs_mount lvs_esp_partition(lvs_volume_kind kind, const char *label)
{
    lvs_mount mount = {.kind = kind};
    strncat(mount.label, label ? label : "", sizeof mount.label - 1);
    return mount;
}

static bool is_base_path(const char *path)
{
    size_t length = strlen(path);
    return !length || (length <= LONGEST_BASE_PATH && path[0] == '/' && path[length - 1] != '/');
}

esp_err_t lvs_esp_mount(const char *path, lvs_mount mount)
{
    static const char *const subtypes[] = {
        [LVS_SPIFFS] = "spiffs", [LVS_LITTLEFS] = "littlefs", [LVS_FAT] = "fat"};
    LVS_ESP_REQUIRE(path);
    if (!mount.is_card && lvs_mounted_partition(mount.kind, mount.label)) return ESP_ERR_INVALID_STATE;
    if (!is_base_path(path)) return ESP_ERR_INVALID_ARG;
    if (!mount.is_card) mount.size = lvs_esp_partition_size(mount.label, subtypes[mount.kind]);
    int error = lvs_volume_mount(path, &mount);
    if (error == ENODEV) return mount.is_card ? ESP_ERR_TIMEOUT : ESP_ERR_NOT_FOUND;
    return error ? ESP_ERR_INVALID_STATE : ESP_OK;
}

void lvs_esp_tell_space(lvs_volume *volume, size_t *total, size_t *used)
{
    uint64_t total_bytes = 0, used_bytes = 0;
    lvs_volume_space(volume, &total_bytes, &used_bytes);
    if (total) *total = total_bytes;
    if (used) *used = used_bytes;
}

/* A firmware has such a type only if it has code that mounts. The last is that of Arduino's SD. */
LVS_TYPES("esp_vfs_spiffs_conf_t esp_vfs_littlefs_conf_t esp_vfs_fat_mount_config_t sdcard_type_t");

static void boot(void)
{
    bool has_flash = lvs_has("esp_vfs_spiffs_conf_t") || lvs_has("esp_vfs_littlefs_conf_t");
    if (has_flash || lvs_has("esp_vfs_fat_mount_config_t") || lvs_has("sdcard_type_t"))
        lvs_volumes_need_mounting();
}

LVS_FEATURE(esp_volumes) = {.boot = boot};
