#include "../../world/files/lvs_files.h"
#ifdef LVS_LAYER_ESP_IDF
#include "../esp-idf/lvs_esp_volumes.h"
#endif
#include "lvs_file_systems.h"

#include <string.h>

static const lvs_volume_kind kinds[] = {[LVS_ARDUINO_SPIFFS] = LVS_SPIFFS,
                                        [LVS_ARDUINO_LITTLEFS] = LVS_LITTLEFS,
                                        [LVS_ARDUINO_FFAT] = LVS_FAT,
                                        [LVS_ARDUINO_CARD] = LVS_FAT};

bool lvs_arduino_has_volumes(void)
{
    lvs_volumes_need_mounting();
    return true;
}

bool lvs_arduino_mount(lvs_arduino_volume kind, const char *path, const char *label, int max_files)
{
    lvs_mount mount = {
        .kind = kinds[kind], .max_files = max_files, .drive = -1, .is_card = kind == LVS_ARDUINO_CARD};
    strncat(mount.label, label ? label : "", sizeof mount.label - 1);
#ifdef LVS_LAYER_ESP_IDF
    return lvs_esp_mount(path, mount) == ESP_OK;
#else
    return path && path[0] == '/' && path[strlen(path) - 1] != '/' && !lvs_volume_mount(path, &mount);
#endif
}

void lvs_arduino_unmount(const char *path)
{
    if (lvs_mounted_at(path)) lvs_volume_unmount(lvs_mounted_at(path));
}

bool lvs_arduino_format(lvs_arduino_volume kind, const char *label)
{
    return !lvs_volume_format_partition(kinds[kind], label);
}

uint64_t lvs_arduino_total(const char *path)
{
    uint64_t total = 0, used;
    if (lvs_mounted_at(path)) lvs_volume_space(lvs_mounted_at(path), &total, &used);
    return total;
}

uint64_t lvs_arduino_used(const char *path)
{
    uint64_t total, used = 0;
    if (lvs_mounted_at(path)) lvs_volume_space(lvs_mounted_at(path), &total, &used);
    return used;
}
