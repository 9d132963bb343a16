/* From a path to its node, by the rules of each volume on the way. */
#include "lvs_nodes.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>

enum { MAX_DETOURS = 200, SHORT_STEM = 8, SHORT_ENDING = 3 };
/* In place of an errno: the path has been rewritten. */
enum { START_AGAIN = -1 };

typedef struct {
    lvs_buffer path;
    /* Of what is still to be walked. */
    const char *rest;
    unsigned how;
    lvs_place *place;
} walk;

static bool is_short_name(const char *name)
{
    size_t stem = strcspn(name, ".");
    const char *ending = name[stem] ? name + stem + 1 : "";
    bool fits = stem && stem <= SHORT_STEM && strlen(ending) <= SHORT_ENDING;
    return fits && !strchr(ending, '.') && !strpbrk(name, " +,;=[]");
}

static bool is_allowed_name(const walk *way, const char *name)
{
    const lvs_mount *mount = &way->place->volume->state.mount;
    if (mount->kind != LVS_FAT) return true;
    if (strpbrk(name, "\"*:<>?|") || !name[strspn(name, ". ")]) return false;
    return !mount->has_short_names || (way->how & LVS_AS_TEST) || is_short_name(name);
}

/* Takes that much of the rest as the place's name. */
static int take_name(walk *way, size_t length)
{
    lvs_place *place = way->place;
    const lvs_volume_rules *rules = lvs_rules_of(place->volume);
    uint32_t longest = place->volume->state.mount.longest_name;
    if (!longest || longest > LVS_MAX_NAME) longest = rules->longest_name;
    if (length + rules->is_flat > longest) return rules->bad_name_error;
    memcpy(place->name, way->rest, length);
    place->name[length] = 0;
    way->rest += length;
    return is_allowed_name(way, place->name) ? 0 : rules->bad_name_error;
}

/* Goes on from `folder`, by `step` and then the rest. */
static int start_again(walk *way, const lvs_node *folder, const char *step)
{
    lvs_buffer path = {0};
    if (step[0] != '/') {
        lvs_buffer_add_text(&path, way->place->volume->path);
        lvs_node_add_path(folder, &path);
        lvs_buffer_add_text(&path, "/");
    }
    lvs_buffer_add_text(&path, step);
    lvs_buffer_add_text(&path, way->rest);
    lvs_buffer_free(&way->path);
    way->path = path;
    return START_AGAIN;
}

static int go_up(walk *way)
{
    lvs_place *place = way->place;
    if (place->node->parent)
        place->node = place->node->parent;
    else if (lvs_is_linux(place->volume) && place->volume->path[0]) {
        lvs_buffer above = {0};
        lvs_buffer_add(&above, place->volume->path,
                       (size_t)(strrchr(place->volume->path, '/') - place->volume->path) + 1);
        start_again(way, NULL, lvs_buffer_text(&above));
        lvs_buffer_free(&above);
        return START_AGAIN;
    }
    place->folder = place->node->parent;
    memcpy(place->name, place->node->name, strlen(place->node->name) + 1);
    return 0;
}

/* A path with dots or doubled slashes may lead to a volume without beginning as that does. */
static bool is_mount_point(const lvs_place *place)
{
    if (!place->node || !place->node->state.is_mount_point) return false;
    return lvs_is_linux(place->volume);
}

static int go_down(walk *way)
{
    lvs_place *place = way->place;
    const lvs_mount *mount = &place->volume->state.mount;
    bool is_last = !way->rest[strspn(way->rest, "/")];
    bool makes_folders =
        (way->how & LVS_MAKE_FOLDERS) || ((way->how & LVS_FOR_NEW_FILE) && mount->makes_folders);
    place->folder = place->node;
    place->node = lvs_look_up(place->folder, place->name, lvs_rules_of(place->volume)->ignores_case);
    if (!place->node && !is_last && makes_folders) lvs_make_at(place, LVS_NODE_FOLDER);
    if (!place->node) return is_last ? 0 : ENOENT;
    if (is_mount_point(place)) return start_again(way, place->folder, place->name);
    bool follows = *way->rest || (way->how & LVS_FOLLOW_LINK);
    if (place->node->state.type == LVS_NODE_LINK && follows)
        return start_again(way, place->folder, lvs_buffer_text(&place->node->bytes));
    /* FAT overlooks a slash at the end. */
    bool needs_folder = mount->kind == LVS_FAT ? !is_last : *way->rest != 0;
    bool is_folder = place->node->state.type == LVS_NODE_FOLDER;
    return needs_folder && !is_folder ? lvs_rules_of(place->volume)->not_folder_error : 0;
}

