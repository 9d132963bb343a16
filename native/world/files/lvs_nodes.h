/* What the files of this folder share. Each part uses only those above it. */
#ifndef LVS_NODES_H
#define LVS_NODES_H

#include "lvs_files.h"

/* ---- lvs_nodes.c: the trees of files ---- */

/* A gone one hides the computer's file of its name. */
typedef enum { LVS_NODE_FILE, LVS_NODE_FOLDER, LVS_NODE_LINK, LVS_NODE_GONE } lvs_node_type;

/* The seeded folder goes before the rest of the computer. */
enum { LVS_FROM_SEED, LVS_FROM_COMPUTER, LVS_SOURCE_COUNT };

/* All that outlives a restart as it is. */
typedef struct {
    lvs_node_type type;
    uint32_t permissions, number;
    int64_t modified;
    uint64_t source_size;
    /* The firmware or a test has made, changed or moved it. */
    bool is_written;
    /* A folder that has all its sources' entries as children. */
    bool is_listed;
    /* Its folder's sources have an entry of its name. */
    bool hides_source;
    /* An empty folder that stands where a volume begins. */
    bool is_mount_point;
} lvs_node_state;

typedef struct lvs_node {
    /* A removed one that is still open has no parent. */
    struct lvs_node *parent, *first, *next;
    char *name;
    lvs_node_state state;
    /* The computer's paths that a folder shows, or the one that an unchanged file is read from. Or NULL. */
    char *sources[LVS_SOURCE_COUNT];

    /* Of a file without a source, or a link's target. */
    lvs_buffer bytes;
    /* What was last synced: that much of `bytes`, or of `before` once a write has gone into that part. */
    size_t synced_size;
    lvs_buffer before;
    unsigned open_count;
    /* The firmware has opened it since it booted. */
    bool was_opened;
} lvs_node;

/* `parent` may be NULL. */
lvs_node *lvs_node_make(lvs_node *parent, const char *name, lvs_node_type type);
void lvs_node_restore(lvs_node *node, const lvs_node_state *state);
/* Among those in memory, gone ones included. NULL if there is none. */
lvs_node *lvs_node_child(const lvs_node *folder, const char *name, bool ignores_case);
/* Both leave a gone one behind if it hides a source, and the first replaces a gone one. The second
 * frees it and all in it, unless it is open. */
void lvs_node_move(lvs_node *node, lvs_node *folder, const char *name);
void lvs_node_remove(lvs_node *node);
/* The same as if it had never been there. */
void lvs_node_forget(lvs_node *node);
/* Goes through all below `top`, each folder before what it holds. Begin with `top`; NULL after the last. */
lvs_node *lvs_node_after(const lvs_node *top, const lvs_node *node);
/* Also if it is that folder. `node` may be NULL. */
bool lvs_node_is_within(const lvs_node *node, const lvs_node *folder);
/* Adds "/name" for each step from the root of its tree. */
void lvs_node_add_path(const lvs_node *node, lvs_buffer *into);
void lvs_node_drop_sources(lvs_node *node);
/* Marks it as written now. */
void lvs_node_touch(lvs_node *node);

/* Resizes `bytes`. It fails the app unless lvs_can_hold that much more. */
void lvs_node_resize(lvs_node *node, size_t size);
bool lvs_can_hold(uint64_t more);

/* ---- lvs_sources.c: what the computer's files add to them ---- */

/* As lvs_node_child, and never a gone one. */
lvs_node *lvs_look_up(lvs_node *folder, const char *name, bool ignores_case);
void lvs_list_sources(lvs_node *folder);
/* How many bytes it got of a file that has a source, or -1. */
int64_t lvs_read_source(const lvs_node *file, uint64_t offset, void *into, size_t size);
/* True for a folder of the computer with few enough files to be a volume. */
bool lvs_is_small_folder(const char *path);

/* ---- lvs_contents.c: a file's bytes, and what of them a power cut keeps ---- */

uint64_t lvs_content_size(const lvs_node *file, bool is_as_synced);
/* Adds what was synced. */
void lvs_content_copy(const lvs_node *file, lvs_buffer *into);
/* For a file without a source. */
size_t lvs_content_read(const lvs_node *file, bool is_as_synced, uint64_t offset, void *into, size_t size);
void lvs_content_write(lvs_node *file, uint64_t offset, const void *bytes, size_t size);
void lvs_content_resize(lvs_node *file, uint64_t size);
/* It counts as synced at once. */
void lvs_content_empty(lvs_node *file);
void lvs_content_sync(lvs_node *file);
/* Back to what was synced. */
void lvs_content_revert(lvs_node *file);

