/* For builds without ESP-IDF's own headers: FAT, on the flash or on a card. */
#ifndef LVS_ESP_VFS_FAT_H
#define LVS_ESP_VFS_FAT_H

#include <driver/sdspi_host.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef int32_t wl_handle_t;
#define WL_INVALID_HANDLE (-1)

typedef struct {
    bool format_if_mount_failed;
    int max_files;
    size_t allocation_unit_size;
    bool disk_status_check_enable, use_one_fat;
} esp_vfs_fat_mount_config_t;
typedef esp_vfs_fat_mount_config_t esp_vfs_fat_sdmmc_mount_config_t;

esp_err_t esp_vfs_fat_spiflash_mount_rw_wl(const char *path, const char *label,
                                           const esp_vfs_fat_mount_config_t *config, wl_handle_t *handle);
esp_err_t esp_vfs_fat_spiflash_unmount_rw_wl(const char *path, wl_handle_t handle);
esp_err_t esp_vfs_fat_spiflash_format_rw_wl(const char *path, const char *label);
esp_err_t esp_vfs_fat_spiflash_mount_ro(const char *path, const char *label,
                                        const esp_vfs_fat_mount_config_t *config);
esp_err_t esp_vfs_fat_spiflash_unmount_ro(const char *path, const char *label);

esp_err_t esp_vfs_fat_sdmmc_mount(const char *path, const sdmmc_host_t *host, const void *slot,
                                  const esp_vfs_fat_mount_config_t *config, sdmmc_card_t **card);
esp_err_t esp_vfs_fat_sdspi_mount(const char *path, const sdmmc_host_t *host,
                                  const sdspi_device_config_t *slot, const esp_vfs_fat_mount_config_t *config,
                                  sdmmc_card_t **card);
esp_err_t esp_vfs_fat_sdcard_unmount(const char *path, sdmmc_card_t *card);
esp_err_t esp_vfs_fat_sdcard_format(const char *path, sdmmc_card_t *card);

esp_err_t esp_vfs_fat_info(const char *path, uint64_t *total, uint64_t *free_bytes);

#ifdef __cplusplus
}
#endif

#endif
