/* FAT: its drives, its partitions of the flash, and their free space. */
#include "lvs_esp_volumes.h"

#include <sdkconfig.h>
#include <string.h>

#ifndef CONFIG_FATFS_VOLUME_COUNT
#define CONFIG_FATFS_VOLUME_COUNT 2
#endif
#ifndef CONFIG_WL_SECTOR_SIZE
#define CONFIG_WL_SECTOR_SIZE 4096
#endif

/* Arduino's FFat.format() erases the partition's first sectors, and then mounts it here to have it formatted.
 */
#define PATH_FOR_FORMATTING "/format_ffat"

enum { CARD_SECTOR = 512 };
/* Of FatFs. */
enum { FR_OK = 0, FR_DISK_ERR = 1, FR_NOT_ENABLED = 12 };

LVS_TYPES("esp_vfs_fat_mount_config_t FATFS");

static bool is_taken[CONFIG_FATFS_VOLUME_COUNT];

int lvs_esp_take_drive(void)
{
    for (int drive = 0; drive < CONFIG_FATFS_VOLUME_COUNT; drive++) {
        if (is_taken[drive]) continue;
        is_taken[drive] = true;
        return drive;
    }
    return LVS_NO_DRIVE;
}

lvs_volume *lvs_esp_volume_of_drive(int drive)
{
    for (lvs_volume *volume = lvs_mounted_after(NULL); volume; volume = lvs_mounted_after(volume)) {
        const lvs_mount *mount = lvs_volume_mount_of(volume);
        if (mount->kind == LVS_FAT && mount->drive == drive) return volume;
    }
    return NULL;
}

void lvs_esp_release_drive(int drive)
{
    if (lvs_esp_volume_of_drive(drive)) lvs_volume_unmount(lvs_esp_volume_of_drive(drive));
    if (drive >= 0 && drive < CONFIG_FATFS_VOLUME_COUNT) is_taken[drive] = false;
}

lvs_mount lvs_esp_fat(const char *label, int drive, const void *config)
{
    lvs_mount mount = lvs_esp_partition(LVS_FAT, label);
    int64_t max_files = lvs_get(config, "esp_vfs_fat_mount_config_t.max_files");
    mount.drive = drive;
    mount.max_files = (int32_t)LVS_MAX(max_files, LVS_IDF_FROM(5, 0, 0) ? 1 : 0);
#ifdef CONFIG_FATFS_LFN_NONE
    mount.has_short_names = true;
#endif
#ifdef CONFIG_FATFS_MAX_LFN
    mount.longest_name = CONFIG_FATFS_MAX_LFN;
#endif
#ifdef CONFIG_FATFS_IMMEDIATE_FSYNC
    mount.syncs_each_write = true;
#endif
    return mount;
}

/* ---- On the flash. The handle of wear levelling is the drive's number. ---- */

static esp_err_t mount_flash(const char *path, const char *label, const void *config, int32_t *handle)
{
    enum { MOST_SECTORS = 128 };
    LVS_ESP_REQUIRE(path);
    int drive = lvs_esp_take_drive();
    if (drive == LVS_NO_DRIVE) return ESP_ERR_NO_MEM;
    lvs_mount mount = lvs_esp_fat(label, drive, config);
    int64_t asked = lvs_get(config, "esp_vfs_fat_mount_config_t.allocation_unit_size");
    mount.cluster_size = (uint32_t)LVS_MIN(LVS_MAX(asked, CONFIG_WL_SECTOR_SIZE),
                                           (int64_t)MOST_SECTORS * CONFIG_WL_SECTOR_SIZE);
    mount.is_read_only = !handle;
    if (handle) *handle = drive;
    if (!strcmp(path, PATH_FOR_FORMATTING))
        return lvs_volume_format_partition(LVS_FAT, label) ? ESP_ERR_NOT_FOUND : ESP_OK;
    esp_err_t error = lvs_esp_mount(path, mount);
    if (error) lvs_esp_release_drive(drive);
    if (error && handle) *handle = -1;
    return error;
}

LVS_MODEL(esp_err_t, esp_vfs_fat_spiflash_mount_rw_wl,
          (const char *path, const char *label, const void *config, int32_t *handle))
{
    LVS_ESP_REQUIRE(handle);
    return mount_flash(path, label, config, handle);
}

LVS_MODEL(esp_err_t, esp_vfs_fat_spiflash_unmount_rw_wl, (const char *path, int32_t handle))
{
    bool is_formatting = path && !strcmp(path, PATH_FOR_FORMATTING);
    if (!is_formatting && !lvs_esp_volume_of_drive(handle))
        return lvs_esp_unless_faked(LVS_FAT, ESP_ERR_INVALID_STATE);
    lvs_esp_release_drive(handle);
    return ESP_OK;
}

