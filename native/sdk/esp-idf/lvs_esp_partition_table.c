/* The sizes in the project's table of partitions, whose lines are: name, type, subtype, offset, size. */
#include "lvs_esp_volumes.h"

#include "../../world/box/lvs_box.h"
#include "../../world/outside/lvs_outside.h"

#include <ctype.h>
#include <sdkconfig.h>
#include <stdlib.h>
#include <string.h>

#ifdef CONFIG_PARTITION_TABLE_CUSTOM
#define TABLE_NAME CONFIG_PARTITION_TABLE_CUSTOM_FILENAME
#else
#define TABLE_NAME "partitions.csv"
#endif

enum { NAME, TYPE, SUBTYPE, OFFSET, SIZE, COLUMNS };
enum { LONGEST_LINE = 512, LARGEST_FLASH = 128 << 20 };

/* Cuts the line into its columns. False if it has too few. */
static bool split(char *line, char *columns[COLUMNS])
{
    line[strcspn(line, "#\r\n")] = 0;
    for (size_t i = 0; i < COLUMNS; i++) {
        if (!line) return false;
        columns[i] = line + strspn(line, " \t");
        line = strchr(line, ',');
        if (line) *line++ = 0;
        columns[i][strcspn(columns[i], " \t")] = 0;
    }
    return true;
}

static uint64_t size_in(const char *text)
{
    char *end;
    uint64_t number = strtoull(text, &end, 0);
    int unit = toupper((unsigned char)*end);
    uint64_t size = LVS_MIN(number, LARGEST_FLASH + 1) << (unit == 'K' ? 10 : unit == 'M' ? 20 : 0);
    return size <= LARGEST_FLASH ? size : 0;
}

uint64_t lvs_esp_size_in_line(char *line, const char *label, const char *subtype)
{
    char *columns[COLUMNS];
    if (!split(line, columns)) return 0;
    bool is_meant = label[0] ? !strcmp(columns[NAME], label) : !strcmp(columns[SUBTYPE], subtype);
    return is_meant ? size_in(columns[SIZE]) : 0;
}

uint64_t lvs_esp_partition_size(const char *label, const char *subtype)
{
    lvs_buffer path = {0};
    int before = errno;
    lvs_buffer_print(&path, "%s/%s", lvs_box_project_folder(), TABLE_NAME);
    lvs_outside_reads(lvs_buffer_text(&path));
    FILE *table = LVS_LIBC(fopen)(lvs_buffer_text(&path), "re");
    lvs_buffer_free(&path);
    uint64_t size = 0;
    for (char line[LONGEST_LINE]; table && !size && fgets(line, sizeof line, table);)
        size = lvs_esp_size_in_line(line, label, subtype);
    if (table) (void)fclose(table);
    errno = before;
    return size;
}

LVS_TYPES("esp_partition_t");

/* Only a partition for FAT is found, since Arduino's FFat looks for one before it mounts it. */
LVS_MODEL(const void *, esp_partition_find_first, (int type, int subtype, const char *label))
{
    enum { DATA = 1, FAT = 0x81, ERASE_SIZE = 4096 };
    static void *partition;
    bool mounts_fat = lvs_esp_unless_faked(LVS_FAT, true);
    if (type != DATA || subtype != FAT || !mounts_fat) return NULL;
    lvs_mount named = lvs_esp_partition(LVS_FAT, label);
    uint64_t size = lvs_esp_partition_size(named.label, "fat");
    if (!partition) partition = lvs_device_alloc(lvs_size_of("esp_partition_t"));
    lvs_set(partition, "esp_partition_t.type", type);
    lvs_set(partition, "esp_partition_t.subtype", subtype);
    lvs_set(partition, "esp_partition_t.size", (int64_t)(size ? size : LVS_USUAL_PARTITION));
    lvs_set(partition, "esp_partition_t.erase_size", ERASE_SIZE);
    lvs_set_bytes(partition, "esp_partition_t.label", named.label, sizeof named.label);
    return partition;
}
