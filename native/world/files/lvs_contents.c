#include "lvs_nodes.h"

#include <string.h>

uint64_t lvs_content_size(const lvs_node *file, bool is_as_synced)
{
    if (file->sources[0]) return file->state.source_size;
    return is_as_synced ? file->synced_size : file->bytes.size;
}

static const uint8_t *bytes_of(const lvs_node *file, bool is_as_synced)
{
    return is_as_synced && file->before.bytes ? file->before.bytes : file->bytes.bytes;
}

void lvs_content_copy(const lvs_node *file, lvs_buffer *into)
{
    size_t start = into->size, size = lvs_content_size(file, true);
    if (!size) return;
    if (!file->sources[0]) {
        lvs_buffer_add(into, bytes_of(file, true), size);
        return;
    }
    lvs_buffer_resize(into, start + size);
    int64_t got = lvs_read_source(file, 0, into->bytes + start, size);
    lvs_buffer_resize(into, start + (size_t)LVS_MAX(got, 0));
}

size_t lvs_content_read(const lvs_node *file, bool is_as_synced, uint64_t offset, void *into, size_t size)
{
    uint64_t end = lvs_content_size(file, is_as_synced);
    if (offset >= end) return 0;
    size = LVS_MIN(size, end - offset);
    memcpy(into, bytes_of(file, is_as_synced) + offset, size);
    return size;
}

/* Takes the computer's file into memory. */
static void load(lvs_node *file)
{
    if (!file->sources[0]) return;
    lvs_node_resize(file, file->state.source_size);
    if (file->bytes.size) lvs_read_source(file, 0, file->bytes.bytes, file->bytes.size);
    file->synced_size = file->bytes.size;
    lvs_node_drop_sources(file);
}

/* Before a change to all from `offset` on. Appending, which is the usual one, copies nothing. */
static void prepare(lvs_node *file, uint64_t offset)
{
    load(file);
    bool is_in_synced_part = offset < file->synced_size;
    if (is_in_synced_part && !file->before.bytes)
        lvs_buffer_add(&file->before, file->bytes.bytes, file->synced_size);
    lvs_node_touch(file);
}

void lvs_content_write(lvs_node *file, uint64_t offset, const void *bytes, size_t size)
{
    if (!size) return;
    prepare(file, offset);
    if (offset + size > file->bytes.size) lvs_node_resize(file, offset + size);
    memcpy(file->bytes.bytes + offset, bytes, size);
}

void lvs_content_resize(lvs_node *file, uint64_t size)
{
    prepare(file, size);
    lvs_node_resize(file, size);
}

void lvs_content_empty(lvs_node *file)
{
    lvs_node_drop_sources(file);
    lvs_node_resize(file, 0);
    lvs_node_touch(file);
    lvs_content_sync(file);
}

void lvs_content_sync(lvs_node *file)
{
    file->synced_size = file->bytes.size;
    lvs_buffer_free(&file->before);
}

void lvs_content_revert(lvs_node *file)
{
    lvs_node_resize(file, file->synced_size);
    if (file->before.bytes) memcpy(file->bytes.bytes, file->before.bytes, file->synced_size);
    lvs_buffer_free(&file->before);
}
