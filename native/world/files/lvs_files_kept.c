/* Carries all volumes across a restart, with what their files had synced. They replace what the test's
 * set-up has written again by then, so a file that the firmware removed stays away. */
#include "lvs_nodes.h"

#include "../../base/lvs_feature.h"

#include <string.h>

/* The first entry has the pending formats, and each other one a volume: its path and state, and then for each
 * node its depth, state, name, sources and bytes. */
enum { OF_FORMATS = 'f', OF_VOLUME = 'v' };

static void add_node(lvs_buffer *entry, const lvs_node *node)
{
    uint32_t depth = 0;
    for (const lvs_node *above = node->parent; above; above = above->parent) depth++;
    lvs_buffer_add(entry, &depth, sizeof depth);
    lvs_buffer_add(entry, &node->state, sizeof node->state);
    lvs_buffer_add_text_field(entry, node->name);
    /* With its zero, since the computer's root is an empty text. */
    for (size_t i = 0; i < LVS_SOURCE_COUNT; i++)
        lvs_buffer_add_field(entry, node->sources[i], node->sources[i] ? strlen(node->sources[i]) + 1 : 0);
    lvs_buffer synced = {0};
    if (!node->sources[0]) lvs_content_copy(node, &synced);
    lvs_buffer_add_field(entry, synced.bytes, synced.size);
    lvs_buffer_free(&synced);
}

static void put_entry(const lvs_exchange *exchange, lvs_buffer *entry)
{
    exchange->put_bytes(NULL, entry->bytes, entry->size);
    lvs_buffer_free(entry);
}

static void keep(const lvs_exchange *exchange)
{
    lvs_buffer entry = {0};
    exchange->open_list("files_kept");
    lvs_buffer_print(&entry, "%c", OF_FORMATS);
    lvs_buffer_add(&entry, lvs_pending_formats()->bytes, lvs_pending_formats()->size);
    put_entry(exchange, &entry);
    for (const lvs_volume *volume = lvs_base_volume(); volume; volume = volume->next) {
        lvs_buffer_print(&entry, "%c", OF_VOLUME);
        lvs_buffer_add_text_field(&entry, volume->path);
        lvs_buffer_add(&entry, &volume->state, sizeof volume->state);
        for (const lvs_node *node = volume->root; node; node = lvs_node_after(volume->root, node))
            add_node(&entry, node);
        put_entry(exchange, &entry);
    }
    exchange->close_list();
}

static lvs_node *take_node(lvs_buffer *entry, lvs_node *parent)
{
    lvs_node_state state = {0};
    lvs_buffer field = {0};
    lvs_buffer_take(entry, &state, sizeof state);
    lvs_buffer_take_field(entry, &field);
    lvs_node *node = lvs_node_make(parent, lvs_buffer_text(&field), state.type);
    for (size_t i = 0; i < LVS_SOURCE_COUNT; i++) {
        lvs_buffer_free(&field);
        lvs_buffer_take_field(entry, &field);
        if (field.size) node->sources[i] = lvs_device_text(lvs_buffer_text(&field));
    }
    lvs_buffer_free(&field);
    lvs_buffer_take_field(entry, &field);
    lvs_content_write(node, 0, field.bytes, field.size);
    lvs_content_sync(node);
    lvs_buffer_free(&field);
    lvs_node_restore(node, &state);
    return node;
}

/* NULL if the entry has no node. */
static lvs_node *take_tree(lvs_buffer *entry)
{
    lvs_node *root = NULL, *last = NULL;
    uint32_t depth, next_depth = 0;
    while (lvs_buffer_take(entry, &depth, sizeof depth) == sizeof depth) {
        for (; next_depth > depth && last; next_depth--) last = last->parent;
        last = take_node(entry, last);
        next_depth++;
        if (!root) root = last;
    }
    return root;
}

static bool take_volume(lvs_buffer *entry)
{
    lvs_buffer path = {0};
    lvs_volume_state state;
    if (!lvs_buffer_take_field(entry, &path) || lvs_buffer_take(entry, &state, sizeof state) != sizeof state)
        return false;
    lvs_volume *volume = lvs_volume_at(lvs_buffer_text(&path));
    if (!volume) volume = lvs_volume_add(lvs_buffer_text(&path), lvs_node_make(NULL, "", LVS_NODE_FOLDER));
    lvs_buffer_free(&path);
    lvs_node *root = take_tree(entry);
    if (!root) return false;
    lvs_node_forget(volume->root);
    volume->root = root;
    volume->state = state;
    return true;
}

static void start_anew(const lvs_buffer *formats)
{
    for (const lvs_volume *volume = lvs_base_volume(); volume; volume = volume->next) {
        while (volume->root->first) lvs_node_forget(volume->root->first);
    }
    lvs_buffer_add(lvs_pending_formats(), formats->bytes, formats->size);
}

static const char *restore(const lvs_exchange *exchange)
{
    size_t size;
    char tag = 0;
    uint8_t *bytes = exchange->bytes("entry", &size);
    lvs_buffer entry = {.bytes = bytes, .size = bytes ? size : 0};
    lvs_buffer_take(&entry, &tag, 1);
    if (tag == OF_FORMATS) start_anew(&entry);
    bool is_restored = tag == OF_FORMATS || (tag == OF_VOLUME && take_volume(&entry));
    lvs_system_free(bytes);
    return is_restored ? NULL : "the kept files cannot be restored";
}

static const lvs_request requests[] = {{"files_kept", restore, LVS_BEFORE_START}, {0}};

LVS_FEATURE(files_kept) = {.requests = requests, .keep = keep};
