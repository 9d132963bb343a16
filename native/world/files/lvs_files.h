/* The firmware's files, in memory: the volumes that it mounts, and in the sandbox all others. Paths are
 * absolute. A result of type int is 0, or the errno that the volume's kind gives. Nothing takes time. */
#ifndef LVS_FILES_H
#define LVS_FILES_H

#include "../devices/lvs_buffer.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Past the first two the app fails. Files of the computer count as written once they are changed. */
enum { LVS_MAX_WRITTEN = 64 << 20, LVS_MAX_FILES = 50000, LVS_MAX_PATH = 4096, LVS_MAX_NAME = 255 };

/* ---- Volumes ---- */

/* The data partition of Arduino's usual table. */
enum { LVS_USUAL_PARTITION = 0x160000 };

typedef enum { LVS_LINUX_FILES, LVS_SPIFFS, LVS_LITTLEFS, LVS_FAT } lvs_volume_kind;

/* How the firmware mounts a volume. A zero stands for what is usual for the kind. */
typedef struct {
    lvs_volume_kind kind;
    /* Of its partition. It may be empty. */
    char label[20];
    /* Of the partition or card, and of a cluster of FAT. */
    uint64_t size;
    uint32_t cluster_size;
    /* Open at once. LittleFS overlooks it, and takes all that the board has. */
    int32_t max_files;
    uint32_t longest_name;
    /* The SDK's own number for it. */
    int32_t drive;
    bool is_card, is_read_only, syncs_each_write;
    /* FAT without long names: eight characters and three. */
    bool has_short_names;
    /* LittleFS that makes a new file's folders. */
    bool makes_folders;
} lvs_mount;

/* It lives as long as the app. Its files belong to its path, whatever partition is mounted there. */
typedef struct lvs_volume lvs_volume;

/* Says that the firmware has code that mounts, so a volume is out of its reach until then. */
void lvs_volumes_need_mounting(void);
/* `path` is empty, or has no slash at its end. ENODEV if a test has removed it, EBUSY if it is mounted. */
int lvs_volume_mount(const char *path, const lvs_mount *mount);
/* Its open files lose what they have not synced, and fail from now on. */
void lvs_volume_unmount(lvs_volume *volume);
/* Empties the partition of that kind and label, also if it has never been mounted. ENODEV if it is removed.
 */
int lvs_volume_format_partition(lvs_volume_kind kind, const char *label);
/* True if it has been removed since it was mounted, even if it is back. The other two then give EIO. */
bool lvs_volume_is_lost(const lvs_volume *volume);
int lvs_volume_format(lvs_volume *volume);
int lvs_volume_space(lvs_volume *volume, uint64_t *total, uint64_t *used);

/* The first mounted one after `volume`, which may be NULL. NULL after the last. */
lvs_volume *lvs_mounted_after(const lvs_volume *volume);
/* NULL if there is none. */
lvs_volume *lvs_mounted_at(const char *path);
lvs_volume *lvs_mounted_partition(lvs_volume_kind kind, const char *label);
/* With its zeros filled in. */
const lvs_mount *lvs_volume_mount_of(const lvs_volume *volume);

/* False for a path that leads to the computer's own file. */
bool lvs_is_simulated_path(const char *path);
/* That of the volume which would hold it. */
lvs_volume_kind lvs_kind_of_path(const char *path);

/* ---- Names ---- */

typedef struct {
    /* As st_mode. */
    uint32_t mode;
    uint32_t number;
    uint64_t size;
    /* Microseconds since 1970. */
    int64_t modified;
    /* As st_blksize, which only some kinds give. */
    uint32_t block_size;
} lvs_file_facts;

int lvs_file_facts_at(const char *path, bool follows_link, lvs_file_facts *facts);
int lvs_file_set_mode(const char *path, uint32_t mode);
int lvs_file_set_time(const char *path, int64_t modified);
int lvs_file_remove(const char *path);
int lvs_file_rename(const char *from, const char *to);
int lvs_folder_make(const char *path, uint32_t mode);
int lvs_folder_remove(const char *path);
int lvs_link_make(const char *path, const char *target);
/* These two add their text to `into`. The second has no links or dots left in it. */
int lvs_link_read(const char *path, lvs_buffer *into);
int lvs_real_path(const char *path, lvs_buffer *into);
/* Of the volume that holds it. */
int lvs_space_at(const char *path, uint64_t *total, uint64_t *used);

typedef struct {
    uint32_t mode, number;
    char name[LVS_MAX_NAME + 1];
} lvs_folder_entry;

/* Adds an lvs_folder_entry to `into` for each, in the order of the volume's kind. */
int lvs_folder_list(const char *path, lvs_buffer *into);

/* ---- Open files ---- */

typedef struct lvs_file lvs_file;

/* `flags` and `mode` are those of open. With O_DIRECTORY any kind opens a folder. */
int lvs_file_open(const char *path, int flags, uint32_t mode, lvs_file **opened);
/* It is gone afterwards, whatever the result. */
int lvs_file_close(lvs_file *file);
/* By which it was opened. */
const char *lvs_file_path(const lvs_file *file);
/* Of the buffer that the device's stdio gives it. */
size_t lvs_file_stream_size(const lvs_file *file);

/* These three give a count or the new place, or else an errno as a negative number. */
int64_t lvs_file_read(lvs_file *file, void *into, size_t size);
int64_t lvs_file_write(lvs_file *file, const void *bytes, size_t size, bool appends);
int64_t lvs_file_seek(lvs_file *file, int64_t offset, int whence);
int lvs_file_resize(lvs_file *file, uint64_t size);
/* A power cut keeps what it has written so far. */
int lvs_file_sync(lvs_file *file);
int lvs_file_facts_of(lvs_file *file, lvs_file_facts *facts);

#ifdef __cplusplus
}
#endif

#endif
