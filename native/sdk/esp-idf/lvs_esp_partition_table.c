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

uint64_t lvs_esp_partition_size(const char *label, const char *subtype)
{
    lvs_buffer path = {0};
    int before = errno;
    lvs_buffer_print(&path, "%s/%s", lvs_box_project_folder(), TABLE_NAME);
    lvs_outside_reads(lvs_buffer_text(&path));
    FILE *table = LVS_LIBC(fopen)(lvs_buffer_text(&path), "re");
    lvs_buffer_free(&path);
    uint64_t size = 0;
    for (char line[LONGEST_LINE], *columns[COLUMNS]; table && !size && fgets(line, sizeof line, table);) {
        if (!split(line, columns)) continue;
        bool is_meant = label[0] ? !strcmp(columns[NAME], label) : !strcmp(columns[SUBTYPE], subtype);
        if (is_meant) size = size_in(columns[SIZE]);
    }
    if (table) (void)fclose(table);
    errno = before;
    return size;
}
