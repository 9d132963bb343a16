/* Looking at, making, renaming and removing what a path names. */
#include "lvs_nodes.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>

static bool is_folder(const lvs_node *node)
{
    return node->state.type == LVS_NODE_FOLDER;
}

int lvs_file_facts_at(const char *path, bool follows_link, lvs_file_facts *facts)
{
    lvs_place place;
    int error = lvs_find_node(path, follows_link ? LVS_FOLLOW_LINK : 0, &place);
    if (error) return error;
    if (lvs_rules_of(place.volume)->is_flat && is_folder(place.node)) return ENOENT;
    *facts = lvs_facts_of(place.volume, place.node, true);
    return 0;
}

static int find_to_change(const char *path, unsigned how, lvs_place *place)
{
    int error = lvs_find_node(path, how, place);
    return error ? error : lvs_check_change(place->volume);
}

int lvs_file_set_mode(const char *path, uint32_t mode)
{
    lvs_place place;
    int error = find_to_change(path, LVS_FOLLOW_LINK, &place);
    if (!error) place.node->state.permissions = mode & ALLPERMS;
    return error;
}

int lvs_file_set_time(const char *path, int64_t modified)
{
    lvs_place place;
    int error = find_to_change(path, LVS_FOLLOW_LINK, &place);
    if (!error) place.node->state.modified = modified;
    return error;
}

int lvs_real_path(const char *path, lvs_buffer *into)
{
    lvs_place place;
    int error = lvs_find_node(path, LVS_FOLLOW_LINK, &place);
    if (error) return error;
    lvs_buffer_add_text(into, place.volume->path);
    lvs_node_add_path(place.node, into);
    if (!into->size) lvs_buffer_add_text(into, "/");
    return 0;
}

int lvs_space_at(const char *path, uint64_t *total, uint64_t *used)
{
    lvs_place place;
    int error = lvs_find_node(path, LVS_FOLLOW_LINK, &place);
    if (!error) lvs_space_count(place.volume, total, used);
    return error;
}

/* ---- Making ---- */

static int make(const char *path, lvs_node_type type, lvs_place *place)
{
    int error = lvs_find_place(path, 0, place);
    if (!error) error = place->node ? EEXIST : lvs_check_new(place, type);
    if (!error) lvs_make_at(place, type);
    return error;
}

int lvs_folder_make(const char *path, uint32_t mode)
{
    lvs_place place;
    if (lvs_rules_of(lvs_volume_of(path))->is_flat) return ENOTSUP;
    int error = make(path, LVS_NODE_FOLDER, &place);
    if (!error) place.node->state.permissions = mode & ALLPERMS;
    return error;
}

int lvs_link_make(const char *path, const char *target)
{
    lvs_place place;
    int error = target[0] ? lvs_rules_of(lvs_volume_of(path))->link_error : ENOENT;
    if (!error) error = make(path, LVS_NODE_LINK, &place);
    if (error) return error;
    lvs_content_write(place.node, 0, target, strlen(target));
    lvs_content_sync(place.node);
    return 0;
}

int lvs_link_read(const char *path, lvs_buffer *into)
{
    lvs_place place;
    int error = lvs_find_node(path, 0, &place);
    if (error) return error;
    if (place.node->state.type != LVS_NODE_LINK) return EINVAL;
    lvs_content_copy(place.node, into);
    return 0;
}

/* ---- Removing ---- */

static bool holds_any(lvs_node *folder)
{
    lvs_list_sources(folder);
    const lvs_node *child = folder->first;
    while (child && child->state.type == LVS_NODE_GONE) child = child->next;
    return child != NULL;
}

/* For a node that is to leave its place. */
static int check_leaving(const lvs_place *place)
{
    const lvs_volume *volume = place->volume;
    const lvs_volume_rules *rules = lvs_rules_of(volume);
    if (!place->folder) return lvs_is_linux(volume) ? EBUSY : rules->is_flat ? ENOENT : EINVAL;
    /* SPIFFS opens the file to do it. */
    if (rules->is_flat && volume->open_count >= volume->state.mount.max_files) return rules->too_many_error;
    return place->node->open_count && !is_folder(place->node) ? rules->in_use_error : 0;
}

static int check_removal(const lvs_place *place)
{
    int error = check_leaving(place);
    if (error) return error;
    return is_folder(place->node) && holds_any(place->node) ? lvs_rules_of(place->volume)->not_empty_error
                                                            : 0;
}

static int remove_node(const char *path, bool expects_folder)
{
    lvs_place place;
    int error = find_to_change(path, 0, &place);
    if (error) return error;
    /* FAT has one call for both. */
    bool tells_apart = place.volume->state.mount.kind != LVS_FAT && place.folder;
    if (tells_apart && is_folder(place.node) != expects_folder) return expects_folder ? ENOTDIR : EISDIR;
    error = check_removal(&place);
    if (!error) lvs_node_remove(place.node);
    return error;
}

int lvs_file_remove(const char *path)
{
    return remove_node(path, false);
}

int lvs_folder_remove(const char *path)
{
    return lvs_rules_of(lvs_volume_of(path))->is_flat ? ENOTSUP : remove_node(path, true);
}

/* ---- Renaming ---- */

static int check_target(const lvs_place *from, const lvs_place *to)
{
    const lvs_volume_rules *rules = lvs_rules_of(to->volume);
    if (lvs_node_is_within(to->folder, from->node)) return EINVAL;
    if (!to->node) return 0;
    if (to->node == from->node) return rules->is_flat ? rules->replacing_error : 0;
    if (rules->replacing_error) return rules->replacing_error;
    if (lvs_node_is_within(from->node, to->node)) return ENOTEMPTY;
    if (is_folder(to->node) != is_folder(from->node)) return is_folder(to->node) ? EISDIR : ENOTDIR;
    return check_removal(to);
}

int lvs_file_rename(const char *from, const char *to)
{
    lvs_place old, new;
    int error = lvs_find_place(from, 0, &old);
    if (error) return error;
    if (!lvs_is_linux(old.volume) && lvs_volume_of(to) != old.volume) return EXDEV;
    error = lvs_find_place(to, LVS_FOR_NEW_FILE, &new);
    if (!error && new.volume != old.volume) error = EXDEV;
    if (!error) error = old.node ? lvs_check_change(old.volume) : ENOENT;
    if (!error) error = check_leaving(&old);
    if (!error) error = check_target(&old, &new);
    if (error) return error;
    /* A name such as "a/." leaves none to take. */
    if (!strcmp(new.name, ".")) return EINVAL;
    if (new.node &&new.node != old.node) lvs_node_remove(new.node);
    lvs_node_move(old.node, new.folder, new.name);
    old.node->state.is_written = true;
    return 0;
}
