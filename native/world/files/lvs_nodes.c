#include "lvs_nodes.h"

#include "../../base/lvs_report.h"
#include "../calendar/lvs_calendar.h"

#include <string.h>
#include <strings.h>

static size_t node_count, held;
static uint32_t last_number;

static void attach(lvs_node *node, lvs_node *folder)
{
    lvs_node *gone = lvs_node_child(folder, node->name, false);
    node->state.hides_source = gone != NULL;
    if (gone) lvs_node_forget(gone);
    node->parent = folder;
    node->next = folder->first;
    folder->first = node;
}

static void detach(lvs_node *node)
{
    if (!node->parent) return;
    lvs_node **link = &node->parent->first;
    while (*link != node) link = &(*link)->next;
    *link = node->next;
    node->parent = node->next = NULL;
}

lvs_node *lvs_node_make(lvs_node *parent, const char *name, lvs_node_type type)
{
    if (node_count == LVS_MAX_FILES)
        lvs_fail("no room for %s: a world has at most %d files and folders", name, LVS_MAX_FILES);
    node_count++;
    lvs_node *node = lvs_device_alloc(sizeof *node);
    node->name = lvs_device_text(name);
    node->state = (lvs_node_state){.type = type, .number = ++last_number};
    node->state.permissions = type == LVS_NODE_FILE ? 0644 : 0755;
    if (parent) attach(node, parent);
    return node;
}

void lvs_node_restore(lvs_node *node, const lvs_node_state *state)
{
    node->state = *state;
    last_number = LVS_MAX(last_number, state->number);
}

lvs_node *lvs_node_child(const lvs_node *folder, const char *name, bool ignores_case)
{
    lvs_node *gone = NULL;
    for (lvs_node *child = folder->first; child; child = child->next) {
        if ((ignores_case ? strcasecmp : strcmp)(child->name, name) != 0) continue;
        if (child->state.type != LVS_NODE_GONE) return child;
        gone = child;
    }
    return gone;
}

static void leave_folder(lvs_node *node)
{
    lvs_node *folder = node->parent;
    detach(node);
    if (folder && node->state.hides_source) lvs_node_make(folder, node->name, LVS_NODE_GONE);
}

void lvs_node_move(lvs_node *node, lvs_node *folder, const char *name)
{
    char *copy = lvs_device_text(name);
    leave_folder(node);
    lvs_device_free(node->name);
    node->name = copy;
    attach(node, folder);
}

void lvs_node_remove(lvs_node *node)
{
    leave_folder(node);
    lvs_node_forget(node);
}

static void release(lvs_node *node)
{
    detach(node);
    if (node->open_count) return;
    held -= node->bytes.size;
    node_count--;
    lvs_node_drop_sources(node);
    lvs_buffer_free(&node->bytes);
    lvs_buffer_free(&node->before);
    lvs_device_free(node->name);
    lvs_device_free(node);
}

void lvs_node_forget(lvs_node *node)
{
    while (node->first) {
        lvs_node *leaf = node->first;
        while (leaf->first) leaf = leaf->first;
        release(leaf);
    }
    release(node);
}

lvs_node *lvs_node_after(const lvs_node *top, const lvs_node *node)
{
    if (node->first) return node->first;
    while (node != top && !node->next) node = node->parent;
    return node == top ? NULL : node->next;
}

bool lvs_node_is_within(const lvs_node *node, const lvs_node *folder)
{
    while (node && node != folder) node = node->parent;
    return node != NULL;
}

void lvs_node_add_path(const lvs_node *node, lvs_buffer *into)
{
    size_t length = 0;
    for (const lvs_node *step = node; step->parent; step = step->parent) length += 1 + strlen(step->name);
    lvs_buffer_resize(into, into->size + length);
    size_t end = into->size;
    for (const lvs_node *step = node; step->parent; step = step->parent) {
        end -= strlen(step->name);
        memcpy(into->bytes + end, step->name, strlen(step->name));
        into->bytes[--end] = '/';
    }
}

void lvs_node_drop_sources(lvs_node *node)
{
    for (size_t i = 0; i < LVS_SOURCE_COUNT; i++) {
        lvs_device_free(node->sources[i]);
        node->sources[i] = NULL;
    }
}

void lvs_node_touch(lvs_node *node)
{
    node->state.is_written = true;
    node->state.modified = lvs_calendar_now();
}

bool lvs_can_hold(uint64_t more)
{
    return more <= LVS_MAX_WRITTEN - held;
}

void lvs_node_resize(lvs_node *node, size_t size)
{
    if (size > node->bytes.size && !lvs_can_hold(size - node->bytes.size)) {
        lvs_fail("no room to write %s: a world holds at most %d MB of written files", node->name,
                 LVS_MAX_WRITTEN >> 20);
    }
    held += size - node->bytes.size;
    if (size) {
        lvs_buffer_resize(&node->bytes, size);
    } else {
        lvs_buffer_free(&node->bytes);
    }
}
