/* An SD card with FAT on it. One is in its slot until a test removes it. Nothing goes over the bus. */
#include "lvs_esp_volumes.h"

enum { SECTOR = 512, HIGH_CAPACITY = 1 << 30, DEFAULT_KHZ = 20000, MAX_DRIVES = 10 };

LVS_TYPES("sdmmc_card_t sdmmc_host_t");

/* What the firmware was given for each drive. */
static void *cards[MAX_DRIVES];

static int drive_of(const void *card)
{
    for (int drive = 0; card && drive < MAX_DRIVES; drive++) {
        if (cards[drive] == card) return drive;
    }
    return LVS_NO_DRIVE;
}

static void *describe(const lvs_mount *mount, const void *host)
{
    void *card = lvs_device_alloc(lvs_size_of("sdmmc_card_t"));
    int64_t asked_khz = lvs_get(host, "sdmmc_host_t.max_freq_khz"), khz = asked_khz ? asked_khz : DEFAULT_KHZ;
    if (host) lvs_set_bytes(card, "sdmmc_card_t.host", host, lvs_size_of("sdmmc_host_t"));
    lvs_set_bytes(card, "sdmmc_card_t.cid.name", "SIMSD", sizeof "SIMSD");
    lvs_set(card, "sdmmc_card_t.ocr", HIGH_CAPACITY);
    lvs_set(card, "sdmmc_card_t.is_mem", true);
    lvs_set(card, "sdmmc_card_t.csd.csd_ver", 1);
    lvs_set(card, "sdmmc_card_t.csd.sector_size", SECTOR);
    lvs_set(card, "sdmmc_card_t.csd.capacity", (int64_t)(mount->size / SECTOR));
    lvs_set(card, "sdmmc_card_t.max_freq_khz", khz);
    lvs_set(card, "sdmmc_card_t.real_freq_khz", khz);
    return card;
}

LVS_MODEL(esp_err_t, esp_vfs_fat_sdmmc_mount,
          (const char *path, const void *host, const void *slot, const void *config, void **card))
{
    (void)slot;
    int drive = lvs_esp_take_drive();
    if (drive == LVS_NO_DRIVE) return ESP_ERR_NO_MEM;
    lvs_mount mount = lvs_esp_fat(NULL, drive, config);
    mount.is_card = true;
    esp_err_t error = lvs_esp_mount(path, mount);
    if (error) {
        lvs_esp_release_drive(drive);
        return error;
    }
    cards[drive] = describe(lvs_volume_mount_of(lvs_esp_volume_of_drive(drive)), host);
    if (card) *card = cards[drive];
    return ESP_OK;
}

LVS_MODEL(esp_err_t, esp_vfs_fat_sdspi_mount,
          (const char *path, const void *host, const void *slot, const void *config, void **card))
{
    return lvs_model_esp_vfs_fat_sdmmc_mount(path, host, slot, config, card);
}

LVS_MODEL(esp_err_t, esp_vfs_fat_sdcard_unmount, (const char *path, void *card))
{
    (void)path;
    int drive = drive_of(card);
    if (drive == LVS_NO_DRIVE) return lvs_esp_unless_faked(LVS_FAT, ESP_ERR_INVALID_ARG);
    lvs_esp_release_drive(drive);
    cards[drive] = NULL;
    lvs_device_free(card);
    return ESP_OK;
}

LVS_MODEL(esp_err_t, esp_vfs_fat_sdmmc_unmount, (void))
{
    int drive = 0;
    while (drive < MAX_DRIVES - 1 && !cards[drive]) drive++;
    return lvs_model_esp_vfs_fat_sdcard_unmount(NULL, cards[drive]);
}

LVS_MODEL(esp_err_t, esp_vfs_fat_sdcard_format, (const char *path, void *card))
{
    (void)path;
    lvs_volume *volume = lvs_esp_volume_of_drive(drive_of(card));
    if (!volume) return lvs_esp_unless_faked(LVS_FAT, ESP_ERR_INVALID_STATE);
    return lvs_volume_format(volume) ? ESP_FAIL : ESP_OK;
}

LVS_MODEL(esp_err_t, esp_vfs_fat_sdcard_format_cfg, (const char *path, void *card, void *config))
{
    (void)config;
    return lvs_model_esp_vfs_fat_sdcard_format(path, card);
}

/* A card that the firmware has set up by other calls answers as a fake does. */
LVS_MODEL(esp_err_t, sdmmc_get_status, (void *card))
{
    const lvs_volume *volume = lvs_esp_volume_of_drive(drive_of(card));
    return volume && lvs_volume_is_lost(volume) ? ESP_ERR_TIMEOUT : ESP_OK;
}

LVS_MODEL(uint8_t, ff_diskio_get_pdrv_card, (const void *card))
{
    return (uint8_t)drive_of(card);
}

LVS_MODEL(void, sdmmc_card_print_info, (FILE * stream, const void *card))
{
    if (drive_of(card) == LVS_NO_DRIVE) return;
    int megabytes = (int)(lvs_get(card, "sdmmc_card_t.csd.capacity") * SECTOR >> 20);
    (void)fprintf(stream, "Name: SIMSD\nType: SDHC\nSize: %dMB\n", megabytes);
}
