/* scandir, glob and nftw, whose own calls in the C library would read the computer's folders. */
#include "lvs_routes.h"

#include <dirent.h>
#include <ftw.h>
#include <glob.h>
#include <stdlib.h>
#include <string.h>

/* ---- scandir ---- */

typedef int (*entry_order)(const struct dirent **, const struct dirent **);

static int in_order(const void *one, const void *other, void *order)
{
    return (*(entry_order *)order)((const struct dirent **)one, (const struct dirent **)other);
}

LVS_API int scandir(const char *path, struct dirent ***entries, int (*is_wanted)(const struct dirent *),
                    entry_order order)
{
    lvs_route route;
    if (!lvs_simulates(path, &route)) {
        lvs_outside_reads(path);
        return LVS_LIBC(scandir)(path, entries, is_wanted, order);
    }
    DIR *folder = opendir(path);
    if (!folder) return -1;
    lvs_buffer list = {0};
    for (const struct dirent *entry; (entry = readdir(folder)) != NULL;) {
        void *copy = !is_wanted || is_wanted(entry) ? malloc(sizeof *entry) : NULL;
        if (!copy) continue;
        memcpy(copy, entry, sizeof *entry);
        lvs_buffer_add(&list, (void *)&copy, sizeof copy);
    }
    closedir(folder);
    size_t count = list.size / sizeof(void *);
    if (order && count) qsort_r(list.bytes, count, sizeof(void *), in_order, (void *)&order);
    *entries = count ? malloc(list.size) : NULL;
    lvs_buffer_take(&list, (void *)*entries, list.size);
    lvs_buffer_free(&list);
    return (int)count;
}

/* ---- glob ---- */

static void *open_folder(const char *path)
{
    return opendir(path);
}

static struct dirent *read_folder(void *folder)
{
    return readdir(folder);
}

static void close_folder(void *folder)
{
    closedir(folder);
}

LVS_API int glob(const char *pattern, int flags, int (*on_error)(const char *, int), glob_t *matches)
{
    lvs_route route;
    if (!lvs_simulates(pattern, &route)) {
        lvs_passes_on("glob");
    } else if (!(flags & GLOB_ALTDIRFUNC)) {
        flags |= GLOB_ALTDIRFUNC;
        matches->gl_opendir = open_folder;
        matches->gl_readdir = read_folder;
        matches->gl_closedir = close_folder;
        matches->gl_stat = stat;
        matches->gl_lstat = lstat;
    }
    return LVS_LIBC(glob)(pattern, flags, on_error, matches);
}

/* ---- nftw ---- */

typedef struct {
    /* One of the two is NULL. */
    int (*visit)(const char *, const struct stat *, int, struct FTW *);
    int (*visit_plainly)(const char *, const struct stat *, int);
    int flags;
    lvs_buffer path;
} tree_walk;

/* Links may lead in a circle. */
enum { MAX_LEVELS = 64 };

static int visit(const tree_walk *walk, const struct stat *status, int type, int level)
{
    const char *path = lvs_buffer_text(&walk->path), *slash = strrchr(path, '/');
    struct FTW place = {slash ? (int)(slash + 1 - path) : 0, level};
    return walk->visit ? walk->visit(path, status, type, &place) : walk->visit_plainly(path, status, type);
}

static bool is_answer(const tree_walk *walk, int result, int answer)
{
    return (walk->flags & FTW_ACTIONRETVAL) && result == answer;
}

static int walk_from(tree_walk *walk, int level) /* NOLINT(misc-no-recursion): MAX_LEVELS bounds it */
{
    struct stat status = {0};
    if (lvs_status_at(AT_FDCWD, lvs_buffer_text(&walk->path), &status,
                      walk->flags & FTW_PHYS ? AT_SYMLINK_NOFOLLOW : 0))
        return level ? visit(walk, &status, FTW_NS, level) : -1;
    if (!S_ISDIR(status.st_mode))
        return visit(walk, &status, S_ISLNK(status.st_mode) ? FTW_SL : FTW_F, level);
    int result = walk->flags & FTW_DEPTH ? 0 : visit(walk, &status, FTW_D, level);
    if (result) return result;
    DIR *folder = level < MAX_LEVELS ? opendir(lvs_buffer_text(&walk->path)) : NULL;
    if (!folder) return lvs_error(ELOOP);
    size_t length = walk->path.size;
    for (const struct dirent *entry; !result && (entry = readdir(folder)) != NULL;) {
        if (!strcmp(entry->d_name, ".") || !strcmp(entry->d_name, "..")) continue;
        lvs_buffer_print(&walk->path, walk->path.bytes[length - 1] == '/' ? "%s" : "/%s", entry->d_name);
        result = walk_from(walk, level + 1);
        lvs_buffer_resize(&walk->path, length);
        if (is_answer(walk, result, FTW_SKIP_SUBTREE)) result = 0;
    }
    closedir(folder);
    if (is_answer(walk, result, FTW_SKIP_SIBLINGS)) result = 0;
    return !result && (walk->flags & FTW_DEPTH) ? visit(walk, &status, FTW_DP, level) : result;
}

static int walk_tree(tree_walk walk, const char *path)
{
    if (walk.flags & FTW_CHDIR) lvs_fail("nftw with FTW_CHDIR is not simulated");
    lvs_buffer_add_text(&walk.path, path);
    int result = walk_from(&walk, 0);
    lvs_buffer_free(&walk.path);
    return is_answer(&walk, result, FTW_SKIP_SUBTREE) || is_answer(&walk, result, FTW_SKIP_SIBLINGS) ? 0
                                                                                                     : result;
}

LVS_API int nftw(const char *path, int (*on_entry)(const char *, const struct stat *, int, struct FTW *),
                 int open_at_once, int flags)
{
    LVS_PASS_ON_UNLESS_SIMULATED(AT_FDCWD, path, nftw, path, on_entry, open_at_once, flags);
    return walk_tree((tree_walk){.visit = on_entry, .flags = flags}, path);
}

LVS_API int ftw(const char *path, int (*on_entry)(const char *, const struct stat *, int), int open_at_once)
{
    LVS_PASS_ON_UNLESS_SIMULATED(AT_FDCWD, path, ftw, path, on_entry, open_at_once);
    return walk_tree((tree_walk){.visit_plainly = on_entry}, path);
}

LVS_ALSO_LARGE(scandir, scandir64);
LVS_ALSO_LARGE(glob, glob64);
LVS_ALSO_LARGE(nftw, nftw64);
LVS_ALSO_LARGE(ftw, ftw64);
