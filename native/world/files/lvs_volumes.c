/* The list of volumes, and the rules of each kind as ESP-IDF's drivers and Linux have them. */
#include "lvs_nodes.h"

#include "../box/lvs_box.h"

#include <errno.h>
#include <string.h>

static const lvs_volume_rules rules[] = {
    [LVS_LINUX_FILES] = {.longest_name = LVS_MAX_NAME,
                         .block_size = 4096,
                         .writes_in_part = true,
                         .bad_name_error = ENAMETOOLONG,
                         .not_folder_error = ENOTDIR,
                         .not_empty_error = ENOTEMPTY,
                         .wrong_access_error = EBADF},
    /* Its driver has no errno for most of its errors. The length of a name counts its first slash. */
    [LVS_SPIFFS] = {.is_flat = true,
                    .lists_by_age = true,
                    .longest_name = 31,
                    .cache_size = 256,
                    .bad_name_error = ENAMETOOLONG,
                    .wrong_access_error = EIO,
                    .too_many_error = EIO,
                    .replacing_error = EIO,
                    .past_end_error = EIO,
                    .link_error = ENOTSUP},
    [LVS_LITTLEFS] = {.longest_name = LVS_MAX_NAME,
                      .cache_size = SIZE_MAX,
                      .block_size = 4096,
                      .bad_name_error = ENAMETOOLONG,
                      .not_folder_error = ENOTDIR,
                      .not_empty_error = ENOTEMPTY,
                      .wrong_access_error = EBADF,
                      .too_many_error = ENFILE,
                      .in_use_error = EBUSY,
                      .link_error = ENOSYS},
    [LVS_FAT] = {.ignores_case = true,
                 .lists_by_age = true,
                 .longest_name = LVS_MAX_NAME,
                 .cache_size = SIZE_MAX,
                 .writes_in_part = true,
                 .bad_name_error = EINVAL,
                 .not_folder_error = ENOENT,
                 .not_empty_error = EACCES,
                 .wrong_access_error = EACCES,
                 .too_many_error = ENFILE,
                 .replacing_error = EEXIST,
                 .link_error = ENOSYS},
};

static lvs_volume *base;
static bool is_mounting_needed;

static lvs_volume *make(const char *path, lvs_node *root)
{
    lvs_volume *volume = lvs_device_alloc(sizeof *volume);
    *volume = (lvs_volume){.path = lvs_device_text(path), .root = root};
    return volume;
}

lvs_volume *lvs_base_volume(void)
{
    if (base) return base;
    base = make("", lvs_node_make(NULL, "", LVS_NODE_FOLDER));
    if (lvs_box_seed_folder()[0]) base->root->sources[LVS_FROM_SEED] = lvs_device_text(lvs_box_seed_folder());
    if (lvs_is_sandboxed()) base->root->sources[LVS_FROM_COMPUTER] = lvs_device_text("");
    return base;
}

lvs_volume *lvs_volume_add(const char *path, lvs_node *root)
{
    lvs_volume *last = lvs_base_volume();
    while (last->next) last = last->next;
    last->next = make(path, root);
    return last->next;
}

lvs_volume *lvs_volume_at(const char *path)
{
    lvs_volume *volume = lvs_base_volume();
    while (volume && strcmp(volume->path, path) != 0) volume = volume->next;
    return volume;
}

lvs_volume *lvs_volume_of(const char *path)
{
    lvs_volume *best = lvs_base_volume();
    for (lvs_volume *volume = best->next; volume; volume = volume->next) {
        size_t length = strlen(volume->path);
        bool holds = !strncmp(path, volume->path, length) && (!path[length] || path[length] == '/');
        if (holds && length > strlen(best->path)) best = volume;
    }
    return best;
}

const lvs_volume_rules *lvs_rules_of(const lvs_volume *volume)
{
    return &rules[volume->state.mount.kind];
}

bool lvs_is_linux(const lvs_volume *volume)
{
    return volume->state.mount.kind == LVS_LINUX_FILES;
}

const lvs_mount *lvs_volume_mount_of(const lvs_volume *volume)
{
    return &volume->state.mount;
}

bool lvs_volume_is_lost(const lvs_volume *volume)
{
    return volume->is_lost;
}

/* ---- What the firmware reaches ---- */

void lvs_volumes_need_mounting(void)
{
    is_mounting_needed = true;
}

bool lvs_is_mounting_needed(void)
{
    return is_mounting_needed;
}

bool lvs_is_simulated_path(const char *path)
{
    if (lvs_box_is_open() || lvs_box_passes(path)) return false;
    if (lvs_is_sandboxed()) return true;
    return base && !lvs_is_linux(lvs_volume_of(path));
}

lvs_volume_kind lvs_kind_of_path(const char *path)
{
    return lvs_volume_of(path)->state.mount.kind;
}

int lvs_volume_error(const lvs_volume *volume)
{
    if (volume->is_mounted) return volume->is_lost ? EIO : 0;
    bool awaits_mount = !lvs_is_linux(volume) || (is_mounting_needed && volume != base);
    return awaits_mount || volume->state.is_absent ? ENOENT : 0;
}

void lvs_volume_cut_off(lvs_volume *volume)
{
    volume->generation++;
    for (lvs_node *node = volume->root; node; node = lvs_node_after(volume->root, node)) {
        if (node->open_count && node->state.type == LVS_NODE_FILE) lvs_content_revert(node);
    }
}

/* ---- The mounted ones ---- */

lvs_volume *lvs_mounted_after(const lvs_volume *volume)
{
    lvs_volume *next = volume ? volume->next : base;
    while (next && !next->is_mounted) next = next->next;
    return next;
}

lvs_volume *lvs_mounted_at(const char *path)
{
    lvs_volume *volume = path ? lvs_volume_at(path) : NULL;
    return volume && volume->is_mounted ? volume : NULL;
}

bool lvs_is_of_partition(const lvs_mount *mount, lvs_volume_kind kind, const char *label)
{
    bool has_label = !strncmp(mount->label, label ? label : "", sizeof mount->label - 1);
    return mount->kind == kind && !mount->is_card && has_label;
}

lvs_volume *lvs_mounted_partition(lvs_volume_kind kind, const char *label)
{
    lvs_volume *volume = lvs_mounted_after(NULL);
    while (volume && !lvs_is_of_partition(&volume->state.mount, kind, label))
        volume = lvs_mounted_after(volume);
    return volume;
}