static int walk_flat(walk *way)
{
    lvs_place *place = way->place;
    if (*way->rest) way->rest++;
    int error = take_name(way, strlen(way->rest));
    if (error || !place->name[0]) return error;
    place->folder = place->node;
    place->node = lvs_look_up(place->folder, place->name, false);
    return 0;
}

static int walk_volume(walk *way)
{
    lvs_volume *volume = lvs_volume_of(lvs_buffer_text(&way->path));
    lvs_place *place = way->place;
    *place = (lvs_place){.volume = volume, .node = volume->root};
    way->rest = lvs_buffer_text(&way->path) + strlen(volume->path);
    int error = way->how & LVS_AS_TEST ? 0 : lvs_volume_error(volume);
    if (!error && lvs_rules_of(volume)->is_flat) return walk_flat(way);
    const char *slashes = volume->state.mount.kind == LVS_FAT ? "/\\" : "/";
    while (!error && place->node && way->rest[strspn(way->rest, slashes)]) {
        way->rest += strspn(way->rest, slashes);
        error = take_name(way, strcspn(way->rest, slashes));
        if (error) break;
        if (!strcmp(place->name, "..")) {
            error = go_up(way);
        } else if (strcmp(place->name, ".") != 0) {
            error = go_down(way);
        }
    }
    return error;
}

int lvs_find_place(const char *path, unsigned how, lvs_place *place)
{
    if (path[0] != '/') return ENOENT;
    walk way = {.how = how, .place = place};
    lvs_buffer_add_text(&way.path, path);
    int error = START_AGAIN;
    for (int detour = 0; error == START_AGAIN && detour < MAX_DETOURS; detour++) error = walk_volume(&way);
    lvs_buffer_free(&way.path);
    return error == START_AGAIN ? ELOOP : error;
}

int lvs_find_node(const char *path, unsigned how, lvs_place *place)
{
    int error = lvs_find_place(path, how, place);
    return error || place->node ? error : ENOENT;
}

/* ---- What is done with a place ---- */

int lvs_check_new(const lvs_place *place, lvs_node_type type)
{
    int error = lvs_check_change(place->volume);
    if (error) return error;
    /* A firmware that mounts its volumes has nothing at "/", so this is a path that lacks its volume. */
    bool is_at_top = place->folder == lvs_base_volume()->root && lvs_is_linux(place->volume);
    if (is_at_top && lvs_is_mounting_needed()) return ENOENT;
    if (lvs_has_space_for_entry(place->volume, type)) return 0;
    return place->volume->state.mount.kind == LVS_FAT ? EACCES : ENOSPC;
}

int lvs_check_change(const lvs_volume *volume)
{
    if (!volume->state.mount.is_read_only) return 0;
    return volume->state.mount.kind == LVS_FAT ? EACCES : EROFS;
}

void lvs_make_at(lvs_place *place, lvs_node_type type)
{
    place->node = lvs_node_make(place->folder, place->name, type);
    lvs_node_touch(place->node);
}

lvs_file_facts lvs_facts_of(const lvs_volume *volume, const lvs_node *node, bool is_as_synced)
{
    static const uint32_t types[] = {
        [LVS_NODE_FILE] = S_IFREG, [LVS_NODE_FOLDER] = S_IFDIR, [LVS_NODE_LINK] = S_IFLNK};
    lvs_file_facts facts = {.mode = types[node->state.type],
                            .number = node->state.number,
                            .modified = node->state.modified,
                            .block_size = lvs_rules_of(volume)->block_size};
    if (node->state.type != LVS_NODE_FOLDER) facts.size = lvs_content_size(node, is_as_synced);
    if (lvs_is_linux(volume)) {
        facts.mode |= node->state.permissions;
    } else if (volume->state.mount.kind != LVS_LITTLEFS) {
        facts.mode |= ACCESSPERMS;
    }
    return facts;
}