LVS_MODEL(esp_err_t, esp_vfs_fat_spiflash_mount_ro, (const char *path, const char *label, const void *config))
{
    return mount_flash(path, label, config, NULL);
}

LVS_MODEL(esp_err_t, esp_vfs_fat_spiflash_unmount_ro, (const char *path, const char *label))
{
    (void)path;
    const lvs_volume *volume = lvs_mounted_partition(LVS_FAT, label);
    if (!volume) return lvs_esp_unless_faked(LVS_FAT, ESP_ERR_INVALID_STATE);
    lvs_esp_release_drive(lvs_volume_mount_of(volume)->drive);
    return ESP_OK;
}

LVS_MODEL(esp_err_t, esp_vfs_fat_spiflash_format_rw_wl, (const char *path, const char *label))
{
    (void)path;
    return lvs_volume_format_partition(LVS_FAT, label) ? ESP_ERR_NOT_FOUND : ESP_OK;
}

LVS_MODEL(esp_err_t, esp_vfs_fat_spiflash_format_cfg_rw_wl,
          (const char *path, const char *label, void *config))
{
    (void)config;
    return lvs_model_esp_vfs_fat_spiflash_format_rw_wl(path, label);
}

/* Their names before ESP-IDF 5. */

LVS_MODEL(esp_err_t, esp_vfs_fat_spiflash_mount,
          (const char *path, const char *label, const void *config, int32_t *handle))
{
    return lvs_model_esp_vfs_fat_spiflash_mount_rw_wl(path, label, config, handle);
}

LVS_MODEL(esp_err_t, esp_vfs_fat_spiflash_unmount, (const char *path, int32_t handle))
{
    return lvs_model_esp_vfs_fat_spiflash_unmount_rw_wl(path, handle);
}

LVS_MODEL(esp_err_t, esp_vfs_fat_rawflash_mount, (const char *path, const char *label, const void *config))
{
    return mount_flash(path, label, config, NULL);
}

LVS_MODEL(esp_err_t, esp_vfs_fat_rawflash_unmount, (const char *path, const char *label))
{
    return lvs_model_esp_vfs_fat_spiflash_unmount_ro(path, label);
}

LVS_MODEL(uint8_t, ff_diskio_get_pdrv_wl, (int32_t handle))
{
    return lvs_esp_volume_of_drive(handle) ? (uint8_t)handle : LVS_NO_DRIVE;
}

/* ---- Free space ---- */

LVS_MODEL(esp_err_t, esp_vfs_fat_info, (const char *path, uint64_t *total, uint64_t *free_bytes))
{
    uint64_t total_bytes, used_bytes;
    lvs_volume *volume = lvs_mounted_at(path);
    if (!volume || lvs_volume_mount_of(volume)->kind != LVS_FAT)
        return lvs_esp_unless_faked(LVS_FAT, ESP_ERR_INVALID_STATE);
    if (lvs_volume_space(volume, &total_bytes, &used_bytes)) return ESP_FAIL;
    if (total) *total = total_bytes;
    if (free_bytes) *free_bytes = total_bytes - used_bytes;
    return ESP_OK;
}

static void *description_of(int drive)
{
    static void *descriptions[CONFIG_FATFS_VOLUME_COUNT];
    if (!descriptions[drive]) descriptions[drive] = lvs_device_alloc(lvs_size_of("FATFS"));
    return descriptions[drive];
}

/* `name` is such as "1:", or else means the first drive. */
LVS_MODEL(int, f_getfree, (const char *name, uint32_t *free_clusters, void **file_system))
{
    /* FatFs counts two entries that are no clusters. */
    enum { RESERVED_ENTRIES = 2 };
    int drive = name && name[0] && name[1] == ':' ? name[0] - '0' : 0;
    uint64_t total, used;
    lvs_volume *volume = lvs_esp_volume_of_drive(drive);
    *file_system = description_of(volume ? drive : 0);
    if (!volume) return lvs_esp_unless_faked(LVS_FAT, FR_NOT_ENABLED);
    if (lvs_volume_space(volume, &total, &used)) return FR_DISK_ERR;
    const lvs_mount *mount = lvs_volume_mount_of(volume);
    uint32_t sector = mount->is_card ? CARD_SECTOR : CONFIG_WL_SECTOR_SIZE;
    *free_clusters = (uint32_t)((total - used) / mount->cluster_size);
    lvs_set(*file_system, "FATFS.ssize", sector);
    lvs_set(*file_system, "FATFS.csize", mount->cluster_size / sector);
    lvs_set(*file_system, "FATFS.n_fatent", (int64_t)(total / mount->cluster_size) + RESERVED_ENTRIES);
    lvs_set(*file_system, "FATFS.free_clst", *free_clusters);
    return FR_OK;
}
