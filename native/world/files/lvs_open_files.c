/* Open files. One that only reads sees what has been synced, as on flash. */
#include "lvs_nodes.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { WINDOW_SIZE = 16384, NEWLIB_STREAM_SIZE = 128 };

struct lvs_file {
    struct lvs_file *next;
    lvs_volume *volume;
    unsigned generation;
    lvs_node *node;
    char *path;
    bool reads, writes;
    uint64_t position;
    /* How much it has written since it was last synced. */
    size_t cached;
    /* A piece of the computer's file, so that small reads need not each open that. */
    lvs_buffer window;
    uint64_t window_start;
};

static lvs_file *open_files;

static bool is_folder(const lvs_file *file)
{
    return file->node->state.type == LVS_NODE_FOLDER;
}

static int error_of(const lvs_file *file)
{
    if (file->generation == file->volume->generation) return 0;
    bool is_taken_out = file->volume->is_lost || lvs_is_linux(file->volume);
    return is_taken_out ? EIO : EBADF;
}

static void sync_file(lvs_file *file)
{
    if (file->writes) lvs_content_sync(file->node);
    file->cached = 0;
}

/* SPIFFS writes its cache out before it does anything else with the file. */
static void leave_cache(lvs_file *file)
{
    if (lvs_rules_of(file->volume)->is_flat) sync_file(file);
}

/* ---- Opening ---- */

/* The flags as the kind's driver understands them. */
static int flags_for(lvs_volume_kind kind, int flags)
{
    if (kind == LVS_LINUX_FILES || kind == LVS_LITTLEFS) return flags;
    if (!(flags & O_CREAT)) flags &= ~(O_TRUNC | O_EXCL);
    if (kind == LVS_SPIFFS && !(flags & (O_TRUNC | O_EXCL))) flags &= ~O_CREAT;
    return flags & O_APPEND ? flags | O_CREAT : flags;
}

static int check_existing(const lvs_place *place, int flags)
{
    bool writes = (flags & O_ACCMODE) != O_RDONLY;
    lvs_volume_kind kind = place->volume->state.mount.kind;
    if ((flags & O_CREAT) && (flags & O_EXCL)) return EEXIST;
    if (place->node->state.type == LVS_NODE_LINK) return ELOOP;
    if (place->node->state.type == LVS_NODE_FILE) {
        if (flags & O_DIRECTORY) return lvs_rules_of(place->volume)->not_folder_error;
        return writes ? lvs_check_change(place->volume) : 0;
    }
    if (!writes && (kind == LVS_LINUX_FILES || (flags & O_DIRECTORY))) return 0;
    if (kind == LVS_FAT && (flags & O_CREAT)) return EACCES;
    return kind == LVS_FAT || kind == LVS_SPIFFS ? ENOENT : EISDIR;
}

static int find_or_make(const char *path, int flags, uint32_t mode, lvs_place *place)
{
    lvs_volume *volume = lvs_volume_of(path);
    const lvs_volume_rules *rules = lvs_rules_of(volume);
    int error = lvs_volume_error(volume);
    if (!error && (flags & O_DIRECTORY) && rules->is_flat) {
        *place = (lvs_place){.volume = volume, .node = volume->root};
        return 0;
    }
    bool has_too_many = !(flags & O_DIRECTORY) && volume->open_count >= volume->state.mount.max_files;
    if (!error && has_too_many) error = rules->too_many_error;
    unsigned how = (flags & O_NOFOLLOW ? 0 : LVS_FOLLOW_LINK) | (flags & O_CREAT ? LVS_FOR_NEW_FILE : 0);
    if (!error) error = lvs_find_place(path, how, place);
    if (error) return error;
    if (place->node) return check_existing(place, flags);
    error = flags & O_CREAT ? lvs_check_new(place, LVS_NODE_FILE) : ENOENT;
    if (error) return error;
    lvs_make_at(place, LVS_NODE_FILE);
    place->node->state.permissions = mode & ALLPERMS;
    return 0;
}

int lvs_file_open(const char *path, int flags, uint32_t mode, lvs_file **opened)
{
    lvs_place place;
    flags = flags_for(lvs_kind_of_path(path), flags);
    int error = find_or_make(path, flags, mode, &place);
    if (error) return error;
    lvs_file *file = lvs_device_alloc(sizeof *file);
    *file = (lvs_file){.next = open_files,
                       .volume = place.volume,
                       .generation = place.volume->generation,
                       .node = place.node,
                       .path = lvs_device_text(path),
                       .reads = (flags & O_ACCMODE) != O_WRONLY,
                       .writes = (flags & O_ACCMODE) != O_RDONLY};
    open_files = file;
    file->node->open_count++;
    if (!is_folder(file)) {
        file->volume->open_count++;
        file->node->was_opened = true;
    }
    /* Every kind has emptied it for good before the first write. */
    if (file->writes && (flags & O_TRUNC)) lvs_content_empty(file->node);
    *opened = file;
    return 0;
}

