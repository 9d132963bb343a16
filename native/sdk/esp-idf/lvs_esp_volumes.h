/* What the models of SPIFFS, LittleFS, FAT and SD cards share. */
#ifndef LVS_ESP_VOLUMES_H
#define LVS_ESP_VOLUMES_H

#include "lvs_esp.h"

#include "../../world/fakes/lvs_models.h"
#include "../../world/files/lvs_files.h"

/* ---- lvs_esp_volumes.c ---- */

/* For the partition with that label, which may be NULL. */
lvs_mount lvs_esp_partition(lvs_volume_kind kind, const char *label);
/* With the errors of the drivers. It takes a partition's size from the project's table, if that has it. */
esp_err_t lvs_esp_mount(const char *path, lvs_mount mount);
/* For a call on a volume that is not mounted. It gives 0, as a fake does, where a fake has stood in for the
 * mount: one that a test has steered, or one of a board's package. */
int lvs_esp_unless_faked(lvs_volume_kind kind, int error);
/* Either result may be NULL. */
void lvs_esp_tell_space(lvs_volume *volume, size_t *total, size_t *used);

/* ---- lvs_esp_partition_table.c ---- */

/* Of the partition with that label, or else with none of the first with that subtype. 0 if it is not known.
 */
uint64_t lvs_esp_partition_size(const char *label, const char *subtype);
/* The same for one line of a table, which it cuts up. */
uint64_t lvs_esp_size_in_line(char *line, const char *label, const char *subtype);

/* ---- lvs_esp_fat.c ---- */

enum { LVS_NO_DRIVE = 0xff };

/* FatFs numbers its drives. LVS_NO_DRIVE if all are taken. */
int lvs_esp_take_drive(void);
/* It unmounts the drive's volume too. */
void lvs_esp_release_drive(int drive);
/* NULL unless one is mounted there. */
lvs_volume *lvs_esp_volume_of_drive(int drive);
/* With the firmware's options for FAT. `config` is an esp_vfs_fat_mount_config_t, or NULL. */
lvs_mount lvs_esp_fat(const char *label, int drive, const void *config);

#endif
