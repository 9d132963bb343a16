/* The calls that only look at a file or a volume. */
#include "lvs_routes.h"

#include "../../world/devices/lvs_devices.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/statfs.h>
#include <sys/statvfs.h>
#include <unistd.h>

enum { MICROSECONDS = 1000000, SECTOR = 512, BLOCK = 4096 };

static int fill(int error, const lvs_file_facts *facts, struct stat *status)
{
    if (error) return lvs_error(error);
    struct timespec time = {facts->modified / MICROSECONDS, facts->modified % MICROSECONDS * 1000};
    *status = (struct stat){.st_dev = 1,
                            .st_ino = facts->number,
                            .st_mode = facts->mode,
                            .st_nlink = 1,
                            .st_size = (off_t)facts->size,
                            .st_blksize = facts->block_size,
                            .st_blocks = (blkcnt_t)((facts->size + SECTOR - 1) / SECTOR),
                            .st_atim = time,
                            .st_mtim = time,
                            .st_ctim = time};
    return 0;
}

static int fill_as_device(struct stat *status)
{
    return fill(0, &(lvs_file_facts){.mode = S_IFCHR | DEFFILEMODE, .block_size = BLOCK}, status);
}

static bool is_device(const char *path)
{
    if (!path || strncmp(path, "/dev/", strlen("/dev/")) != 0) return false;
    bool is_i2c = !strncmp(path, "/dev/i2c-", strlen("/dev/i2c-"));
    for (const lvs_device *chip = NULL; is_i2c && (chip = lvs_device_after("i2c", chip)) != NULL;) {
        if (chip->is_set_up) return true;
    }
    const lvs_device *port = lvs_device_find("serial", path), *chip = lvs_device_find("spi", path);
    return (port && port->is_set_up) || (chip && chip->is_set_up);
}

static void note_looking(int folder, const char *path, const char *call)
{
    if (folder == AT_FDCWD) {
        lvs_outside_reads(path);
    } else {
        lvs_passes_on(call);
    }
}

/* ---- stat ---- */

static int status_of(int file, struct stat *status)
{
    lvs_file_facts facts;
    if (lvs_file_of(file)) return fill(lvs_file_facts_of(lvs_file_of(file), &facts), &facts, status);
    return lvs_descriptor_of(file) ? fill_as_device(status)
                                   : lvs_system_status(file, "", status, AT_EMPTY_PATH);
}

int lvs_status_at(int folder, const char *path, struct stat *status, int flags)
{
    lvs_route route;
    lvs_file_facts facts;
    if ((flags & AT_EMPTY_PATH) && path && !path[0]) return status_of(folder, status);
    if (is_device(path)) return fill_as_device(status);
    if (lvs_simulates_at(folder, path, &route))
        return fill(lvs_file_facts_at(route.path, !(flags & AT_SYMLINK_NOFOLLOW), &facts), &facts, status);
    note_looking(folder, path, "fstatat");
    return lvs_system_status(folder, path, status, flags);
}

#if __GLIBC_PREREQ(2, 33)
#define STAT_CALL(name, ...) name(__VA_ARGS__)
LVS_ALSO_LARGE(stat, stat64);
LVS_ALSO_LARGE(lstat, lstat64);
LVS_ALSO_LARGE(fstat, fstat64);
LVS_ALSO_LARGE(fstatat, fstatat64);
#else
#define STAT_CALL(name, ...) lvs_##name(__attribute__((unused)) int version, __VA_ARGS__)
LVS_ALSO_NAMED(lvs_stat, __xstat);
LVS_ALSO_NAMED(lvs_stat, __xstat64);
LVS_ALSO_NAMED(lvs_lstat, __lxstat);
LVS_ALSO_NAMED(lvs_lstat, __lxstat64);
LVS_ALSO_NAMED(lvs_fstat, __fxstat);
LVS_ALSO_NAMED(lvs_fstat, __fxstat64);
LVS_ALSO_NAMED(lvs_fstatat, __fxstatat);
LVS_ALSO_NAMED(lvs_fstatat, __fxstatat64);
#endif

LVS_API int STAT_CALL(stat, const char *path, struct stat *status)
{
    return lvs_status_at(AT_FDCWD, path, status, 0);
}

LVS_API int STAT_CALL(lstat, const char *path, struct stat *status)
{
    return lvs_status_at(AT_FDCWD, path, status, AT_SYMLINK_NOFOLLOW);
}

LVS_API int STAT_CALL(fstat, int file, struct stat *status)
{
    return status_of(file, status);
}

LVS_API int STAT_CALL(fstatat, int folder, const char *path, struct stat *status, int flags)
{
    return lvs_status_at(folder, path, status, flags);
}

/* ---- access. The firmware is root, so only running a file can be denied. ---- */

