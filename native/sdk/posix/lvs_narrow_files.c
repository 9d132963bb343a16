/* Files and folders, for code with a 32-bit time_t. Its offsets may have 32 bits or 64. */
#include "lvs_narrow.h"

#ifdef __i386__

#include <dirent.h>
#include <fcntl.h>
#include <ftw.h>
#include <glob.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/sendfile.h>
#include <sys/stat.h>
#include <sys/statfs.h>
#include <sys/statvfs.h>
#include <sys/uio.h>
#include <unistd.h>
#include <utime.h>

#pragma GCC diagnostic ignored "-Wdeprecated-declarations"

/* ---- Offsets ---- */

#define LARGE(result, name, parameters, arguments)                                                           \
    LVS_NARROW(result, name, parameters)                                                                     \
    {                                                                                                        \
        return name##64 arguments; /* NOLINT(bugprone-macro-parentheses) */                                  \
    }                                                                                                        \
    struct lvs_needs_a_semicolon

LARGE(ssize_t, pread, (int file, void *buffer, size_t size, off_t offset), (file, buffer, size, offset));
LARGE(ssize_t, pwrite, (int file, const void *bytes, size_t size, off_t offset), (file, bytes, size, offset));
LARGE(ssize_t, preadv, (int file, const struct iovec *parts, int count, off_t offset),
      (file, parts, count, offset));
LARGE(ssize_t, pwritev, (int file, const struct iovec *parts, int count, off_t offset),
      (file, parts, count, offset));
LARGE(int, ftruncate, (int file, off_t size), (file, size));
LARGE(int, truncate, (const char *path, off_t size), (path, size));
LARGE(int, posix_fallocate, (int file, off_t offset, off_t size), (file, offset, size));
LARGE(void *, mmap, (void *wanted, size_t size, int access, int flags, int file, off_t offset),
      (wanted, size, access, flags, file, offset));

LVS_NARROW(off_t, lseek, (int file, off_t offset, int whence))
{
    off64_t place = lseek64(file, offset, whence);
    return place == (off_t)place ? (off_t)place : lvs_error(EOVERFLOW);
}

LVS_NARROW(ssize_t, sendfile, (int to, int from, off_t *offset, size_t size))
{
    off64_t place = offset ? *offset : 0;
    ssize_t sent = sendfile64(to, from, offset ? &place : NULL, size);
    if (offset) *offset = (off_t)place;
    return sent;
}

/* ---- The times of a file ---- */

LVS_WIDENED(int, utimensat, __utimensat64,
            (int folder, const char *path, const struct timespec *times, int flags),
            (folder, path, LVS_WIDE_COPIES(times, 2), flags));
LVS_WIDENED(int, futimens, __futimens64, (int file, const struct timespec *times),
            (file, LVS_WIDE_COPIES(times, 2)));
LVS_WIDENED(int, utimes, __utimes64, (const char *path, const struct timeval *times),
            (path, LVS_WIDE_COPIES(times, 2)));
LVS_WIDENED(int, utime, __utime64, (const char *path, const struct utimbuf *times),
            (path, LVS_WIDE_COPY(times)));

/* ---- stat and nftw, once for each size of offset ---- */

typedef struct {
    uint64_t device, number;
    uint32_t mode, links, owner, group;
    uint64_t special;
    int64_t size;
    int32_t block_size;
    int64_t blocks;
    lvs_wide_time accessed, modified, changed;
} wide_status;

#define NARROW_STATUS(type, wide)                                                                            \
    ((type){.st_dev = (wide)->device,                                                                        \
            .st_ino = (wide)->number,                                                                        \
            .st_mode = (wide)->mode,                                                                         \
            .st_nlink = (wide)->links,                                                                       \
            .st_uid = (wide)->owner,                                                                         \
            .st_gid = (wide)->group,                                                                         \
            .st_rdev = (wide)->special,                                                                      \
            .st_size = (wide)->size,                                                                         \
            .st_blksize = (wide)->block_size,                                                                \
            .st_blocks = (wide)->blocks,                                                                     \
            .st_atim = lvs_narrow_spec((wide)->accessed),                                                    \
            .st_mtim = lvs_narrow_spec((wide)->modified),                                                    \
            .st_ctim = lvs_narrow_spec((wide)->changed)})

