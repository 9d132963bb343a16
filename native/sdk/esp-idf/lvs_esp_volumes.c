#include "lvs_esp_volumes.h"

#include "../../base/lvs_feature.h"
#include "../../world/fakes/lvs_fakes.h"

#include <string.h>

enum { LONGEST_BASE_PATH = 15 };

/* For each kind: the firmware mounts it by a call that no test has steered. */
static bool is_simulated[LVS_FAT + 1];

int lvs_esp_unless_faked(lvs_volume_kind kind, int error)
{
    return is_simulated[kind] ? error : 0;
}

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
    is_simulated[mount.kind] = true;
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

/* ---- The firmware's calls that mount ---- */

static const struct {
    const char *name;
    lvs_volume_kind kind;
} mounting_calls[] = {{"esp_vfs_spiffs_register", LVS_SPIFFS},
                      {"esp_vfs_littlefs_register", LVS_LITTLEFS},
                      {"esp_vfs_fat_rawflash_mount", LVS_FAT},
                      {"esp_vfs_fat_sdmmc_mount", LVS_FAT},
                      {"esp_vfs_fat_sdspi_mount", LVS_FAT},
                      {"esp_vfs_fat_spiflash_mount", LVS_FAT},
                      {"esp_vfs_fat_spiflash_mount_ro", LVS_FAT},
                      {"esp_vfs_fat_spiflash_mount_rw_wl", LVS_FAT},
                      {"sdcard_mount", LVS_FAT}};

static bool note_steering(void *is_of_kind_simulated, void *const *values, bool is_steered)
{
    (void)values;
    if (is_steered) *(bool *)is_of_kind_simulated = false;
    return false;
}

static void boot(void)
{
    for (lvs_fake *fake = lvs_fakes; fake && fake->name; fake++) {
        for (size_t i = 0; fake->has_model && i < LVS_COUNT(mounting_calls); i++) {
            if (strcmp(fake->name, mounting_calls[i].name) != 0) continue;
            lvs_volumes_need_mounting();
            is_simulated[mounting_calls[i].kind] = true;
            lvs_fakes_intercept(fake, note_steering, &is_simulated[mounting_calls[i].kind]);
        }
    }
}

LVS_FEATURE(esp_volumes) = {.boot = boot};
