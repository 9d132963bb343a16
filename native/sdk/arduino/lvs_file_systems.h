/* What the classes of standalone/FS.h and its like do with their volumes. */
#ifndef LVS_FILE_SYSTEMS_H
#define LVS_FILE_SYSTEMS_H

#include <stdbool.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef enum {
    LVS_ARDUINO_SPIFFS,
    LVS_ARDUINO_LITTLEFS,
    LVS_ARDUINO_FFAT,
    LVS_ARDUINO_CARD
} lvs_arduino_volume;

/* Says that the firmware has such a class. Always true. */
bool lvs_arduino_has_volumes(void);
/* `label` may be NULL. */
bool lvs_arduino_mount(lvs_arduino_volume kind, const char *path, const char *label, int max_files);
void lvs_arduino_unmount(const char *path);
bool lvs_arduino_format(lvs_arduino_volume kind, const char *label);
/* In bytes, and 0 unless it is mounted. `path` may be NULL. */
uint64_t lvs_arduino_total(const char *path);
uint64_t lvs_arduino_used(const char *path);

#ifdef __cplusplus
}
#endif

#endif
