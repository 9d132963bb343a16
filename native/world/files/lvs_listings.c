/* What a folder holds, as each kind lists it. */
#include "lvs_nodes.h"

#include <ctype.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

static int by_name(const void *one, const void *other)
{
    return strcmp(((const lvs_folder_entry *)one)->name, ((const lvs_folder_entry *)other)->name);
}

static int by_age(const void *one, const void *other)
{
    uint32_t first = ((const lvs_folder_entry *)one)->number,
             second = ((const lvs_folder_entry *)other)->number;
    return (first > second) - (first < second);
}

static void add(const lvs_volume *volume, const lvs_node *node, const char *name, lvs_buffer *into)
{
    lvs_folder_entry entry = {.mode = lvs_facts_of(volume, node, true).mode, .number = node->state.number};
    strncat(entry.name, name, LVS_MAX_NAME);
    for (char *letter = entry.name; *letter && volume->state.mount.has_short_names; letter++)
        *letter = (char)toupper((unsigned char)*letter);
    lvs_buffer_add(into, &entry, sizeof entry);
}

/* Adds those whose names begin with `prefix` and a slash, without that. */
static void add_children(const lvs_volume *volume, lvs_node *folder, const char *prefix, lvs_buffer *into)
{
    size_t start = into->size, length = strlen(prefix);
    lvs_list_sources(folder);
    for (const lvs_node *child = folder->first; child; child = child->next) {
        if (child->state.type == LVS_NODE_GONE || strncasecmp(child->name, prefix, length) != 0) continue;
        const char *rest = child->name + length;
        if (!length || (rest[0] == '/' && rest[1])) add(volume, child, rest + (length > 0), into);
    }
    size_t count = (into->size - start) / sizeof(lvs_folder_entry);
    bool lists_by_age = lvs_rules_of(volume)->lists_by_age;
    if (count) qsort(into->bytes + start, count, sizeof(lvs_folder_entry), lists_by_age ? by_age : by_name);
}

int lvs_folder_list(const char *path, lvs_buffer *into)
{
    lvs_place place;
    const lvs_volume *volume = lvs_volume_of(path);
    /* SPIFFS takes any path for a folder. */
    if (lvs_rules_of(volume)->is_flat) {
        const char *prefix = path + strlen(volume->path);
        if (!lvs_volume_error(volume)) add_children(volume, volume->root, prefix + (*prefix == '/'), into);
        return lvs_volume_error(volume);
    }
    int error = lvs_find_node(path, LVS_FOLLOW_LINK, &place);
    if (error) return error;
    if (place.node->state.type != LVS_NODE_FOLDER) return lvs_rules_of(place.volume)->not_folder_error;
    if (lvs_is_linux(place.volume)) {
        add(place.volume, place.node, ".", into);
        add(place.volume, place.folder ? place.folder : place.node, "..", into);
    }
    add_children(place.volume, place.node, "", into);
    return 0;
}