/* ---- lvs_volumes.c ---- */

/* In what the kinds differ. Each error is 0 where the kind allows it. */
typedef struct {
    /* A name is all the rest of a path, slashes included. */
    bool is_flat;
    bool ignores_case, lists_by_age;
    /* A write that does not fit writes what does. */
    bool writes_in_part;
    uint32_t longest_name;
    /* How much a file holds back before it counts as synced. */
    size_t cache_size;
    uint32_t block_size;
    int bad_name_error, not_folder_error, not_empty_error, wrong_access_error;
    int too_many_error, replacing_error, in_use_error, past_end_error, link_error;
} lvs_volume_rules;

typedef struct {
    lvs_mount mount;
    bool is_absent;
    /* A test has asked that `asked_free` bytes be free, which is settled once the volume is in use. */
    bool is_fill_pending;
    uint64_t asked_free;
    /* Once it is settled: the bytes that count as used besides its files, and its size if that has grown. */
    bool is_filled;
    uint64_t filler, grown_total;
} lvs_volume_state;

struct lvs_volume {
    struct lvs_volume *next;
    char *path;
    lvs_node *root;
    /* All that outlives a restart. */
    lvs_volume_state state;
    /* A card that was taken out fails until it is mounted again. */
    bool is_mounted, is_lost;
    /* Files that were opened before the last change of this are dead. */
    unsigned generation;
    int32_t open_count;
};

/* The first of all, which has the empty path and holds what no other does. */
lvs_volume *lvs_base_volume(void);
/* It takes `root`. */
lvs_volume *lvs_volume_add(const char *path, lvs_node *root);
/* NULL unless the firmware or a test has named it. */
lvs_volume *lvs_volume_at(const char *path);
/* That with the longest path which this one begins with. */
lvs_volume *lvs_volume_of(const char *path);
const lvs_volume_rules *lvs_rules_of(const lvs_volume *volume);
bool lvs_is_linux(const lvs_volume *volume);
bool lvs_is_mounting_needed(void);
bool lvs_is_of_partition(const lvs_mount *mount, lvs_volume_kind kind, const char *label);
/* What the firmware gets for any path in it. */
int lvs_volume_error(const lvs_volume *volume);
/* Kills its open files. */
void lvs_volume_cut_off(lvs_volume *volume);

/* ---- lvs_space.c ---- */

/* Fills in the zeros of a new mount, and makes it large enough for what it holds. */
void lvs_space_begin(lvs_volume *volume);
void lvs_space_settle(lvs_volume *volume);
void lvs_space_count(lvs_volume *volume, uint64_t *total, uint64_t *used);
/* The size, up to `wanted`, to which the file may grow. */
uint64_t lvs_space_for(lvs_volume *volume, const lvs_node *file, uint64_t wanted);
bool lvs_has_space_for_entry(lvs_volume *volume, lvs_node_type type);

/* ---- lvs_paths.c ---- */

typedef struct {
    lvs_volume *volume;
    /* `node` is NULL if the folder has none of that name, and `folder` is NULL for a volume's root. */
    lvs_node *folder, *node;
    char name[LVS_MAX_NAME + 1];
} lvs_place;

enum {
    LVS_FOLLOW_LINK = 1,
    LVS_MAKE_FOLDERS = 2,
    /* Only where the volume's mount says so. */
    LVS_FOR_NEW_FILE = 4,
    /* It reaches a volume that is not mounted or not there, and may use long names. */
    LVS_AS_TEST = 8
};

/* ENOENT only if a folder on the way is missing. */
int lvs_find_place(const char *path, unsigned how, lvs_place *place);
/* Also if the last is. */
int lvs_find_node(const char *path, unsigned how, lvs_place *place);
/* Whether the firmware may make a node at that empty place, or change anything on the volume. */
int lvs_check_new(const lvs_place *place, lvs_node_type type);
int lvs_check_change(const lvs_volume *volume);
/* Makes it there, as written now. */
void lvs_make_at(lvs_place *place, lvs_node_type type);
lvs_file_facts lvs_facts_of(const lvs_volume *volume, const lvs_node *node, bool is_as_synced);

/* ---- lvs_open_files.c ---- */

/* For a new volume that has taken over a folder: the files that are open in that are now its own. */
void lvs_adopt_open_files(lvs_volume *volume);

/* ---- lvs_mounts.c ---- */

/* Makes it if need be, from what has been written or seeded there. NULL if a file is in the way. */
lvs_volume *lvs_volume_named(const char *path);
/* The formats of partitions whose paths are not yet known, as an array of lvs_mount. */
lvs_buffer *lvs_pending_formats(void);

#endif