int lvs_file_close(lvs_file *file)
{
    lvs_node *node = file->node;
    lvs_volume *volume = file->volume;
    int error = error_of(file);
    if (!error) sync_file(file);
    bool is_counted = !is_folder(file) && error != EBADF;
    if (is_counted && volume->open_count) volume->open_count--;
    node->open_count--;
    if (!node->parent && node != volume->root) lvs_node_forget(node);
    if (!file->writes && error == EIO) error = 0;
    lvs_file **link = &open_files;
    while (*link != file) link = &(*link)->next;
    *link = file->next;
    lvs_buffer_free(&file->window);
    lvs_device_free(file->path);
    lvs_device_free(file);
    return error;
}

void lvs_adopt_open_files(lvs_volume *volume)
{
    for (lvs_file *file = open_files; file; file = file->next) {
        if (error_of(file) || !lvs_node_is_within(file->node, volume->root)) continue;
        file->volume = volume;
        file->generation = volume->generation;
    }
}

const char *lvs_file_path(const lvs_file *file)
{
    return file->path;
}

size_t lvs_file_stream_size(const lvs_file *file)
{
    uint32_t block_size = lvs_rules_of(file->volume)->block_size;
    return block_size ? block_size : NEWLIB_STREAM_SIZE;
}

int lvs_file_facts_of(lvs_file *file, lvs_file_facts *facts)
{
    if (error_of(file)) return error_of(file);
    leave_cache(file);
    *facts = lvs_facts_of(file->volume, file->node, !file->writes);
    return 0;
}

/* ---- Reading ---- */

static int64_t read_source(lvs_file *file, void *into, size_t size)
{
    if (size >= WINDOW_SIZE) return lvs_read_source(file->node, file->position, into, size);
    bool is_in_window = file->position >= file->window_start &&
                        file->position + size <= file->window_start + file->window.size;
    if (!is_in_window) {
        lvs_buffer_resize(&file->window, WINDOW_SIZE);
        int64_t got = lvs_read_source(file->node, file->position, file->window.bytes, WINDOW_SIZE);
        lvs_buffer_resize(&file->window, (size_t)LVS_MAX(got, 0));
        file->window_start = file->position;
        if (got < 0) return -1;
        size = LVS_MIN(size, file->window.size);
    }
    if (size) memcpy(into, file->window.bytes + (file->position - file->window_start), size);
    return (int64_t)size;
}

int64_t lvs_file_read(lvs_file *file, void *into, size_t size)
{
    if (error_of(file)) return -error_of(file);
    if (is_folder(file)) return -EISDIR;
    if (!file->reads) return -lvs_rules_of(file->volume)->wrong_access_error;
    leave_cache(file);
    int64_t got = file->node->sources[0]
                      ? read_source(file, into, size)
                      : (int64_t)lvs_content_read(file->node, !file->writes, file->position, into, size);
    if (got < 0) return -EIO;
    file->position += (uint64_t)got;
    return got;
}

int64_t lvs_file_seek(lvs_file *file, int64_t offset, int whence)
{
    if (error_of(file)) return -error_of(file);
    if (whence != SEEK_SET && whence != SEEK_CUR && whence != SEEK_END) return -EINVAL;
    leave_cache(file);
    int64_t end = is_folder(file) ? 0 : (int64_t)lvs_content_size(file->node, !file->writes), wanted;
    int64_t start = whence == SEEK_SET ? 0 : whence == SEEK_CUR ? (int64_t)file->position : end;
    int outside_error = lvs_rules_of(file->volume)->past_end_error;
    if (__builtin_add_overflow(start, offset, &wanted) || wanted < 0)
        return outside_error ? -outside_error : -EINVAL;
    bool stops_at_end = outside_error || (file->volume->state.mount.kind == LVS_FAT && !file->writes);
    file->position = (uint64_t)(stops_at_end ? LVS_MIN(wanted, end) : wanted);
    return wanted > end && outside_error ? -outside_error : wanted;
}

/* ---- Writing ---- */

static int check_writing(const lvs_file *file)
{
    if (error_of(file)) return error_of(file);
    return file->writes ? 0 : lvs_rules_of(file->volume)->wrong_access_error;
}

int64_t lvs_file_write(lvs_file *file, const void *bytes, size_t size, bool appends)
{
    const lvs_volume_rules *rules = lvs_rules_of(file->volume);
    if (check_writing(file) || !size) return -check_writing(file);
    if (appends) file->position = lvs_content_size(file->node, false);
    uint64_t end = lvs_space_for(file->volume, file->node, file->position + size);
    bool fits = end == file->position + size;
    if (!fits && (end <= file->position || !rules->writes_in_part)) return -ENOSPC;
    size = end - file->position;

    if (size > rules->cache_size - file->cached) sync_file(file);
    lvs_content_write(file->node, file->position, bytes, size);
    file->position = end;
    file->cached += size;
    if (size >= rules->cache_size || file->volume->state.mount.syncs_each_write) sync_file(file);
    return (int64_t)size;
}

int lvs_file_resize(lvs_file *file, uint64_t size)
{
    const lvs_volume_rules *rules = lvs_rules_of(file->volume);
    if (check_writing(file)) return check_writing(file);
    if (size > lvs_content_size(file->node, false) && rules->past_end_error) return rules->past_end_error;
    if (lvs_space_for(file->volume, file->node, size) < size) return ENOSPC;
    lvs_content_resize(file->node, size);
    if (rules->cache_size != SIZE_MAX) sync_file(file);
    return 0;
}

int lvs_file_sync(lvs_file *file)
{
    if (!error_of(file)) sync_file(file);
    return error_of(file);
}
