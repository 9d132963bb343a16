/* The driver below the core's SD library, which would talk to the card over SPI. */
#ifdef LVS_LAYER_ESP_IDF
#include "../esp-idf/lvs_esp_volumes.h"

enum { SECTOR = 512 };
enum { CARD_NONE = 0, CARD_SDHC = 3 };

/* sdcard_init(uint8_t, SPIClass *, int) */
LVS_MODEL(uint8_t, _Z11sdcard_inithP8SPIClassi, (uint8_t select, void *bus, int hz))
{
    (void)select, (void)bus, (void)hz;
    return (uint8_t)lvs_esp_take_drive();
}

LVS_MODEL(uint8_t, _Z13sdcard_uninith, (uint8_t drive))
{
    lvs_esp_release_drive(drive);
    return 0;
}

/* sdcard_mount(uint8_t, const char *, uint8_t, bool) */
LVS_MODEL(bool, _Z12sdcard_mounthPKchb,
          (uint8_t drive, const char *path, uint8_t max_files, bool formats_if_empty))
{
    (void)formats_if_empty;
    lvs_mount mount = lvs_esp_fat(NULL, drive, NULL);
    mount.is_card = true;
    mount.max_files = max_files;
    return lvs_esp_mount(path, mount) == ESP_OK;
}

LVS_MODEL(uint8_t, _Z14sdcard_unmounth, (uint8_t drive))
{
    if (lvs_esp_volume_of_drive(drive)) lvs_volume_unmount(lvs_esp_volume_of_drive(drive));
    return 0;
}

LVS_MODEL(int, _Z11sdcard_typeh, (uint8_t drive))
{
    return lvs_esp_volume_of_drive(drive) ? CARD_SDHC : CARD_NONE;
}

LVS_MODEL(uint32_t, _Z18sdcard_num_sectorsh, (uint8_t drive))
{
    const lvs_volume *volume = lvs_esp_volume_of_drive(drive);
    return volume ? (uint32_t)(lvs_volume_mount_of(volume)->size / SECTOR) : 0;
}

LVS_MODEL(uint32_t, _Z18sdcard_sector_sizeh, (uint8_t drive))
{
    (void)drive;
    return SECTOR;
}

/* Core 3's SD_MMC gives up unless it can claim its pins. Nothing else holds one here. */

LVS_MODEL(bool, perimanClearPinBus, (uint8_t pin))
{
    (void)pin;
    return true;
}

LVS_MODEL(bool, perimanSetPinBus, (uint8_t pin, int type, void *bus, int8_t number, int8_t channel))
{
    (void)pin, (void)type, (void)bus, (void)number, (void)channel;
    return true;
}

#else
/* A file may not be empty. */
typedef int lvs_no_sd_driver;
#endif