static int check_access(int folder, const char *path, int wanted, int flags)
{
    lvs_route route;
    lvs_file_facts facts;
    if (is_device(path)) return 0;
    if (!lvs_simulates_at(folder, path, &route)) {
        note_looking(folder, path, "faccessat");
        return LVS_LIBC(faccessat)(folder, path, wanted, flags);
    }
    lvs_volume_kind kind = lvs_kind_of_path(route.path);
    if (kind == LVS_SPIFFS || kind == LVS_LITTLEFS) return lvs_error(ENOSYS);
    int error = lvs_file_facts_at(route.path, !(flags & AT_SYMLINK_NOFOLLOW), &facts);
    if (!error && (wanted & X_OK) && !(facts.mode & (S_IXUSR | S_IXGRP | S_IXOTH))) error = EACCES;
    return lvs_result(error);
}

LVS_API int access(const char *path, int wanted)
{
    return check_access(AT_FDCWD, path, wanted, 0);
}

LVS_API int faccessat(int folder, const char *path, int wanted, int flags)
{
    return check_access(folder, path, wanted, flags);
}

/* ---- Links ---- */

/* A program finds its assets beside itself, so in the sandbox it lies in the project's folder. */
static bool add_own_program(const char *path, lvs_buffer *into)
{
    if (strcmp(path, "/proc/self/exe") != 0) return false;
    lvs_buffer_print(into, "%s/app", lvs_box_project_folder());
    return true;
}

static ssize_t read_link(int folder, const char *path, char *into, size_t capacity)
{
    lvs_route route;
    lvs_buffer target = {0};
    if (!lvs_simulates_at(folder, path, &route)) {
        lvs_passes_on("readlink");
        return LVS_LIBC(readlinkat)(folder, path, into, capacity);
    }
    int error = add_own_program(route.path, &target) ? 0 : lvs_link_read(route.path, &target);
    size_t size = lvs_buffer_take(&target, into, capacity);
    lvs_buffer_free(&target);
    return error ? lvs_error(error) : (ssize_t)size;
}

LVS_API ssize_t readlink(const char *path, char *into, size_t capacity)
{
    return read_link(AT_FDCWD, path, into, capacity);
}

LVS_API ssize_t readlinkat(int folder, const char *path, char *into, size_t capacity)
{
    return read_link(folder, path, into, capacity);
}

LVS_API char *realpath(const char *path, char *into)
{
    lvs_route route;
    lvs_buffer real = {0};
    if (!lvs_simulates(path, &route)) {
        lvs_outside_reads(path);
        return LVS_LIBC(realpath)(path, into);
    }
    int error = add_own_program(route.path, &real) ? 0 : lvs_real_path(route.path, &real);
    if (!error && real.size >= PATH_MAX) error = ENAMETOOLONG;
    if (!error && !into) into = malloc(real.size + 1);
    if (!error && into) memcpy(into, real.bytes, real.size + 1);
    lvs_buffer_free(&real);
    return lvs_result(error) ? NULL : into;
}

/* ---- Volumes ---- */

/* Blocks are sectors here, so that a volume which a test has nearly filled does not seem full. */
static int count_blocks(const char *path, uint64_t *total, uint64_t *free_count)
{
    uint64_t used = 0;
    int error = lvs_space_at(path, total, &used);
    *free_count = error ? 0 : (*total - used) / SECTOR;
    *total = error ? 0 : *total / SECTOR;
    return lvs_result(error);
}

static int describe_volume(const char *path, struct statvfs *facts)
{
    *facts = (struct statvfs){.f_bsize = SECTOR, .f_frsize = SECTOR, .f_namemax = LVS_MAX_NAME};
    int result = count_blocks(path, &facts->f_blocks, &facts->f_bfree);
    facts->f_bavail = facts->f_bfree;
    return result;
}

LVS_API int statvfs(const char *path, struct statvfs *facts)
{
    lvs_route route;
    if (lvs_simulates(path, &route)) return describe_volume(route.path, facts);
    lvs_passes_on("statvfs");
    return LVS_LIBC(statvfs)(path, facts);
}

LVS_API int fstatvfs(int file, struct statvfs *facts)
{
    return lvs_file_of(file) ? describe_volume(lvs_file_path(lvs_file_of(file)), facts)
                             : LVS_LIBC(fstatvfs)(file, facts);
}

LVS_API int statfs(const char *path, struct statfs *facts)
{
    lvs_route route;
    if (!lvs_simulates(path, &route)) {
        lvs_passes_on("statfs");
        return LVS_LIBC(statfs)(path, facts);
    }
    *facts = (struct statfs){.f_bsize = SECTOR, .f_frsize = SECTOR, .f_namelen = LVS_MAX_NAME};
    int result = count_blocks(route.path, &facts->f_blocks, &facts->f_bfree);
    facts->f_bavail = facts->f_bfree;
    return result;
}

LVS_ALSO_LARGE(statvfs, statvfs64);
LVS_ALSO_LARGE(fstatvfs, fstatvfs64);
LVS_ALSO_LARGE(statfs, statfs64);
