/* Reads the computer's files as they are asked for, and never changes one or keeps it open. Its links are
 * followed, so the firmware sees only files and folders. */
#include "lvs_nodes.h"

#include "../box/lvs_box.h"
#include "../outside/lvs_outside.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <ftw.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* Such files have the time at which the calendar begins, so that every checkout gives the same. */
#define SOURCE_TIME (1767268800 * (int64_t)1000000)

enum { MAX_IN_SMALL_FOLDER = 2000 };

/* False unless it is a file or a folder. */
static bool look_at(const char *path, struct stat *status)
{
    int before = errno;
    bool is_there = !lvs_system_status(AT_FDCWD, path, status, 0);
    errno = before;
    /* A folder changes with each entry, which matters only once it is listed. */
    if (!is_there || !S_ISDIR(status->st_mode)) lvs_outside_reads(path);
    return is_there && (S_ISREG(status->st_mode) || S_ISDIR(status->st_mode));
}

static lvs_path_sight sight_of(size_t source, const char *path)
{
    return source == LVS_FROM_SEED ? LVS_PATH_READABLE : lvs_box_sight(path);
}

/* Adds what one source has of that name to `node`, which may be NULL, and returns it. */
static lvs_node *add_from(size_t source, lvs_node *folder, const char *name, lvs_node *node)
{
    lvs_buffer path = {0};
    lvs_buffer_print(&path, "%s/%s", folder->sources[source], name);
    struct stat status = {.st_mode = S_IFDIR};
    lvs_path_sight sight = sight_of(source, lvs_buffer_text(&path));
    bool is_there =
        sight == LVS_PATH_EMPTY || (sight == LVS_PATH_READABLE && look_at(lvs_buffer_text(&path), &status));
    if (is_there && !node) {
        node = lvs_node_make(folder, name, S_ISDIR(status.st_mode) ? LVS_NODE_FOLDER : LVS_NODE_FILE);
        node->state.hides_source = true;
        node->state.modified = SOURCE_TIME;
        node->state.source_size = (uint64_t)status.st_size;
        if (status.st_mode & S_IXUSR) node->state.permissions = 0755;
        node->sources[S_ISDIR(status.st_mode) ? source : 0] = lvs_device_text(lvs_buffer_text(&path));
    } else if (is_there && S_ISDIR(status.st_mode) && node->state.type == LVS_NODE_FOLDER) {
        node->sources[source] = lvs_device_text(lvs_buffer_text(&path));
    }
    lvs_buffer_free(&path);
    return node;
}

static lvs_node *add_from_sources(lvs_node *folder, const char *name)
{
    lvs_node *node = NULL;
    for (size_t source = 0; source < LVS_SOURCE_COUNT; source++) {
        if (folder->sources[source]) node = add_from(source, folder, name, node);
    }
    return node;
}

/* A test may have changed the computer's file since it was last looked at. NULL if that has gone. */
static lvs_node *refresh(lvs_node *file)
{
    struct stat status;
    if (look_at(file->sources[0], &status)) {
        file->state.source_size = (uint64_t)status.st_size;
        return file;
    }
    lvs_node_forget(file);
    return NULL;
}

lvs_node *lvs_look_up(lvs_node *folder, const char *name, bool ignores_case)
{
    if (ignores_case) lvs_list_sources(folder);
    lvs_node *node = lvs_node_child(folder, name, ignores_case);
    if (!node) return add_from_sources(folder, name);
    if (node->state.type == LVS_NODE_GONE) return NULL;
    return node->state.type == LVS_NODE_FILE && node->sources[0] ? refresh(node) : node;
}

/* ---- Listing ---- */

static void add_entry(lvs_node *folder, const char *name)
{
    bool is_dots = !strcmp(name, ".") || !strcmp(name, "..");
    if (!is_dots && !lvs_node_child(folder, name, false)) add_from_sources(folder, name);
}

static int by_name(const struct dirent **one, const struct dirent **other)
{
    return strcmp((*one)->d_name, (*other)->d_name);
}

static void list_real(lvs_node *folder, const char *path)
{
    struct dirent **entries = NULL;
    int before = errno;
    lvs_outside_reads(path);
    int count = LVS_LIBC(scandir)(path, &entries, NULL, by_name);
    errno = before;
    for (int i = 0; i < count; i++) {
        add_entry(folder, entries[i]->d_name);
        lvs_system_free(entries[i]);
    }
    lvs_system_free((void *)entries);
}

/* One that the sandbox shows as empty still has the first steps to all else that it shows. */
static void list_shown(lvs_node *folder, const char *path)
{
    size_t length = strlen(path);
    for (size_t i = 0; lvs_box_folder(i); i++) {
        const char *shown = lvs_box_folder(i);
        if (strncmp(shown, path, length) != 0 || shown[length] != '/' || !shown[length + 1]) continue;
        lvs_buffer name = {0};
        lvs_buffer_add(&name, shown + length + 1, strcspn(shown + length + 1, "/"));
        add_entry(folder, lvs_buffer_text(&name));
        lvs_buffer_free(&name);
    }
}

void lvs_list_sources(lvs_node *folder)
{
    if (folder->state.is_listed || folder->state.type != LVS_NODE_FOLDER) return;
    folder->state.is_listed = true;
    for (size_t source = 0; source < LVS_SOURCE_COUNT; source++) {
        const char *path = folder->sources[source];
        if (path) (sight_of(source, path) == LVS_PATH_READABLE ? list_real : list_shown)(folder, path);
    }
}

static int entries_seen;

static int count_entry(const char *path, const struct stat *status, int type)
{
    (void)path, (void)status, (void)type;
    return ++entries_seen > MAX_IN_SMALL_FOLDER;
}

bool lvs_is_small_folder(const char *path)
{
    enum { OPEN_AT_ONCE = 8 };
    struct stat status;
    entries_seen = 0;
    return look_at(path, &status) && S_ISDIR(status.st_mode) &&
           !LVS_LIBC(ftw)(path, count_entry, OPEN_AT_ONCE);
}

/* ---- Reading ---- */

int64_t lvs_read_source(const lvs_node *file, uint64_t offset, void *into, size_t size)
{
    int real = LVS_LIBC(open)(file->sources[0], O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    if (real < 0) return -1;
    size_t got = 0;
    ssize_t count = 1;
    while (got < size && count > 0) {
        count = LVS_LIBC(pread)(real, (char *)into + got, size - got, (off_t)(offset + got));
        got += (size_t)LVS_MAX(count, 0);
    }
    LVS_LIBC(close)(real);
    return count < 0 && !got ? -1 : (int64_t)got;
}