#define STATUS_CALL(name, like, parameters, ...)                                                             \
    LVS_NARROW(int, name, parameters)                                                                        \
    {                                                                                                        \
        wide_status wide;                                                                                    \
        void *into = &wide;                                                                                  \
        if (LVS_WIDE(like, __##like##64_time64)(__VA_ARGS__)) return -1;                                     \
        *status = NARROW_STATUS(__typeof__(*status), &wide);                                                 \
        return 0;                                                                                            \
    }                                                                                                        \
    struct lvs_needs_a_semicolon

STATUS_CALL(stat, stat, (const char *path, struct stat *status), path, into);
STATUS_CALL(stat64, stat, (const char *path, struct stat64 *status), path, into);
STATUS_CALL(lstat, lstat, (const char *path, struct stat *status), path, into);
STATUS_CALL(lstat64, lstat, (const char *path, struct stat64 *status), path, into);
STATUS_CALL(fstat, fstat, (int file, struct stat *status), file, into);
STATUS_CALL(fstat64, fstat, (int file, struct stat64 *status), file, into);
STATUS_CALL(fstatat, fstatat, (int folder, const char *path, struct stat *status, int flags), folder, path,
            into, flags);
STATUS_CALL(fstatat64, fstatat, (int folder, const char *path, struct stat64 *status, int flags), folder,
            path, into, flags);

/* That of ftw has no fourth parameter, which does no harm on this processor. */
typedef int (*visitor)(const char *path, const void *status, int type, struct FTW *place);

typedef struct {
    visitor visit;
    bool is_large, is_plain;
} tree_walk;

static tree_walk current_walk;

static int visit_narrowly(const char *path, const struct stat *status, int type, struct FTW *place)
{
    const wide_status *wide = (const void *)status;
    struct stat small = NARROW_STATUS(struct stat, wide);
    struct stat64 large = NARROW_STATUS(struct stat64, wide);
    /* The visitor may walk another tree, or let another task do so. */
    tree_walk own = current_walk;
    int result = own.visit(path, own.is_large ? (void *)&large : (void *)&small, type, place);
    current_walk = own;
    return result;
}

static int visit_plainly(const char *path, const struct stat *status, int type)
{
    return visit_narrowly(path, status, type, NULL);
}

static int walk(tree_walk asked, const char *path, int open_at_once, int flags)
{
    current_walk = asked;
    if (asked.is_plain) return LVS_WIDE(ftw, __ftw64_time64)(path, visit_plainly, open_at_once);
    return LVS_WIDE(nftw, __nftw64_time64)(path, visit_narrowly, open_at_once, flags);
}

LVS_NARROW(int, nftw, (const char *path, visitor visit, int open_at_once, int flags))
{
    return walk((tree_walk){.visit = visit}, path, open_at_once, flags);
}

LVS_NARROW(int, nftw64, (const char *path, visitor visit, int open_at_once, int flags))
{
    return walk((tree_walk){.visit = visit, .is_large = true}, path, open_at_once, flags);
}

LVS_NARROW(int, ftw, (const char *path, visitor visit, int open_at_once))
{
    return walk((tree_walk){.visit = visit, .is_plain = true}, path, open_at_once, 0);
}

LVS_NARROW(int, ftw64, (const char *path, visitor visit, int open_at_once))
{
    return walk((tree_walk){.visit = visit, .is_large = true, .is_plain = true}, path, open_at_once, 0);
}

/* ---- Folders ---- */

/* The narrow entry is laid over the end of the wide one, with its name in the same place. */
static struct dirent *narrow_entry(struct dirent64 *wide)
{
    uint32_t head[] = {(uint32_t)wide->d_ino, (uint32_t)wide->d_off};
    return memcpy((char *)wide + offsetof(struct dirent64, d_off), head, sizeof head);
}

static struct dirent *copy_entry(void *to, const struct dirent *entry)
{
    return memmove(to, entry, offsetof(struct dirent, d_name) + strlen(entry->d_name) + 1);
}

LVS_NARROW(struct dirent *, readdir, (DIR * folder))
{
    struct dirent64 *wide = readdir64(folder);
    return wide ? narrow_entry(wide) : NULL;
}

LVS_NARROW(int, readdir_r, (DIR * folder, struct dirent *entry, struct dirent **result))
{
    struct dirent64 wide, *found = NULL;
    int error = readdir64_r(folder, &wide, &found);
    *result = found ? copy_entry(entry, narrow_entry(found)) : NULL;
    return error;
}

/* `order` compares two pointers to entries, as qsort wants it. */
LVS_NARROW(int, scandir,
           (const char *path, void ***entries, int (*is_wanted)(const struct dirent *),
            int (*order)(const void *, const void *)))
{
    int count = scandir64(path, (struct dirent64 ***)entries, NULL, NULL), kept = 0;
    for (int i = 0; i < count; i++) {
        struct dirent *entry = copy_entry((*entries)[i], narrow_entry((*entries)[i]));
        if (!is_wanted || is_wanted(entry)) {
            (*entries)[kept++] = entry;
        } else {
            free(entry);
        }
    }
    if (order && kept) qsort((void *)*entries, (size_t)kept, sizeof(void *), order);
    return count < 0 ? count : kept;
}

LVS_NARROW(int, glob, (const char *pattern, int flags, int (*on_error)(const char *, int), glob_t *matches))
{
    if (flags & GLOB_ALTDIRFUNC) lvs_fail("glob with GLOB_ALTDIRFUNC needs a 64-bit time_t");
    return LVS_WIDE(glob, __glob64_time64)(pattern, flags, on_error, matches);
}

LVS_ALSO_NAMED(glob, glob64);

/* ---- Volumes ---- */

#define COUNTS(wide)                                                                                         \
    .f_bsize = (wide).f_bsize, .f_frsize = (wide).f_frsize, .f_blocks = (wide).f_blocks,                     \
    .f_bfree = (wide).f_bfree, .f_bavail = (wide).f_bavail, .f_files = (wide).f_files,                       \
    .f_ffree = (wide).f_ffree

static int narrow_volume(int result, const struct statvfs64 *wide, struct statvfs *facts)
{
    if (result) return result;
    if (wide->f_blocks > UINT32_MAX) return lvs_error(EOVERFLOW);
    *facts = (struct statvfs){COUNTS(*wide), .f_favail = wide->f_favail, .f_fsid = wide->f_fsid,
                              .f_flag = wide->f_flag, .f_namemax = wide->f_namemax};
    return 0;
}

LVS_NARROW(int, statvfs, (const char *path, struct statvfs *facts))
{
    struct statvfs64 wide;
    return narrow_volume(statvfs64(path, &wide), &wide, facts);
}

LVS_NARROW(int, fstatvfs, (int file, struct statvfs *facts))
{
    struct statvfs64 wide;
    return narrow_volume(fstatvfs64(file, &wide), &wide, facts);
}

LVS_NARROW(int, statfs, (const char *path, struct statfs *facts))
{
    struct statfs64 wide;
    if (statfs64(path, &wide)) return -1;
    if (wide.f_blocks > UINT32_MAX) return lvs_error(EOVERFLOW);
    *facts = (struct statfs){COUNTS(wide), .f_type = wide.f_type, .f_fsid = wide.f_fsid,
                             .f_flags = wide.f_flags, .f_namelen = wide.f_namelen};
    return 0;
}

#endif
